// Imports nothing from node_modules: `npm start` and `npm test` use it before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = join(dirname(fileURLToPath(import.meta.url)), '..', '..');
export const isWindows = process.platform === 'win32';

/** Runs a program to its end with our output streams, and throws if it fails. */
export function run(program, args, options = {}) {
  // Windows starts a .cmd file only through its shell, which needs the quotes.
  const shell = /\.(cmd|bat)$/i.test(program);
  const quote = (word) => (shell ? `"${word}"` : word);
  const result = spawnSync(quote(program), args.map(quote), { cwd: root, stdio: 'inherit', shell, ...options });
  if (result.status !== 0) {
    throw new Error(`${[program, ...args].join(' ')} failed. ${result.error?.message ?? result.stderr ?? ''}`);
  }
  return result.stdout?.toString();
}

export function npm(args, options) {
  return run(findProgram('npm') ?? 'npm', args, options);
}

/** The full path of the first of `names` that is on the PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const endings = isWindows ? ['.exe', '.cmd', '.bat'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find((path) => existsSync(path));
}
