import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { findProgram, root, run } from './shell.mjs';

const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

function findBrowser() {
  const playwright = createRequire(join(root, 'package.json'))('playwright-core');
  return (
    process.env.CHROME_PATH ??
    findProgram('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge') ??
    [...USUAL_PLACES, playwright.chromium.executablePath()].find((path) => existsSync(path))
  );
}

/** The path of a Chromium. Installs one where that needs no password. */
export function ensureBrowser() {
  const found = findBrowser();
  if (found) return found;
  const hasApt = findProgram('apt-get') !== undefined;
  const byHand = hasApt ? 'sudo apt-get install chromium' : 'npx playwright-core install chromium';
  try {
    if (hasApt && process.getuid?.() === 0) {
      run('apt-get', ['update', '-qq']);
      run('apt-get', ['install', '-y', '-qq', 'chromium']);
    } else {
      run(process.execPath, [join(root, 'node_modules/playwright-core/cli.js'), 'install', 'chromium']);
    }
  } catch (error) {
    console.error(error.message);
  }
  const installed = findBrowser();
  if (!installed) throw new Error(`The editor suite needs Chromium or Chrome. Run: ${byHand}`);
  return installed;
}
