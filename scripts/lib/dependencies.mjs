import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root } from './shell.mjs';

function readJson(...path) {
  return existsSync(join(root, ...path)) ? JSON.parse(readFileSync(join(root, ...path), 'utf8')) : undefined;
}

/** Installs the project's packages unless each is there at its locked version. */
export function installDependencies() {
  const { packages } = readJson('package-lock.json');
  const isInstalled = (name) =>
    readJson('node_modules', name, 'package.json')?.version === packages[`node_modules/${name}`].version;
  if (Object.keys(packages[''].devDependencies).every(isInstalled)) return;
  if (lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) {
    throw new Error('node_modules is a link to packages that are out of date. Run `npm ci` where they live.');
  }
  // None of them needs its install script, and our own `prepare` would build what the caller is about to.
  // Under `npm install --global` of a git URL, this npm would inherit that flag.
  npm(['ci', '--global=false', `--prefix=${root}`, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}
