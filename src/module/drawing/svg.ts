/** Shapes as SVG: text for files and hovers, or nodes for a page to build. */
import { type Appearance, cellsScene, glassScene, moduleScene, type Picture } from './scenes';
import type { Box, Gradient, Scene, Shape } from './shapes';

export interface SvgNode {
  tag: string;
  attributes: Record<string, string | number>;
  children?: SvgNode[];
  text?: string;
}

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
/** Whole numbers keep paths short. */
export const UNITS_PER_MM = 100;
const PIXELS_PER_MM = 8;

const GRADIENT_AXES = { down: { x2: 0, y2: 1 }, across: {}, outward: { r: 0.707 } };

function units(millimetres: number): number {
  return Math.round(millimetres * UNITS_PER_MM);
}

function rounded(value: number): number {
  return Number(value.toFixed(3));
}

function boxPath(box: Box): string {
  const radius = units(box.radius);
  const [across, down] = [units(box.width) - 2 * radius, units(box.height) - 2 * radius];
  const corner = (x: number, y: number): string =>
    radius ? `a${radius} ${radius} 0 0 1 ${x * radius} ${y * radius}` : '';
  const sides = `h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}`;
  return `M${units(box.x) + radius} ${units(box.y)}${sides}z`;
}

function filled(boxes: readonly Box[], cutouts: readonly Box[] = [], fill: string): SvgNode['attributes'] {
  return { d: [...boxes, ...cutouts].map(boxPath).join(''), fill, 'fill-rule': 'evenodd' };
}

/** Named by its content, so that pictures in one page can share a name without harm. */
function gradientNode({ direction, stops }: Gradient): SvgNode {
  const id = [direction, ...stops.map(([at, color, opacity]) => `${units(at * 10)}${color.slice(1)}${units(opacity)}`)];
  return {
    tag: direction === 'outward' ? 'radialGradient' : 'linearGradient',
    attributes: { id: id.join('-'), ...GRADIENT_AXES[direction] },
    children: stops.map(([offset, color, opacity]) => ({
      tag: 'stop',
      attributes: { offset: rounded(offset), 'stop-color': color, 'stop-opacity': opacity },
    })),
  };
}

export function shapeNodes(shape: Shape): SvgNode[] {
  const path = (attributes: SvgNode['attributes']): SvgNode => ({
    tag: 'path',
    attributes: shape.opacity === undefined ? attributes : { ...attributes, opacity: rounded(shape.opacity) },
  });
  const stroke = (d: string, color: string, width: number, more: SvgNode['attributes']): SvgNode =>
    path({ d, fill: 'none', stroke: color, 'stroke-width': units(width), ...more });
  switch (shape.kind) {
    case 'boxes':
      return [path(filled(shape.boxes, shape.cutouts, shape.color))];
    case 'shaded': {
      const gradient = gradientNode(shape.gradient);
      return [gradient, path(filled([shape.box], shape.cutouts, `url(#${gradient.attributes.id})`))];
    }
    case 'lines': {
      const d = shape.lines.map((line) => `M${line.flat().map(units).join(' ')}`).join('');
      return [stroke(d, shape.color, shape.width, { 'stroke-linecap': 'round', 'stroke-linejoin': 'round' })];
    }
    case 'dots': {
      // A column of dots is one dashed stroke, which keeps the largest display within a hover's length.
      const [height, step] = [units(shape.dot[1]), units(shape.step)];
      const columns = shape.runs.map(
        ([x, y, count]) => `M${units(x + shape.dot[0] / 2)} ${units(y)}v${(count - 1) * step + height}`,
      );
      const dashes = { 'stroke-dasharray': `${height} ${step - height}`, class: shape.name };
      return [stroke(columns.join(''), shape.color, shape.dot[0], dashes)];
    }
  }
}

export function sceneNode({ size, shapes, title }: Scene, pixelsPerMm = PIXELS_PER_MM): SvgNode {
  const [width, height] = size.map((side) => Math.round(side * pixelsPerMm));
  const titles: SvgNode[] = title === undefined ? [] : [{ tag: 'title', attributes: {}, text: title }];
  return {
    tag: 'svg',
    attributes: { viewBox: `0 0 ${size.map(units).join(' ')}`, width, height, role: 'img' },
    children: [...titles, ...shapes.flatMap(shapeNodes)],
  };
}

/** Leaves only ASCII, and none of the control characters that XML forbids. */
function escaped(text: string): string {
  return text.replace(/[^\n -~]|[<>&"]/gu, (character) => (character < ' ' ? ' ' : `&#${character.codePointAt(0)};`));
}

function markup({ tag, attributes, children = [], text = '' }: SvgNode): string {
  const start =
    tag + Object.entries(attributes).reduce((all, [name, value]) => `${all} ${name}="${escaped(`${value}`)}"`, '');
  const content = escaped(text) + children.map(markup).join('');
  return content === '' ? `<${start}/>` : `<${start}>${content}</${tag}>`;
}

export function sceneSvg(scene: Scene, pixelsPerMm?: number): string {
  const node = sceneNode(scene, pixelsPerMm);
  return markup({ ...node, attributes: { xmlns: SVG_NAMESPACE, ...node.attributes } });
}

/** The whole module. */
export function moduleSvg(picture: Picture, pixelsPerMm?: number): string {
  return sceneSvg(moduleScene(picture), pixelsPerMm);
}

/** The glass alone, small enough for a hover. */
export function glassSvg(picture: Picture, widthPixels = Math.min(480, picture.module.columns * 18)): string {
  const scene = glassScene(picture);
  return sceneSvg(scene, widthPixels / scene.size[0]);
}

/** One glyph, for a hover or the gutter. */
export function cellSvg(rows: ArrayLike<number>, appearance: Appearance, heightPixels = 60): string {
  const scene = cellsScene([rows], 1, appearance);
  return sceneSvg(scene, heightPixels / scene.size[1]);
}

/** For Markdown images and gutter icons; `svg` is from this file, and so is ASCII. */
export function svgDataUri(svg: string): string {
  return `data:image/svg+xml;base64,${btoa(svg)}`;
}
