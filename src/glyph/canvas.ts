/** A picture of one or more cells, and its transforms. Dots are counted across the cells, without the gaps. */
import { fitRows, type Height, type Rows, WIDTH } from './bitmap';

export interface CanvasSize {
  columns: number;
  rows: number;
  height: Height;
}

export interface Canvas extends CanvasSize {
  /** Row after row. */
  cells: readonly Rows[];
}

export interface Dot {
  x: number;
  y: number;
}

export function dotsAcross({ columns }: CanvasSize): number {
  return columns * WIDTH;
}

export function dotsDown({ rows, height }: CanvasSize): number {
  return rows * height;
}

export function cellIndex({ columns, height }: CanvasSize, { x, y }: Dot): number {
  return Math.floor(y / height) * columns + Math.floor(x / WIDTH);
}

/** Dots outside the canvas are off. */
export function isLit(canvas: Canvas, x: number, y: number): boolean {
  if (x < 0 || y < 0 || x >= dotsAcross(canvas) || y >= dotsDown(canvas)) return false;
  const row = canvas.cells[cellIndex(canvas, { x, y })][y % canvas.height];
  return ((row >> (WIDTH - 1 - (x % WIDTH))) & 1) === 1;
}

export function drawCanvas({ columns, rows, height }: CanvasSize, lit: (x: number, y: number) => boolean): Canvas {
  const cells = Array.from({ length: columns * rows }, (_, cell) => {
    const [left, top] = [(cell % columns) * WIDTH, Math.floor(cell / columns) * height];
    return Array.from({ length: height }, (_, line) => {
      let row = 0;
      for (let x = left; x < left + WIDTH; x++) row = (row << 1) | Number(lit(x, top + line));
      return row;
    });
  });
  return { columns, rows, height, cells };
}

/** Each cell stays in its column and row. */
export function resized(canvas: Canvas, { columns, rows, height }: CanvasSize): Canvas {
  const cells = Array.from({ length: columns * rows }, (_, cell) => {
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    return fitRows((column < canvas.columns && canvas.cells[row * canvas.columns + column]) || [], height);
  });
  return { columns, rows, height, cells };
}

/** Lays cells over the top left of a canvas; what they do not cover stays. */
export function overlaid(under: Canvas, over: Canvas): Canvas {
  const cells = under.cells.map((rows, cell) => {
    const [column, row] = [cell % under.columns, Math.floor(cell / under.columns)];
    const cover = column < over.columns ? over.cells[row * over.columns + column] : undefined;
    return rows.map((dots, line) => cover?.[line] ?? dots);
  });
  return { ...under, cells };
}

/** Every dot of a straight line, so that a fast drag leaves no holes. */
export function dotsBetween(from: Dot, to: Dot): Dot[] {
  const steps = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
  return Array.from({ length: steps + 1 }, (_, step) => ({
    x: Math.round(from.x + ((to.x - from.x) * step) / (steps || 1)),
    y: Math.round(from.y + ((to.y - from.y) * step) / (steps || 1)),
  }));
}

export function withDots(canvas: Canvas, dots: readonly Dot[], lit: boolean): Canvas {
  const width = dotsAcross(canvas);
  const touched = new Set(dots.map(({ x, y }) => y * width + x));
  return drawCanvas(canvas, (x, y) => (touched.has(y * width + x) ? lit : isLit(canvas, x, y)));
}

/** What leaves at one edge comes back at the other, so a shift loses nothing. */
function shifted(canvas: Canvas, right: number, down: number): Canvas {
  const [width, height] = [dotsAcross(canvas), dotsDown(canvas)];
  return drawCanvas(canvas, (x, y) => isLit(canvas, (x - right + width) % width, (y - down + height) % height));
}

export const TRANSFORMS = {
  clear: (canvas) => drawCanvas(canvas, () => false),
  invert: (canvas) => drawCanvas(canvas, (x, y) => !isLit(canvas, x, y)),
  flipAcross: (canvas) => drawCanvas(canvas, (x, y) => isLit(canvas, dotsAcross(canvas) - 1 - x, y)),
  flipDown: (canvas) => drawCanvas(canvas, (x, y) => isLit(canvas, x, dotsDown(canvas) - 1 - y)),
  shiftLeft: (canvas) => shifted(canvas, -1, 0),
  shiftRight: (canvas) => shifted(canvas, 1, 0),
  shiftUp: (canvas) => shifted(canvas, 0, -1),
  shiftDown: (canvas) => shifted(canvas, 0, 1),
} satisfies Record<string, (canvas: Canvas) => Canvas>;

export type TransformName = keyof typeof TRANSFORMS;
