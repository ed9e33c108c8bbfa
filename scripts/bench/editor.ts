/** The packaged extension, in the real editor of the test suite. */
import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import type { Frame } from 'playwright-core';
import { Editor } from '../../test/editor/harness/editor';
import { eventually } from '../../test/editor/harness/wait';
import { assertDrawn, keystrokeToDots, openPreview } from '../../test/editor/preview-panel';
import { run } from '../lib/shell.mjs';
import { profileHost } from './host-profile';
import { script, sketch, unrelatedC } from './inputs';
import { figure, percentile, report, timesOf } from './measure';
import { MENUS } from './menus';

/** Between keys: a quick typist. */
const KEY_GAP_MS = 150;
/** Longer than a double click. */
const PRESS_GAP_MS = 600;
const editor = new Editor();

async function typeSlowly(keys: number): Promise<void> {
  for (let key = 0; key < keys; key++) {
    await editor.page.keyboard.press(key % 2 === 0 ? 'x' : 'Backspace');
    await pause(KEY_GAP_MS);
  }
  // Some work waits for a pause in the typing.
  await pause(2000);
}

/** VS Code's own figure: loading the code, and the call to `activate`. */
async function activationMs(): Promise<number> {
  await editor.reload();
  // A window that is still starting would share the processor.
  await pause(3000);
  await editor.open('unrelated.c');
  await eventually(async () =>
    assert.ok(await editor.evaluate(({ extensions }) => extensions.getExtension('lcd-lens.lcd-lens')!.isActive)),
  );
  await editor.command('workbench.action.showRuntimeExtensions');
  const row = editor.page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'LCD Lens' });
  const text = await row.locator('.activation-time').innerText();
  await editor.closeAll();
  return Number(/(\d+)\s*ms/.exec(text)![1]);
}

function workerCount(): Promise<number> {
  return editor.evaluate(() => (process.report.getReport() as { workers: unknown[] }).workers.length);
}

async function unrelatedFile(workersBefore: number): Promise<void> {
  const keys = 60;
  await editor.open('unrelated.c');
  await editor.select('next', 'end');
  const { totalMs } = await profileHost(editor, () => typeSlowly(keys));
  report('An edit in 10,000 unrelated lines', totalMs / keys, 'ms', { most: 5 });
  report('Workers started for it, and so parsers', (await workerCount()) - workersBefore, '', { most: 0 });
  await editor.closeAll();
}

async function keystrokes(what: string, name: string, text: string): Promise<void> {
  const panel = await openPreview(editor, name, text);
  // The sketch has the text that is typed in on its first screen.
  if (name.endsWith('.ino')) await panel.click('#splash');
  await editor.open(name);
  await assertDrawn(panel, 'Edit 0');
  await editor.select('Edit 0', 'end');
  let key = 0;
  const times = await timesOf(60, 20, async () => {
    await pause(KEY_GAP_MS);
    return keystrokeToDots(editor, panel, key++ % 2 === 0 ? 'x' : 'Backspace');
  });
  const note = `95th percentile ${figure(percentile(times, 95))} ms`;
  report(`Keystroke to painted dots, median: ${what}`, percentile(times, 50), 'ms', { most: 100 }, note);
  await editor.closeAll();
}

/** A press counts from when its key comes up, and in Live from when it goes down. */
async function presses(what: string, isLive: boolean): Promise<void> {
  // Without its clock, so that only a press changes the dots.
  const text = MENUS['a loop with delay(10)'].replace('lcd.print(text);', '');
  const panel = await openPreview(editor, `${what}/${what}.ino`, text);
  await assertDrawn(panel, '> Heating Edit 0', '=0');
  if (isLive) await panel.click('#live-toggle');
  const times = await timesOf(30, 10, async () => {
    await pause(PRESS_GAP_MS);
    return pressToDots(panel, 'DOWN', isLive ? 'pointerdown' : 'pointerup');
  });
  const note = `95th percentile ${figure(percentile(times, 95))} ms`;
  report(`Press to painted dots, median: ${what}`, percentile(times, 50), 'ms', { most: 100 }, note);
  await editor.closeAll();
}

async function pressToDots(panel: Frame, control: string, from: string): Promise<number> {
  const measured = await panel.evaluateHandle(
    (from) => ({
      ms: new Promise<number>((resolve) => {
        let start = NaN;
        addEventListener(from, ({ timeStamp }) => (start = timeStamp), { once: true, capture: true });
        const dots = document.getElementById('dots')!;
        const before = dots.innerHTML;
        new MutationObserver((_, observer) => {
          if (dots.innerHTML === before) return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
        }).observe(dots, { childList: true });
      }),
    }),
    from,
  );
  await panel.click(`[data-control="${control}"]`);
  return measured.evaluate(({ ms }) => ms);
}

async function longestHold(what: string, name: string, text: string): Promise<void> {
  await openPreview(editor, name, text);
  await editor.select('Edit 0', 'end');
  const { longestMs } = await profileHost(editor, () => typeSlowly(40));
  report(`Longest hold of the extension host: ${what}`, longestMs, 'ms', { most: 50 });
  await editor.closeAll();
}

async function main(): Promise<void> {
  run(process.execPath, ['scripts/package.mjs'], { stdio: 'pipe' });
  const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
  report('The .vsix', statSync(`${name}-${version}.vsix`).size / 1e6, 'MB', { most: 2 });

  await editor.start({ files: { 'unrelated.c': unrelatedC(10_000) } });
  try {
    const workers = await workerCount();
    const starts = await timesOf(5, 0, activationMs);
    report('Activation, median', percentile(starts, 50), 'ms', { most: 50 }, `longest ${Math.max(...starts)} ms`);
    await unrelatedFile(workers);
    await keystrokes('script', 'short.lcd', script(0, 0));
    await keystrokes('1,000-line sketch', 'pages/pages.ino', sketch(1000, 0));
    await presses('paused', false);
    await presses('live', true);
    await longestHold('10,000-line sketch', 'long/long.ino', sketch(10_000, 0));
    await longestHold('million transfers', 'long.lcd', `${script(0, 0)}repeat 500000\ncmd 0xC0\ndata "x"\nend\n`);
  } finally {
    await editor.stop();
  }
}

void main();
