import assert from 'node:assert/strict';
import { ROM_NAMES, romCharacter, romCode, romRows } from '../../src/chip/rom';
import { CHARTS } from '../../src/chip/rom/charts';

const CODES = Array.from({ length: 0xf0 }, (_, index) => 0x10 + index);

describe('character ROMs', () => {
  it('have 16 characters on each of 15 lines', () => {
    for (const rom of ROM_NAMES)
      assert.deepEqual(
        CHARTS[rom].map((line) => [...line].length),
        Array(15).fill(16),
        rom,
      );
  });

  it("draw Hitachi's example, the b of table 5, with the leftmost dot in bit 4", () => {
    assert.deepEqual(romRows('a00', 0x62, false), [0x10, 0x10, 0x16, 0x19, 0x11, 0x11, 0x1e, 0, 0, 0, 0]);
  });

  it('give the tall characters of A00 their ninth and tenth rows', () => {
    assert.deepEqual(romRows('a00', 0xea, false).slice(8), [0x12, 0x0c, 0]);
    assert.deepEqual(romRows('a00', 0xff, false), [...Array(10).fill(0x1f), 0]);
  });

  it('differ on the clones at six codes of A00', () => {
    const differing = CODES.filter((code) => romRows('a00', code, true).join() !== romRows('a00', code, false).join());
    assert.deepEqual(differing, [0x37, 0x5b, 0x77, 0xaa, 0xf5, 0xfd]);
    assert.deepEqual(romRows('a00', 0x37, true).slice(0, 8), [31, 1, 2, 4, 8, 8, 8, 0]);
  });

  it('have dots for every character but the space, and keep the drawn ROMs within eight rows', () => {
    for (const rom of ROM_NAMES) {
      for (const code of CODES) {
        const [rows, character] = [romRows(rom, code, true), romCharacter(rom, code)];
        assert.equal(rows.length, 11);
        assert.ok(rows.every((row) => row >= 0 && row <= 0x1f));
        assert.equal(rows.some(Boolean), character !== ' ', `${rom} ${character}`);
        if (rom !== 'a00' && character !== '█') assert.deepEqual(rows.slice(8), [0, 0, 0], `${rom} ${character}`);
      }
    }
  });

  it('find the code of a character', () => {
    const codes = (character: string) => ROM_NAMES.map((rom) => romCode(rom, character));
    assert.deepEqual(codes('°'), [0xdf, 0xb0, 0xb2, undefined]);
    assert.deepEqual(codes('ü'), [0xf5, 0xfc, 0x81, undefined]);
    assert.deepEqual(codes('u\u0308'), codes('ü'));
    assert.deepEqual(codes('█'), [0xff, undefined, undefined, 0xff]);
    assert.deepEqual(codes('\\'), [undefined, 0x5c, 0x5c, undefined]);
    assert.deepEqual(codes('Б'), [undefined, 0x80, undefined, 0xa0]);
    assert.deepEqual(codes('Н'), [undefined, 0x48, undefined, 0x48]);
    assert.deepEqual(codes('\u2126'), [0xf4, 0x9a, 0xde, undefined]);
    assert.deepEqual(codes('\u00B5'), codes('\u03BC'));
  });

  it('never choose a blank cell, a tall variant or an unnamed shape', () => {
    for (const rom of ROM_NAMES) {
      assert.deepEqual(
        [' ', 'g', 'y', '⁻', '\uFFFD'].map((each) => romCode(rom, each)),
        [0x20, 0x67, 0x79, undefined, undefined],
      );
    }
    assert.equal(romCharacter('a00', 0xe7), 'g');
  });
});
