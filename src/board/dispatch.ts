/** Lets time pass, fires the events that are due, and says whose code runs next. */
import { LIMITS } from '../text/limits';
import type { Board } from './board';
import { describeStandstill } from './standstill';
import { Stop } from './stop';
import type { Task } from './task';

/** Undefined at `board.pauseNs`. The task may run until `board.attentionNs`. Throws `Stop` if none ever will. */
export function nextToRun(board: Board): Task | undefined {
  const { events, interrupts, tasks } = board;
  for (;;) {
    rewindToNextEvent(board);
    if (board.now >= board.pauseNs) return undefined;
    while (events.nextNs <= board.now) {
      board.spend(1);
      interrupts.noteEvent();
      events.takeNext().fire(board);
    }
    interrupts.enterDue();
    const task = interrupts.running ?? tasks.pick();
    if (task?.state !== 'ready') {
      rest(board);
      continue;
    }
    board.switchTo(task);
    board.now += task.owedNs;
    task.owedNs = 0;
    board.attentionNs = Math.min(events.nextNs, board.pauseNs);
    if (board.now >= board.attentionNs) continue;
    task.resume(board);
    return task;
  }
}

/**
 * A delay or a slow call moves the clock in one go. If that passed an event, the clock goes back to it, and the task
 * owes the rest of the time. So handlers run during delays, each at its own moment.
 */
function rewindToNextEvent(board: Board): void {
  const dueNs = Math.min(board.events.nextNs, board.pauseNs);
  if (board.now <= dueNs) return;
  // A task that waits for a set time has no use for what it owes.
  if (board.task.state === 'ready') board.task.owedNs += board.now - dueNs;
  board.now = dueNs;
}

/** A task in a delay does not. */
function awaitsOutside({ state, channel, standstill, tally }: Task): boolean {
  const waits = channel !== undefined || state === 'suspended' || (state === 'idle' && standstill !== undefined);
  return waits && tally.namedDelays === 0;
}

/** No code can run, so time passes to the next event. */
function rest(board: Board): void {
  const { events, tasks } = board;
  if (board.hand && tasks.all.every(awaitsOutside)) board.hand.notePause();
  const mayBeWoken = board.pauseNs <= board.followToNs;
  if (events.nextNs === Infinity && !mayBeWoken) throw new Stop(describeStandstill(board));
  if (board.pauseNs < events.nextNs) {
    board.now = board.pauseNs;
    return;
  }
  if (events.nextNs > LIMITS.simulatedNs) throw new Stop('The run was followed for one simulated day.');
  board.now = events.nextNs;
  const isOnOwnCourse = !tasks.hasSeveral && tasks.all.length > 0 && !tasks.all[0].channel;
  if (isOnOwnCourse && tasks.all[0].state !== 'suspended') return;
  tasks.wakeIdle();
  board.sharedHorizon().checkRest();
}
