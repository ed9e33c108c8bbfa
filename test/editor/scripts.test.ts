import assert from 'node:assert/strict';
import { eventually, expectProblems, quickFix, shownText, useEditor } from './harness';

describe('editing a script', () => {
  const editor = useEditor();
  afterEach(() => editor.closeAll());

  it('warns of a missing wait as it is typed, and the quick fix inserts it', async () => {
    await editor.open('wait.lcd', '');
    await editor.type('cmd 0x01\ndata "Hi"\n');
    const [warning] = await expectProblems(editor, 'wait.lcd', 'busy-wait:1');
    assert.equal(warning.severity, 'Warning');
    assert.equal(warning.text, '0x01');
    assert.match(warning.message, /1\.52 ms/);
    assert.equal(warning.related.length, 1);

    await quickFix(editor, '0x01', /wait/i);
    await expectProblems(editor, 'wait.lcd');
    assert.match(await editor.text(), /^cmd 0x01\nwait [\d.]+ms\ndata "Hi"\n$/);
  });

  it('fixes every wait on save, and nothing else', async () => {
    await editor.configure('editor.codeActionsOnSave', { 'source.fixAll.lcdLens': 'explicit' });
    await editor.open('all.lcd', 'cmd 0x01\ncmd 0x02\nprint "x"\nclaer\n');
    await expectProblems(editor, 'all.lcd', 'busy-wait:1', 'busy-wait:2', 'syntax:4');
    await editor.press('ControlOrMeta+S');
    await expectProblems(editor, 'all.lcd', 'syntax:6');
    await editor.configure('editor.codeActionsOnSave', null);
  });

  it('opens the entry of a rule from its diagnostic', async () => {
    await editor.open('link.lcd', 'print "0123456789"\ngoto 20, 0\nprint "lost"\n');
    await expectProblems(editor, 'link.lcd', 'off-screen:3');
    await (await editor.hover('lost')).locator('a.code-link').click();
    const manual = await editor.webview('#off-screen');
    await eventually(async () => {
      const top = await manual.locator('#off-screen').evaluate((heading) => heading.getBoundingClientRect().top);
      assert.ok(top > -50 && top < 100, `the entry is at ${top}`);
    });
  });

  it('explains a byte and a module in hovers', async () => {
    await editor.open('hover.lcd', 'module RC2004A-GHW-ESV\nprint "Hi"\n');
    await editor.select('"Hi"', 'end');
    await editor.type('\ncmd 0x0E');
    const byte = await editor.hover('0x0E');
    assert.match(await byte.innerText(), /Display On\/Off[^]*C = 1[^]*37 µs/i);
    const picture = byte.getByAltText(/display.after.it.*Hi/);
    await eventually(async () => assert.ok(await picture.evaluate((image) => image.naturalWidth > 100)));
    assert.match(await (await editor.hover('RC2004A')).innerText(), /0x54[^]*ST7066U/);
  });

  it('names instruction bytes in hints, until the setting turns them off', async () => {
    await editor.open('hints.lcd', '');
    await editor.type('cmd 0x01');
    await eventually(async () => assert.match(await shownText(editor), /0x01 ?Clear Display/));
    await editor.configure('lcdLens.inlayHints', false);
    await eventually(async () => assert.equal(await shownText(editor), 'cmd 0x01'));
    await editor.configure('lcdLens.inlayHints', null);
  });

  it('decodes the selection in any file, and asks when there is none', async () => {
    const hover = editor.page.locator('.monaco-hover:visible');
    await editor.open('notes.txt', 'the analyser saw 0x28 | 0x10 here');
    await editor.select('0x28 | 0x10');
    await editor.palette('LCD Lens: Decode Byte');
    await hover.filter({ hasText: /Function Set.*0x38.*'8'/s }).waitFor();

    await editor.closeAll();
    await editor.palette('LCD Lens: Decode Byte');
    await editor.page.getByPlaceholder('0x38').fill('$C0');
    await editor.press('Enter');
    await hover.filter({ hasText: /Set DDRAM Address.*0xC0/s }).waitFor();
  });

  it('exports a script as code, but not one with an error', async () => {
    await editor.open('export.lcd', 'print "Hi"\n');
    await editor.palette('LCD Lens: Export as Code');
    await editor.pick('Arduino sketch');
    await eventually(async () => assert.match(await editor.text(), /void setup\(/));

    await editor.open('broken.lcd', 'claer\n');
    await editor.palette('LCD Lens: Export as Code');
    await editor.pick('Portable C');
    await editor.page.locator('.notification-toast', { hasText: /error on line 1/ }).waitFor();
    await editor.command('notifications.clearAll');
  });

  it('completes a setting, then its value', async () => {
    await editor.open('complete.lcd', '');
    const chosen = (label) => editor.page.locator('.suggest-widget.visible .focused', { hasText: label }).waitFor();
    await editor.type('modu');
    await editor.press('Control+Space');
    await chosen('module');
    await editor.press('Tab');
    await chosen('8x1');
    await editor.type('RC2');
    await chosen('RC2004A-GHW-ESV');
    await editor.press('Tab');
    await eventually(async () => assert.equal(await editor.text(), 'module RC2004A-GHW-ESV'));
  });

  it('colours, folds and comments', async () => {
    await editor.open('look.lcd', 'repeat 2\nprint "x" // note\nend\n');
    await eventually(async () => {
      assert.equal(
        new Set(await Promise.all(['repeat', '2', 'print', '"x"', 'note'].map((text) => editor.colourOf(text)))).size,
        5,
      );
    });
    await eventually(async () => {
      await editor.command('editor.foldAll');
      assert.equal(await editor.page.locator('.view-line', { hasText: 'print' }).count(), 0);
    });
    await editor.select('end');
    await editor.press('ControlOrMeta+/');
    await eventually(async () => assert.match(await editor.text(), /^\/\/ end$/m));
  });

  it('takes its module and severities from the settings, unless the file has its own', async () => {
    await editor.open('wide.lcd', 'print "eighteen characters"\n');
    await expectProblems(editor, 'wide.lcd', 'off-screen:1');
    await editor.configure('lcdLens.module', '20x4');
    await expectProblems(editor, 'wide.lcd');
    await editor.type('module 16x2\n');
    await expectProblems(editor, 'wide.lcd', 'off-screen:2');
    await editor.configure('lcdLens.rules', { 'off-screen': 'error' });
    await eventually(async () => assert.equal((await editor.diagnostics('wide.lcd'))[0].severity, 'Error'));
    await editor.configure('lcdLens.rules', null);

    await editor.configure('lcdLens.module', '20x44');
    await editor.page.locator('.notification-toast', { hasText: /lcdLens\.module is ignored/ }).waitFor();
    await editor.configure('lcdLens.module', null);
    await editor.command('notifications.clearAll');
  });

  it('drops the problems of a file with its tab', async () => {
    await editor.open('closed.lcd', 'claer\n');
    await expectProblems(editor, 'closed.lcd', 'syntax:1');
    await editor.closeAll();
    await expectProblems(editor, 'closed.lcd');
  });

  it('reads a Windows-1252 script that the editor opened as UTF-8', async () => {
    await editor.open('legacy.lcd', Buffer.from('print "25\xB0C"\nclaer\n', 'latin1'));
    await expectProblems(editor, 'legacy.lcd', 'syntax:2');
    await editor.type('init\n');
    await expectProblems(editor, 'legacy.lcd', 'syntax:3');
  });

  it('answers for the newest text when edits overtake a long run', async () => {
    await editor.open('long.lcd', 'repeat 1000000\nprint "0123456789"\nend\n');
    await editor.type('// slow\n'.repeat(3));
    await editor.select('1000000');
    await editor.type('1\nclaer');
    await expectProblems(editor, 'long.lcd', 'syntax:5');
  });
});
