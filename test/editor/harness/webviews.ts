import type { Frame, Page } from 'playwright-core';
import { eventually } from './wait';

/** The frame of the webview that holds `selector`. */
export function findWebview(page: Page, selector: string): Promise<Frame> {
  let waitingSince: number | undefined;
  return eventually(async () => {
    for (const frame of page.frames()) {
      const isWebview = frame.parentFrame()?.parentFrame() === page.mainFrame();
      if (isWebview && (await frame.locator(selector).count()) > 0) return frame;
    }
    waitingSince = (await hasWaitingWorker(page)) ? (waitingSince ?? Date.now()) : undefined;
    if (waitingSince && Date.now() - waitingSince > 2000) {
      waitingSince = undefined;
      await stopServiceWorkers(page);
    }
    throw new Error(`No webview holds ${selector}`);
  });
}

/**
 * In code-server each new webview replaces the service worker of the last. Chromium now and then lets the old one idle
 * for 30 s first, and the webview stays blank that long.
 */
function hasWaitingWorker(page: Page): Promise<boolean> {
  return page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).some(({ waiting }) => waiting));
}

async function stopServiceWorkers(page: Page) {
  const session = await page.context().newCDPSession(page);
  await session.send('ServiceWorker.enable');
  await session.send('ServiceWorker.stopAllWorkers');
  await session.detach();
}
