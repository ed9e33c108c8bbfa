/** A rotary encoder on two pins that a library decodes. */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import type { Hearing } from '../../board/pin-hearing';
import type { PinWatcher } from '../../board/pins';
import type { PinSet, Port } from '../../board/port';
import { fit, Fitting } from './fittings';
import { isPin, levelOf, restAt } from './push-button';

/** In the levels of the two pins, the first is bit 0. */
export const BOTH = Object.freeze({ low: 0, high: 3 });
/** How far round the cycle each of those lies. */
const QUARTERS = [0, 3, 1, 2];

/** A library that hears of each change without being asked, through interrupts or a hardware counter. */
export interface Listener {
  onChange(board: Board, changed: number): void;
}

export class Quadrature extends Fitting implements PinWatcher {
  /** The pin that changes first when the library counts up. */
  leading = 1;
  listener: Listener | undefined = undefined;
  /** Whether the listener hears of both pins, so that no step depends on a read. */
  private isLatched = false;

  constructor(
    readonly numbers: readonly [number, number],
    readonly pins: readonly [PinSet, PinSet],
  ) {
    super(`knob ${numbers.join()}`);
  }

  restAt(board: Board, high: boolean): void {
    for (const pin of this.pins) restAt(board, pin, high);
  }

  /** A watcher slows every write to a pin, so only a run that is operated gets one. */
  listen(board: Board, listener: Listener, isLatched: boolean): void {
    if (board.hand && !this.listener) board.pins.watchers.push(this);
    this.listener = listener;
    this.isLatched = isLatched;
  }

  onLevels(board: Board, port: Port, before: number, after: number): void {
    const [first, second] = this.pins.map((pin) => Number(pin.port === port && ((before ^ after) & pin.mask) !== 0));
    if (first + second > 0) this.listener?.onChange(board, first | (second << 1));
  }

  hears(_: Board, port: Port): Hearing {
    const own = this.pins.reduce((pins, pin) => (pin.port === port ? pins | pin.mask : pins), 0);
    return { interrupting: 0, latched: this.isLatched ? own : 0 };
  }

  levels(board: Board): number {
    return Number(levelOf(board, this.pins[0])) | (Number(levelOf(board, this.pins[1])) << 1);
  }

  /** A hand may move now. One note stands for both pins, so that each look counts once. */
  noteRead(board: Board): void {
    const [{ port, mask }, second] = this.pins;
    board.hand?.noteRead(port, second.port === port ? mask | second.mask : mask);
  }

  read(board: Board): number {
    this.noteRead(board);
    return this.levels(board);
  }
}

export function fitKnob(
  board: Board,
  [first, second]: readonly number[],
  restsHigh: boolean,
  owner: object,
  call: Call,
): Quadrature | undefined {
  if (!isPin(first) || !isPin(second)) return undefined;
  const made = new Quadrature([first, second], [board.pins.numbered(first), board.pins.numbered(second)]);
  const knob = fit(board, made, owner, call);
  knob.restAt(board, restsHigh);
  return knob;
}

/** 1 where the second pin leads, else -1; 0 if neither pin has changed, or both have. */
export function stepBetween(before: number, after: number): number {
  return [0, 1, 0, -1][(QUARTERS[after] - QUARTERS[before]) & 3];
}
