/** How a call blocks on a kernel object, and how it is woken. */
import type { Board } from '../../../board/board';
import type { Place } from '../../../board/call';
import { AGAIN } from '../../../board/part';
import type { Channel } from '../../../board/task';

/** How long a call may block, and where it stands. */
export interface Wait {
  timeoutNs: number;
  place: Place;
}

/** False if the time ran out. `AGAIN` while the task is blocked. */
export type Outcome<Value = true> = Value | false | typeof AGAIN;

export function noWait(place: Place): Wait {
  return { timeoutNs: 0, place };
}

/** For a call that cannot go on yet. */
export function block(board: Board, channel: Channel, { timeoutNs, place }: Wait): Outcome<never> {
  if (timeoutNs <= 0 || !board.tasks.waitFor(channel, timeoutNs, place)) return false;
  // How long it lasts depends on other code and on inputs, so no timing rule relies on it.
  board.display.noteUnknownDelay();
  return AGAIN;
}

/** Wakes the tasks that block on the channel, and those that poll it. */
export function signal({ tasks }: Board, channel: Channel): void {
  tasks.wake(channel);
  tasks.wakeIdle();
}

/** An outcome as the codes of one API. */
export function codeOf<Value>(outcome: Outcome<Value>, done: number, failed: number): number | typeof AGAIN {
  if (outcome === AGAIN) return AGAIN;
  return outcome === false ? failed : done;
}
