import assert from 'node:assert/strict';
import type { Frame } from 'playwright-core';
import { type Editor, eventually } from './harness';

/** Clicks the file's first "Edit glyph" link, and waits until the editor shows that glyph. */
export async function editGlyph(editor: Editor, file: string, name: string, content?: string): Promise<Frame> {
  await editor.open(file, content);
  return eventually(async () => {
    await editor.page
      .locator('.codelens-decoration a:visible', { hasText: 'Edit glyph' })
      .first()
      .click({ timeout: 5000 });
    const panel = await editor.webview('#glyph-editor');
    await panel.locator('#sheets [aria-selected=true]', { hasText: file }).waitFor({ timeout: 5000 });
    assert.equal(await panel.inputValue('#name'), name);
    return panel;
  });
}

/** Waits until the grid shows these rows; the leftmost dot is the highest bit. */
export function assertGrid(panel: Frame, rows: number[]): Promise<void> {
  const shown = () =>
    panel.$$eval('#grid [role=row]', (lines) =>
      lines.map((line) => [...line.children].reduce((bits, dot) => bits * 2 + Number(dot.matches('.lit')), 0)),
    );
  return eventually(async () => assert.deepEqual(await shown(), rows));
}

/** One stroke of the mouse, from dot to dot. */
export async function drag(panel: Frame, ...dots: [x: number, y: number][]): Promise<void> {
  const { mouse } = panel.page();
  for (const [index, [x, y]] of dots.entries()) {
    await panel.hover(`#dot-${x}-${y}`);
    if (index === 0) await mouse.down();
  }
  await mouse.up();
}

export async function assertSays(panel: Frame, selector: string, text: RegExp): Promise<void> {
  await eventually(async () => assert.match((await panel.textContent(selector))!, text));
}
