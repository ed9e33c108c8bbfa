/**
 * The SLEEP and PWRSAV instructions ("Power-Down Mode" in the PIC16F87XA datasheet, DS39582). Any enabled source
 * wakes the chip, also while interrupts are masked. The watchdog's own period is not modelled.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { AGAIN, type Result } from '../../board/part';
import { retime, type TimerModel } from '../../board/timer';
import { MS } from '../../text/units';
import { has } from './chip';
import { awaitFlag, isArmed, isRequesting, type Source, timersOf } from './vectors';

/** The watchdog's period without a postscaler. */
const GUESSED_SLEEP_NS = 18 * MS;

class Sleep {
  /** `woken` lasts until the instruction ends, which is after the handler has run. */
  phase: 'awake' | 'asleep' | 'woken' = 'awake';
  stoppedTimers: readonly TimerModel[] = [];
  untilNs = Infinity;
}

function newSleep(): Sleep {
  return new Sleep();
}

export interface SleepMode {
  sources: readonly Source[];
  stopsClock: boolean;
  /** A source that is not modelled is enabled. */
  hasOtherSources: boolean;
}

/** The time of one instruction cycle as a timer sees it: 0 while the oscillator is stopped. */
export function runningCycleNs(board: Board): number {
  return board.stateOf(newSleep).stoppedTimers.length > 0 ? 0 : board.target.cycleNs;
}

/** Call it as a handler starts. */
export function wakeUp(board: Board): void {
  const state = board.stateOf(newSleep);
  if (state.phase !== 'asleep') return;
  state.phase = 'woken';
  retime(board, state.stoppedTimers, () => (state.stoppedTimers = []));
}

/** The body of a function that may wait. */
export function sleep(board: Board, call: Call, mode: SleepMode): Result {
  if (!board.mayPause || board.task.isHandler) return;
  const state = board.stateOf(newSleep);
  if (state.phase === 'awake') fallAsleep(board, state, mode);
  if (board.now >= state.untilNs || mode.sources.some((source) => isRequesting(board, source))) wakeUp(board);
  if (state.phase === 'woken') {
    state.phase = 'awake';
    return;
  }
  const { deadlines } = board.task;
  deadlines.clear();
  for (const source of mode.sources) if (isArmed(board, source)) awaitFlag(board, source);
  const untilNs = Math.min(deadlines.nearestNs, state.untilNs);
  deadlines.clear();
  board.tasks.idleUntil(untilNs, `The chip sleeps ${call.place.where} until an input changes.`);
  return AGAIN;
}

function fallAsleep(board: Board, state: Sleep, mode: SleepMode): void {
  const timers = timersOf(mode.sources);
  state.phase = 'asleep';
  state.untilNs = Infinity;
  if (mode.stopsClock) retime(board, timers, () => (state.stoppedTimers = timers));
  if (isWakingModelled(board, mode)) return;
  state.untilNs = board.now + GUESSED_SLEEP_NS;
  board.display.noteUnknownDelay();
  board.notes.add('The watchdog or other hardware is taken to wake the chip from sleep after 18 ms.');
}

function isWakingModelled(board: Board, { sources, hasOtherSources }: SleepMode): boolean {
  const { target, code, interrupts } = board;
  const hasUnrunHandler = code.handlers.some(({ routine }) => !interrupts.connected.has(routine));
  if (hasOtherSources || hasUnrunHandler || has(target, 'watchdog')) return false;
  return sources.some((source) => isArmed(board, source) && source.timer?.settings(board).tickNs !== 0);
}
