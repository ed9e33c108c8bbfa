/** Shapes as anti-aliased pixels, with no canvas. */
import { channelsOf } from './palette';
import type { Box, Gradient, Point, Scene, Shape } from './shapes';

export interface Image {
  width: number;
  height: number;
  /** Red, green, blue and alpha. */
  data: Uint8ClampedArray;
}

/** Red, green, blue and opacity at a pixel, each from 0 to 1. */
type Paint = (x: number, y: number) => readonly number[];

const GRADIENT_STEPS = 2048;

function clamped(value: number): number {
  return value < 0 ? 0 : value > 1 ? 1 : value;
}

/** How much of each pixel one shape covers. */
class Mask {
  private readonly coverage: Float32Array;
  private top = Infinity;
  private bottom = 0;

  constructor(
    private readonly image: Image,
    private readonly scale: number,
  ) {
    this.coverage = new Float32Array(image.width * image.height);
  }

  /** A `sign` of -1 cuts the box out. */
  box(box: Box, sign: 1 | -1): void {
    const [left, top, width, height, radius] = [box.x, box.y, box.width, box.height, box.radius].map(
      (value) => value * this.scale,
    );
    const [right, bottom] = [left + width, top + height];
    this.update(left, top, right, bottom, (x, y, before) => {
      const intoCornerX = Math.max(left + radius - x, x - right + radius);
      const intoCornerY = Math.max(top + radius - y, y - bottom + radius);
      const covered =
        radius > 0 && intoCornerX > 0 && intoCornerY > 0
          ? clamped(radius + 0.5 - Math.hypot(intoCornerX, intoCornerY))
          : clamped(Math.min(right, x + 0.5) - Math.max(left, x - 0.5)) *
            clamped(Math.min(bottom, y + 0.5) - Math.max(top, y - 0.5));
      return clamped(before + sign * covered);
    });
  }

  line(from: Point, to: Point, width: number): void {
    const [x0, y0, x1, y1, reach] = [...from, ...to, width / 2].map((value) => value * this.scale);
    const [runX, runY] = [x1 - x0, y1 - y0];
    const [left, top] = [Math.min(x0, x1) - reach, Math.min(y0, y1) - reach];
    this.update(left, top, Math.max(x0, x1) + reach, Math.max(y0, y1) + reach, (x, y, before) => {
      const along = clamped(((x - x0) * runX + (y - y0) * runY) / (runX * runX + runY * runY));
      const distance = Math.hypot(x - x0 - along * runX, y - y0 - along * runY);
      return Math.max(before, Math.min(2 * reach, clamped(reach + 0.5 - distance)));
    });
  }

  /** Lays the paint over the image where the mask covers it, and empties the mask. */
  print(paint: Paint, opacity: number): void {
    const { width, data } = this.image;
    for (let pixel = this.top * width; pixel < this.bottom * width; pixel++) {
      if (this.coverage[pixel] === 0) continue;
      const color = paint((pixel % width) + 0.5, Math.floor(pixel / width) + 0.5);
      const above = this.coverage[pixel] * opacity * color[3];
      this.coverage[pixel] = 0;
      if (above === 0) continue;
      const below = (data[pixel * 4 + 3] / 255) * (1 - above);
      for (let channel = 0, at = pixel * 4; channel < 3; channel++, at++) {
        data[at] = (color[channel] * 255 * above + data[at] * below) / (above + below);
      }
      data[pixel * 4 + 3] = (above + below) * 255;
    }
    [this.top, this.bottom] = [Infinity, 0];
  }

  /** `cover` gets the centre of each pixel that the bounds touch. */
  private update(
    left: number,
    top: number,
    right: number,
    bottom: number,
    cover: (x: number, y: number, before: number) => number,
  ): void {
    const { width, height } = this.image;
    const [firstRow, endRow] = [Math.max(0, Math.floor(top)), Math.min(height, Math.ceil(bottom))];
    const [firstColumn, endColumn] = [Math.max(0, Math.floor(left)), Math.min(width, Math.ceil(right))];
    [this.top, this.bottom] = [Math.min(this.top, firstRow), Math.max(this.bottom, endRow)];
    for (let y = firstRow; y < endRow; y++) {
      for (let x = firstColumn, pixel = y * width + x; x < endColumn; x++, pixel++) {
        this.coverage[pixel] = cover(x + 0.5, y + 0.5, this.coverage[pixel]);
      }
    }
  }
}

function gradientPaint({ direction, stops }: Gradient, box: Box, scale: number): Paint {
  const colors = stops.map(([, color, opacity]) => [...channelsOf(color), opacity]);
  const ramp = Array.from({ length: GRADIENT_STEPS + 1 }, (_, step) => {
    const offset = step / GRADIENT_STEPS;
    const next = stops.findIndex(([at]) => at > offset);
    if (next <= 0) return colors.at(next)!;
    const share = (offset - stops[next - 1][0]) / (stops[next][0] - stops[next - 1][0]);
    return colors[next - 1].map((channel, index) => channel + (colors[next][index] - channel) * share);
  });
  return (x, y) => {
    const across = (x / scale - box.x) / box.width;
    const down = (y / scale - box.y) / box.height;
    const outward = Math.sqrt(2 * ((across - 0.5) ** 2 + (down - 0.5) ** 2));
    const offset = direction === 'down' ? down : direction === 'across' ? across : outward;
    return ramp[Math.round(clamped(offset) * GRADIENT_STEPS)];
  };
}

function cover(mask: Mask, shape: Shape): void {
  if (shape.kind === 'lines') {
    for (const line of shape.lines) line.slice(1).forEach((to, index) => mask.line(line[index], to, shape.width));
  } else if (shape.kind === 'dots') {
    const [width, height] = shape.dot;
    for (const [x, y, count] of shape.runs) {
      for (let dot = 0; dot < count; dot++) mask.box({ x, y: y + dot * shape.step, width, height, radius: 0 }, 1);
    }
  } else {
    for (const box of shape.kind === 'boxes' ? shape.boxes : [shape.box]) mask.box(box, 1);
    for (const box of shape.cutouts ?? []) mask.box(box, -1);
  }
}

export function rasterise({ size, shapes }: Scene, pixelsPerMm: number): Image {
  const [width, height] = size.map((side) => Math.round(side * pixelsPerMm));
  const image: Image = { width, height, data: new Uint8ClampedArray(width * height * 4) };
  const mask = new Mask(image, pixelsPerMm);
  for (const shape of shapes) {
    cover(mask, shape);
    const color = shape.kind === 'shaded' ? [] : [...channelsOf(shape.color), 1];
    const paint = shape.kind === 'shaded' ? gradientPaint(shape.gradient, shape.box, pixelsPerMm) : () => color;
    mask.print(paint, shape.opacity ?? 1);
  }
  return image;
}
