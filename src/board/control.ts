/** What a hand can work. Each is plain data, as all run state is; see copy.ts. */
import type { Board } from './board';

/** Something whose reads by the program can be told from other reads. */
export interface Watched {
  /** Equal for all names of one thing. */
  readonly id: string;
  /** One look at it takes several reads, so it is only let go in a read that begins one. */
  readonly isScanned?: boolean;
  /** `source` is a `Port` with the pins in `mask`, an `Input`, or whatever a part gives to `Hand.noteRead`. */
  isReadBy(board: Board, source: object, mask: number): boolean;
  /** Whether a change would set an interrupt off now, or be latched by hardware, so that it needs no read. */
  isOnInterrupt?(board: Board): boolean;
}

/** A button, or one key of something. */
export interface Switch extends Watched {
  move(board: Board, isDown: boolean): void;
}

export interface Knob extends Watched {
  /** Makes one of a detent's four changes; `phase` counts from 0. */
  step(board: Board, direction: 1 | -1, phase: number): void;
}

/** An input, with the value that it is to have from now on. */
export interface Setting extends Watched {
  apply(board: Board): void;
}
