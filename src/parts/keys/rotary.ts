/** Ben Buxton's Rotary, from Brian Low's Rotary.cpp: one event for each whole cycle. Not modelled: `HALF_STEP`. */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, type Part } from '../../board/part';
import { includes, libraryClass, method } from '../library/methods';
import { BOTH, fitKnob, type Quadrature, stepBetween } from './quadrature';
import { result, stir } from './results';

const NAMES = constantsOf('DIR_NONE=0 DIR_CW=0x10 DIR_CCW=0x20');
const CYCLE = 4;

class Rotary {
  readonly fitting: Quadrature | undefined;
  private rest: number = BOTH.high;
  private levels: number = BOTH.high;
  /** Since the knob left its rest. */
  private quarters = 0;

  constructor(board: Board, pins: readonly number[], call: Call) {
    this.fitting = fitKnob(board, pins, true, this, call);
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
    this.quarters = levels === this.rest ? 0 : quarters;
    stir(board);
    if (Math.abs(quarters) < CYCLE) return NAMES.DIR_NONE;
    return quarters > 0 ? NAMES.DIR_CW : NAMES.DIR_CCW;
  }
}

export const ROTARY: Part = {
  isUsedBy: (program) => includes(program, 'rotary.h'),
  constants: NAMES,
  classes: [
    libraryClass<Rotary>('Rotary', (board, pins, call) => new Rotary(board, pins, call), {
      begin: method('void', (board, rotary, [, flips = 0]) => rotary.begin(board, flips !== 0)),
      process: result('u8', (rotary, board) => rotary.process(board)),
    }),
  ],
};
