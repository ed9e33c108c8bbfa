/** The pictures of glyphs that the text editor shows. */
import type { Glyph } from '../../glyph/bitmap';
import { cellsScene } from '../../module/drawing/scenes';
import { cellSvg, sceneSvg, svgDataUri } from '../../module/drawing/svg';
import { appearanceOf } from './display';
import type { Display } from './protocol';

const GUTTER_PIXELS = 18;
const HOVER_PIXELS_PER_MM = 14;
const HOVER_COLUMNS = 8;

export function gutterPicture({ rows }: Glyph, display: Display): string {
  return svgDataUri(cellSvg(rows, appearanceOf(display), GUTTER_PIXELS));
}

export function hoverPicture(glyphs: readonly Glyph[], display: Display): string {
  const cells = glyphs.slice(0, 4 * HOVER_COLUMNS).map(({ rows }) => rows);
  const scene = cellsScene(cells, Math.min(cells.length, HOVER_COLUMNS), appearanceOf(display));
  return svgDataUri(sceneSvg(scene, HOVER_PIXELS_PER_MM));
}
