// The suite in test/desktop, which runs inside VS Code's extension host.
import { build } from 'esbuild';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './shell.mjs';

/** Gives the path of its entry. That lies in the checkout, so that it finds mocha and gets the extension's `vscode`. */
export async function buildApiSuite() {
  const outdir = join(root, '.vscode-test', 'suite');
  await build({
    absWorkingDir: root,
    entryPoints: ['test/desktop/index.ts', 'test/desktop/api.test.ts'],
    outdir,
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: ['vscode', 'mocha'],
    logLevel: 'error',
  });
  return join(outdir, 'index.js');
}

/** The titles of the tests that passed in that workspace. Throws unless the suite ran there, and all of it passed. */
export function passedTests(workspace) {
  const path = join(workspace, 'suite-result.json');
  if (!existsSync(path)) throw new Error('VS Code ended without running the suite.');
  const { passed, failed } = JSON.parse(readFileSync(path, 'utf8'));
  if (failed.length > 0) throw new Error(failed.join('\n\n'));
  if (passed.length === 0) throw new Error('The suite ran no test.');
  return passed;
}
