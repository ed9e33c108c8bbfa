import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { ensureBrowser } from '../../../scripts/lib/browser.mjs';
import { installEditor, installExtension, startEditor, windowAddress } from '../../../scripts/lib/embedded-editor.mjs';
import { isWindows, run } from '../../../scripts/lib/shell.mjs';
import { Driver } from './driver';
import { PATIENCE_MS } from './wait';

export interface EditorOptions {
  /** The workspace: relative path to content. */
  files?: Record<string, string | Uint8Array>;
  settings?: Record<string, unknown>;
  /** Runs the extension's `browser` entry in the web worker host. */
  web?: boolean;
  /** Opens the workspace in Restricted Mode. */
  restricted?: boolean;
  /** False for an editor without the packaged extension. */
  installed?: boolean;
  /** Loads a checkout and runs a suite in the extension host, as `@vscode/test-electron` has a desktop VS Code do. */
  development?: { extensionDevelopmentPath: string; extensionTestsPath: string };
}

export interface Session {
  page: Page;
  driver: Driver;
  folder: string;
  /** The exit code of the `development` suite. */
  suiteExit: Promise<number>;
  close(): Promise<void>;
}

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.tips.enabled': false,
  'workbench.editor.enablePreview': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'security.workspace.trust.startupPrompt': 'never',
  'chat.commandCenter.enabled': false,
  'git.enabled': false,
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  // What a test types is what the document gets.
  'editor.quickSuggestions': { other: 'off', comments: 'off', strings: 'off' },
  'editor.suggestOnTriggerCharacters': false,
  'editor.autoClosingBrackets': 'never',
  'editor.autoClosingQuotes': 'never',
  'editor.autoClosingComments': 'never',
  'editor.autoSurround': 'never',
  'editor.autoIndent': 'none',
};

const CHROMIUM_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-gpu',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

let scratch: string | undefined;

function extensionsWithDriver(parent: string): string {
  const extensions = join(parent, 'extensions');
  cpSync(join(__dirname, 'driver'), join(extensions, 'lcd-lens-tests.driver-1.0.0'), { recursive: true });
  return extensions;
}

/** Packages and installs the extension, once a run. */
function prepare(): string {
  if (scratch) return scratch;
  installEditor();
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'lcd-lens-')));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  const vsix = join(folder, 'lcd-lens.vsix');
  run(process.execPath, ['scripts/package.mjs', vsix], { stdio: 'pipe' });
  installExtension(join(folder, 'install'), extensionsWithDriver(folder), vsix);
  return (scratch = folder);
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A fresh VS Code with the packaged extension, on a workspace of its own. */
export async function startSession(options: EditorOptions): Promise<Session> {
  const { files = {}, settings, web, restricted, installed = true, development } = options;
  const executablePath = ensureBrowser();
  const home = mkdtempSync(join(prepare(), 'editor-'));
  const folder = join(home, 'workspace');
  mkdirSync(folder);
  writeFiles(folder, files);
  const kind = web && { 'remote.extensionKind': { 'lcd-lens.lcd-lens': ['web'] } };
  writeFiles(home, { 'User/settings.json': JSON.stringify({ ...QUIET_SETTINGS, ...kind, ...settings }) });

  const driver = new Driver(isWindows ? `\\\\.\\pipe\\lcd-lens-${basename(home)}` : join(home, 'driver'));
  const [server, browser] = await Promise.all([
    startEditor(home, installed ? join(prepare(), 'extensions') : extensionsWithDriver(home), {
      flags: ['--auth', 'none', ...(restricted ? [] : ['--disable-workspace-trust'])],
      env: { LCD_LENS_DRIVER_SOCKET: driver.path },
    }),
    chromium.launch({ executablePath, args: CHROMIUM_FLAGS }),
    driver.listen(),
  ]);
  const context = await browser.newContext({
    viewport: { width: 1400, height: 850 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  context.setDefaultTimeout(PATIENCE_MS);
  // tsx wraps named functions in this helper, also those sent to `evaluate`.
  await context.addInitScript('globalThis.__name = (target) => target');
  const page = await context.newPage();
  page.on('dialog', (dialog) => void dialog.accept());
  let reportExit: (code: number) => void;
  const suiteExit = new Promise<number>((resolve) => (reportExit = resolve));
  if (development) await page.exposeFunction('codeAutomationExit', reportExit);
  await page.goto(windowAddress(server.address, folder, development), { waitUntil: 'commit' });
  return {
    page,
    driver,
    folder,
    suiteExit,
    async close() {
      driver.close();
      await browser.close();
      await server.stop();
    },
  };
}
