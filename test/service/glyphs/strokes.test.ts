import assert from 'node:assert/strict';
import fc from 'fast-check';
import { isToExtension, isToPage } from '../../../src/service/glyphs/protocol';
import { fileGlyphs, strokeEdits } from '../../../src/service/glyphs/strokes';
import { anyRows, RUNS } from '../../glyph/arbitraries';
import { glyphsOf, painted } from './helpers';

const digits = (value: number, radix: number, count: number) => value.toString(radix).padStart(count, '0');

/** Written apart from the code under test. Each takes a row's dots; some add spare high bits. */
const BOTH: ((dots: number) => string)[] = [
  (dots) => `0b${digits(dots, 2, 5)}`,
  (dots) => `B${digits(dots, 2, 5)}`,
  (dots) => `0b101${digits(dots, 2, 5)}`,
  (dots) => `0x${digits(dots, 16, 2).toUpperCase()}`,
  (dots) => `0x${digits(dots | 0xe0, 16, 2)}`,
  (dots) => `${dots + 64}`,
];
const C_SPELLINGS = [
  ...BOTH,
  (dots: number) => `0${digits(dots, 8, 2)}u`,
  (dots: number) => `0b000'${digits(dots, 2, 5)}`,
];
const SCRIPT_SPELLINGS = [
  ...BOTH,
  (dots: number) => digits(dots, 2, 5).replaceAll('0', '.').replaceAll('1', '#'),
  (dots: number) => `${digits(dots, 16, 2).toUpperCase()}h`,
  (dots: number) => `$${digits(dots, 16, 2).toUpperCase()}`,
];

function changesOnlyRows(name: string, spellings: typeof BOTH, gaps: string[], frame: (body: string) => string) {
  const layout = fc.array(fc.constantFrom(...gaps), { minLength: 8, maxLength: 8 });
  const lineEnd = fc.constantFrom('\n', '\r\n', '\r');
  const property = fc.asyncProperty(
    anyRows(8),
    anyRows(8),
    fc.constantFrom(...spellings),
    layout,
    lineEnd,
    async (before, after, spell, between, end) => {
      const text = (rows: number[]) =>
        frame(rows.map((row, at) => spell(row) + between[at]).join('')).replaceAll('\n', end);
      assert.equal(await painted(name, text(before), after), text(after));
    },
  );
  return fc.assert(property, { ...RUNS, numRuns: 4 * RUNS.numRuns });
}

describe('a stroke', () => {
  it('changes no other byte of a sketch', () =>
    changesOnlyRows(
      'a.ino',
      C_SPELLINGS,
      [',', ', ', ',\n\t', ' , /* 0x1F, */ ', ', // größe 😀 B01010\n  '],
      (body) => `// °C 😀\nbyte g[8] = {${body}};\nvoid setup() { lcd.createChar(0, g); }\n`,
    ));

  it('changes no other byte of a script', () =>
    changesOnlyRows(
      'a.lcd',
      SCRIPT_SPELLINGS,
      ['\n', '\n\t', ' // ##### 😀\n  ', ', '],
      (body) => `print "°"\nglyph 0 g\n${body}\nend\n`,
    ));

  const sketch = (array: string) => `${array}\nvoid setup() { lcd.createChar(0, g); }`;
  const paints = async (array: string, rows: number[], wanted: string) =>
    assert.equal(await painted('a.ino', sketch(array), rows), sketch(wanted));

  it('spells a bare 0, and hex without letters, like the other rows', async () => {
    await paints(
      'byte g[] = {0, 0x11, 0x1f, 0, 0, 0, 0, 0};',
      [10, 27, 31, 0, 0, 0, 0, 0],
      'byte g[] = {0x0a, 0x1b, 0x1f, 0, 0, 0, 0, 0};',
    );
    await paints(
      'byte g[] = {0, 17, 31, 0, 0, 0, 0, 0};',
      [10, 4, 31, 0, 0, 0, 0, 0],
      'byte g[] = {10, 4, 31, 0, 0, 0, 0, 0};',
    );
  });

  it('edits the escapes of a string', () =>
    paints(
      'char g[] = "\\x04\\x0e\\37\\0\\0\\0\\0\\0";',
      [4, 10, 1, 0, 0, 0, 0, 0],
      'char g[] = "\\x04\\x0a\\001\\0\\0\\0\\0\\0";',
    ));

  it('edits one glyph of a flat array', async () => {
    const text = (last: string) => `// @lcd glyphs\nconst char g[16] = {${'1, '.repeat(15)}${last}};`;
    assert.equal(await painted('a.c', text('1'), [1, 1, 1, 1, 1, 1, 1, 21], 1), text('21'));
  });

  it('adds the rows that an array leaves out, in its layout', async () => {
    const rows = [1, 1, 1, 1, 1, 1, 0, 2];
    await paints('byte g[8] = {1,1,1,1,1,1};', rows, 'byte g[8] = {1,1,1,1,1,1,0,2};');
    await paints('byte g[8] = {};', [3, 0, 0, 0, 0, 0, 0, 0], 'byte g[8] = {0x03, };');
    const lines = `byte g[8] = {\n${'  B00001,\n'.repeat(5)}  B00001`;
    await paints(`${lines} // last\n};`, rows, `${lines}, // last\n  B00000,\n  B00010,\n};`);
    await paints(`${lines}\n};`, rows, `${lines},\n  B00000,\n  B00010,\n};`);
  });

  it('adds the rows that a script leaves out', async () => {
    const rows = [16, 0, 1, 0, 0, 0, 0, 0];
    assert.equal(
      await painted('a.lcd', 'glyph 0\r\n\t#.... // top\r\nend', rows),
      'glyph 0\r\n\t#.... // top\r\n\t.....\r\n\t....#\r\nend',
    );
    assert.equal(await painted('a.lcd', 'glyph 0 // new\nend', rows), 'glyph 0 // new\n  #....\n  .....\n  ....#\nend');
  });

  it('overwrites no macro or expression, and paints the rows beside one', async () => {
    const array = (last: number) => `#define FULL 0x1F\nbyte g[] = {FULL, 1 << 2, 0, 0, 0, 0, 0, ${last}};`;
    assert.match(
      await painted('a.ino', sketch(array(1)), [30, 4, 0, 0, 0, 0, 0, 2]),
      /^Row 1 of g is a macro or an expression: FULL/,
    );
    assert.match(await painted('a.ino', sketch(array(1)), [31, 0, 0, 0, 0, 0, 0, 1]), /^Row 2 .*1 << 2/);
    await paints(array(1), [31, 4, 0, 0, 0, 0, 0, 2], array(2));
    assert.match(await painted('a.lcd', 'glyph 0\n1 | 2\nend', [1, 0, 0, 0, 0, 0, 0, 0]), /^Row 1 .*1 \| 2/);
  });

  it('leaves alone a literal that a macro uses for several rows', async () => {
    const text = sketch('#define ALL(r) r, r, r, r, r, r, r, r\nbyte g[] = {ALL(0x10)};');
    assert.match(await painted('a.ino', text, [0, 16, 16, 16, 16, 16, 16, 16]), /^Row 1 of g is a macro/);
  });

  it('does not lengthen an array of seven', async () => {
    assert.equal(
      await painted('a.ino', sketch('byte g[7] = {1, 1, 1, 1, 1, 1, 1};'), Array(8).fill(1)),
      'g has only 7 rows in the source.',
    );
  });

  it('follows a glyph that has moved, and refuses one that has changed or gone', async () => {
    const [{ key, rows: before }] = fileGlyphs(await glyphsOf('a.lcd', 'glyph 0 g\n#....\nend'));
    const on = async (text: string) =>
      strokeEdits(await glyphsOf('a.lcd', text), [{ key, before, after: Array(8).fill(0) }]);
    assert.deepEqual(await on('clear\nglyph 0 g\n#....\nend'), {
      edits: [{ span: { file: '/p/a.lcd', start: 16, end: 21 }, text: '.....' }],
    });
    assert.deepEqual(await on('glyph 0 g\n##...\nend'), { refusal: 'g has changed in the source.' });
    assert.deepEqual(await on('glyph 0 other\n#....\nend'), { refusal: 'That glyph is no longer in the file.' });
  });
});

describe('glyph editor messages', () => {
  const rows = Array(8).fill(0);
  const stroke = (after: unknown) => ({ kind: 'stroke', number: 1, changes: [{ key: '0 g', before: rows, after }] });
  const copy = (target: string) => ({ kind: 'copy', request: { glyphs: [{ name: 'g', rows }], height: 8, target } });

  it('pass when they are whole', () => {
    assert.ok([{ kind: 'ready' }, stroke(rows), copy('rust')].every(isToExtension));
    assert.ok(isToPage({ kind: 'file', strokes: 0, file: { name: 'a', glyphs: [] } }));
  });

  it('are dropped otherwise', () => {
    const faulty = [
      null,
      'ready',
      { kind: 'toString' },
      stroke([1]),
      stroke(Array(8).fill(32)),
      stroke(Array(8).fill('1')),
      copy('constructor'),
    ];
    assert.deepEqual(faulty.filter(isToExtension), []);
    assert.ok(!isToPage({ kind: 'file', strokes: 0, file: { name: 'a', glyphs: [{ name: 'g' }] } }));
  });
});
