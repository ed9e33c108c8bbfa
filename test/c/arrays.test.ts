import assert from 'node:assert/strict';
import { applyEdits, fixAll } from '../../src/lint/fix-all';
import { analysisOf, exampleFiles, reportFor, textAt } from './helpers';

/** The rows that are not blank at the end, and each diagnostic as `rule: the text under it`. */
async function run(text: string, path?: string, others?: Record<string, string>) {
  const analysis = await analysisOf(text, path, others);
  const report = reportFor(analysis);
  const trimmed = (rows: string[]) =>
    rows
      .map((row) => row.trimEnd())
      .join('|')
      .replace(/\|+$/, '');
  return {
    analysis,
    report,
    screen: trimmed(report.screen.rows),
    frames: report.frames.map(({ rows }) => trimmed(rows)).filter(Boolean),
    found: analysis.diagnostics.map(({ rule, span }) => `${rule}: ${textAt(analysis, span)}`),
  };
}

function table(rows: [name: string, text: string, screen: string, ...found: string[]][], path?: string) {
  for (const [name, text, screen, ...found] of rows) {
    it(name, async () => {
      const result = await run(text, path);
      assert.deepEqual({ screen: result.screen, found: result.found }, { screen, found });
    });
  }
}

const HEART = '0, 10, 31, 31, 14, 4, 0';
const glyphOf = (dots: string[], column: number) =>
  dots.slice(0, 8).map((row) =>
    parseInt(
      row
        .slice(column * 5, column * 5 + 5)
        .replaceAll('#', '1')
        .replaceAll('.', '0'),
      2,
    ),
  );

describe('annotated arrays', () => {
  describe('kinds', () =>
    table([
      [
        'commands, then text',
        '// @lcd commands\nchar a[] = {0x38, 0x0C, 0xC2};\n// @lcd text\nchar b[] = "hi";',
        '|  hi',
      ],
      ['commands in a string', '// @lcd commands\nchar a[] = "\\x38\\x0C\\x81";\n// @lcd print "x"', ' x'],
      ['text as bytes', "// @lcd text at=1, 1\nchar a[] = {'a', 0x62, '\\0'};", '| ab'],
      ['text in a larger array', '// @lcd text\nchar a[17] = "ab\\0";', 'ab'],
      ['words', "// @lcd words\nshort a[] = {0xC0, 0x100 + 'w'};", '|w'],
      ['escaped', '// @lcd escaped\nchar a[] = "a\\xFE\\xC0" "b";', 'a|b'],
      ['escaped with its own prefix', "// @lcd escaped prefix=0x1B\nchar a[] = {'a', 27, 0xC1, 'b'};", 'a| b'],
      [
        'nibbles',
        '// @lcd bus=4bit\n// @lcd nibbles pace=5ms\nchar a[] = {3, 3, 3, 2};\n// @lcd commands\nchar b[] = {0x28, 0x0C};\n// @lcd print "x"',
        'x',
      ],
      [
        'a table of structs',
        "struct s { char rs, b; int ms; };\n// @lcd table fields=rs,byte,ms\nstruct s t[] = {{0, 1, 3}, {.b = 'a', .rs = 1, .ms = 1}, 1, 'b', 1};",
        'ab',
      ],
      ['a flat table', "// @lcd table fields=byte, _, rs\nchar t[] = {'a', UNKNOWN, 1, 'b', 0, 1};", 'ab'],
      [
        'a table of an unknown type',
        '// @lcd table fields=rs,byte,us\nstep_t t[] = {{0, 0xC0, 60}, {1, "ab", 60}};',
        '|ab',
      ],
      ['a screen of fixed rows', '// @lcd screen\nchar s[2][3] = {"abc", {\'d\', 0}};', 'abc|d'],
      [
        'a screen of named strings',
        'const char a[] PROGMEM = "one";\nchar *b = "two";\n// @lcd screen\nPGM_P const s[] PROGMEM = {(char *)a, &b[0], NULL};',
        'one|two',
      ],
      ['a screen by index', 'enum { TOP, BOTTOM };\n// @lcd screen\nchar *s[] = {[BOTTOM] = "low"};', '|low'],
      ['a screen in a struct', '// @lcd screen\nstruct { char a[9], *b; } s = {"one", "two"};', 'one|two'],
      ['a screen across the seam', '// @lcd module=16x1\n// @lcd screen\nchar *s = "0123456789";', '0123456789'],
      ['statements alone', '/**\n * @lcd module 20x4\n * @lcd goto 0, 3\n */\n/// @lcd print "x"', '|||x'],
      [
        'an array in a function',
        "void f(void) {\n  const int n = 2;\n  if (x) {\n    // @lcd text\n    static char a[] = {'0' + n};\n  }\n}",
        '2',
      ],
      ['a comment at the end of the line', 'char a[] = "a"; // @lcd text\nchar b[] = "b";', 'a'],
      [
        'a comment above dialect and a directive',
        '// @lcd text\n#pragma romdata\n__attribute__((used)) code char a[] = "a";',
        'a',
      ],
      [
        'only the active branch',
        '#if 0\n// @lcd text\nchar a[] = "a";\n#else\n// @lcd text\nchar a[] = "b";\n#endif',
        'b',
      ],
      ['code that is not understood', 'int x = @@ 3;\n// @lcd text\nchar a[] = "a";\nvoid f() { ?? }', 'a'],
      [
        'firmware annotations, passed over',
        '// @lcd pins rs=P3_0\n// @lcd delay Delay=8ms\n// mail me@lcd.example\n// @lcd text\nchar a[] = "a";',
        'a',
      ],
    ]));

  describe('constants', () =>
    table(
      [
        ["'0' + _BV(1) + bit(0)", '3'],
        ["'0' + B101", '5'],
        ["'0' + sizeof(int) + sizeof(long)", '6'],
        ["'0' + sizeof(ns::steps) / sizeof(ns::steps[0])", '3'],
        ['\'0\' + ns::steps[1] + sizeof "ab"', '5'],
        ["'0' + (int)Mode::Last + Box::SIZE", '9'],
        ["'0' + (uint8_t)0x102 + byte(257)", '3'],
        ["'0' + (int)(1.52 * 2)", '3'],
        ["'0' + twice(2)", '4'],
        ['~0xBEu', 'A'],
      ].map(([value, shown]) => [
        value,
        `namespace ns { const byte steps[] = {1, 2, 3}; }\nenum class Mode { First = 4, Last };\nstruct Box { static const int SIZE = 4; };
         constexpr int twice(int n) { return n * 2; }\n// @lcd text\nbyte a[] = {${value}};`,
        shown,
      ]),
      '/p/a.ino',
    ));

  describe('waits', () => {
    table([
      ['Clear with no wait', '// @lcd commands\nchar a[] = {0x01, 0x06};', '', 'busy-wait: 0x01'],
      ['a wait before the comma', '// @lcd commands\nchar a[] = {0x01 /* @lcd wait 3ms */, 0x06};', ''],
      [
        'a wait after the last element',
        '// @lcd commands\nchar a[] = {0x01 /* @lcd wait 3ms */};\n// @lcd print "a"',
        'a',
      ],
      ['a wait between two literals', '// @lcd escaped\nchar a[] = "\\xFE\\x01" /* @lcd wait 3ms */ "a";', 'a'],
      [
        'a pace that ends with its array',
        '// @lcd commands pace=3 ms\nchar a[] = {1, 1};\n// @lcd commands\nchar b[] = {0x02, 6};',
        '',
        'busy-wait: 0x02',
      ],
      [
        'a time field in place of the pace',
        '// @lcd table fields=byte,us pace=3ms\nint a[][2] = {{0x01, 60}, {6, 60}};',
        '',
        'busy-wait: 0x01',
      ],
      [
        'a time that its field cannot hold',
        '// @lcd table fields=byte,us\nuint8_t a[] = {0x01, 2200, 6, 60};',
        '',
        'busy-wait: 0x01',
      ],
      ['an ignore comment', '// @lcd commands\nchar a[] = {0x01, 0x06}; // @lcd ignore busy-wait', ''],
    ]);

    for (const text of [
      '#define CLEAR 1\n// @lcd commands\nchar a[] = {CLEAR, 2};\n// @lcd text\nchar b[] = "a";',
      '// @lcd table fields=byte,us\nint a[][2] = {{1, 60}, {6, 60}};',

      '// @lcd commands\nchar a[] = "\\x01";\n// @lcd print "a"',
    ]) {
      it(`are mended by "Fix all" in ${JSON.stringify(text)}`, async () => {
        const { analysis, found } = await run(text);
        assert.notDeepEqual(found, []);
        assert.deepEqual((await run(applyEdits(text, fixAll(analysis.diagnostics)))).found, []);
      });
    }
  });

  describe('faults', () => {
    table([
      ['an unknown name', "// @lcd text\nchar a[] = {'a', NOPE, 'b'};", 'ab', 'syntax: NOPE'],
      ['a variable', "int n = 65;\n// @lcd text\nchar a[] = {n, 'b'};", 'b', 'syntax: n'],
      ['a fault in a constant', 'const int n = 1 / 0;\n// @lcd text\nchar a[] = {n + 1};', '', 'syntax: n'],
      ['a value too large', '// @lcd commands\nchar a[] = {0x138};', '', 'syntax: 0x138'],
      ['a word in a byte array', '// @lcd words\nuint8_t a[] = {0x141};', '', 'syntax: 0x141'],
      ['a missing comma', "// @lcd text\nchar a[] = {'a', 'b' 'c', 'd'};", 'ad', "syntax: 'b' 'c'"],
      ['too many elements', "// @lcd text\nchar a[1] = {'a', 'b'};", 'a', "syntax: 'b'"],
      ['a string too long', '// @lcd text\nchar a[2] = "abc";', 'ab', 'syntax: "abc"'],
      ['a record cut short', "// @lcd table fields=rs,byte\nchar a[] = {1, 'a', 0x1};", 'a', 'syntax: 0x1'],
      ['a table without fields', '// @lcd table\nchar a[] = {1};', '', 'syntax: table'],
      ['a prefix at the end', "// @lcd escaped\nchar a[] = {'a', 0xFE};", 'a', 'syntax: 0xFE'],
      ['a kind above no array', '// @lcd text\nvoid f() { char a[] = "a"; }', '', 'syntax: text'],
      [
        'a string that is not closed',
        '// @lcd print "a"\n// @lcd text\nchar a[] = "b;\n// @lcd text\nchar c[] = "c";',
        'ac',
        'syntax: "b;',
      ],
      [
        'a list that is not closed',
        '// @lcd text\nchar a[] = {\'a\',\n// @lcd text\nchar c[] = "c";',
        'ac',
        'syntax: {',
      ],
      ['a row that the module lacks', '// @lcd screen\nchar *s[] = {"a", "b", "c"};', 'a|b', 'row-offset: "c"'],
      ['a character that the ROM lacks', '// @lcd text\nchar a[] = "a~";', 'a→', 'not-in-rom: ~'],
      ['a NUL that ends a row', '// @lcd screen\nchar *s[] = {"a\\0b"};', 'a', 'nul-in-string: \\0'],
    ]);

    for (const [text, meant] of [
      ['// @lcd comands\nchar a[] = {1};', 'commands'],
      ['// @lcd asume a=1', 'assume'],
      ['// @lcd glyphs solt=1\nchar a[] = {1};', 'slot'],
      ['// @lcd table fields=rs,bytes\nchar a[] = {1};', 'byte'],
      ['#define LCD_HOME 2\n// @lcd commands\nchar a[] = {LCD_HOEM};', 'LCD_HOME'],
    ]) {
      it(`suggests ${meant}`, async () => {
        const { diagnostics } = await analysisOf(text);
        assert.deepEqual(
          diagnostics.map(({ message }) => /Did you mean "(\w+)"/.exec(message)?.[1]),
          [meant],
        );
      });
    }
  });

  it('loads glyphs, flat or nested, into one slot after another', async () => {
    const { report, found } = await run(
      `// @lcd glyphs slot=1\nchar flat[] = {${HEART}, 0, ${HEART}, 31};\n// @lcd glyphs\nchar nested[][8] = {{${HEART}}, {1}};
       // @lcd glyphs\nstruct { char *name; char rows[8]; } named = {"dot", {4}};\n// @lcd print "{flat}" 2 "{nested}" 4 5`,
    );
    const heart = HEART.split(', ').map(Number);
    assert.deepEqual(found, []);
    assert.deepEqual(
      [0, 1, 2, 3, 4].map((column) => glyphOf(report.screen.dots, column)),
      [
        [...heart, 0],
        [...heart, 31],
        [...heart, 0],
        [1, 0, 0, 0, 0, 0, 0, 0],
        [4, 0, 0, 0, 0, 0, 0, 0],
      ],
    );
  });

  it('reports a glyph past the last slot', async () => {
    assert.deepEqual((await run('// @lcd glyphs slot=7\nchar a[][8] = {{1}, {2}};')).found, ['glyph-slot: {2}']);
  });

  it('makes each screen a frame', async () => {
    const { frames } = await run(
      '// @lcd screen\nchar *a[] = {"a"};\n// @lcd screen\nchar *b[] = {"b"};\n// @lcd print "c"',
    );
    assert.deepEqual(frames, ['a', 'b', 'bc']);
  });

  it('tells the i2c kind from the i2c statement', async () => {
    const { screen, found } = await run(
      "// @lcd bus=i2c controller=rw1063\n// @lcd init\n// @lcd i2c address=0x3C\nchar a[] = {0x40, 'a'};\n// @lcd i2c 0x3C 0x40 'b'",
    );
    assert.deepEqual({ screen, found }, { screen: 'ab', found: [] });
  });

  it("takes constants and settings from a header, but not the header's arrays", async () => {
    const header = '// @lcd module=20x4\nenum { ROW = 0xD4 };\n// @lcd text\nchar h[] = "h";';
    const { screen } = await run('#include "a.h"\n// @lcd commands\nchar a[] = {ROW};\n// @lcd print "a"', '/p/a.c', {
      '/p/a.h': header,
    });
    assert.equal(screen, '|||a');
  });

  it('leaves a file with only settings to the firmware reader', async () => {
    assert.notEqual((await analysisOf('// @lcd module=20x4\nint a;')).kind, 'arrays');
  });

  for (const [name, screen] of Object.entries({
    'init-sequence.c': '  Boiler ready|     62.5°C',
    'menu-screens.c': '---- Greenhouse ----|> ① Water now|  ② Schedule|    Settings',
    'timed-table.c': 'OK',
  })) {
    it(`shows the example ${name}, with no diagnostic`, async () => {
      const result = await run(exampleFiles()[`/arrays/${name}`]);
      assert.deepEqual({ screen: result.screen, found: result.found }, { screen, found: [] });
    });
  }
});
