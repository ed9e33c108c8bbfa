// npm run package [-- FILE.vsix]
import { readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root, run } from './lib/shell.mjs';

const LARGEST_PACKAGE = 2_000_000;

const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const packagePath = resolve(process.argv[2] ?? join(root, `${name}-${version}.vsix`));

run(process.execPath, ['scripts/build.mjs', 'extension']);
// The build has installed it by now.
const { createVSIX } = await import('@vscode/vsce');
await createVSIX({
  cwd: root,
  packagePath,
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
const { size } = statSync(packagePath);
if (size >= LARGEST_PACKAGE) throw new Error(`The package is ${size} bytes; it must stay under ${LARGEST_PACKAGE}.`);
