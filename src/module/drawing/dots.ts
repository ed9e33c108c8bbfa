/** Where the dots stand on the glass, and how far each has turned. */
import { CELL_WIDTH, type Screen } from '../screen';
import type { Dimensions, Size } from '../spec';
import type { Palette } from './palette';
import type { DotRun, Point, Shape } from './shapes';

/** What the drawing needs of a screen. */
export type Dots = Pick<Screen, 'cellHeight' | 'dots' | 'cursors' | 'blocks'>;

/** A still picture shows a blinking cell half dark, so that its character can be read. */
const STILL_BLINK = 0.4;
/** The blocks of an uninitialised display are driven less than text is. */
const BLOCK_LEVEL = 0.75;
const SHADES = 20;

export interface DotGrid {
  columns: number;
  rows: number;
  cellHeight: number;
  /** The top left corner of the first dot. */
  origin: Point;
  dot: Size;
  /** From one dot to the next, and from one cell to the next. */
  step: Size;
  pitch: Size;
  /** Of one cell, and of them all. */
  cell: Size;
  size: Size;
}

/** The cells of a module's glass, around `centre`. */
export function dotGrid(
  dimensions: Dimensions,
  { columns, rows, cellHeight }: Pick<DotGrid, 'columns' | 'rows' | 'cellHeight'>,
  centre: Point = [0, 0],
): DotGrid {
  const { dot, cell: printed, cellRows } = dimensions;
  const step: Size = [(printed[0] - dot[0]) / (CELL_WIDTH - 1), (printed[1] - dot[1]) / (cellRows - 1)];
  const cell: Size = [printed[0], dot[1] + (cellHeight - 1) * step[1]];
  const pitch: Size = [dimensions.pitch[0], dimensions.pitch[1] + (cellHeight - 8) * step[1]];
  const size: Size = [(columns - 1) * pitch[0] + cell[0], (rows - 1) * pitch[1] + cell[1]];
  const origin: Point = [centre[0] - size[0] / 2, centre[1] - size[1] / 2];
  return { columns, rows, cellHeight, origin, dot, step, pitch, cell, size };
}

/** Cells are numbered row after row. */
export function cellCorner({ columns, origin, pitch }: DotGrid, cell: number): Point {
  return [origin[0] + (cell % columns) * pitch[0], origin[1] + Math.floor(cell / columns) * pitch[1]];
}

/** From 0 for off to 1 for on: five levels for each byte of `dots`, leftmost first. `blink` is 1 in the dark phase. */
export function dotLevels(
  { cellHeight, dots, cursors, blocks }: Dots,
  columns: number,
  blink = STILL_BLINK,
): Float32Array {
  const levels = new Float32Array(dots.length * CELL_WIDTH);
  const perCell = cellHeight * CELL_WIDTH;
  for (const cell of blocks) levels.fill(BLOCK_LEVEL, cell * perCell, (cell + 1) * perCell);
  for (const cursor of cursors) {
    const end = (cursor.row * columns + cursor.column + 1) * perCell;
    if (cursor.blink) levels.fill(blink, end - perCell, end);
    if (cursor.underline) levels.fill(1, end - CELL_WIDTH, end);
  }
  for (let index = 0; index < levels.length; index++) {
    if (dots[Math.floor(index / CELL_WIDTH)] & (0x10 >> (index % CELL_WIDTH))) levels[index] = 1;
  }
  return levels;
}

function dotShape({ dot, step }: DotGrid, name: string, runs: DotRun[], color: string, opacity: number): Shape {
  return { kind: 'dots', name, runs, dot, step: step[1], color, opacity };
}

/** Every dot of the glass, as faint as one that is off. */
export function unlitDots(grid: DotGrid, { ink, unlit }: Palette): Shape {
  const runs: DotRun[] = [];
  for (let cell = 0; cell < grid.columns * grid.rows; cell++) {
    const [x, y] = cellCorner(grid, cell);
    for (let across = 0; across < CELL_WIDTH; across++) runs.push([x + across * grid.step[0], y, grid.cellHeight]);
  }
  return dotShape(grid, 'unlit', runs, ink, unlit);
}

/** To lay over `unlitDots`: one shape for the dots that are on, and one for each shade on the way there. */
export function litDots(grid: DotGrid, { ink, unlit, lit }: Palette, levels: Float32Array): Shape[] {
  const { cellHeight, step } = grid;
  const byShade: DotRun[][] = Array.from({ length: SHADES + 1 }, () => []);
  for (let cell = 0; cell < grid.columns * grid.rows; cell++) {
    const [x, y] = cellCorner(grid, cell);
    for (let across = 0; across < CELL_WIDTH; across++) {
      const shadeAt = (line: number): number =>
        Math.round(levels[(cell * cellHeight + line) * CELL_WIDTH + across] * SHADES);
      for (let first = 0, next = 1; first < cellHeight; first = next++) {
        const shade = shadeAt(first);
        while (next < cellHeight && shadeAt(next) === shade) next++;
        if (shade > 0) byShade[shade].push([x + across * step[0], y + first * step[1], next - first]);
      }
    }
  }
  const full = (lit - unlit) / (1 - unlit);
  return byShade.flatMap((runs, shade) =>
    runs.length > 0 ? dotShape(grid, shade === SHADES ? 'lit' : 'dim', runs, ink, (full * shade) / SHADES) : [],
  );
}
