/** Decides which tables are glyphs. */
import { CGRAM_SIZE } from '../../chip/state';
import { FULL_ROW, type Height, rowsPerGlyph, WIDTH } from '../../glyph/bitmap';
import { nameSuggests } from '../../glyph/names';
import type { WrittenRow } from '../../glyph/source';
import { readLiteral } from '../../glyph/styles';
import type { TypeName } from '../ast';
import type { Evidence } from './loads';
import { dimensionsOf, type Table } from './tables';

const WIDE_TYPE = /^(?:(?:unsigned )?(?:int|short|long.*)|float|double|bool|boolean|word|size_t|String)$|16|32|64/;

export type Grounds = Evidence | 'annotation';

/** How many of a table's elements make one glyph. */
export function strideOf({ length }: Table, height: Height, grounds: Grounds | undefined): number | undefined {
  if (grounds === 'annotation') return length % 8 === 0 && length % height !== 0 ? 8 : height;
  const stride = rowsPerGlyph(length, height);
  const isSure = grounds === 'createChar' || grounds === 'command';
  if (!isSure) return stride !== undefined && stride <= 11 && stride > height ? undefined : stride;
  // A load may stop at a terminator, or send seven rows of each.
  return stride ?? (length > 8 && length % 8 === 1 ? 8 : length > 0 && length % 7 === 0 ? 7 : undefined);
}

function fitsDots({ value }: WrittenRow): boolean {
  return value !== undefined && value >= 0 && value <= FULL_ROW;
}

/** Pin numbers and indexes count up; a picture does not. */
function countsUp(rows: readonly WrittenRow[]): boolean {
  return rows.length > 1 && rows.every(({ value }, index) => index === 0 || value === rows[index - 1].value! + 1);
}

/** Spare bits are the same in every row, or a full row is written 0xFF.  */
function hasSpareBitsOnly(rows: readonly WrittenRow[]): boolean {
  const spare = rows.flatMap(({ value }) => (value === undefined || value === 0xff ? [] : [value & ~FULL_ROW]));
  return spare.length > 0 && spare.every((bits) => bits === spare[0]);
}

/** A table of pointers, or one that is computed as the program runs, has no picture to show. */
function isMostlyConstant(rows: readonly WrittenRow[]): boolean {
  return 2 * rows.filter(({ value }) => value === undefined).length <= rows.length;
}

/** `arrayLength` counts the elements of all the tables in its array. */
export function isLoadedGlyph(name: string, table: Table, grounds: Grounds, arrayLength: number): boolean {
  if (grounds === 'unnamed' && table.isWide) return false;
  const rows = table.rows();
  if (!isMostlyConstant(rows) || (table.isString && grounds !== 'annotation' && !rows.every(fitsDots))) return false;
  if (grounds === 'annotation' || grounds === 'createChar') return true;
  if (countsUp(rows)) return false;
  if (grounds === 'unnamed') return rows.every(fitsDots) && nameSuggests(name) !== 'other';
  // A graphic display takes the same instruction before a font or a bitmap, which CGRAM could not hold.
  const isPlausible = hasSpareBitsOnly(rows) || (arrayLength <= CGRAM_SIZE && rows.some(fitsDots));
  return isPlausible && !/pins?$/i.test(name);
}

/** With no load to go by: bytes that fit five dots, in binary, or in hex under a name like a glyph's. */
export function looksLikeGlyphs(name: string, type: TypeName, tables: readonly Table[], height: Height): boolean {
  const { element } = dimensionsOf(type);
  const hint = nameSuggests(name);
  if (element.kind === 'pointer' || (element.kind === 'named' && WIDE_TYPE.test(element.name))) return false;
  if (hint === 'other' || tables.some((table) => table.isWide || !strideOf(table, height, undefined))) return false;
  const rows = tables.flatMap((table) => table.rows());
  if (rows.length < WIDTH || !rows.every(fitsDots) || countsUp(rows)) return false;
  const styles = rows.flatMap(({ text }) => (text === '0' ? [] : (readLiteral(text, 'c')?.style ?? [])));
  const isMostly = (radixes: number[]): boolean =>
    2 * styles.filter(({ radix }) => radixes.includes(radix)).length > styles.length;
  // Four binary digits are a stepper's coils or a nibble.
  return hint === 'glyph' ? isMostly([2, 16]) : isMostly([2]) && styles.some(({ digits }) => digits >= WIDTH);
}
