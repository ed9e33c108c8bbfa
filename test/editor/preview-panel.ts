import assert from 'node:assert/strict';
import type { Frame } from 'playwright-core';
import { romRows } from '../../src/chip/rom';
import { type Editor, eventually } from './harness';
import { PATIENCE_MS } from './harness/wait';

/** Opens a file with its preview, and gives the keyboard back to the file. */
export async function openPreview(editor: Editor, name: string, content?: string): Promise<Frame> {
  await editor.open(name, content);
  await editor.command('lcdLens.openPreview');
  const panel = await editor.webview('#display');
  await panel.locator('#file', { hasText: name.split('/').at(-1) }).waitFor();
  await editor.open(name);
  return panel;
}

/** The rows of every cell as the browser strokes them, cell after cell; bit 4 is the leftmost dot. */
export function drawnDots(panel: Frame, shade: 'lit' | 'dim' = 'lit'): Promise<number[][]> {
  return panel.evaluate((shade) => {
    const unlit = document.querySelector('#glass .unlit')!;
    const [dash, gap] = unlit.getAttribute('stroke-dasharray')!.split(' ').map(Number);
    const paths = [...document.querySelectorAll<SVGGeometryElement>(`#dots .${shade}`)];
    const cells: number[][] = [];
    [...unlit.getAttribute('d')!.matchAll(/M(\d+) (\d+)v(\d+)/g)].forEach((column, index) => {
      const [x, top, length] = column.slice(1).map(Number);
      const rows = (cells[Math.floor(index / 5)] ??= Array(Math.ceil(length / (dash + gap))).fill(0));
      rows.forEach((_, row) => {
        const point = new DOMPoint(x, top + row * (dash + gap) + dash / 2);
        if (paths.some((path) => path.isPointInStroke(point))) rows[row] |= 0x10 >> (index % 5);
      });
    });
    return cells;
  }, shade);
}

/** Waits until the dots spell these rows of ASCII in ROM A00, and nothing else. */
export function assertDrawn(panel: Frame, ...rows: string[]): Promise<void> {
  return eventually(async () => {
    const cells = await drawnDots(panel);
    const columns = await panel.locator('#display [role=row]').first().locator('rect').count();
    const text = rows.map((row) => row.padEnd(columns)).join('');
    const wanted = [...text.padEnd(cells.length)].map((each) => romRows('a00', each.charCodeAt(0), false).slice(0, 8));
    const spoken = JSON.stringify(await panel.textContent('#screen-text'));
    assert.ok(
      String(cells) === String(wanted),
      `The dots do not spell ${JSON.stringify(rows)}; the panel says ${spoken}`,
    );
  });
}

export async function unfold(panel: Frame, section: string): Promise<void> {
  if ((await panel.locator(`#${section}[open]`).count()) === 0) await panel.click(`#${section} summary`);
}

/**
 * Presses a key in the focused editor, and gives the milliseconds from its key-down event until the frame with the
 * changed dots has been painted. The key must change the screen, and no cursor may blink.
 */
export async function keystrokeToDots(editor: Editor, panel: Frame, key: string): Promise<number> {
  const pressed = await editor.page.evaluateHandle(() => ({
    time: new Promise<number>((resolve) => {
      const heard = ({ timeStamp }: Event) => resolve(performance.timeOrigin + timeStamp);
      addEventListener('keydown', heard, { once: true, capture: true });
    }),
  }));
  const painted = await panel.evaluateHandle(
    (patience) => ({
      time: new Promise<number>((resolve, reject) => {
        setTimeout(() => reject(new Error('The key changed no dot.')), patience);
        const dots = document.getElementById('dots')!;
        const before = dots.innerHTML;
        const observer = new MutationObserver(() => {
          if (dots.innerHTML === before) return;
          observer.disconnect();
          // A task that is queued from an animation frame runs once that frame is painted.
          requestAnimationFrame(() => setTimeout(() => resolve(performance.timeOrigin + performance.now())));
        });
        observer.observe(dots, { childList: true });
      }),
    }),
    PATIENCE_MS,
  );
  await editor.page.keyboard.press(key);
  const [end, start] = await Promise.all([painted, pressed].map((handle) => handle.evaluate(({ time }) => time)));
  await Promise.all([painted.dispose(), pressed.dispose()]);
  return end - start;
}
