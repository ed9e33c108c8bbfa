import type { Look } from './spec';

/** The sheets name colours in words only; these tints are conventions. */
export const GLASS = {
  yellowGreen: { negative: false, glass: '#b4c86a' },
  gray: { negative: false, glass: '#c2ccc6' },
  white: { negative: false, glass: '#eef1ee' },
  blue: { negative: true, glass: '#1f45d8' },
  black: { negative: true, glass: '#0b0e0d' },
} as const satisfies Record<string, Look>;

export const LIGHT = {
  yellowGreen: '#c8f03c',
  white: '#f4f8ff',
  green: '#4cf06a',
  blue: '#5aa8ff',
  blueGreen: '#5ae6d8',
  amber: '#ffb830',
  orange: '#ff8a30',
  yellow: '#ffe640',
  red: '#ff4a3c',
} as const;

export const COLORS: ReadonlyMap<string, Look> = new Map<string, Look>([
  ['yellow-green', { ...GLASS.yellowGreen, backlight: LIGHT.yellowGreen }],
  ['blue', { ...GLASS.blue, backlight: LIGHT.white }],
  ['gray', { ...GLASS.gray, backlight: LIGHT.white }],
  ['white', { ...GLASS.white, backlight: LIGHT.white }],
  ['amber', { ...GLASS.white, backlight: LIGHT.amber }],
  ['green', { ...GLASS.white, backlight: LIGHT.green }],
  ['red', { ...GLASS.white, backlight: LIGHT.red }],
  ['black-green', { ...GLASS.black, backlight: LIGHT.green }],
  ['black-white', { ...GLASS.black, backlight: LIGHT.white }],
  ['black-amber', { ...GLASS.black, backlight: LIGHT.amber }],
  ['black-red', { ...GLASS.black, backlight: LIGHT.red }],
  ['black-blue', { ...GLASS.black, backlight: LIGHT.blue }],
]);

/** A named colour replaces glass and backlight; `#rrggbb` only the backlight. */
export function withColor(look: Look, color: string | undefined): Look {
  if (color === undefined) return look;
  return COLORS.get(color) ?? { ...look, backlight: color };
}
