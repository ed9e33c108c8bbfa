// npm start: opens an example with its preview, in desktop VS Code or else in the embedded editor.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL, URLSearchParams } from 'node:url';
import { installDependencies } from './lib/dependencies.mjs';
import { editorFolder, installEditor, installExtension, startEditor } from './lib/embedded-editor.mjs';
import { findProgram, root, run } from './lib/shell.mjs';

const FIRST_EXAMPLE = 'hello.lcd';

/** A copy of the examples to play in. Edits survive from one start to the next. */
function preparePlayground() {
  const folder = join(editorFolder, 'examples');
  cpSync(join(root, 'examples'), folder, { recursive: true, force: false });
  mkdirSync(join(folder, '.vscode'), { recursive: true });
  const settings = { 'lcdLens.autoOpenPreview': true, 'workbench.startupEditor': 'none', 'git.enabled': false };
  writeFileSync(join(folder, '.vscode', 'settings.json'), JSON.stringify(settings, null, 2));
  return folder;
}

function openOnDesktop(code, folder) {
  run(process.execPath, ['scripts/build.mjs', 'extension']);
  run(code, [`--extensionDevelopmentPath=${root}`, folder, join(folder, FIRST_EXAMPLE)]);
}

async function openEmbedded(folder) {
  installEditor();
  const [home, extensions, vsix] = ['home', 'extensions', 'lcd-lens.vsix'].map((name) => join(editorFolder, name));
  console.log('Building LCD Lens ...');
  run(process.execPath, ['scripts/package.mjs', vsix], { stdio: 'pipe' });
  installExtension(home, extensions, vsix);
  // The printed password must be the one in force.
  const env = { PASSWORD: undefined, HASHED_PASSWORD: undefined };
  const { address } = await startEditor(home, extensions, { flags: ['--disable-workspace-trust'], env });
  const [, password] = /^password: (.*)$/m.exec(readFileSync(join(home, 'config.yaml'), 'utf8'));
  const file = `vscode-remote://${new URL(address).host}${pathToFileURL(join(folder, FIRST_EXAMPLE)).pathname}`;
  const query = new URLSearchParams({ folder, payload: JSON.stringify([['openFile', file]]) });
  console.log(`\nOpen this address in a browser:\n\n  ${address}?${query}\n\nPassword: ${password}`);
  console.log('On a small machine the editor takes about 20 s to show the preview. Ctrl+C stops it.');
}

installDependencies();
const code = findProgram('code');
if (code) openOnDesktop(code, preparePlayground());
else await openEmbedded(preparePlayground());
