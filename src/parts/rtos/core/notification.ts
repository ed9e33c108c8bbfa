/** A word that is sent straight to a task, as FreeRTOS has it. */
import type { Board } from '../../../board/board';
import type { Channel } from '../../../board/task';
import { blockForFirstSignal } from './completions';
import { noteProgress } from './kernel';
import { block, type Outcome, signal, type Wait } from './waiting';

export class Notification implements Channel {
  readonly description = 'a notification';
  value = 0;
  isPending = false;
  private wasEverSent = false;

  send(board: Board, value: number): void {
    this.value = value >>> 0;
    this.isPending = this.wasEverSent = true;
    signal(board, this);
  }

  /** Takes the value as a count. Gives it as it was. */
  take(board: Board, takesAll: boolean, wait: Wait): Outcome<number> {
    const { value } = this;
    this.isPending = false;
    if (value === 0) return this.block(board, wait);
    this.value = takesAll ? 0 : value - 1;
    noteProgress(board);
    return value;
  }

  /** Gives the value as it was before `clearAfter` was cleared in it. */
  receive(board: Board, clearBefore: number, clearAfter: number, wait: Wait): Outcome<number> {
    const { value, isPending } = this;
    this.value = (value & ~(isPending ? clearAfter : clearBefore)) >>> 0;
    if (!isPending) return this.block(board, wait);
    this.isPending = false;
    noteProgress(board);
    return value;
  }

  private block(board: Board, wait: Wait): Outcome<never> {
    return (this.wasEverSent ? block : blockForFirstSignal)(board, this, wait);
  }
}
