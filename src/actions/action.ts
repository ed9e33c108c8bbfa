/** What a person does to a device. docs/controls.md has the grammar. */
import type { Span } from '../text/source';

export const VERBS = ['press', 'hold', 'release', 'turn', 'keys', 'send', 'set', 'wait', 'expect'] as const;
export type Verb = (typeof VERBS)[number];

/** A name, and with `value` an input that has that value, as in `A0=100`. */
export interface ControlName {
  name: string;
  value?: number | string;
  span: Span;
}

/** Typed text, and the bytes that escapes such as `\xDF` give. */
export type Characters = readonly (string | number)[];

export type Deed =
  | { verb: 'press'; control: ControlName; isTwice: boolean; forNs: number | undefined }
  | { verb: 'hold' | 'release'; control: ControlName }
  | { verb: 'turn'; control: ControlName; steps: number }
  | { verb: 'keys' | 'send' | 'expect'; characters: Characters }
  | { verb: 'set'; inputs: Required<ControlName>[] }
  | { verb: 'wait'; ns: number };

export type Action = Deed & {
  /** As written. */
  text: string;
  span: Span;
  /** From `after TIME`: it starts exactly that long after the one before ended, noticed or not. */
  afterNs: number | undefined;
};

/** Typed text goes as UTF-8, as from a terminal. */
export function bytesOf(characters: Characters): number[] {
  return characters.flatMap((each) => (typeof each === 'string' ? [...new TextEncoder().encode(each)] : each));
}

/** As pausing Live writes it. It ends at the very screen that is to be shown. */
export function isExactWait(action: Action | { verb: undefined } | undefined): boolean {
  return action?.verb === 'wait' && action.afterNs !== undefined;
}
