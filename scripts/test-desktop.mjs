// npm run test:desktop [-- PATH]: the suite in test/desktop, in desktop VS Code.
import { resolve } from 'node:path';
import { installDependencies } from './lib/dependencies.mjs';

installDependencies();
const { buildParts } = await import('./lib/bundle.mjs');
const { buildApiSuite } = await import('./lib/api-suite.mjs');
const { runOnDesktop } = await import('./lib/desktop-editor.mjs');

const given = process.argv[2] ?? process.env.VSCODE_PATH;
// npm runs a script in the project's root, wherever it was called.
const path = given ? resolve(process.env.INIT_CWD ?? '', given) : undefined;
await buildParts(['extension']);
try {
  const passed = await runOnDesktop(await buildApiSuite(), { path, version: process.env.VSCODE_VERSION });
  console.log(`${passed.length} passed, 0 failed`);
} catch (error) {
  console.error(error.message);
  if (!path) console.error('If VS Code cannot be downloaded, name an installed one: npm run test:desktop -- PATH');
  process.exitCode = 1;
}
