/** Glyphs as source code, with the code that loads them and returns to DDRAM. */
import { fitRows, type Glyph, type Height, slotCode } from '../bitmap';
import type { StyleName } from '../styles';
import { ARDUINO } from './arduino';
import { ASSEMBLY } from './assembly';
import { AVR_PROGMEM, C } from './c';
import { nameGiver } from './identifiers';
import { MICROPYTHON } from './micropython';
import { assignSlots, type Picture, type Plan, type Target } from './plan';
import { RUST } from './rust';
import { SCRIPT } from './script';

export const TARGETS = {
  arduino: ARDUINO,
  c: C,
  'avr-progmem': AVR_PROGMEM,
  micropython: MICROPYTHON,
  rust: RUST,
  asm: ASSEMBLY,
  lcd: SCRIPT,
} satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;
export const TARGET_NAMES = Object.keys(TARGETS) as TargetName[];

export interface EmitOptions {
  target: TargetName;
  height: Height;
  /** One that the target lacks gives way to the target's default. */
  style?: StyleName;
  /** False leaves out everything but the definitions. */
  withLoader?: boolean;
  /** Its glyphs must fit the slots, in their order. */
  picture?: Picture;
  /** Names that the code around it already uses. */
  taken?: Iterable<string>;
}

export function emitGlyphs(glyphs: readonly Glyph[], options: EmitOptions): string {
  const { height, picture, withLoader = true } = options;
  const target = TARGETS[options.target];
  const freeName = nameGiver(options.taken ?? []);
  const sets = assignSlots(glyphs, height).map((set) =>
    set.map(({ name, slot, rows }) => ({
      identifier: freeName(target.identifier(name)),
      slot,
      code: slotCode(slot, height),
      rows: fitRows(rows, height),
    })),
  );
  if (sets.length === 0) return '';
  const style = target.styles.find((each) => each === options.style) ?? target.styles[0];
  const plan: Plan = { sets, height, style, picture, freeName };
  const paragraphs = [...target.definitions(plan), ...(withLoader ? target.loader(plan) : [])];
  return `${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
