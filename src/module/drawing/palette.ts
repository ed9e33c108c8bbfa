/** The colours of glass under a light and a contrast setting. No sheet measures these: they are matched by eye. */
import type { Look } from '../spec';

export interface Light {
  look: Look;
  /** Whether the backlight is on. */
  on: boolean;
}

export interface Palette {
  /** The glass at its middle, and at its corners, where less light arrives. */
  centre: string;
  edge: string;
  /** A dot that has turned fully. */
  ink: string;
  /** The opacity of `ink` on a dot that is off, and on one that is on. */
  unlit: number;
  lit: number;
}

/** From 0, where nothing shows, to 1, where every dot does. */
export const DEFAULT_CONTRAST = 0.5;

const BLACK = '#000000';
const WHITE = '#ffffff';
const CRYSTAL = '#0a1420';

export function channelsOf(color: string): number[] {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16) / 255);
}

function colorOf(channels: number[]): string {
  const bytes = channels.map((channel) => Math.round(channel * 255));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

function mix(from: string, to: string, share: number): string {
  const target = channelsOf(to);
  return colorOf(channelsOf(from).map((channel, index) => channel + (target[index] - channel) * share));
}

function filtered(light: string, filter: string): string {
  const passed = channelsOf(filter);
  return colorOf(channelsOf(light).map((channel, index) => channel * passed[index]));
}

function brightnessOf(color: string): number {
  return Math.max(...channelsOf(color));
}

function hueOf(color: string): string {
  const brightness = brightnessOf(color);
  return brightness === 0 ? WHITE : colorOf(channelsOf(color).map((channel) => channel / brightness));
}

/** How far liquid crystal turns under a drive: not at all, then steeply, then no further. */
function response(drive: number): number {
  return 1 / (1 + Math.exp(-12 * drive));
}

export function paletteOf({ look, on }: Light, contrast = DEFAULT_CONTRAST): Palette {
  const lamp = on && look.backlight !== undefined ? look.backlight : BLACK;
  const strength = brightnessOf(lamp);
  const hue = hueOf(lamp);
  const drive = { unlit: response(contrast - 0.72), lit: response(contrast - 0.28) };
  if (look.negative) {
    const room = mix(look.glass, BLACK, 0.62);
    const centre = mix(room, mix(filtered(hue, look.glass), hue, 0.04), strength);
    const ink = mix(mix(room, WHITE, 0.24), mix(hue, WHITE, 0.08), strength);
    return { centre, edge: mix(centre, BLACK, 0.26), ink, ...drive };
  }
  const room = mix(look.glass, '#3c443c', 0.36);
  const centre = mix(room, filtered(hue, mix(look.glass, hueOf(look.glass), 0.7)), strength * 0.82);
  return { centre, edge: mix(centre, room, 0.42), ink: mix(CRYSTAL, centre, 0.04), ...drive };
}

/** With no colour, the light as it was. */
export function withBacklight(light: Light, color: string | undefined): Light {
  return color === undefined ? light : { ...light, look: { ...light.look, backlight: color } };
}
