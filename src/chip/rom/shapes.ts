/**
 * The dots of each ROM. A00 and A02 equal Hitachi's tables. The European and Cyrillic ROMs have exact codes but
 * approximate shapes: A00's or A02's where the character is the same, and otherwise drawn for this project.
 */
import { fontA00 } from '@wokwi/elements/dist/cjs/lcd1602-font-a00.js';
import { fontA02 } from '@wokwi/elements/dist/cjs/lcd1602-font-a02.js';
import { accentedRows } from './accents';
import { rowsOfArt } from './art';
import { romCharacter, romCode } from './characters';
import type { RomName } from './charts';
import { DRAWN } from './drawn';

const ROWS = 11;

/** Rows 9 and 10 of A00's tall characters. */
const A00_DESCENDERS: Record<number, number[]> = {
  0xe2: [0x10, 0x10],
  0xe4: [0x10, 0x10],
  0xe6: [0x10, 0x10],
  0xe7: [0x01, 0x0e],
  0xea: [0x12, 0x0c],
  0xf0: [0x10, 0x10],
  0xf1: [0x01, 0x01],
  0xf9: [0x01, 0x0e],
  0xff: [0x1f, 0x1f],
};

/** The Sunplus, Sitronix and Samsung clones keep these older shapes of A00. */
const CLONE_SHAPES: Record<number, number[]> = {
  0x37: [31, 1, 2, 4, 8, 8, 8],
  0x5b: [14, 8, 8, 8, 8, 8, 14],
  0x77: [0, 0, 17, 17, 21, 21, 10],
  0xaa: [0, 0, 0, 31, 4, 4, 31],
  0xf5: [10, 0, 17, 17, 17, 19, 13],
  0xfd: [0, 0, 4, 0, 31, 0, 4],
};

/** The font files have the leftmost dot in bit 0, the reverse of CGRAM. */
function fontRows(font: Uint8Array, code: number): number[] {
  return Array.from(font.subarray(code * 8, code * 8 + 8), (bits) =>
    [0, 1, 2, 3, 4].reduce((row, bit) => (row << 1) | ((bits >> bit) & 1), 0),
  );
}

function a00Rows(code: number, cloneShapes: boolean): number[] {
  if (cloneShapes && CLONE_SHAPES[code]) return CLONE_SHAPES[code];
  return [...fontRows(fontA00, code), ...(A00_DESCENDERS[code] ?? [])];
}

/** Only the character itself counts, not another that shares its code. */
function ownCode(rom: RomName, character: string): number | undefined {
  const code = romCode(rom, character);
  return code !== undefined && romCharacter(rom, code) === character ? code : undefined;
}

/** A shape on A00's baseline for any character of the four ROMs, and for most accented Latin letters. */
export function approximateRows(character: string): readonly number[] | undefined {
  if (Object.hasOwn(DRAWN, character)) return rowsOfArt(DRAWN[character]);
  const inA00 = ownCode('a00', character);
  if (inA00 !== undefined) return a00Rows(inA00, true);
  const accented = accentedRows(character, approximateRows);
  const inA02 = ownCode('a02', character);
  if (accented || inA02 === undefined) return accented;
  // A02 sets its letters one row lower.
  const rows = fontRows(fontA02, inA02);
  return rows[0] === 0 ? rows.slice(1) : rows;
}

function shapeOf(rom: RomName, code: number, cloneShapes: boolean): readonly number[] {
  if (rom === 'a00') return a00Rows(code, cloneShapes);
  return rom === 'a02' ? fontRows(fontA02, code) : (approximateRows(romCharacter(rom, code)) ?? []);
}

const cache: Record<RomName, (readonly number[] | undefined)[]> = { a00: [], a02: [], european: [], cyrillic: [] };

/** Always 11 rows, with the leftmost dot in bit 4. `cloneShapes` picks the older shapes of six A00 codes. */
export function romRows(rom: RomName, code: number, cloneShapes: boolean): readonly number[] {
  const key = code * 2 + Number(cloneShapes);
  const cached = cache[rom][key];
  if (cached) return cached;
  const shape = shapeOf(rom, code, cloneShapes);
  return (cache[rom][key] = Array.from({ length: ROWS }, (_, row) => shape[row] ?? 0));
}
