/** What every target's writer starts from. */
import { type Glyph, type Height, type Rows, slotCount } from '../bitmap';
import type { Packing } from '../packing';
import { spell, type StyleName, STYLES } from '../styles';

/** A canvas to draw once its glyphs are loaded. */
export interface Picture {
  cells: Packing['cells'];
  /** The DDRAM address at which each of its rows starts. */
  rowAddresses: number[];
}

export interface PlacedGlyph {
  identifier: string;
  slot: number;
  /** The character code that shows it. */
  code: number;
  rows: Rows;
}

export interface Plan {
  /** Glyphs that are in CGRAM together. There is one set unless there are more glyphs than slots. */
  sets: PlacedGlyph[][];
  height: Height;
  style: StyleName;
  picture?: Picture;
  /** A name, like this one, that nothing else has. */
  freeName(name: string): string;
}

export interface Target {
  title: string;
  /** The first is the default. */
  styles: readonly StyleName[];
  identifier(name: string): string;
  /** Paragraphs, each as its lines. */
  definitions(plan: Plan): string[][];
  loader(plan: Plan): string[][];
}

/** In file order; a glyph keeps the slot that it has, unless an earlier one of its set has it too. */
export function assignSlots(glyphs: readonly Glyph[], height: Height): Required<Glyph>[][] {
  const slots = Array.from({ length: slotCount(height) }, (_, slot) => slot);
  return Array.from({ length: Math.ceil(glyphs.length / slots.length) }, (_, index) => {
    const set = glyphs.slice(index * slots.length, (index + 1) * slots.length);
    const free = new Set(slots);
    const kept = set.map(({ slot }) => (slot !== undefined && free.delete(slot) ? slot : undefined));
    const others = [...free];
    return set.map((glyph, at) => ({ ...glyph, slot: kept[at] ?? others.shift()! }));
  });
}

export function literals(rows: Rows, style: StyleName): string[] {
  return rows.map((row) => spell(row, STYLES[style]));
}

/** Binary goes one row a line, where it shows the picture. */
export function bracketed(open: string, rows: Rows, close: string, style: StyleName, indent: string): string[] {
  if (STYLES[style].radix !== 2) return [open + literals(rows, style).join(', ') + close];
  return [open, ...literals(rows, style).map((row) => `${indent}${row},`), close];
}

/**
 * Libraries load eight rows at a time, so a tall glyph goes in as two halves, each with its `createChar` slot and the
 * index of its first row.
 */
export function libraryLoads({ code, rows }: PlacedGlyph): { slot: number; from: number }[] {
  return (rows.length > 8 ? [0, 1] : [0]).map((half) => ({ slot: code + half, from: half * 8 }));
}
