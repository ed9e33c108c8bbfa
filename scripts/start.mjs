// npm start: opens an example with its preview, in desktop VS Code, a remote window, or else the embedded editor.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installDependencies } from './lib/dependencies.mjs';
import { editorFolder, installEditor, installExtension, startEditor, windowAddress } from './lib/embedded-editor.mjs';
import { findProgram, root, run } from './lib/shell.mjs';

const FIRST_EXAMPLE = 'menu/menu.ino';
const { publisher, name } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const EXTENSION_ID = `${publisher}.${name}`;

/** A copy of the examples to play in. Edits survive from one start to the next. */
function preparePlayground() {
  const folder = join(editorFolder, 'examples');
  cpSync(join(root, 'examples'), folder, { recursive: true, force: false });
  mkdirSync(join(folder, '.vscode'), { recursive: true });
  const settings = { 'lcdLens.autoOpenPreview': true, 'workbench.startupEditor': 'none', 'git.enabled': false };
  writeFileSync(join(folder, '.vscode', 'settings.json'), JSON.stringify(settings, null, 2));
  // src/editor/playground.ts opens the file that this names.
  writeFileSync(join(folder, '.vscode', 'lcd-lens-playground'), FIRST_EXAMPLE);
  return folder;
}

function buildPackage() {
  const vsix = join(editorFolder, 'lcd-lens.vsix');
  console.log('Building LCD Lens ...');
  run(process.execPath, ['scripts/package.mjs', vsix], { stdio: 'pipe' });
  return vsix;
}

/** What `code` prints; undefined if it fails. */
function ask(code, flag) {
  try {
    return run(code, [flag], { stdio: 'pipe' });
  } catch {
    return undefined;
  }
}

/** A `code` may be a container's stub, or a remote one whose window has gone, as in an old tmux session. */
function works(code, isRemote) {
  if (isRemote) return ask(code, '--list-extensions') !== undefined;
  // Outside a window's terminal, a remote `code` prints an excuse and still ends well.
  return /^\d+\.\d+/m.test(ask(code, '--version') ?? '');
}

function openOnDesktop(code, folder) {
  run(process.execPath, ['scripts/build.mjs', 'extension']);
  run(code, [`--extensionDevelopmentPath=${root}`, folder, join(folder, FIRST_EXAMPLE)]);
}

/** A remote `code` cannot load a checkout, but it can install a package. */
function openRemotely(code, folder) {
  run(code, ['--install-extension', buildPackage(), '--force']);
  if (!ask(code, '--list-extensions')?.includes(EXTENSION_ID)) throw new Error('VS Code did not install the package.');
  run(code, ['--new-window', folder]);
  console.log('The examples open in a new window. In a browser, allow the pop-up.');
  console.log(
    `LCD Lens stays installed on this remote machine. To remove it: code --uninstall-extension ${EXTENSION_ID}`,
  );
}

async function openEmbedded(folder) {
  installEditor();
  const [home, extensions] = ['home', 'extensions'].map((name) => join(editorFolder, name));
  installExtension(home, extensions, buildPackage());
  // The printed password must be the one in force.
  const env = { PASSWORD: undefined, HASHED_PASSWORD: undefined };
  const { address } = await startEditor(home, extensions, { flags: ['--disable-workspace-trust'], env });
  const [, password] = /^password: (.*)$/m.exec(readFileSync(join(home, 'config.yaml'), 'utf8'));
  // With a file to open, a first window shows no welcome page, whose webview could hold ours up.
  const link = windowAddress(address, folder, { openFile: join(folder, FIRST_EXAMPLE) });
  console.log(`\nOpen this address in a browser:\n\n  ${link}\n\nPassword: ${password}`);
  console.log('On a small machine the editor takes about 20 s to show the preview. Ctrl+C stops it.');
}

installDependencies();
const folder = preparePlayground();
const code = findProgram('code');
// The terminals of Remote-SSH, Codespaces, WSL and Dev Containers all set this.
const isRemote = process.env.VSCODE_IPC_HOOK_CLI !== undefined;
if (!code || !works(code, isRemote)) await openEmbedded(folder);
else if (isRemote) openRemotely(code, folder);
else openOnDesktop(code, folder);
