import { join } from 'node:path';
import { editorFolder } from '../../../scripts/lib/embedded-editor.mjs';
import { Editor } from './editor';
import type { EditorOptions } from './session';
import { PATIENCE_MS } from './wait';

export { expectProblems, quickFix, shownText } from './checks';
export { eventually } from './wait';
export type { Editor };

/** Call it first in a `describe`: the suite gets one window, and a screenshot of each failure. */
export function useEditor(options?: EditorOptions): Editor {
  const editor = new Editor();
  const timeout = 4 * PATIENCE_MS;
  before(async function () {
    this.timeout(10 * 60_000);
    await editor.start(options);
  });
  beforeEach(function () {
    this.currentTest!.timeout(timeout);
  });
  afterEach(async function () {
    this.timeout(timeout);
    if (this.currentTest!.state !== 'failed') return;
    const path = join(editorFolder, 'failures', `${this.currentTest!.fullTitle().replace(/\W+/g, '-')}.png`);
    await editor.screenshot(path);
    console.log(`\nScreenshot of the failure: ${path}`);
  });
  after(async function () {
    this.timeout(timeout);
    await editor.stop();
  });
  return editor;
}
