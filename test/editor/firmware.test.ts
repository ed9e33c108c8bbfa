import assert from 'node:assert/strict';
import { eventually, expectProblems, quickFix, shownText, useEditor } from './harness';
import { assertDrawn, openPreview } from './preview-panel';
import { DRIVER, SKETCH } from './programs';

describe('editing firmware', () => {
  const editor = useEditor({ files: { 'menu/menu.ino': SKETCH, ...DRIVER } });
  const lens = (title) => editor.page.locator('.codelens-decoration a', { hasText: title });
  afterEach(() => editor.closeAll());

  it('previews a sketch from its lenses, and a function that it never calls', async () => {
    await editor.open('menu/menu.ino');
    await lens('Preview LCD').click();
    const panel = await editor.webview('#display');
    await assertDrawn(panel, 'Hello', '42');
    await lens('Preview showMenu()').click();
    await assertDrawn(panel, '1 Start');
    await lens('Preview LCD').click();
    await assertDrawn(panel, 'Hello', '42');
  });

  it('explains a library call, and follows and lints an edit to the sketch', async () => {
    const panel = await openPreview(editor, 'menu/menu.ino');
    assert.match(await (await editor.hover('setCursor')).innerText(), /Set DDRAM Address[^]*0x40/);
    await editor.select('6 * 7');
    await editor.type('6 * 9');
    await assertDrawn(panel, 'Hello', '54');
    await editor.select('print("Hello', 'all');
    await editor.type('println("Bye');
    await eventually(async () => {
      const found = await editor.diagnostics('menu/menu.ino');
      assert.ok(found.some(({ rule, line }) => rule === 'control-character' && line === 11));
    });
  });

  it('reports into a driver that is not open, once, and fixes it with its own delay', async () => {
    await editor.open('meter/src/main.c');
    await expectProblems(editor, 'meter/src/lcd.c', 'busy-wait:31');
    await expectProblems(editor, 'meter/src/main.c');

    await editor.open('meter/src/lcd.c');
    await eventually(async () => assert.match(await shownText(editor), /0x38, 0\) ?Function Set/));
    await expectProblems(editor, 'meter/src/lcd.c', 'busy-wait:31');
    await quickFix(editor, 'LCD_CLEAR, 0', /_delay_/);
    await expectProblems(editor, 'meter/src/lcd.c');
    assert.match(await editor.text(), /lcd_send\(LCD_CLEAR, 0\);\n {2}_delay_[mu]s\([\d.]+\);\n/);
  });

  it('refreshes the preview on unsaved edits to the header and the driver, and when they are dropped', async () => {
    const panel = await openPreview(editor, 'meter/src/main.c');
    await assertDrawn(panel, 'Ready');
    await editor.open('meter/inc/lcd.h');
    await editor.select('Ready');
    await editor.type('Set');
    await assertDrawn(panel, 'Set');
    await editor.open('meter/src/lcd.c');
    await editor.select('*text++', 'end');
    await editor.type(' + 1');
    await assertDrawn(panel, 'Tfu');
    await editor.command('workbench.action.revertAndCloseActiveEditor');
    await assertDrawn(panel, 'Set');
  });
});
