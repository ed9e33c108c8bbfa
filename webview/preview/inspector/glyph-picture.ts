import { dotGrid, dotLevels, litDots, unlitDots } from '../../../src/module/drawing/dots';
import type { Palette } from '../../../src/module/drawing/palette';
import { sceneNode } from '../../../src/module/drawing/svg';
import type { ModuleSpec } from '../../../src/module/spec';
import { fromSvgNode } from '../dom';

const THEME: Palette = { centre: 'none', edge: 'none', ink: 'currentColor', unlit: 0.09, lit: 1 };

/** One character in the colour of the text around it. */
export function glyphPicture({ dimensions }: ModuleSpec, rows: readonly number[], cellHeight: 8 | 11): SVGElement {
  const grid = { ...dotGrid(dimensions, { columns: 1, rows: 1, cellHeight }), origin: [0, 0] as const };
  const levels = dotLevels(
    { cellHeight, dots: Uint8Array.from(rows.slice(0, cellHeight)), cursors: [], blocks: [] },
    1,
  );
  const picture = fromSvgNode(
    sceneNode({ size: grid.size, shapes: [unlitDots(grid, THEME), ...litDots(grid, THEME, levels)] }),
  );
  picture.ariaHidden = 'true';
  return picture;
}
