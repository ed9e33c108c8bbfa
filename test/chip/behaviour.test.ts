/** Expected values are from the instruction descriptions of the LC162E and RC1604A sheets, and from docs/modules.md. */
import assert from 'node:assert/strict';
import { operationOf } from '../../src/chip/instructions';
import { dotArt } from '../../src/module/screen';
import { cellOf, rowsOf, run, screenOf, stateOf } from '../script/harness';

describe('the controller', () => {
  it('tells an instruction by its highest bit', () => {
    assert.deepEqual(
      [0, 1, 2, 3, 4, 7, 8, 0xf, 0x10, 0x1f, 0x20, 0x3f, 0x40, 0x7f, 0x80, 0xff].map((value) => operationOf(value)),
      [
        'none',
        'clear',
        ...['home', 'entry-mode', 'display-control', 'shift', 'function-set', 'cgram-address', 'ddram-address'].flatMap(
          (each) => [each, each],
        ),
      ],
    );
  });

  it('resets to 8 bits, 1 line, 5x8, off and increment, and is busy for 10 ms', () => {
    const trace = run(
      'wait 9.9ms',
      'read status expect 0x80',
      'wait 0.1ms',
      'read status expect 0',
      'repeat 0',
      'init',
      'end',
    );
    const { eightBit, twoLines, tallFont, displayOn, increment, shiftOnWrite, ddram } = stateOf(trace);
    assert.deepEqual(
      [eightBit, twoLines, tallFont, displayOn, increment, shiftOnWrite],
      [true, false, false, false, true, false],
    );
    assert.deepEqual([...ddram], Array(80).fill(0x20));
  });

  /** The module, the lines, and the address counter after them. */
  const addresses: [string, string, number][] = [
    ['16x2', 'cmd 0xA7; data 65', 0x40],
    ['16x2', 'cmd 0xE7; data 65', 0x00],
    ['16x2', 'cmd 0x04 0xC0; data 65', 0x27],
    ['16x2', 'cmd 0x04 0x80; data 65', 0x67],
    ['16x2', 'cmd 0xA7 0x14', 0x40],
    ['16x2', 'cmd 0x80 0x10', 0x67],
    ['8x1', 'cmd 0xA7; data 65', 0x28],
    ['8x1', 'cmd 0xCF; data 65', 0x00],
    ['8x1', 'cmd 0x04; data 65', 0x4f],
    ['16x2', 'cmd 0x7F; data 0', 0x00],
    ['16x2', 'cmd 0x04 0x40; data 0', 0x3f],
    ['16x2', 'cmd 0x80|0x28', 0x40],
    ['16x2', 'cmd 0x80|0x3F', 0x57],
    ['16x2', 'cmd 0x80|0x6A', 0x02],
    ['8x1', 'cmd 0x80|0x54', 0x04],
    ['16x2', 'cmd 0x85 0x18 0x00', 0x05],
    ['16x2', 'cmd 0x85 0x03', 0x00],
  ];
  for (const [module, lines, address] of addresses) {
    it(`on a ${module}, "${lines}" leaves the address at ${address.toString(16)}`, () => {
      assert.equal(stateOf(run(`module ${module}`, ...lines.split('; '))).address, address);
    });
  }

  it('clears: spaces, DDRAM, no shift, increment, and S as it was', () => {
    const { ddram, shift, inCgram, increment, shiftOnWrite } = stateOf(run('data "a"', 'cmd 0x05 0x18 0x48', 'clear'));
    assert.deepEqual([ddram[0], shift, inCgram, increment, shiftOnWrite], [0x20, 0, false, true, true]);
  });

  it('goes home: the text and the direction stay', () => {
    const { ddram, shift, inCgram, increment } = stateOf(run('data "a"', 'cmd 0x04 0x18 0x48', 'home'));
    assert.deepEqual([ddram[0], shift, inCgram, increment], [0x61, 0, false, false]);
  });

  it('shifts each line as a ring of 40, which rows 1 and 3 share', () => {
    assert.deepEqual(rowsOf(run('module 20x4', 'print "a"', 'goto 0,3', 'print "b"', 'shift display left')), [
      '',
      `${' '.repeat(19)}b`,
      `${' '.repeat(19)}a`,
      '',
    ]);
    assert.deepEqual(rowsOf(run('print "a"', 'shift display right 40')), ['a', '']);
  });

  it('shifts one line as a ring of 80', () => {
    assert.deepEqual(
      [40, 80].map((count) => rowsOf(run('module 8x1', 'print "a"', `shift display left ${count}`))),
      [[''], ['a']],
    );
  });

  it('shifts with a DDRAM write when S is set, but not with a read or a CGRAM write', () => {
    assert.deepEqual(rowsOf(run('cmd 0x85 0x07', 'data "ab"')), ['   ab', '']);
    assert.deepEqual(rowsOf(run('cmd 0x85 0x05', 'data "ab"')), ['      ba', '']);
    assert.equal(stateOf(run('cmd 0x07', 'read data', 'cmd 0x40', 'data 1')).shift, 0);
  });

  it('reloads the data register on an address set, a cursor shift and a read, but not on a write', () => {
    const lines = [
      'data "ABCD"',
      'cmd 0x80',
      "read data expect 'A'",
      "read data expect 'B'",
      'cmd 0x80',
      'data "X"',
      "read data expect 'X'",
    ];
    assert.equal(stateOf(run(...lines, "read data expect 'C'", 'cmd 0x10 0x10', "read data expect 'B'")).address, 2);
  });

  it('moves the address counter 1.5 clocks after the busy flag falls', () => {
    const lines = [
      'pace none',
      'data 65',
      'read status expect 0x80',
      'wait 36us',
      'read status expect 0x00',
      'wait 4us',
      'read status expect 0x01',
    ];
    assert.equal(stateOf(run(...lines)).address, 1);
  });

  it('stores all 8 bits of CGRAM, shows 5, and mirrors codes 8 to 15', () => {
    const trace = run('cmd 0x48', 'data 0xF1', 'cmd 0x48', 'read data expect 0xF1', 'cmd 0x80', 'data 1 9');
    assert.deepEqual([cellOf(trace, 0)[0], cellOf(trace, 1)[0], rowsOf(trace)[0]], [0x11, 0x11, '①①']);
  });

  it('has one nibble phase for reads and writes, and reads unwired pins as 1', () => {
    const trace = run('bus 4bit', 'wait 20ms', 'nibble 2');
    assert.deepEqual([trace.steps.value[0], stateOf(trace).twoLines, stateOf(trace).eightBit], [0x2f, true, false]);
    // One read strobe, and then the write of a single nibble, make a whole byte.
    const mixed = run('bus pcf8574', 'init', 'i2c 0x27 0xFA 0xFE 0xFA', 'nibble 1 rs=1', 'nibble 4 2 rs=1');
    assert.equal(rowsOf(mixed)[0].at(-1), 'B');
  });

  it('keeps the text while the display is off', () => {
    assert.deepEqual(rowsOf(run('print "a"', 'display off')), ['', '']);
    assert.deepEqual(rowsOf(run('display off', 'print "a"', 'display on')), ['a', '']);
  });

  it('shows the cursor where the address is, and not in CGRAM or outside the window', () => {
    const cursors = (...lines: string[]) => screenOf(run('display on cursor blink', ...lines)).cursors;
    assert.deepEqual(cursors('goto 3,1', 'shift display right'), [
      { column: 4, row: 1, chip: 0, underline: true, blink: true },
    ]);
    assert.deepEqual([cursors('cmd 0x40'), cursors('goto 16,0')], [[], []]);
  });

  it('has four glyphs of 11 rows in the 5x10 font, chosen by code bits 2 and 1', () => {
    const rows = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
    const trace = run('module 8x1', 'font 5x10', 'glyph 1 a', rows.join(' '), 'end', 'print "{a}" 3 10 0xE7');
    assert.deepEqual(
      [0, 1, 2].map((column) => cellOf(trace, column)),
      [rows, rows, rows],
    );
    assert.deepEqual([...stateOf(trace).cgram.subarray(16, 27)], rows);
    assert.deepEqual(cellOf(trace, 3).slice(8), [0x01, 0x0e, 0]);
    assert.equal(dotArt(screenOf(trace)).length, 11);
  });

  it('ignores F in 2-line mode', () => assert.equal(screenOf(run('module 8x1', 'init', 'cmd 0x3C')).cellHeight, 8));

  it('drives neither rows 2 and 4 nor the right half of an 8+8 in 1-line mode', () => {
    const fill = ['wait 20ms', 'cmd 0x30 0x0C', 'repeat 80', 'data "x"', 'end'];
    assert.deepEqual(
      rowsOf(run('module 16x4', ...fill)).map((row) => row.length),
      [16, 0, 16, 0],
    );
    assert.deepEqual(rowsOf(run('module 16x1', ...fill)), ['xxxxxxxx']);
  });

  it('shows blocks on rows 1 and 3 before init, and is blank all the same', () => {
    const { blocks, dots } = screenOf(run('module 20x4', 'repeat 0', 'init', 'end'));
    assert.deepEqual(
      blocks,
      [0, 40].flatMap((start) => Array.from({ length: 20 }, (_, cell) => start + cell)),
    );
    assert.ok(dots.every((row) => row === 0));
    assert.deepEqual(screenOf(run('init')).blocks, []);
  });

  it('accepts a later change of N', () =>
    assert.deepEqual(rowsOf(run('init', 'goto 0,1', 'print "a"', 'cmd 0x30', 'cmd 0x38')), ['', 'a']));

  it('is there twice on a 40x4, each with its own CGRAM', () => {
    const trace = run(
      'module 40x4',
      'glyph 0',
      '1',
      'end',
      'print 0',
      'select 2',
      'cmd 0x40',
      'data 2',
      'cmd 0xC0',
      'data 0',
      'shift display right',
    );
    assert.deepEqual(rowsOf(trace), ['⓪', '', '', ' ⓪']);
    assert.deepEqual([cellOf(trace, 0, 0)[0], cellOf(trace, 1, 3)[0]], [1, 2]);
    assert.deepEqual(rowsOf(run('module 40x4', 'goto 0,3', 'print "a"', 'clear', 'print "b"')), ['b', '', '', '']);
  });
});
