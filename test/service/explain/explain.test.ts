import assert from 'node:assert/strict';
import { analyze } from '../../../src/analyze';
import { resolveSetup } from '../../../src/rig/settings';
import { bytesInText, decodeText } from '../../../src/service/explain/byte-card';
import { inlayHints } from '../../../src/service/explain/hints';
import { hoverAt } from '../../../src/service/explain/hover';
import { codeSpan, escapeMarkdown } from '../../../src/service/explain/markdown';
import { describeStep } from '../../../src/service/explain/step';
import { sourceFromText } from '../../../src/text/source';
import { run } from '../../script/harness';

/** The hover at ‸: the text that it covers, its words, and its pictures. */
async function hover(marked: string, path = 'a.lcd') {
  const text = marked.replace('‸', '');
  const found = hoverAt(await analyze(sourceFromText(path, text)), path, marked.indexOf('‸'));
  if (!found) return undefined;
  const { span, markdown } = found;
  const pictures = [...markdown.matchAll(/\(data:image\/svg\+xml;base64,([^)]*)\)/g)].map(([, data]) => atob(data));
  return {
    covers: text.slice(span.start, span.end),
    words: markdown.replace(/\(data:[^)]*\)|&emsp;/g, '').replace(/\\(.)/g, '$1'),
    pictures,
    markdown,
  };
}

const SKETCH =
  '#include <LiquidCrystal.h>\nLiquidCrystal lcd(12, 11, 5, 4, 3, 2);\nvoid loop() {}\nvoid setup() { lcd.begin(16, 2); ';

describe('a hover', () => {
  const cases: [marked: string, covers: string, words: RegExp, path?: string][] = [
    [
      'wait 20ms\ncmd 0x‸38 0x0C',
      '0x38',
      /Function Set[^]*DL = 1` 8-bit[^]*N = 1` 2 lines[^]*37 µs on the HD44780U, 53 µs/,
    ],
    ['controller rw1063\ncmd ‸1', '1', /Clear Display[^]*760 µs/],
    ['cmd 0x80 ‸| 0x45', '0x80 | 0x45', /`0x80 \| 0x45` = `0xC5`[^]*column 5, row 1/],
    ['goto 2,1\nprint "a‸°c"', '°', /'°'.*0xDF[^]*address 0x43: column 3, row 1[^]*after it: +\/ a°\]/],
    ['goto 16,0\ndata ‸65', '65', /outside the visible window/],
    ['data "‸°"', '°', /"ﾂｰ"` from column 0/],
    ['glyph 1\n.....\n‸.#.#.\nend', '.#.#.', /glyph 1, row 1/],
    ['pace busy\nbus 4bit\ncmd ‸6', '6', /^\*\*Entry Mode Set/],
    ['bus 4bit\n‸init', 'init', /nibble 3` ×3[^]*nibble 2[^]*0x28[^]*0x01[^]*0x06[^]*0x0C/],
    ['module 40x4\n‸clear', 'clear', /Clear Display(?![^]*times)/],
    ['repeat 2\ncmd ‸0x18\ndata 65\nend', '0x18', /first run/],
    ['cmd 2\nwait ‸3ms\ndata 65', 'wait 3ms', /Return Home before it takes 1\.52 ms/],
    [
      'module ‸TC1604A-04',
      'module TC1604A-04',
      /Row 2 \| 0x10 to 0x1F \| 0x90[^]*SPLC780D1[^]*150 ns[^]*6 E, 7-14 DB0-DB7, 15 LED\+/,
    ],
    ['bus pcf8574\ninit\ni2c 0x27 ‸0x49 0x4D 0x49', '0x49', /RS = 1[^]*E = 0[^]*backlight on/],
    ['module RC1604A-LLG-JWVE\ninit\ni2c 0x3C ‸0x40 65', '0x40', /Co = 0[^]*RS = 1/],
    ['// @lcd i2c\nchar a[] = { 0x08, 0x3C, ‸0x38 };', '0x38', /nibble 0x3[^]*E = 0/, 'a.c'],
    ['// @lcd bus=4bit module=‸20x4\n// @lcd text\nchar s[] = "a";', 'module=20x4', /0x54 to 0x67/, 'a.c'],
    [
      '#define ON(c) (0x0C | c << 1)\n// @lcd commands\nchar a[] = { O‸N(1) };',
      'ON(1)',
      /`ON\(1\)` = `0x0E`[^]*underline cursor on/,
      'a.c',
    ],
    [`${SKETCH}lcd.set‸Cursor(0, 1); }`, 'lcd.setCursor(0, 1)', /Set DDRAM Address.*0xC0/, 'a.ino'],
    [`${SKETCH}lcd.pr‸int(42); }`, 'lcd.print(42)', /"42"` from column 0, row 0/, 'a.ino'],
  ];
  for (const [marked, covers, words, path] of cases) {
    it(marked.slice(-60).replaceAll('\n', '; '), async () => {
      const found = await hover(marked, path);
      assert.equal(found?.covers, covers);
      assert.match(found.words, words);
    });
  }

  it('has the glyph of a data byte, and the display after any byte', async () => {
    assert.equal((await hover('data ‸65'))!.pictures.length, 2);
    const [[before], [after]] = [
      (await hover('data 65\ncmd ‸6 1'))!.pictures,
      (await hover('data 65\ncmd 6 ‸1'))!.pictures,
    ];
    assert.ok(before.length > after.length);
  });

  it('is not on a comment, an error or the implicit init', async () => {
    for (const marked of ['‸// init', 'init // ‸x', '‸zork', '‸']) assert.equal(await hover(marked), undefined);
  });

  it('keeps markup as text', async () => {
    const { markdown } = (await hover('module 40x2\n‸print "`` <b> [a](command:x) ![c](d)"'))!;
    assert.match(markdown, /``` "`` <b> \[a\]\(command:x\) !\[c\]\(d\)" ```/);
    assert.doesNotMatch(markdown.replace(/```.*```/, ''), /[^\\]<b|[^\\]\]\(command/);
    assert.deepEqual([codeSpan('a\n\n# b'), escapeMarkdown('*a*|<')], ['`a # b`', '\\*a\\*\\|\\<']);
  });
});

describe('inlay hints', () => {
  const hinted = async (text: string, path = 'a.lcd', start = 0) => {
    const hints = inlayHints(await analyze(sourceFromText(path, text)), path, start, text.length);
    return hints.reduceRight(
      (done, { offset, label }) => `${done.slice(0, offset)}‹${label}›${done.slice(offset)}`,
      text,
    );
  };

  it('name each raw instruction byte, once', async () => {
    assert.equal(
      await hinted('pace busy\ninit\nrepeat 2\ncmd 0x38 0x0E 1 0x48 0xC1\ndata 1\nend'),
      'pace busy\ninit\nrepeat 2\ncmd 0x38‹Function Set: 8-bit, 2 lines› 0x0E‹Display on, cursor› 1‹Clear Display› 0x48‹CGRAM: glyph 1› 0xC1‹DDRAM: column 1, row 1›\ndata 1\nend',
    );
  });

  it('keep to the range', async () =>
    assert.equal(await hinted('cmd 1\ncmd 2', 'a.lcd', 6), 'cmd 1\ncmd 2‹Return Home›'));

  it('name the elements of an array', async () => {
    assert.match(
      await hinted('// @lcd commands\nchar a[] = { 0x18, 0x04 };', 'a.c'),
      /0x18‹Shift display left›, 0x04‹Entry: decrement›/,
    );
  });
});

describe('a step in one line', () => {
  const cases = [
    ['cmd 0x07', 'Entry Mode Set: increment, shift'],
    ['cmd 0x09', 'Display On/Off Control: display off, blink'],
    ['cmd 0x14', 'Cursor or Display Shift: cursor right'],
    ['init\ncmd 0x24', 'Function Set: 4-bit, 1 line, 5x10'],
    ['cmd 0x4A', 'Set CGRAM Address: 0x0A, glyph 1, row 2'],
    ['cmd 0x18 0xC3', 'Set DDRAM Address: 0x43, column 2, row 1'],
    ['cmd 0xA8', 'Set DDRAM Address: 0x28, which does not exist in 2-line mode; taken as 0x40'],
    ['cmd 0x90 0x07\ndata 65', "Write Data: 'A' at column 15, row 0"],
    ['cmd 0x40\ndata 0x11', 'Write Data: #...# at glyph 0, row 0'],
    ['data 9\nread status', 'Read Busy Flag and Address: ready, address 0x01'],
    ['cmd 0', 'No operation'],
  ];
  for (const [script, line] of cases) {
    it(line, () => {
      const trace = run(script);
      assert.equal(describeStep(trace, trace.steps.count - 1), line);
    });
  }
});

describe('Decode Byte', () => {
  it('finds the bytes of a selection in any language', () => {
    assert.deepEqual(
      bytesInText("lcd_cmd(0x80 | 0x40u); mov a, #0Ch; $01 %00000110 'A' \\xDF C0 B101 999 each"),
      [0xc0, 0x0c, 1, 6, 65, 0xdf, 0xc0, 5],
    );
  });

  it('explains each as an instruction and as data', () => {
    assert.match(decodeText('0x41', resolveSetup({}))!, /Set CGRAM Address[^]*Write Data\\: \\'A/);
    assert.equal(decodeText('nothing', resolveSetup({})), undefined);
  });
});
