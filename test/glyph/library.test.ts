import assert from 'node:assert/strict';
import { romCode } from '../../src/chip/rom';
import { bigDigit, libraryGroups, nameOfCharacter, rowsOfCharacter } from '../../src/glyph/library';
import { mayHoldGlyphs } from '../../src/glyph/sniff';

describe('glyph library', () => {
  const glyphs = libraryGroups().flatMap((group) => group.glyphs);

  it('has eight rows of five dots and a name of its own for each glyph', () => {
    for (const { name, rows } of glyphs) {
      assert.match(name, /^[a-z]\w*$/i);
      assert.ok(rows.length === 8 && rows.some(Boolean) && rows.every((row) => row >= 0 && row <= 31), name);
    }
    assert.equal(new Set(glyphs.map(({ name }) => name)).size, glyphs.length);
  });

  it('offers only letters that A00 lacks', () => {
    const letters = libraryGroups().at(-1)!.glyphs;
    assert.deepEqual(
      letters.filter(({ character }) => romCode('a00', character!) !== undefined),
      [],
    );
  });

  it('makes ten different big digits that fit the slots together', () => {
    const digits = Array.from({ length: 10 }, (_, digit) => bigDigit(digit).cells);
    assert.equal(new Set(digits.map(String)).size, 10);
    assert.ok(new Set(digits.flat().map(String)).size <= 8);
  });

  it('finds a character in the library or in another ROM', () => {
    assert.deepEqual(rowsOfCharacter('\\'), [0, 16, 8, 4, 2, 1, 0, 0]);
    assert.deepEqual(rowsOfCharacter('П'), [31, 17, 17, 17, 17, 17, 17, 0]);
    assert.deepEqual(rowsOfCharacter('e\u0301'), rowsOfCharacter('é'));
    for (const missing of ['猫', '\uFFFD', ' ', '', 'constructor']) assert.equal(rowsOfCharacter(missing), undefined);
    assert.deepEqual(['é', '€', 'Ж'].map(nameOfCharacter), ['e_acute', 'euro', 'u0416']);
  });
});

describe('a cheap look for glyphs', () => {
  it('sees binary rows, and hex under a name like a glyph', () => {
    assert.ok(mayHoldGlyphs('byte a[8] = {\n  // top\n  B00000,\n'));
    assert.ok(mayHoldGlyphs('const uint8_t icons[][8] PROGMEM = {{0x00, 0x0A,'));
    assert.ok(mayHoldGlyphs('display.createChar(0, a);'));
  });

  it('passes over other tables', () => {
    assert.ok(!mayHoldGlyphs('const uint8_t table[256] = {0x00, 0x07, 0x0E};'));
    assert.ok(!mayHoldGlyphs('byte steps[8] = {B01000, B01100};'));
  });
});
