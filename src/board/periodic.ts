import type { Board } from './board';
import type { BoardEvent } from './events';
import type { Interrupt } from './interrupts';

/** A library's timer that calls a function of the program from an interrupt, once or again and again. */
export class PeriodicInterrupt implements Interrupt, BoardEvent {
  name = '';
  routine = 0;
  args: readonly number[] = [];
  periodNs = 0;
  isRunning = false;
  private repeats = true;
  private dueNs = 0;
  private isPending = false;

  /** Sets the function to call. */
  attach(board: Board, routine: number, args: readonly number[] = []): void {
    this.detach(board);
    const name = board.routineName(routine);
    if (name === undefined) return;
    [this.name, this.routine, this.args] = [`${name}()`, routine, args];
    board.interrupts.add(this);
  }

  detach(board: Board): void {
    board.interrupts.remove(this);
    this.isPending = false;
    this.routine = 0;
  }

  /** The first call comes one period from now. */
  start(board: Board, periodNs: number, repeats = true): void {
    if (!(periodNs > 0)) return this.stop(board);
    [this.periodNs, this.repeats, this.isRunning] = [periodNs, repeats, true];
    this.dueNs = board.now + periodNs;
    board.schedule(this, this.dueNs);
  }

  stop(board: Board): void {
    this.isRunning = false;
    this.isPending = false;
    board.cancel(this);
  }

  fire(board: Board): void {
    this.isPending = true;
    this.isRunning = this.repeats;
    board.interrupts.review();
  }

  isDue(): boolean {
    return this.isPending;
  }

  /** The periods that ended while it was pending are lost, as they are with a hardware flag. */
  onEnter(board: Board): void {
    this.isPending = false;
    if (!this.isRunning) return;
    const passed = Math.max(0, Math.floor((board.now - this.dueNs) / this.periodNs));
    this.dueNs += (passed + 1) * this.periodNs;
    board.schedule(this, this.dueNs);
  }
}
