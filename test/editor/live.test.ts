import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import type { Frame } from 'playwright-core';
import { eventually, useEditor } from './harness';
import { assertDrawn, openPreview } from './preview-panel';

const CLOCK = `#include <LiquidCrystal.h>
#include <ezButton.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
ezButton next(7);
int presses;
void setup() {
  lcd.begin(16, 2);
  next.setDebounceTime(20);
}
void loop() {
  next.loop();
  if (next.isPressed()) presses++;
  lcd.setCursor(0, 0);
  lcd.print("Presses ");
  lcd.print(presses);
  lcd.setCursor(0, 1);
  lcd.print("Seconds ");
  lcd.print(millis() / 1000);
  delay(10);
}
`;

async function rowsOf(panel: Frame) {
  return (await panel.textContent('#screen-text'))!.split('\n').map((row) => row.trimEnd());
}

const secondsOf = async (panel: Frame) => Number((await rowsOf(panel))[1].split(' ')[1]);
const reaches = (panel: Frame, seconds: number) =>
  eventually(async () => assert.ok((await secondsOf(panel)) >= seconds));
const showsOnTop = (panel: Frame, text: string) => eventually(async () => assert.equal((await rowsOf(panel))[0], text));
const lists = (panel: Frame, action: RegExp) => panel.locator('#played', { hasText: action }).waitFor();

describe('Live', () => {
  const editor = useEditor();
  afterEach(() => editor.closeAll());

  async function startLive(name: string) {
    const panel = await openPreview(editor, `${name}/${name}.ino`, CLOCK);
    await panel.click('#live-toggle');
    return panel;
  }

  it('lets a clock tick, shows a press, and keeps its screen when it is paused', async () => {
    const panel = await startLive('ticks');
    await reaches(panel, 2);
    await panel.click('[data-control=next]');
    await showsOnTop(panel, 'Presses 1');
    await lists(panel, /next/);
    await reaches(panel, (await secondsOf(panel)) + 1);
    await panel.click('#live-toggle');
    await lists(panel, /wait/);
    const paused = await rowsOf(panel);
    assert.ok((await secondsOf(panel)) >= 3);
    await pause(1500);
    await assertDrawn(panel, ...paused);

    await editor.open('ticks/ticks.ino');
    await editor.select('Seconds', 'end');
    await editor.type(':');
    await assertDrawn(panel, 'Presses 1', paused[1].replace('Seconds', 'Seconds:'));
    await panel.click('#live-toggle');
    await reaches(panel, Number(paused[1].split(' ')[1]) + 1);
  });

  it('replays the list after an edit, goes on, and leads from a cell to its code', async () => {
    const panel = await startLive('edited');
    await reaches(panel, 1);
    await panel.click('[data-control=next]');
    await showsOnTop(panel, 'Presses 1');
    await editor.open('edited/edited.ino');
    await editor.select('"Presses', 'end');
    await editor.type(':');
    await showsOnTop(panel, 'Presses: 1');
    await panel.click('[data-control=next]');
    await showsOnTop(panel, 'Presses: 2');
    await panel.locator('#display [role=row]').first().locator('rect').nth(9).click();
    await eventually(async () => {
      const selected = await editor.evaluate(({ window }) => {
        const { document, selection } = window.activeTextEditor!;
        return document.getText(selection);
      });
      assert.equal(selected, 'lcd.print(presses)');
    });
  });

  it('resets to power-on with an empty list', async () => {
    const panel = await startLive('reset');
    await panel.click('[data-control=next]');
    await lists(panel, /next/);
    await reaches(panel, 4);
    await panel.click('#live-reset');
    await showsOnTop(panel, 'Presses 0');
    assert.ok((await secondsOf(panel)) < 4);
    await panel.locator('#played').waitFor({ state: 'hidden' });
    await reaches(panel, 1);
  });

  it('stands still while the panel is hidden, and goes on when it is back', async () => {
    const panel = await startLive('hidden');
    await reaches(panel, 2);
    await editor.command('workbench.action.focusSecondEditorGroup');
    await editor.command('workbench.action.files.newUntitledFile');
    const before = Date.now();
    await eventually(() => assert.ok(panel.isDetached()));
    const hiddenAt = 3 + (Date.now() - before) / 1000;
    await pause(8000);
    await editor.command('workbench.action.closeActiveEditor');
    const back = await editor.webview('#live-time:not(:empty)');
    const seconds = await secondsOf(back);
    assert.ok(seconds >= 2 && seconds < hiddenAt + 6, `${seconds}`);
    await reaches(back, seconds + 1);
  });
});
