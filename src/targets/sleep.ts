/** A processor that stops until an interrupt handler lets it go on. */
import type { Board } from '../board/board';
import type { Channel } from '../board/task';

const INTERRUPT: Channel = Object.freeze({ description: 'an interrupt' });

export function sleep(board: Board): void {
  const { task, tasks, origin } = board;
  task.timeoutAtNs = undefined;
  // A loop that sleeps lets the time pass by itself. If it were left idle too, it would miss a wake-up.
  if (origin && tasks.waitFor(INTERRUPT, Infinity, origin)) task.tally.blocks++;
}

export function wake(board: Board): void {
  board.tasks.wake(INTERRUPT);
}

/** For a sleep that something ends which is not modelled. It counts as a wait on hardware, of unknown length. */
export function skipSleep(board: Board): void {
  const { origin, cutAt } = board;
  board.tally.cutWaits++;
  board.display.noteUnknownDelay();
  if (origin && !cutAt.includes(origin)) cutAt.push(origin);
}
