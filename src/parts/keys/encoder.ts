/**
 * Paul Stoffregen's Encoder, from its Encoder.h: four counts to a cycle.
 * Not modelled: `ENCODER_DO_NOT_USE_INTERRUPTS`, that masked interrupts lose counts, and the 2 ms that its constructor waits.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import type { Part } from '../../board/part';
import { includes, libraryClass, method, type Methods } from '../library/methods';
import { BOTH, fitKnob, type Listener, type Quadrature, stepBetween } from './quadrature';
import { result, setter, stir } from './results';

/** Those of an Uno and a Mega. On other chips, every pin is taken to have an interrupt. */
const AVR_INTERRUPT_PINS = [2, 3, 18, 19, 20, 21];

class Encoder implements Listener {
  fitting: Quadrature | undefined = undefined;
  position = 0;
  private levels: number = BOTH.high;
  /** A bit for each pin. */
  private onInterrupt = 0;

  begin(board: Board, pins: readonly number[], call: Call): this {
    const knob = (this.fitting = fitKnob(board, pins, true, this, call));
    if (!knob) return this;
    const [first, second] = knob.numbers.map(
      (pin) => board.target.family.id !== 'avr' || AVR_INTERRUPT_PINS.includes(pin),
    );
    this.onInterrupt = Number(first) | (Number(second) << 1);
    this.levels = knob.levels(board);
    this.position = 0;
    knob.listen(board, this, first && second);
    return this;
  }

  onChange(board: Board, changed: number): void {
    if (changed & this.onInterrupt) this.update(this.fitting!.levels(board));
  }

  read(board: Board): number {
    const levels = this.fitting?.read(board) ?? this.levels;
    if (levels !== this.levels) stir(board);
    this.update(levels);
    return this.position;
  }

  /** When both pins have changed, the library takes the first to have done so last. */
  private update(levels: number): void {
    const hasSkipped = (levels ^ this.levels) === BOTH.high;
    this.position += hasSkipped ? 2 * stepBetween(levels ^ 1, levels) : stepBetween(this.levels, levels);
    this.levels = levels;
  }
}

const METHODS: Methods<Encoder> = {
  begin: method('void', (board, encoder, pins, call) => void encoder.begin(board, pins, call)),
  read: result('i32', (encoder, board) => encoder.read(board)),
  write: setter((encoder, position) => (encoder.position = position)),
  readAndReset: result('i32', (encoder, board) => {
    const position = encoder.read(board);
    if (position !== 0) stir(board);
    encoder.position = 0;
    return position;
  }),
};

export const ENCODER: Part = {
  isUsedBy: (program) => includes(program, 'encoder.h'),
  classes: [libraryClass('Encoder', (board, pins, call) => new Encoder().begin(board, pins, call), METHODS)],
};
