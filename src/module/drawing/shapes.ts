/** The few shapes that a picture is made of, in millimetres. `svg.ts` and `raster.ts` each draw all of them. */
import type { Size } from '../spec';

export type Point = readonly [x: number, y: number];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
  radius: number;
}

/** From 0 to 1 along the gradient. */
export type Stop = readonly [offset: number, color: string, opacity: number];

/** Spans the box that it fills. `outward` runs from the centre to the corners. */
export interface Gradient {
  direction: 'down' | 'across' | 'outward';
  stops: readonly Stop[];
}

/** A column of `count` dots, from the top left corner of the first. */
export type DotRun = readonly [x: number, y: number, count: number];

export type Shape = { opacity?: number } & (
  | { kind: 'boxes'; boxes: readonly Box[]; cutouts?: readonly Box[]; color: string }
  | { kind: 'shaded'; box: Box; cutouts?: readonly Box[]; gradient: Gradient }
  | { kind: 'lines'; lines: readonly (readonly Point[])[]; width: number; color: string }
  | { kind: 'dots'; name: string; runs: readonly DotRun[]; dot: Size; step: number; color: string }
);

export interface Scene {
  size: Size;
  /** The first is at the back. */
  shapes: Shape[];
  /** What the picture says, for those who cannot see it. */
  title?: string;
}

export function centred([x, y]: Point, [width, height]: Size, radius = 0): Box {
  return { x: x - width / 2, y: y - height / 2, width, height, radius };
}

export function circle(centre: Point, diameter: number): Box {
  return centred(centre, [diameter, diameter], diameter / 2);
}

export function centreOf({ x, y, width, height }: Box): Point {
  return [x + width / 2, y + height / 2];
}

export function grown(box: Box, by: number): Box {
  return centred(centreOf(box), [box.width + 2 * by, box.height + 2 * by], Math.max(0, box.radius + by));
}

export function moved(box: Box, right: number, down: number): Box {
  return { ...box, x: box.x + right, y: box.y + down };
}

export function shaded(box: Box, direction: Gradient['direction'], stops: Stop[], cutouts?: Box[]): Shape {
  return { kind: 'shaded', box, cutouts, gradient: { direction, stops } };
}
