/**
 * Ben Buxton's Rotary, from Brian Low's Rotary.cpp: one event for each whole cycle. With a third pin it is the fork at
 * CarlosSiles67/Rotary, which reads a button and counts half cycles. Not modelled: a changed `HALF_STEP`.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, type Part } from '../../board/part';
import { fixed, includes, libraryClass, method } from '../library/methods';
import { fitKnobButton, type PushButton, readsDown } from './push-button';
import { BOTH, fitKnob, type Quadrature, stepBetween } from './quadrature';
import { hasCome, millisOf, result, setter, stir } from './results';

const NAMES = constantsOf('DIR_NONE=0 DIR_CW=0x10 DIR_CCW=0x20');
const CYCLE = 4;
const BUTTON = { pressed: 0x01, released: 0x10 };

class Rotary {
  readonly fitting: Quadrature | undefined;
  readonly button: PushButton | undefined;
  /** When the button was first seen to be down. */
  pressedMs: number | undefined = undefined;
  private rest: number = BOTH.high;
  private levels: number = BOTH.high;
  /** Since the knob left its rest. */
  private quarters = 0;

  constructor(board: Board, pins: readonly number[], call: Call) {
    this.fitting = fitKnob(board, pins, true, this, call);
    this.button = this.fitting && fitKnobButton(board, pins[2], true, this, call);
  }

  begin(board: Board, isPulledDown: boolean): void {
    this.rest = this.levels = isPulledDown ? BOTH.low : BOTH.high;
    this.fitting?.restAt(board, !isPulledDown);
  }

  process(board: Board): number {
    const levels = this.fitting?.read(board) ?? this.levels;
    if (levels === this.levels) return NAMES.DIR_NONE;
    const quarters = this.quarters + stepBetween(this.levels, levels);
    this.levels = levels;
    const isHalfway = this.button !== undefined && levels === BOTH.low;
    this.quarters = levels === this.rest || isHalfway ? 0 : quarters;
    stir(board);
    if (Math.abs(quarters) < (this.button ? CYCLE / 2 : CYCLE)) return NAMES.DIR_NONE;
    return quarters > 0 ? NAMES.DIR_CW : NAMES.DIR_CCW;
  }

  isDown(board: Board): boolean {
    return readsDown(board, this.button, false);
  }

  wasClicked(board: Board, debounceMs: number): boolean {
    if (this.pressedMs === undefined) return this.awaitPress(board);
    return hasCome(board, this.pressedMs + debounceMs + 1) && !this.isDown(board) && this.endPress(board);
  }

  wasHeld(board: Board, heldMs: number): boolean {
    if (this.pressedMs === undefined) return this.awaitPress(board);
    if (this.isDown(board)) return hasCome(board, this.pressedMs + heldMs + 1) && this.endPress(board);
    this.endPress(board);
    return false;
  }

  private awaitPress(board: Board): false {
    if (!this.isDown(board)) return false;
    this.pressedMs = millisOf(board);
    stir(board);
    return false;
  }

  private endPress(board: Board): true {
    this.pressedMs = undefined;
    stir(board);
    return true;
  }
}

export const ROTARY: Part = {
  isUsedBy: (program) => includes(program, 'rotary.h'),
  constants: NAMES,
  classes: [
    libraryClass<Rotary>('Rotary', (board, pins, call) => new Rotary(board, pins, call), {
      begin: method('void', (board, rotary, [, flips = 0]) => rotary.begin(board, flips !== 0)),
      process: result('u8', (rotary, board) => rotary.process(board)),
      clockwise: fixed('u8', NAMES.DIR_CW),
      counterClockwise: fixed('u8', NAMES.DIR_CCW),
      buttonPressedReleased: result('bool', (rotary, board, [ms = 0]) => rotary.wasClicked(board, ms)),
      buttonPressedHeld: result('bool', (rotary, board, [ms = 0]) => rotary.wasHeld(board, ms)),
      readButton: result('u8', (rotary, board) => (rotary.isDown(board) ? BUTTON.pressed : BUTTON.released)),
      resetButton: setter((rotary) => (rotary.pressedMs = undefined)),
    }),
  ],
};
