/** A glyph is a number for each row of dots, from the top, with the leftmost dot in bit 4. */
export type Rows = readonly number[];

/** 11 in the tall font. */
export type Height = 8 | 11;

export const WIDTH = 5;
export const FULL_ROW = 0x1f;

export interface Glyph {
  name: string;
  rows: Rows;
  /** Where its source loads it, if that is known. */
  slot?: number;
}

export function slotCount(height: Height): number {
  return height === 8 ? 8 : 4;
}

/** The CGRAM bytes that a glyph takes. */
export function slotBytes(height: Height): number {
  return height === 8 ? 8 : 16;
}

/** The character code that shows a slot; the tall font picks its glyph by bits 2 and 1. */
export function slotCode(slot: number, height: Height): number {
  return height === 8 ? slot : slot * 2;
}

/** Cut or filled up with blank rows, and without the bits that no dot shows. */
export function fitRows(rows: Rows, height: number): number[] {
  return Array.from({ length: height }, (_, row) => (rows[row] ?? 0) & FULL_ROW);
}

export function isBlank(rows: Rows): boolean {
  return rows.every((row) => row === 0);
}

export function sameRows(a: Rows, b: Rows): boolean {
  return a.length === b.length && a.every((row, index) => row === b[index]);
}

/** How many values of a flat list make one glyph; `undefined` if they make no whole glyphs. */
export function rowsPerGlyph(count: number, height: Height): number | undefined {
  if (count === 7 || count === 8 || count === 10 || count === 11) return count;
  const strides = height === 8 ? [8] : [16, 11, 8];
  return count > 0 ? strides.find((stride) => count % stride === 0) : undefined;
}
