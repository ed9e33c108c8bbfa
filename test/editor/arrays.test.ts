import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { eventually, expectProblems, quickFix, shownText, useEditor } from './harness';
import { assertDrawn } from './preview-panel';

const COMMANDS = `#include "codes.h"
// @lcd commands
const unsigned char setup[] = {
  CURSOR_ON,
};
// @lcd text
const char title[] = "Hi";
`;

describe('editing annotated C arrays', () => {
  const editor = useEditor({ files: { 'codes.h': '#define CURSOR_ON (0x08 | 0x04 | 0x02)\n' } });
  afterEach(() => editor.closeAll());

  it('leaves an unrelated C file alone until it mentions a display', async () => {
    const button = editor.page.locator(
      '.editor-actions [aria-label^="LCD Lens: Open Preview"], .editor-actions [aria-label^="Open Preview"]',
    );
    // The parser lives in our worker thread.
    const countWorkers = () => editor.evaluate(() => process.report.getReport().workers.length);
    const othersWorkers = await countWorkers();
    await editor.open('sum.c', 'int sum(int a, int b) { return a + ; }\n' + 'int calcDelta;\n'.repeat(10_000));
    const hovers = await editor.evaluate(({ commands, window, Position }) =>
      commands.executeCommand('vscode.executeHoverProvider', window.activeTextEditor.document.uri, new Position(0, 5)),
    );
    assert.deepEqual([hovers, await editor.diagnostics('sum.c'), await button.count()], [[], [], 0]);
    assert.equal(await countWorkers(), othersWorkers);

    await editor.type('// @lcd comands\n');
    await expectProblems(editor, 'sum.c', 'syntax:1');
    await button.waitFor();
    assert.equal(await countWorkers(), othersWorkers + 1);
  });

  it('warns of a missing wait as it is typed, and the quick fix inserts it', async () => {
    await editor.open('wait.c', COMMANDS);
    await editor.select('CURSOR_ON,', 'end');
    await editor.type('\n  0x01,');
    const [warning] = await expectProblems(editor, 'wait.c', 'busy-wait:5');
    assert.equal(warning.text, '0x01');
    await quickFix(editor, '0x01', /wait/i);
    await expectProblems(editor, 'wait.c');
    assert.match(await editor.text(), /0x01,?\s*\/[*/] @lcd wait/);
  });

  it('decodes a macro from a header in a hover and a hint', async () => {
    await editor.open('macro.c', COMMANDS);
    await eventually(async () => assert.match(await shownText(editor), /CURSOR_ON ?Display on, cursor/));
    assert.match(await (await editor.hover('CURSOR_ON')).innerText(), /CURSOR_ON = 0x0E[^]*Display On\/Off/);
  });

  it('opens the preview from the lens on an array', async () => {
    await editor.open('lens.c', '// @lcd screen\nconst char *rows[] = {"One", "Two"};\n');
    await editor.page.locator('.codelens-decoration a', { hasText: 'Preview LCD' }).click();
    await assertDrawn(await editor.webview('#display'), 'One', 'Two');
  });

  it('colours and completes inside an @lcd comment', async () => {
    await editor.open('complete.c', '/* plain */ int a;\n');
    await editor.type('/* @lcd scr');
    await editor.press('Control+Space');
    await editor.page.locator('.suggest-widget.visible .focused', { hasText: 'screen' }).waitFor();
    await editor.press('Tab');
    await editor.type(' */ ');
    assert.equal(await editor.text(), '/* @lcd screen */ /* plain */ int a;\n');
    await eventually(async () => {
      const [opening, mark, plain] = await Promise.all(['/*', '@lcd', 'plain'].map((text) => editor.colourOf(text)));
      assert.ok(mark !== opening && plain === opening);
    });
  });

  it('follows a header that is created, changed and deleted on disk', async () => {
    await editor.open('disk.c', COMMANDS.replace('codes.h', 'later.h'));
    await expectProblems(editor, 'disk.c', 'syntax:4');
    // The editor starts to watch the disk in its own time.
    await eventually(async () => {
      rmSync(editor.path('later.h'), { force: true });
      writeFileSync(editor.path('later.h'), '#define CURSOR_ON 0x01\n');
      await eventually(async () => assert.equal((await editor.diagnostics('disk.c'))[0].rule, 'busy-wait'), 3000);
    });
    writeFileSync(editor.path('later.h'), '#define CURSOR_ON 0x0E\n');
    await expectProblems(editor, 'disk.c');
    rmSync(editor.path('later.h'));
    await expectProblems(editor, 'disk.c', 'syntax:4');
  });

  it('reads no include from outside the workspace', async () => {
    writeFileSync(editor.path('../outside.h'), '#define CURSOR_ON 0x0E\n');
    await editor.open('outside.c', COMMANDS.replace('codes.h', '../outside.h'));
    assert.equal((await expectProblems(editor, 'outside.c', 'syntax:4'))[0].text, 'CURSOR_ON');
  });

  for (const encoding of ['utf8', 'windows1252', 'windows1251', 'shiftjis', 'gbk']) {
    it(`gives a string the file's own bytes when the editor reads it as ${encoding}`, async () => {
      const name = `${encoding}.c`;
      await editor.configure('files.encoding', encoding);
      // Two half-width katakana in Shift-JIS, one character in GBK, two faults in UTF-8.
      await editor.open(name, Buffer.from('// @lcd text\nconst char s[] = "\xB1\xB2!";\n', 'latin1'));
      await editor.configure('files.encoding', null);
      await editor.command('lcdLens.openPreview');
      const panel = await editor.webview('#display');
      await panel.locator('#file', { hasText: name }).waitFor();
      await eventually(async () => assert.match((await panel.textContent('#screen-text')).normalize('NFKC'), /アイ!/));
    });
  }
});
