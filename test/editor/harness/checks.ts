import assert from 'node:assert/strict';
import type { Editor } from './editor';
import { eventually } from './wait';

/** Waits until the file's problems are exactly these, each as `rule:line`. */
export function expectProblems(editor: Editor, name: string, ...expected: string[]) {
  return eventually(async () => {
    const found = await editor.diagnostics(name);
    assert.deepEqual(
      found.map(({ rule, line }) => `${rule}:${line}`),
      expected,
      JSON.stringify(found),
    );
    return found;
  });
}

/** Opens the quick fixes at `text` with the keyboard, and clicks the one with this title. */
export async function quickFix(editor: Editor, text: string, title: RegExp) {
  await editor.select(text, 'start');
  const row = editor.page.locator('.action-widget .monaco-list-row', { hasText: title }).first();
  await eventually(async () => {
    await editor.press('Escape', 'ControlOrMeta+.');
    await row.waitFor({ timeout: 5000 });
  });
  // The menu ignores the mouse until it has moved.
  await row.hover({ force: true });
  await row.click();
}

/** The words on screen in the first text editor, inlay hints among them. */
export async function shownText(editor: Editor) {
  const text = await editor.page.locator('.editor-instance .view-lines').first().innerText();
  return text.replace(/[\s\u200A\u200B]+/g, ' ');
}
