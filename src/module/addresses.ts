import { type ChipState, DDRAM_SIZE, LINE_LENGTH, SECOND_LINE } from '../chip/state';
import type { Geometry } from './spec';

export interface Cell {
  column: number;
  row: number;
}

/** Which controller drives a row. */
export function chipOfRow({ controllers }: Geometry, row: number): number {
  return controllers === 2 ? row >> 1 : 0;
}

/** The DDRAM address of a cell while the display is not shifted. */
export function cellAddress({ columns, split, controllers }: Geometry, column: number, row: number): number {
  if (split) return column < columns / 2 ? column : SECOND_LINE + column - columns / 2;
  return (row & 1) * SECOND_LINE + (controllers === 1 && row >= 2 ? columns : 0) + column;
}

/** The DDRAM address that a cell shows now, or undefined if the line mode leaves the cell undriven. */
export function shownAddress(geometry: Geometry, state: ChipState, column: number, row: number): number | undefined {
  const home = cellAddress(geometry, column, row);
  if (!state.twoLines) return home < SECOND_LINE ? (home + state.shift) % DDRAM_SIZE : undefined;
  return (home & SECOND_LINE) + (((home % SECOND_LINE) + state.shift) % LINE_LENGTH);
}

/** The cell that shows a DDRAM address now, if it is in the visible window. */
export function cellShowing(geometry: Geometry, state: ChipState, chip: number, address: number): Cell | undefined {
  const { columns, rows, split, controllers } = geometry;
  const ring = state.twoLines ? LINE_LENGTH : DDRAM_SIZE;
  const line = state.twoLines && address >= SECOND_LINE ? 1 : 0;
  const place = (address - line * SECOND_LINE + DDRAM_SIZE - state.shift) % ring;
  if (split) return place < columns / 2 ? { column: place + (line * columns) / 2, row: 0 } : undefined;
  const fold = Math.floor(place / columns);
  const row = line + 2 * (controllers === 2 ? chip : fold);
  return row < rows && (controllers === 1 || fold === 0) ? { column: place % columns, row } : undefined;
}

/** The DDRAM address at which each row starts, on its own controller. */
export function rowAddresses(geometry: Geometry): number[] {
  return Array.from({ length: geometry.rows }, (_, row) => cellAddress(geometry, 0, row));
}
