import assert from 'node:assert/strict';
import { findModule } from '../../src/module/part-numbers';
import { causeOf, waitBefore } from '../../src/rig/trace';
import { parseAnnotation, parseIgnore } from '../../src/script/annotation';
import { allStatements } from '../../src/script/ast';
import { parseScript } from '../../src/script/parse';
import { readScript } from '../../src/script/read';
import { decodeSource } from '../../src/text/encoding';
import { sourceFromText } from '../../src/text/source';
import { cellOf, read, rowsOf, run, sent } from './harness';

describe('what a statement sends', () => {
  const cases = [
    ['cmd 12, 0x0C 0Ch $0c 0b00001100 B00001100 012', '0C 0C 0C 0C 0C 0C 0C'],
    ['cmd C0h 0X80|0x40 0x80 + 5 1+1|1', 'C0 C0 85 03'],
    [`data 'A' 'A'+1 '\\n' '\\x7F' '\\'' '"' ',' ' '`, 'd41 d42 d0A d7F d27 d22 d2C d20'],
    ['data "\\xDFC\\0\\101\\t\\\\\\""', 'dDF d43 d00 d41 d09 d5C d22'],
    ['data "a//b" // comment', 'd61 d2F d2F d62'],
    ['data 1//comment', 'd01'],
    ['data "°{x}" "\\u00B0" "😀"', 'dC2 dB0 d7B d78 d7D dC2 dB0 dF0 d9F d98 d80'],
    ['print "" 1 ""', 'd01'],
    ['CLEAR\nHome', '01 02'],
    ['goto 3, 1\ngoto 39 0', 'C3 A7'],
    ['display off\ndisplay on blink\ndisplay on blink cursor', '08 0D 0F'],
    ['entry decrement\nentry increment shift', '04 07'],
    [
      'shift cursor left\nshift cursor right\nshift display left\nshift display right 2\nshift display left 0',
      '10 14 18 1C 1C',
    ],
    ['repeat 2\ndata 1\nrepeat 2\ndata 2\nend\nend\nrepeat 0\ndata 3\nend', 'd01 d02 d02 d01 d02 d02'],
    ['init', '30 30 30 38 01 06 0C'],
    ['module 8x1\nfont 5x10\ninit', '30 30 30 34 01 06 0C'],
    ['bus 4bit\ninit', '3F 3F 3F 2F 28 01 06 0C'],
    ['controller rw1063\nbus spi\ninit', '38 0C 01 06'],
    ['module 16x1\ngoto 7,0\nprint "ab"\ngoto 9,0', '87 d61 C0 d62 C1'],
    ['goto 2,1\nglyph 1\n#...#\n0x1F, 4|1\nend', 'C2 48 d11 d1F d05 d00 d00 d00 d00 d00 C2'],
    ['entry decrement\nglyph 0\n1\nend', '04 06 40 d01 d00 d00 d00 d00 d00 d00 d00 04 80'],
  ];
  for (const [script, bytes] of cases) it(script.replaceAll('\n', '; '), () => assert.equal(sent(script), bytes));
});

describe('print', () => {
  const cases = [
    ['a00', '°µΩü→¥', 'dDF dE4 dF4 dF5 d7E d5C'],
    ['a00', 'u\u0308', 'dF5'],
    ['a00', 'ガパカー', 'dB6 dDE dCA dDF dB6 dB0'],
    ['a00', '’\u00A0–Ａ℃a\u200B', 'd27 d20 d2D d41 dDF d43 d61'],
    ['a00', '~é😀\\{a}', 'd7E d3F d3F d7B d61 d7D'],
    ['european', '°ü', 'dB2 d81'],
    ['cyrillic', 'ПиА', 'dA8 dB8 d41'],
  ];
  for (const [rom, text, bytes] of cases)
    it(`maps ${text} to ${rom}`, () => assert.equal(sent(`rom ${rom}`, `print "${text}"`), bytes));

  it('takes a glyph by name, also before it is loaded, and follows a name to its new slot', () => {
    const trace = run('print "{a}"', 'glyph 3 a', '#', 'end', 'glyph 5 a', 'end', 'print "{a}"');
    assert.deepEqual(rowsOf(trace), ['③⑤', '']);
    assert.equal(cellOf(trace, 0)[0], 0x10);
  });
});

describe('settings', () => {
  it('hold for the whole file, and beat the defaults', () => {
    const { setup } = read('print "a"\nMODULE rc2004a-ghw-esv\nvdd = 5 V', {
      module: findModule('8x1'),
      corner: 'extreme',
    }).trace;
    assert.deepEqual(
      [setup.module.name, setup.rom, setup.vdd, setup.corner],
      ['RC2004A-GHW-ESV', 'european', 5, 'extreme'],
    );
  });

  it('change pace, pulse and colour along the script', () => {
    const { transfers, lighting } = run(
      'color red',
      'pace 1 ms',
      'data 1',
      'pulse 1us',
      'pace none',
      'data 2 3',
      'color #00FF00',
    );
    const times = [...transfers.timeNs.subarray(transfers.count - 3, transfers.count)];
    assert.deepEqual([times[1] - times[0], times[2] - times[1]], [1_002_000, 2000]);
    assert.deepEqual(
      lighting.map(({ color }) => color),
      ['red', '#00ff00'],
    );
  });

  it('infer the bus from an I2C write, and say so', () => {
    const busOf = (text: string) => read(text).trace.setup.bus;
    assert.equal(busOf('i2c 0x27 0'), 'pcf8574');
    assert.equal(busOf('i2c 0x3F 0 4'), 'pcf8574');
    assert.equal(busOf('i2c 0x3E 0x80 0x38'), 'i2c');
    assert.equal(busOf('controller rw1063\ni2c 0x3F 0 0x38'), 'i2c');
    assert.match(read('i2c 0x27 0').assumptions.join(), /PCF8574 backpack/);
  });

  it('leave out the implicit init only for init, nibble, i2c or a function set', () => {
    const isImplicit = (text: string) => read(text).trace.sites[0]?.sender === 'implicit';
    assert.deepEqual(['', 'cmd 0x1F 0x40', 'data 0x38'].map(isImplicit), [true, true, true]);
    assert.deepEqual(['init', 'nibble 3', 'i2c 0x27 0', 'repeat 1\ncmd 1 0x20\nend'].map(isImplicit), [
      false,
      false,
      false,
      false,
    ]);
    assert.match(read('module C1601B').assumptions.join(), /after "init".*A00 is inferred/);
  });
});

describe('the trace of a script', () => {
  it('points at each value, character and wait', () => {
    const text = 'cmd 0x20 | 0x18 // x\nwait 4.1 ms\ndata "a°\\x41"';
    const trace = run(text);
    const at = ({ start, end }: { start: number; end: number }) => text.slice(start, end);
    const causes = [0, 1, 2, 3, 4].map((transfer) => causeOf(trace, transfer));
    assert.deepEqual(
      causes.map(({ span }) => at(span)),
      ['0x20 | 0x18', 'a', '°', '°', '\\x41'],
    );
    assert.deepEqual(
      causes.map(({ character }) => character),
      [undefined, 'a', '°', '°', undefined],
    );
    assert.equal(at(causes[0].site.span), 'cmd 0x20 | 0x18');
    const wait = waitBefore(trace, 1)!;
    assert.deepEqual([at(wait.span), at(wait.amount!.span), wait.ns], ['wait 4.1 ms', '4.1 ms', 4_100_000]);
  });

  it('holds a missing row, a missing slot and a wrong answer as facts', () => {
    const { trace, problems } = read('goto 0, 2\nglyph 8\nend\nread status expect 5');
    assert.deepEqual(problems, []);
    assert.deepEqual(
      trace.facts.map(({ kind }) => kind),
      ['position', 'glyph-slot', 'expect'],
    );
  });

  it('blames a bus that cannot be polled on the pace, once', () => {
    const { facts } = run('controller rw1063', 'bus spi', 'pace busy', 'data "abc"');
    assert.deepEqual(
      facts.map(({ kind, cause }) => [kind, cause.site.verb]),
      [['serial-read', 'pace']],
    );
  });
});

describe('the parser', () => {
  it('gives each glyph row its place and style', () => {
    const text = 'repeat 1\nglyph 2 up // x\n ..#..\n 0x0E, 1|2\n what\nend\nend';
    const [glyph] = allStatements(parseScript(sourceFromText('a', text)).statements).filter(
      (each) => each.kind === 'glyph',
    );
    assert.deepEqual(
      glyph.rows.map(({ value, span, style }) => [value, text.slice(span.start, span.end), style]),
      [
        [4, '..#..', 'art'],
        [14, '0x0E', 'number'],
        [3, '1|2', 'expression'],
        [0, 'what', 'invalid'],
      ],
    );
    assert.equal(text.slice(glyph.block.start, glyph.block.end), text.slice(9, -4));
  });

  it('finds ignore comments, with or without a reason', () => {
    const { ignores } = read('cmd 1 // @lcd ignore a, b-c -- why\n// @lcd ignore-file\nprint "// @lcd ignore x"');
    assert.deepEqual(
      ignores.map(({ rules, wholeFile }) => [rules.map(({ name }) => name), wholeFile]),
      [
        [['a', 'b-c'], false],
        [[], true],
      ],
    );
  });

  it('reads annotations at any offset of another file', () => {
    const source = sourceFromText('a.c', '1, /* @lcd module=20x4 bsu=4bit pace=2 ms */');
    const body = { file: 'a.c', start: 10, end: source.text.length - 2 };
    const problems: never[] = [];
    const settings = parseAnnotation(source, body, problems).map((each) => each.kind === 'setting' && each.name);
    assert.deepEqual(settings, ['module', 'pace']);
    assert.deepEqual(
      problems.map(({ suggestion }) => suggestion),
      ['bus'],
    );
    assert.equal(parseIgnore(source, body, body), undefined);
  });
});

describe('a script as people save it', () => {
  const text = 'module 20x4\ngoto 1, 1\nwait 5 µs\nprint "Tür 5°"\n';
  const forms = {
    'with a BOM and CRLF': Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
    'with CR': Buffer.from(text.replaceAll('\n', '\r')),
    'as UTF-16': Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'as big-endian UTF-16 with no BOM': Buffer.from(text, 'utf16le').swap16(),
    'as Windows-1252': Buffer.from(text, 'latin1'),
    'with non-breaking spaces': Buffer.from(text.replaceAll(' ', '\u00A0')),
    decomposed: Buffer.from(text.normalize('NFD')),
  };
  for (const [name, bytes] of Object.entries(forms)) {
    it(`reads the same ${name}`, () => {
      const { trace, problems, assumptions } = readScript(decodeSource('a.lcd', bytes), {});
      assert.deepEqual([problems, rowsOf(trace)], [[], ['', ' Tür 5°', '', '']]);
      assert.equal(assumptions.join().includes('Windows-1252'), name.includes('1252'));
    });
  }
});
