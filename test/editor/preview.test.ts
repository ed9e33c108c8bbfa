import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import type { Frame } from 'playwright-core';
import { eventually, useEditor } from './harness';
import { assertDrawn, drawnDots, openPreview, unfold } from './preview-panel';

describe('preview', () => {
  const editor = useEditor();
  const selection = () =>
    editor.evaluate(({ window: { activeTextEditor: active } }) => active?.document.getText(active.selection));
  afterEach(() => editor.closeAll());

  /** Counts the pictures that the panel draws in the time of three blinks. */
  const paintsSoon = (panel: Frame) =>
    panel.evaluate(async () => {
      let paints = 0;
      new MutationObserver(() => paints++).observe(document.getElementById('dots')!, { childList: true });
      await new Promise((resolve) => setTimeout(resolve, 1200));
      return paints;
    });

  it('opens beside a script, and draws each keystroke before it is saved', async () => {
    const panel = await openPreview(editor, 'typed.lcd', 'print "H"\n');
    // The H of the HD44780U's character table.
    await eventually(async () => assert.deepEqual((await drawnDots(panel))[0], [17, 17, 17, 31, 17, 17, 17, 0]));
    await editor.select('H', 'end');
    await editor.type('ello');
    await assertDrawn(panel, 'Hello');
    assert.equal(await panel.textContent('#screen-text'), `Hello${' '.repeat(11)}\n${' '.repeat(16)}`);
    assert.equal(await editor.evaluate(({ window }) => window.tabGroups.all.length), 2);
  });

  it('draws each keystroke in a C array, and in a header that it includes', async () => {
    await editor.open('words.h', '#define WORD "one"\n');
    const panel = await openPreview(
      editor,
      'array.c',
      '#include "words.h"\n// @lcd text\nconst char text[] = "C " WORD;\n',
    );
    await editor.select('"C', 'end');
    await editor.type('99');
    await assertDrawn(panel, 'C99 one');
    await editor.open('words.h');
    await editor.select('one');
    await editor.type('two');
    await assertDrawn(panel, 'C99 two');
  });

  it('follows the active file, but not to one without a display', async () => {
    const panel = await openPreview(editor, 'first.lcd', 'print "first"\n');
    await editor.open('second.lcd', 'print "second"\n');
    await assertDrawn(panel, 'second');
    await editor.open('other.c', 'int main(void) { return 0; }\n');
    await editor.open('notes.txt', 'notes');
    await assertDrawn(panel, 'second');
    await editor.open('first.lcd');
    await assertDrawn(panel, 'first');
  });

  it('waits for a file to show, and stays with an unsaved one as its language changes', async () => {
    await editor.open('notes.txt', 'notes');
    await editor.command('lcdLens.openPreview');
    const panel = await editor.webview('#empty:not([hidden])');
    await editor.evaluate(async ({ window, workspace }) => {
      await window.showTextDocument(
        await workspace.openTextDocument({ language: 'lcd', content: '// @lcd print "new"' }),
        1,
      );
    });
    await assertDrawn(panel, 'new');
    const setLanguage = (id: string) =>
      editor.evaluate(async ({ languages, window }, id) => {
        await languages.setTextDocumentLanguage(window.activeTextEditor!.document, id);
      }, id);
    await setLanguage('plaintext');
    await panel.locator('#empty').waitFor();
    await setLanguage('c');
    await panel.locator('#display').waitFor();
    await assertDrawn(panel, 'new');
  });

  it('keeps the last good screen until the caret leaves a half-typed line', async () => {
    const panel = await openPreview(editor, 'half.lcd', 'print "good"\ngoto 0, 1\nprint "rest"\n');
    await assertDrawn(panel, 'good', 'rest');
    await editor.select('good"', 'end');
    await editor.press('Backspace');
    await panel.locator('#held', { hasText: 'Line 1' }).waitFor();
    await assertDrawn(panel, 'good', 'rest');
    await editor.press('ArrowDown');
    await assertDrawn(panel, '', 'rest');
    assert.match(await panel.innerText('#errors'), /closing " is missing/);
    assert.equal(await panel.textContent('#held'), '');
  });

  it('steps by instruction and by frame, scrubs, and follows the caret', async () => {
    const panel = await openPreview(editor, 'steps.lcd', 'print "one"\nwait 1s\nclear\nprint "two"\n');
    await unfold(panel, 'timeline');
    await panel.click('[title="Step back"]', { clickCount: 2 });
    await assertDrawn(panel, 't');
    await panel.click('[title="Step forward"]');
    await assertDrawn(panel, 'tw');
    await panel.selectOption('#unit', 'frame');
    await panel.click('[title="Step back"]');
    await assertDrawn(panel, 'one');
    await panel.selectOption('#unit', 'instruction');
    await panel.press('#scrub', 'Home');
    await eventually(async () =>
      assert.deepEqual(
        (await drawnDots(panel, 'dim')).slice(15, 17).map(([top]) => top),
        [31, 0],
      ),
    );
    await panel.getByLabel('Follow the caret').check();
    await editor.open('steps.lcd');
    await editor.select('one');
    await assertDrawn(panel, 'one');
    await editor.select('two');
    await assertDrawn(panel, 'two');
  });

  it('smears a fast scroll while it plays, and settles at the end', async () => {
    const panel = await openPreview(
      editor,
      'scroll.lcd',
      'print "scroll"\nrepeat 10\nwait 80ms\nshift display right\nend\n',
    );
    await unfold(panel, 'timeline');
    const shades = await panel.evaluateHandle(() => {
      const seen = { most: 0 };
      const dots = document.getElementById('dots')!;
      new MutationObserver(() => (seen.most = Math.max(seen.most, dots.childElementCount))).observe(dots, {
        childList: true,
      });
      return seen;
    });
    await panel.click('[title="Play"]');
    await eventually(async () => assert.ok((await shades.jsonValue()).most > 3));
    await panel.locator('[title="Play"]').waitFor();
    await assertDrawn(panel, '          scroll');
  });

  it('goes from a cell to the code that wrote it, by click and by keyboard', async () => {
    const panel = await openPreview(editor, 'cells.lcd', 'print "ab"\ngoto 1, 1\ndata 0x5A\n');
    await assertDrawn(panel, 'ab', ' Z');
    const cells = panel.locator('#display [role=gridcell]');
    await cells.nth(1).click();
    await eventually(async () => assert.equal(await selection(), 'b'));
    await cells.nth(0).focus();
    await editor.press('ArrowDown', 'Enter');
    await panel.locator('#saying', { hasText: 'No code has written this cell.' }).waitFor();
    await editor.press('ArrowRight', 'Enter');
    await eventually(async () => assert.equal(await selection(), '0x5A'));
  });

  it('says how many writes would be lost, and shows that on one click', async () => {
    const panel = await openPreview(editor, 'lost.lcd', 'pace 500us\ncmd 0x01\ndata "abcdef"\n');
    await panel.locator('#strict', { hasText: '3 writes would be lost' }).waitFor();
    await panel.click('#strict button');
    await assertDrawn(panel, 'def');
    await panel.click('#strict button');
    await assertDrawn(panel, 'abcdef');
  });

  it('writes the module that is picked or typed into the file', async () => {
    const panel = await openPreview(editor, 'pick.lcd', 'print "a"\n');
    await panel.click('#module');
    await editor.pick('20x4');
    await eventually(async () => assert.equal((await drawnDots(panel)).length, 80));
    assert.equal(await editor.text('pick.lcd'), 'module 20x4\nprint "a"\n');

    await editor.open('pick.c', '// @lcd module=8x1\n// @lcd text\nchar text[] = "c";\n');
    await assertDrawn(panel, 'c');
    await panel.click('#module');
    await editor.page.locator('.quick-input-box input').fill('rc1602b-biw-esx');
    await editor.pick('RC1602B-BIW-ESX');
    await eventually(async () => assert.match(await editor.text('pick.c'), /^\/\/ @lcd module=RC1602B-BIW-ESX\n/));
  });

  it('exports what it shows, in the contrast and backlight that were chosen', async () => {
    const panel = await openPreview(editor, 'look.lcd', 'module LC162E-FFDCH6-D\nprint "look"\n');
    const unlit = () => panel.getAttribute('#glass .unlit', 'opacity');
    const usual = Number(await unlit());
    await unfold(panel, 'appearance');
    await panel.fill('#contrast', '60');
    await panel.fill('#backlight', '#ff0000');
    assert.ok(Number(await unlit()) > usual);
    for (const format of ['svg', 'png']) {
      await panel.click('[title^=Export]');
      await editor.pick(format.toUpperCase());
      await eventually(async () => assert.match(await editor.page.inputValue('.quick-input-box input'), /look\.\w+$/));
      await editor.page.locator('.quick-input-action', { hasText: 'OK' }).click();
      await panel.locator('#saying', { hasText: `look.${format}` }).waitFor();
      assert.ok(existsSync(editor.path(`look.${format}`)));
    }
    const svg = readFileSync(editor.path('look.svg'), 'utf8');
    assert.ok(
      svg.includes(`d="${await panel.getAttribute('#dots .lit', 'd')}"`) && svg.includes(`opacity="${await unlit()}"`),
    );
    const { data, width, height } = decode(readFileSync(editor.path('look.png')));
    const [red, green] = data.slice(4 * (Math.floor(height / 2) * width + Math.floor(width * 0.8)));
    assert.ok(red > 3 * green);
  });

  it('lists 100,000 transfers in a handful of rows, with the waveform of the chosen one', async () => {
    const panel = await openPreview(editor, 'long.lcd', 'repeat 100000\ndata 65\nend\ncmd 0x01\ndata 90\n');
    await unfold(panel, 'inspector');
    const chosen = panel.locator('#log [aria-selected=true]');
    await chosen.filter({ hasText: 'data 0x5A' }).waitFor();
    assert.ok((await panel.locator('#log [role=option]').count()) < 20);
    await panel.press('#log', 'ArrowUp');
    await eventually(async () => assert.match(await chosen.innerText(), /Clear Display\s+54.2 µs\s+1.52 ms/));
    await panel.locator('#waveform [aria-label^="Waveform of 0x01: RS 0, R/W 0"]').waitFor();
    await assertDrawn(panel, '');
    await panel.evaluate(() => document.getElementById('log')!.scrollTo(0, 50_000 * 22));
    await panel.locator('#step-50000', { hasText: 'data 0x41' }).waitFor();
    await panel.press('#log', 'Enter');
    await eventually(async () => assert.equal(await selection(), '0x01'));
  });

  it('shows RAM and registers, and inserts a character from the ROM chart', async () => {
    const panel = await openPreview(editor, 'ram.lcd', 'glyph 2\n#...#\nend\nprint "25C"\nshift display left\n');
    await editor.select('25', 'end');
    await unfold(panel, 'inspector');
    await panel.click('#tab-DDRAM');
    await eventually(async () => assert.equal(await panel.locator('td.visible').count(), 32));
    assert.equal(await panel.locator('td.visible').first().textContent(), '535');
    await editor.press('ArrowRight');
    await panel.locator('figure', { hasText: 'Slot 211000000' }).waitFor();
    await editor.press('ArrowRight');
    await panel.locator('#memory', { hasText: /0x03 in DDRAM.*1 left/ }).waitFor();
    await editor.press('ArrowRight');
    await panel.click('#rom [title^="0xDF"]');
    await eventually(async () => assert.match(await editor.text('ram.lcd'), /"25°C"/));
  });

  it('keeps markup in strings, errors and file names as text', async () => {
    // Windows allows no angle brackets in a name.
    const markup = process.platform === 'win32' ? 'name.lcd' : '<mark>name.lcd';
    const panel = await openPreview(editor, markup, 'print "<img id=a src=x>"\nmodule "<i id=b>"\n');
    await assertDrawn(panel, '<img id=a src=x>');
    await unfold(panel, 'inspector');
    await panel.locator('#log', { hasText: "'>'" }).waitFor();
    assert.equal(await panel.textContent('#file'), markup);
    assert.match(await panel.innerText('#errors'), /<i id=b>/);
    assert.equal(await panel.locator('img, mark, #a, #b').count(), 0);
  });

  it('blinks the cursor, unless motion is to be reduced', async () => {
    const panel = await openPreview(editor, 'blink.lcd', 'display on blink\n');
    await eventually(async () => assert.ok((await paintsSoon(panel)) >= 2));
    await editor.configure('workbench.reduceMotion', 'on');
    await eventually(async () => assert.equal(await paintsSoon(panel), 0));
    assert.deepEqual((await drawnDots(panel, 'dim'))[0], Array(8).fill(31));
    await editor.configure('workbench.reduceMotion', null);
  });

  it('comes back as it was after being hidden, and after a reload of the window', async () => {
    let panel = await openPreview(editor, 'kept.lcd', 'print "kept"\n');
    await unfold(panel, 'timeline');
    await panel.click('[title="Step back"]');
    await assertDrawn(panel, 'kep');
    await editor.command('workbench.action.files.newUntitledFile');
    await eventually(() => assert.ok(panel.isDetached()));
    await editor.command('workbench.action.closeActiveEditor');
    await assertDrawn(await editor.webview('#display [role=row]'), 'kep');

    await editor.open('notes.txt', 'notes');
    await editor.reload();
    panel = await editor.webview('#timeline[open]');
    await assertDrawn(panel, 'kep');
    await editor.open('kept.lcd');
    await editor.select('kept', 'start');
    await editor.type('un');
    await assertDrawn(panel, 'unk');
  });
});
