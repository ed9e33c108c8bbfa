import type { ControllerName } from '../chip/profiles';
import type { RomName } from '../chip/rom';

/** Width and height in millimetres. */
export type Size = readonly [number, number];

export interface Dimensions {
  outline: Size;
  view: Size;
  dot: Size;
  cell: Size;
  /** The dot rows that `cell` spans: some sheets leave out the cursor row. */
  cellRows: 7 | 8;
  pitch: Size;
}

/** How the cells hang on the controller. */
export interface Geometry {
  columns: number;
  rows: number;
  /** The line mode that the glass needs. */
  twoLines: boolean;
  /** One row, wired as two lines side by side. */
  split: boolean;
  controllers: 1 | 2;
}

export interface Look {
  /** Negative glass is dark, and its dots let the backlight through. */
  negative: boolean;
  /** The glass's own tint, as `#rrggbb`. */
  glass: string;
  /** As `#rrggbb`; absent on a module without one. */
  backlight?: string;
}

export interface ModuleSpec extends Geometry {
  name: string;
  maker?: string;
  /** Glass and backlight in words. */
  description: string;
  controller: ControllerName;
  rom: RomName;
  vdd: number;
  look: Look;
  rgbBacklight: boolean;
  dimensions: Dimensions;
  riseMs: number;
  fallMs: number;
  /** From pin 1. */
  pins: readonly string[];
  /** What no sheet gives, and was borrowed or inferred. */
  assumed: readonly string[];
}
