import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { encode } from 'fast-png';
import type { Frame } from 'playwright-core';
import { assertGrid, assertSays, drag, editGlyph } from './glyph-panel';
import { eventually, useEditor } from './harness';
import { drawnDots, openPreview, unfold } from './preview-panel';

const BLANK = Array(8).fill(0);
const script = (...rows: string[]) => `glyph 0 box\n${rows.map((row) => `  ${row}\n`).join('')}end\nprint "{box}"\n`;
const sketch = (second: string, third = 'B00000') => `#include <LiquidCrystal.h>
#define FULL 0x1F
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
byte mark[8] = {
  FULL,
  ${second}, // keeps its spare bit
  ${third}, 0, 0, 0, 0, 0};
const int ledPins[8] = {2, 3, 4, 5, 6, 7, 8, 9};
void setup() { lcd.begin(16, 2); lcd.createChar(3, mark); lcd.home(); lcd.write(3); }
void loop() {}
`;

describe('the glyph editor on a file', () => {
  const editor = useEditor({});
  const assertText = (name: string, text: string) =>
    eventually(async () => assert.equal(await editor.text(name), text));
  afterEach(() => editor.closeAll());

  it('paints by mouse and keyboard, changes the source and the preview, and undoes stroke by stroke', async () => {
    const first = script('.....', '..... // second', '#...#');
    const preview = await openPreview(editor, 'box.lcd', first);
    const assertPreview = (rows: number[]) =>
      eventually(async () => assert.deepEqual((await drawnDots(preview))[0], rows));
    const panel = await editGlyph(editor, 'box.lcd', 'box');

    await drag(panel, [0, 0], [4, 0], [4, 1]);
    const dragged = script('#####', '....# // second', '#...#');
    await assertText('box.lcd', dragged);
    await assertPreview([31, 1, 17, 0, 0, 0, 0, 0]);

    await editor.press('Home', 'ArrowDown', 'ArrowDown', 'Space');
    await assertText('box.lcd', script('#####', '....# // second', '#...#', '#....'));
    await editor.page.keyboard.down('Shift');
    await editor.press('ArrowRight', 'ArrowRight');
    await editor.page.keyboard.up('Shift');
    const typed = script('#####', '....# // second', '#...#', '###..');
    await assertText('box.lcd', typed);
    await assertPreview([31, 1, 17, 28, 0, 0, 0, 0]);

    await editor.press('Control+z');
    await assertGrid(panel, [31, 1, 17, 16, 0, 0, 0, 0]);
    await panel.locator('#grid:focus').waitFor();
    await eventually(async () => assert.ok(await panel.evaluate(() => document.hasFocus())));
    await editor.press('Control+z');
    await assertText('box.lcd', dragged);
    await editor.open('box.lcd');
    await editor.press('Control+z');
    await assertText('box.lcd', first);
    await assertGrid(panel, [0, 0, 17, 0, 0, 0, 0, 0]);
    await assertPreview([0, 0, 17, 0, 0, 0, 0, 0]);
  });

  it('shows a picture in the gutter and on hover, for glyphs only', async () => {
    await editor.open('mark.ino', sketch('0x84'));
    const icons = editor.page.locator('.glyph-margin-widgets .cgmr');
    await eventually(async () => assert.equal(await icons.count(), 1));
    assert.match(await icons.evaluate((icon) => getComputedStyle(icon).backgroundImage), /data:image\/svg\+xml;base64/);
    const hover = await editor.hover('mark[8]');
    assert.match(await hover.innerText(), /mark,\sslot\s3/);
    await hover.locator('img[src^="data:image/svg"]').first().waitFor();
    await hover.locator('a', { hasText: 'Edit glyph' }).click();
    await assertGrid(await editor.webview('#glyph-editor'), [31, 4, 0, 0, 0, 0, 0, 0]);
  });

  it('keeps style and spare bits in a sketch, loses none of many quick strokes, and follows typing', async () => {
    const panel = await editGlyph(editor, 'quick.ino', 'mark', sketch('0x84'));
    await drag(panel, [0, 1]);
    await assertText('quick.ino', sketch('0x94'));
    await editor.press('ArrowDown', ...Array(5).fill(['Space', 'ArrowRight']).flat());
    await assertText('quick.ino', sketch('0x94', 'B11111'));
    await editor.open('quick.ino');
    await editor.select('B11111');
    await editor.type('21');
    await assertGrid(panel, [31, 20, 21, 0, 0, 0, 0, 0]);
  });

  it('overwrites no macro, no glyph that has gone and no file that has gone', async () => {
    const panel = await editGlyph(editor, 'gone.ino', 'mark', sketch('0x84'));
    await drag(panel, [0, 0]);
    await assertSays(panel, '#notice', /Row 1 of mark is a macro or an expression: FULL/);
    await editor.press('i');
    await assertSays(panel, '#notice', /Nothing was overwritten/);
    assert.equal(await editor.text('gone.ino'), sketch('0x84'));

    await editor.open('gone.ino');
    await editor.select('mark[8]', 'start');
    await editor.type('x');
    await assertSays(panel, '#remark', /no longer in gone\.ino/);
    await editor.press('Backspace');
    await assertGrid(panel, [31, 4, 0, 0, 0, 0, 0, 0]);

    rmSync(editor.path('gone.ino'));
    await assertSays(panel, '#remark', /gone\.ino has moved or gone/);
  });

  it('finds the glyphs of a header through the sketch that loads them', async () => {
    await editor.open('pets/pets.ino', '#include "pets.h"\nvoid setup() { lcd.createChar(0, cat); }\n');
    await editor.open('pets/pets.h', 'byte cat[8] = {17, 31, 21, 31, 14, 0, 0, 0};\n');
    await editor.command('lcdLens.openGlyphEditor');
    const panel = await editor.webview('#glyph-editor');
    await assertGrid(panel, [17, 31, 21, 31, 14, 0, 0, 0]);
    await drag(panel, [2, 5]);
    await assertText('pets/pets.h', 'byte cat[8] = {17, 31, 21, 31, 14, 4, 0, 0};\n');
  });

  it('paints a file that was never saved', async () => {
    await editor.evaluate(async ({ workspace, window }, content) => {
      await window.showTextDocument(await workspace.openTextDocument({ language: 'lcd', content }));
    }, script('..#..'));
    await editor.command('lcdLens.openGlyphEditor');
    const panel = await editor.webview('#glyph-editor');
    await assertGrid(panel, [4, 0, 0, 0, 0, 0, 0, 0]);
    await drag(panel, [0, 0]);
    const text = () => editor.evaluate(({ window }) => window.visibleTextEditors[0].document.getText());
    await eventually(async () => assert.equal(await text(), script('#.#..')));
  });

  it('is back on its glyph after a reload', async () => {
    await editGlyph(editor, 'kept.lcd', 'box', script('#....'));
    await eventually(async () => assert.match(await editor.page.title(), /Glyph Editor/));
    await editor.reload();
    const panel = await editor.webview('#glyph-editor');
    await assertGrid(panel, [16, 0, 0, 0, 0, 0, 0, 0]);
    await drag(panel, [4, 0]);
    await assertText('kept.lcd', script('#...#'));
  });
});

describe('the glyph editor with no file', () => {
  const editor = useEditor({});
  let panel: Frame;
  const tab = (title: string) => panel.getByRole('tab', { name: title, exact: true }).click();
  const open = async () => {
    await editor.palette('LCD Lens: Open Glyph Editor');
    panel = await editor.webview('#glyph-editor');
  };
  before(open);

  it('transforms, copies between slots and undoes, all by keys', async () => {
    await panel.locator('#grid:focus').waitFor();
    await editor.press('Space', 'Alt+ArrowDown', 'h');
    await assertGrid(panel, [0, 1, 0, 0, 0, 0, 0, 0]);
    await editor.press('Control+c', '2');
    await assertGrid(panel, BLANK);
    await editor.press('Control+v', 'v', 'i');
    await assertGrid(panel, [31, 31, 31, 31, 31, 31, 30, 31]);
    await editor.press('Delete', 'Control+z', 'Control+z');
    await assertGrid(panel, [0, 0, 0, 0, 0, 0, 1, 0]);
    await panel.dragAndDrop('#slots button >> nth=0', '#slots button >> nth=2');
    await assertGrid(panel, [0, 1, 0, 0, 0, 0, 0, 0]);
  });

  it('starts from the library, a ROM and pasted code', async () => {
    await unfold(panel, 'start');
    await panel.getByRole('button', { name: 'barAcross2' }).click();
    await assertGrid(panel, Array(8).fill(24));
    await tab('ROM');
    await panel.getByRole('button', { name: '0x4C L' }).click();
    await assertGrid(panel, [16, 16, 16, 16, 16, 16, 31, 0]);
    await tab('Pasted Code');
    await panel.fill('#pasted', 'byte a[] = {TOP, 1, 2, 3, 4, 5, 6, 7};');
    await assertSays(panel, '#pasted-message', /"TOP"/);
    await panel.fill('#pasted', 'steps = bytearray([1, 3, 7, 15, 31, 0, 0, 0])');
    await panel.getByRole('button', { name: 'steps', exact: true }).click();
    await assertGrid(panel, [1, 3, 7, 15, 31, 0, 0, 0]);
  });

  it('keeps markup in a name as text, and emits at the caret and to the clipboard', async () => {
    await panel.fill('#name', '<img src=x>*/');
    await assertSays(panel, '#slots [aria-selected=true]', /^<img src=x>\*\/$/);
    assert.equal(await panel.locator('img[src=x]').count(), 0);
    await unfold(panel, 'emit');
    await panel.selectOption('#style', 'hex');
    await panel.click('#insert-code');
    const array = 'byte img_src_x[8] = {0x01, 0x03, 0x07, 0x0F, 0x1F, 0x00, 0x00, 0x00};';
    const visibleText = () => editor.evaluate(({ window }) => window.visibleTextEditors[0]?.document.getText() ?? '');
    await eventually(async () => assert.ok((await visibleText()).includes(array)));
    await panel.click('#insert-code');
    await eventually(async () => assert.match(await visibleText(), /byte img_src_x_2\[8\]/));

    await editor.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await panel.selectOption('#target', 'rust');
    await panel.click('#copy-code');
    await assertSays(panel, '#notice', /clipboard/);
    assert.match(await editor.evaluate(({ env }) => env.clipboard.readText()), /pub const IMG_SRC_X: \[u8; 8\]/);
  });

  it('imports a PNG onto a canvas, and says when the slots are not enough', async () => {
    await tab('Canvas');
    await panel.selectOption('#columns', '5');
    await tab('PNG');
    await panel.setInputFiles('#png', { name: 'a.png', mimeType: 'image/png', buffer: Buffer.from('GIF89a') });
    await assertSays(panel, '#png-message', /a\.png is not a PNG file/);
    // Each cell has one dot, in a place of its own: black in the upper cells, gray in the lower.
    const data = new Uint8Array(25 * 16).fill(255);
    for (let cell = 0; cell < 5; cell++) [data[cell * 6], data[9 * 25 + cell * 6]] = [0, 160];
    const buffer = Buffer.from(encode({ width: 25, height: 16, channels: 1, data }));
    await panel.setInputFiles('#png', { name: 'b.png', mimeType: 'image/png', buffer });
    await panel.click('#use-png');
    await assertSays(panel, '#remark', /^5 of 8 slots/);
    await panel.fill('#threshold', '30');
    await panel.click('#use-png');
    await assertSays(panel, '#remark', /needs 10 slots, and the controller has 8/);
    assert.ok(await panel.isDisabled('#copy-code'));
  });

  it('has four slots of eleven rows in the tall font', async () => {
    await tab('Slots');
    await panel.selectOption('#font', '11');
    await drag(panel, [0, 10]);
    await assertGrid(panel, [1, 3, 7, 15, 31, 0, 0, 0, 0, 0, 16]);
    assert.equal(await panel.locator('#slots button').count(), 4);
    assert.match((await panel.getAttribute('#dot-0-10', 'aria-label'))!, /cursor row/);
  });

  it('keeps the drawing when its tab is closed, and over a reload', async () => {
    await editor.closeAll();
    await open();
    await drag(panel, [4, 10]);
    const drawn = [1, 3, 7, 15, 31, 0, 0, 0, 0, 0, 17];
    await assertGrid(panel, drawn);
    await editor.command('noop');
    await editor.reload();
    await assertGrid(await editor.webview('#glyph-editor'), drawn);
  });
});
