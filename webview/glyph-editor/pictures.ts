import type { Canvas } from '../../src/glyph/canvas';
import type { Rows } from '../../src/glyph/bitmap';
import { type Appearance, cellsScene } from '../../src/module/drawing/scenes';
import { sceneSvg, svgDataUri } from '../../src/module/drawing/svg';
import { element } from '../preview/dom';

/** Whole pixels a dot on the common 0.6 mm pitch. */
const THUMBNAIL_PIXELS_PER_MM = 1 / 0.15;

export function cellsPicture({ cells, columns }: Pick<Canvas, 'cells' | 'columns'>, appearance: Appearance): string {
  return svgDataUri(sceneSvg(cellsScene(cells, columns, appearance), THUMBNAIL_PIXELS_PER_MM));
}

export function glyphPicture(rows: Rows, appearance: Appearance): string {
  return cellsPicture({ cells: [rows], columns: 1 }, appearance);
}

export function image(source: string): HTMLImageElement {
  return element('img', { src: source, alt: '', draggable: 'false' });
}

export function setSource(node: HTMLImageElement, source: string): void {
  if (node.src !== source) node.src = source;
}
