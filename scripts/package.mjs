// npm run package [-- FILE.vsix]
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { installDependencies } from './lib/dependencies.mjs';
import { root } from './lib/shell.mjs';

const LARGEST_PACKAGE = 2_000_000;

/** An extension's page in VS Code loads no picture from the package, so the README must hold them itself. */
function optionsWithoutRepository() {
  const readme = readFileSync(join(root, 'README.md'), 'utf8').replace(
    /(?<=!\[[^\]]*\]\()docs\/[^)]+/g,
    (path) => `data:image/${extname(path).slice(1)};base64,${readFileSync(join(root, path), 'base64')}`,
  );
  const readmePath = 'dist/readme.md';
  mkdirSync(join(root, 'dist'), { recursive: true });
  writeFileSync(join(root, readmePath), readme);
  return { allowMissingRepository: true, rewriteRelativeLinks: false, readmePath };
}

const { name, version, repository } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const packagePath = resolve(process.argv[2] ?? join(root, `${name}-${version}.vsix`));

installDependencies();
const { createVSIX } = await import('@vscode/vsce');
// With a repository, this is a plain `vsce package`. Either way it builds first, through `vscode:prepublish`.
await createVSIX({ cwd: root, packagePath, ...(repository ? {} : optionsWithoutRepository()) });
const { size } = statSync(packagePath);
if (size >= LARGEST_PACKAGE) throw new Error(`The package is ${size} bytes; it must stay under ${LARGEST_PACKAGE}.`);
