/**
 * The five keys of a display shield, as its library gives them: `readButtons` of Adafruit_RGBLCDShield and LiquidTWI2, and
 * `button` of LCDKeypad. Not modelled: the same keys as read through the expander's registers or with `analogRead`.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { fit, Fitting, fittingsOf, readKeys } from './fittings';
import { resultOf } from './results';

export interface KeyCodes {
  /** What the library's constants start with. */
  readonly prefix: string;
  readonly codes: Readonly<Record<string, number>>;
  /** What the library gives while those keys are down. */
  combine(held: readonly number[]): number;
}

export const RGB_SHIELD_KEYS: KeyCodes = Object.freeze({
  prefix: 'BUTTON_',
  codes: { UP: 0x08, DOWN: 0x04, LEFT: 0x10, RIGHT: 0x02, SELECT: 0x01 },
  combine: (held: readonly number[]) => held.reduce((bits, bit) => bits | bit, 0),
});

/** On a ladder, the key nearest to ground hides the others. */
export const LADDER_SHIELD_KEYS: KeyCodes = Object.freeze({
  prefix: 'KEYPAD_',
  codes: { UP: 1, DOWN: 2, LEFT: 3, RIGHT: 0, SELECT: 4 },
  combine: (held: readonly number[]) => (held.length === 0 ? -1 : Math.min(...held)),
});

const ID = 'shield';

export class ShieldKeys extends Fitting {
  constructor(readonly keys: KeyCodes) {
    super(ID);
  }
}

/** A shield's keys only count as a control once the program reads them. */
export function readShieldKeys(board: Board, display: object, keys: KeyCodes, call: Call): number {
  const fitting = fittingsOf(board).get(ID) ?? fit(board, new ShieldKeys(keys), display, call);
  return resultOf(board, fitting, call, keys.combine([...readKeys(board, fitting)]));
}
