/**
 * Matthias Hertel's RotaryEncoder, from its RotaryEncoder.cpp. The knob rests at the levels at which the mode latches. A
 * detent here is a whole cycle, which `TWO03` counts twice. Not modelled: that version 1.3 and older latch as `FOUR3`.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, type Part } from '../../board/part';
import { getter, includes, libraryClass, type Methods } from '../library/methods';
import { BOTH, fitKnob, type Quadrature, stepBetween } from './quadrature';
import { millisOf, poll, result, setter, stir } from './results';

const MODES = { FOUR3: 1, FOUR0: 2, TWO03: 3 };
/** `getRPM` takes a turn to have so many. */
const DETENTS = 20;

class RotaryEncoder {
  readonly fitting: Quadrature | undefined;
  position = 0;
  /** The position that `getDirection` last saw. */
  told = 0;
  latchedMs = 0;
  betweenMs = 0;
  private readonly latches: readonly number[];
  private readonly shift: number;
  private quarters = 0;
  private levels: number;

  constructor(board: Board, [first, second, mode = MODES.FOUR0]: readonly number[], call: Call) {
    const rest = mode === MODES.FOUR0 ? BOTH.low : BOTH.high;
    this.fitting = fitKnob(board, [first, second], rest === BOTH.high, this, call);
    this.latches = mode === MODES.TWO03 ? [BOTH.low, BOTH.high] : [rest];
    this.shift = mode === MODES.TWO03 ? 1 : 2;
    this.levels = this.fitting?.levels(board) ?? BOTH.low;
  }

  tick(board: Board, [first, second]: readonly number[]): void {
    const levels =
      second === undefined ? (this.fitting?.read(board) ?? this.levels) : (first & 1) | ((second & 1) << 1);
    if (levels === this.levels) return;
    this.quarters += stepBetween(this.levels, levels);
    this.levels = levels;
    stir(board);
    if (!this.latches.includes(levels)) return;
    this.position = this.quarters >> this.shift;
    this.betweenMs = millisOf(board) - this.latchedMs;
    this.latchedMs = millisOf(board);
  }

  setPosition(position: number): void {
    this.quarters = (position << this.shift) | (this.quarters & ((1 << this.shift) - 1));
    this.position = this.told = position;
  }
}

const METHODS: Methods<RotaryEncoder> = {
  tick: poll((board, encoder, args) => encoder.tick(board, args)),
  getPosition: result('i32', ({ position }) => position),
  setPosition: setter((encoder, position) => encoder.setPosition(position)),
  getDirection: result('int', (encoder, board) => {
    const direction = Math.sign(encoder.position - encoder.told);
    if (direction !== 0) stir(board);
    encoder.told = encoder.position;
    return direction;
  }),
  getMillisBetweenRotations: getter('u32', ({ betweenMs }) => betweenMs),
  getRPM: getter('u32', ({ betweenMs, latchedMs }, board) =>
    Math.floor(60_000 / DETENTS / Math.max(1, betweenMs, millisOf(board) - latchedMs)),
  ),
};

export const ROTARY_ENCODER: Part = {
  isUsedBy: (program) => includes(program, 'rotaryencoder.h'),
  constants: constantsOf(`RotaryEncoder::Direction::NOROTATION=0 RotaryEncoder::Direction::CLOCKWISE=1
    RotaryEncoder::Direction::COUNTERCLOCKWISE=-1 RotaryEncoder::LatchMode::FOUR3=${MODES.FOUR3}
    RotaryEncoder::LatchMode::FOUR0=${MODES.FOUR0} RotaryEncoder::LatchMode::TWO03=${MODES.TWO03}`),
  classes: [libraryClass('RotaryEncoder', (board, args, call) => new RotaryEncoder(board, args, call), METHODS)],
};
