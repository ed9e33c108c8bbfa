import assert from 'node:assert/strict';
import { readPasted } from '../../src/glyph/pasted';

const HEART = [0, 10, 31, 31, 14, 4, 0, 0];

describe('pasted code', () => {
  const spellings: [code: string, name: string][] = [
    ['byte heart[8] = {B00000, B01010, B11111, B11111, B01110, B00100, B00000, B00000};', 'heart'],
    ['const uint8_t heart[] PROGMEM =\r\n{\r\n0x0, /* 1, 2 */ 0xa, // 3\r\n0x1fu, 0x1F, 0xe, 0x4, 0x0\r\n};', 'heart'],
    ['char heart[8] = {0, 012, 037, 037, 016, 04, 0, 0};', 'heart'],
    ['char heart[8] = {0xE0, 0xEA, 0xFF, 0xFF, 0xEE, 0xE4, 0xE0, 0xE0};', 'heart'],
    ["heart = b'\\x00\\x0a\\x1f\\x1f\\x0e\\x04\\x00\\x00'  # 1 2 3 4 5", 'heart'],
    ['lcd.create_char(0, (0b00000, 0b01010, 0b11111, 0b11111, 0b01110, 0b00100, 0b00000, 0b00000))', ''],
    ['const HEART: [u8; 8] = [0b0_0000, 0b0_1010, 31u8, 31, 14, 4, 0, 0];', 'HEART'],
    ['heart: DB 00h, 0Ah, 1Fh, 1Fh ; 1 2\n  DB 0Eh, 04h, 00h, 00h', 'heart'],
    ["heart:\n retlw b'00000'\n retlw b'01010'\n retlw %11111\n retlw $1F\n retlw 01110b\n retlw 4\n retlw 0", 'heart'],
    ['0 10 31 31 14 4 0 0', ''],
    ['00000\n01010\n11111\n11111\n01110\n00100\n00000\n00000', ''],
    ['.....\n.#.#.\n#####\n#####\n.###.\n..#..', ''],
    ['glyph 3 heart // mine\n  .....\n  .#.#.\n  31 31 14 4\nend\nprint "x"', 'heart'],
  ];
  for (const [code, name] of spellings) {
    it(`reads ${JSON.stringify(code.slice(0, 44))}`, () => {
      assert.deepEqual(readPasted(code, 8), { glyphs: [{ name, rows: HEART }] });
    });
  }

  it('splits flat and nested arrays', () => {
    for (const body of [`${HEART}, ${HEART}`, `{${HEART}}, {${HEART}}`]) {
      const read = readPasted(`byte two[] = {${body}};`, 8);
      assert.deepEqual('glyphs' in read && read.glyphs.map(({ rows }) => rows), [HEART, HEART]);
    }
  });

  const faults: [string, RegExp][] = [
    ['byte a[] = {TOP, 1, 2, 3, 4, 5, 6, 7};', /macro or an expression, at "TOP"/],
    ['byte a[] = {1, 2, 3, 4, 5, 6, 7, FOOT};', /at "FOOT"/],
    ['byte a[] = {\n1,\n2,\n3,\n4,\n5,\nMID,\n7,\n8\n};', /at "MID"/],
    ['byte a[] = {1, 2, 3, 4, 5, 6, 7, 1 << 3};', /expression/],
    ['int a[] = {1, 2, 3, 4, 5, 6, 7, 300};', /300, which is more than a byte/],
    ['1 2 3 4 5 6 7 8 9 10 11 12', /12 rows/],
    ['1 2 3 4 5 6 7 8 9 10 11', /5×10 font/],
    ['hello', /No glyph found/],
    ['1 '.repeat(100_000), /too long/],
  ];
  for (const [code, message] of faults) {
    it(`says why it cannot read ${JSON.stringify(code.slice(0, 44))}`, () => {
      const read = readPasted(code, 8);
      assert.match('error' in read ? read.error : '', message);
    });
  }
});
