/** The one drawing of a module: whole, as its glass alone, or as a few cells. */
import type { ModuleSpec, Size } from '../spec';
import { housing, viewBoxOf } from './board';
import { type DotGrid, dotGrid, dotLevels, type Dots, litDots, unlitDots } from './dots';
import { type Light, type Palette, paletteOf } from './palette';
import { type Box, centreOf, type Scene, shaded, type Shape } from './shapes';

export interface Appearance {
  module: ModuleSpec;
  /** Without it, the module's own look with its backlight on. */
  light?: Light;
  contrast?: number;
}

export interface Picture extends Appearance {
  screen: Dots & { rows?: readonly string[] };
}

export function paletteFor({ module, light, contrast }: Appearance): Palette {
  return paletteOf(light ?? { look: module.look, on: true }, contrast);
}

/** The dots of a module, in the millimetres of its whole picture. */
export function moduleGrid(module: ModuleSpec, cellHeight: number): DotGrid {
  return dotGrid(module.dimensions, { ...module, cellHeight }, centreOf(viewBoxOf(module)));
}

function pane(box: Box, { centre, edge }: Palette): Shape {
  return shaded(box, 'outward', [
    [0.3, centre, 1],
    [1, edge, 1],
  ]);
}

/** The glass with every dot off, in the shadow of the bezel. */
export function emptyGlass(module: ModuleSpec, grid: DotGrid, palette: Palette): Shape[] {
  const view = viewBoxOf(module);
  const fromSide = 0.9 / view.width;
  return [
    pane(view, palette),
    shaded(view, 'down', [
      [0, '#000000', 0.42],
      [1.3 / view.height, '#000000', 0],
      [1 - 0.5 / view.height, '#000000', 0],
      [1, '#000000', 0.16],
    ]),
    shaded(view, 'across', [
      [0, '#000000', 0.24],
      [fromSide, '#000000', 0],
      [1 - fromSide, '#000000', 0],
      [1, '#000000', 0.24],
    ]),
    unlitDots(grid, palette),
  ];
}

export function moduleScene(picture: Picture): Scene {
  const { module, screen } = picture;
  const grid = moduleGrid(module, screen.cellHeight);
  const palette = paletteFor(picture);
  const dots = litDots(grid, palette, dotLevels(screen, module.columns));
  return {
    size: module.dimensions.outline,
    shapes: [...housing(module), ...emptyGlass(module, grid, palette), ...dots],
    title: screen.rows?.join('\n'),
  };
}

function bareGlass(picture: Picture, columns: number, rows: number, marginDots: number): Scene {
  const { module, screen } = picture;
  const cells = { columns, rows, cellHeight: screen.cellHeight };
  const { size: inner, step } = dotGrid(module.dimensions, cells);
  const margin = marginDots * step[0];
  const size: Size = [inner[0] + 2 * margin, inner[1] + 2 * margin];
  const box: Box = { x: 0, y: 0, width: size[0], height: size[1], radius: margin / 2 };
  const grid = dotGrid(module.dimensions, cells, centreOf(box));
  const palette = paletteFor(picture);
  const dots = litDots(grid, palette, dotLevels(screen, columns));
  return { size, shapes: [pane(box, palette), unlitDots(grid, palette), ...dots], title: screen.rows?.join('\n') };
}

export function glassScene(picture: Picture): Scene {
  return bareGlass(picture, picture.module.columns, picture.module.rows, 2.5);
}

/** Glyphs with the module's own gaps, `columns` to a row. Bit 4 is the leftmost dot; over 8 rows mean the tall font. */
export function cellsScene(cells: readonly ArrayLike<number>[], columns: number, appearance: Appearance): Scene {
  const cellHeight = cells.some((cell) => cell.length > 8) ? 11 : 8;
  const rows = Math.ceil(cells.length / columns);
  const dots = new Uint8Array(columns * rows * cellHeight);
  cells.forEach((cell, index) => dots.set(Array.from(cell).slice(0, cellHeight), index * cellHeight));
  return bareGlass({ ...appearance, screen: { cellHeight, dots, cursors: [], blocks: [] } }, columns, rows, 1);
}
