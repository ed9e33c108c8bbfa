import { runTests } from '@vscode/test-electron';
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { passedTests } from './api-suite.mjs';
import { isWindows, root } from './shell.mjs';

/** The oldest that the manifest allows, and the one in the embedded editor. */
const DEFAULT_VERSION = '1.100.3';

/** Within an installation's folder, on Linux, Windows and macOS. */
const EXECUTABLES = [
  'code',
  'code-insiders',
  'Code.exe',
  'Code - Insiders.exe',
  'Contents/MacOS/Code',
  'Contents/MacOS/Code - Insiders',
  'Contents/MacOS/Electron',
];

/** Takes the executable, its folder or `.app`, or the `code` command, which would return before the tests have run. */
export function executableAt(path) {
  if (!existsSync(path)) throw new Error(`There is no VS Code at ${path}.`);
  let real = realpathSync(path);
  if (basename(dirname(real)) === 'bin') {
    real = dirname(dirname(real)).replace(/[\\/]Contents[\\/]Resources[\\/]app$/, '');
  }
  if (statSync(real).isFile()) return real;
  const found = EXECUTABLES.map((name) => join(real, name)).find((each) => existsSync(each));
  if (!found) throw new Error(`${path} does not lead to an installed VS Code. Give the path of its executable.`);
  return found;
}

/** Runs the suite on the built checkout, with a profile of its own. Without a `path`, VS Code is downloaded. */
export async function runOnDesktop(suite, { path, version = DEFAULT_VERSION }) {
  const vscodeExecutablePath = path && executableAt(path);
  // A short path: VS Code puts a socket in the profile.
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'lcd-')));
  const workspace = join(scratch, 'workspace');
  mkdirSync(workspace);
  // On Windows, test-electron hands its arguments to a shell as they are.
  const quote = (word) => (isWindows ? `"${word}"` : word);
  try {
    await runTests({
      version,
      vscodeExecutablePath,
      extensionDevelopmentPath: quote(root),
      extensionTestsPath: quote(suite),
      // Inherited from VS Code's own tasks, this would start it as plain Node.
      extensionTestsEnv: { ELECTRON_RUN_AS_NODE: undefined },
      launchArgs: [
        quote(workspace),
        `--user-data-dir=${quote(join(scratch, 'data'))}`,
        `--extensions-dir=${quote(join(scratch, 'extensions'))}`,
      ],
    });
    return passedTests(workspace);
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 10 });
  }
}
