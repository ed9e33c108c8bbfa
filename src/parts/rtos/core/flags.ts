/** A group of event flags. */
import type { Board } from '../../../board/board';
import type { Channel, Task } from '../../../board/task';
import { blockForFirstSignal } from './completions';
import { noteProgress, noteUnknownObject, objectAt } from './kernel';
import { block, type Outcome, signal, type Wait } from './waiting';

export interface Wanted {
  mask: number;
  needsAll: boolean;
  /** The bits are turned back once the wait ends. */
  consumes: boolean;
  /** It waits for bits to be clear, and not set. */
  isInverted?: boolean;
}

export class Flags implements Channel {
  private hasChanged = false;
  private readonly waiting = new Map<Task, Wanted>();
  /** What the flags were as each wait was met. They may have changed again before its task runs. */
  private readonly met = new Map<Task, number>();

  constructor(
    readonly description = 'event flags',
    public value = 0,
  ) {}

  /** Gives the flags as they were before any were consumed. */
  wait(board: Board, wanted: Wanted, wait: Wait): Outcome<number> {
    const { task } = board;
    const { value } = this;
    const met = this.met.get(task);
    this.met.delete(task);
    this.waiting.delete(task);
    if (met !== undefined) return met;
    if (!this.meets(wanted)) {
      this.waiting.set(task, wanted);
      return (this.hasChanged ? block : blockForFirstSignal)(board, this, wait);
    }
    this.consume(wanted);
    if (wanted.consumes) noteProgress(board);
    return value;
  }

  /** Gives the flags after those that were woken have consumed theirs. */
  set(board: Board, mask: number): number {
    return this.change(board, this.value | mask);
  }

  clear(board: Board, mask: number): number {
    return this.change(board, this.value & ~mask);
  }

  meets({ mask, needsAll, isInverted }: Wanted): boolean {
    const found = (isInverted ? ~this.value : this.value) & mask;
    return needsAll ? found === (mask | 0) : found !== 0;
  }

  private change(board: Board, value: number): number {
    if (value >>> 0 === this.value) return this.value;
    this.value = value >>> 0;
    this.hasChanged = true;
    const woken = [...this.waiting].filter(([task, wanted]) => task.channel === this && this.meets(wanted));
    for (const [task] of woken) this.met.set(task, this.value);
    for (const [, wanted] of woken) this.consume(wanted);
    signal(board, this);
    return this.value;
  }

  private consume({ mask, consumes, isInverted }: Wanted): void {
    if (consumes) this.value = (isInverted ? this.value | mask : this.value & ~mask) >>> 0;
  }
}

/** In a group that was not created here, no flag is ever set. */
export function flagsAt(board: Board, handle: number, { place }: Pick<Wait, 'place'>): Flags {
  const flags = objectAt(board, handle, Flags);
  if (!flags) noteUnknownObject(board, place);
  return flags ?? new Flags();
}
