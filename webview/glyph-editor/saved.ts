/** What the page keeps over a reload. */
import { fitRows, type Glyph, type Height, type Rows } from '../../src/glyph/bitmap';
import { type Canvas, drawCanvas } from '../../src/glyph/canvas';
import type { TargetName } from '../../src/glyph/emit';
import type { StyleName } from '../../src/glyph/styles';
import { isHeight, isRows, isStyle, isTarget } from '../../src/service/glyphs/protocol';
import {
  type Check,
  having,
  isBoolean,
  isObject,
  isText,
  listOf,
  oneOf,
  wholeUpTo,
} from '../../src/service/preview/checks';

export const MOST_COLUMNS = 8;
export const MOST_ROWS = 4;

export type SheetName = 'file' | 'bank' | 'canvas';

export interface Extent {
  columns: number;
  rows: number;
}

/** Kept at the largest size and in the tall font, so that choosing a smaller one loses no dots. */
export interface Drawing {
  bank: Glyph[];
  canvas: Canvas;
  canvasName: string;
}

export interface Saved {
  version: 1;
  drawing: Drawing;
  sheet: SheetName;
  slot: number;
  fileKey: string;
  canvasExtent: Extent;
  fileExtent: Extent;
  module: string;
  height: Height;
  /** Until the user picks one, it follows the open file. */
  target?: TargetName;
  style?: StyleName;
  withLoader: boolean;
}

function blankDrawing(): Drawing {
  return {
    bank: Array.from({ length: 8 }, () => ({ name: '', rows: fitRows([], 11) })),
    canvas: drawCanvas({ columns: MOST_COLUMNS, rows: MOST_ROWS, height: 11 }, () => false),
    canvasName: '',
  };
}

function exactly<Item>(length: number, check: Check<Item>): Check<Item[]> {
  return (value): value is Item[] => listOf(check)(value) && value.length === length;
}

const isTallRows = (value: unknown): value is Rows => isRows(value) && value.length === 11;
const isCount =
  (most: number) =>
  (value: unknown): value is number =>
    wholeUpTo(most)(value) && value > 0;
const isExtent = having({ columns: isCount(MOST_COLUMNS), rows: isCount(MOST_ROWS) });

const CHECKS: { [Name in Exclude<keyof Saved, 'version'>]: Check<Saved[Name]> } = {
  drawing: having({
    bank: exactly(8, having({ name: isText, rows: isTallRows })),
    canvas: having({
      columns: oneOf([MOST_COLUMNS]),
      rows: oneOf([MOST_ROWS]),
      height: oneOf([11]),
      cells: exactly(MOST_COLUMNS * MOST_ROWS, isTallRows),
    }),
    canvasName: isText,
  }),
  sheet: oneOf(['file', 'bank', 'canvas']),
  slot: wholeUpTo(7),
  fileKey: isText,
  canvasExtent: isExtent,
  fileExtent: isExtent,
  module: isText,
  height: isHeight,
  target: isTarget,
  style: isStyle,
  withLoader: isBoolean,
};

function parsed(json: unknown): unknown {
  try {
    return typeof json === 'string' ? JSON.parse(json) : undefined;
  } catch {
    return undefined;
  }
}

/** Each field stands or falls alone, so a damaged setting does not cost the drawing. */
export function restoreSaved(json: unknown): Saved {
  const state = parsed(json);
  const fields = isObject(state) && state.version === 1 ? state : {};
  const sound = Object.entries(CHECKS).filter(([name, check]) => check(fields[name]));
  return {
    version: 1,
    drawing: blankDrawing(),
    sheet: 'bank',
    slot: 0,
    fileKey: '',
    canvasExtent: { columns: 2, rows: 2 },
    fileExtent: { columns: 1, rows: 1 },
    module: '16x2',
    height: 8,
    withLoader: true,
    ...Object.fromEntries(sound.map(([name]) => [name, fields[name]])),
  };
}
