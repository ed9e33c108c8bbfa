/** What a person can do to a device, and what came of doing it. */
import type { Span } from '../text/source';

export type ControlKind = 'button' | 'keypad' | 'encoder' | 'analog' | 'serial' | 'value';

/** One key of a keypad, a resistor ladder or a remote. */
export interface Key {
  label: string;
  /** What `press` and `hold` take, as `A0=100`, `lcd.SELECT` or `PB0+PB4`. */
  control: string;
  /** What `keys` takes, where the key has such a name. */
  character?: string;
}

export interface Control {
  /** As actions spell it. */
  name: string;
  kind: ControlKind;
  /** Where the program first reads it or sets it up. */
  span?: Span;
  /** By rows. A control of any kind that has keys is pressed, and not set. */
  keys?: Key[][];
  /** For a control that is set: its value now, as `set` spells it, and the numbers that make sense. */
  value?: string;
  range?: { least: number; most: number; step: number };
}

/** `failed` is an `expect` that did not hold. After one that is `refused`, or the end of the program, all are `skipped`. */
export type Outcome = 'done' | 'unnoticed' | 'failed' | 'refused' | 'skipped';

export interface PlayedAction {
  text: string;
  /** For an action of a scenario. */
  span?: Span;
  startNs: number;
  endNs: number;
  outcome: Outcome;
  /** A sentence, for any outcome but `done`. */
  message?: string;
  /** For a failed `expect`: the screen when its time was up. */
  rows?: string[];
}

export interface Play {
  actions: PlayedAction[];
  /** When the screen that the actions lead to is looked at. */
  shownNs: number;
  /** The last action is an exact wait, as pausing Live writes it. The screen is then the last whole one by that time. */
  isPaused: boolean;
}

export interface ScenarioOutline {
  name: string;
  /** For each of its lines, the name there and the actions after the colon. */
  lines: { name: Span; actions: Span }[];
}
