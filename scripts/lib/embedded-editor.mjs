// The npm package code-server holds the real VS Code workbench and extension host, so no other download is needed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL, URLSearchParams } from 'node:url';
import { isWindows, npm, root, run } from './shell.mjs';

/** VS Code 1.100.3, the last that runs on Node 20. */
const VERSION = '4.100.3';

export const editorFolder = join(root, '.editor');
const codeServer = join(editorFolder, 'node_modules', 'code-server');
const entry = join(codeServer, 'out', 'node', 'entry.js');
/** What `code` runs in the terminal of a remote window. */
export const remoteCli = join(codeServer, 'lib', 'vscode', 'out', 'server-cli.js');

export function installEditor() {
  const finished = join(editorFolder, `installed-${VERSION}`);
  if (existsSync(finished)) return;
  console.log(`Installing the embedded editor in ${editorFolder} ...`);
  mkdirSync(editorFolder, { recursive: true });
  writeFileSync(join(editorFolder, 'package.json'), '{ "private": true }\n');
  const install = ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  npm([...install, `code-server@${VERSION}`], { cwd: editorFolder });
  npm([...install, '--omit=dev'], { cwd: join(codeServer, 'lib', 'vscode') });
  npm(['rebuild', 'argon2', '--build-from-source'], { cwd: editorFolder });
  writeFileSync(finished, '');
}

/** `home` holds one editor's settings, password and logs. */
function launch(home, extensions, env) {
  const args = [entry, '--config', join(home, 'config.yaml'), '--user-data-dir', home, '--extensions-dir', extensions];
  // Started from VS Code's terminal, code-server would hand its arguments to that window.
  const own = { VSCODE_IPC_HOOK_CLI: undefined, PORT: undefined, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: home };
  return { args, env: { ...process.env, ...own, ...env } };
}

export function installExtension(home, extensions, vsix) {
  const { args, env } = launch(home, extensions);
  run(process.execPath, [...args, '--install-extension', vsix, '--force'], { env, stdio: 'pipe' });
}

/** Serves on a free loopback port. */
export async function startEditor(home, extensions, { flags = [], env: extraEnv } = {}) {
  const { args, env } = launch(home, extensions, extraEnv);
  const quiet = ['--disable-telemetry', '--disable-update-check', '--disable-getting-started-override'];
  const server = spawn(process.execPath, [...args, '--bind-addr', '127.0.0.1:0', ...quiet, ...flags], {
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: !isWindows,
  });
  // The server forks extension hosts, which must go with it.
  const kill = () => {
    if (server.exitCode !== null || server.signalCode !== null) return;
    if (isWindows) run('taskkill', ['/pid', String(server.pid), '/t', '/f'], { stdio: 'ignore' });
    else process.kill(-server.pid, 'SIGKILL');
  };
  process.once('exit', kill);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    if (!process.listeners(signal).includes(exitOnSignal)) process.on(signal, exitOnSignal);
  }
  const exited = once(server, 'exit');

  let log = '';
  server.stderr.on('data', (chunk) => (log += chunk));
  const address = await new Promise((resolve, reject) => {
    createInterface(server.stdout).on('line', (line) => {
      log += `${line}\n`;
      const listening = /HTTP server listening on (http:\S+)/.exec(line);
      if (listening) resolve(listening[1]);
    });
    exited.then(() => reject(new Error(`The embedded editor did not start:\n${log}`)), reject);
  });
  return {
    address,
    async stop() {
      kill();
      process.off('exit', kill);
      await exited;
    },
  };
}

/** The address of a window on `folder`. `paths` holds VS Code's start-up options that name a file, such as `openFile`. */
export function windowAddress(address, folder, paths = {}) {
  const query = new URLSearchParams({ folder });
  const payload = Object.entries(paths).map(([option, path]) => [
    option,
    `vscode-remote://${new URL(address).host}${pathToFileURL(path).pathname}`,
  ]);
  if (payload.length > 0) query.set('payload', JSON.stringify(payload));
  return `${address}?${query}`;
}

function exitOnSignal() {
  process.exit(130);
}
