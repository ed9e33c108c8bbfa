/** What uC/OS-II and uC/OS-III share. A lower number is a higher priority, and a timeout of 0 waits for ever. */
import type { Board } from '../../../board/board';
import type { Call, Place } from '../../../board/call';
import { action, AGAIN, type Builtin, type Builtins, each, IGNORED, type Result } from '../../../board/part';
import type { Evidence } from '../../../board/target';
import { MS, SECOND } from '../../../text/units';
import { changing, writeOut } from '../core/calls';
import type { Flags, Wanted } from '../core/flags';
import { enterCritical, exitCritical, lockScheduler, sleepFor, unlockScheduler } from '../core/kernel';
import { mentions, settingOf } from '../core/settings';
import { startScheduler } from '../core/threads';
import type { Outcome, Wait } from '../core/waiting';

export const NO_ERROR = 0;
const PRIORITIES = 256;
const TICK_SETTINGS = ['OS_TICKS_PER_SEC', 'OS_CFG_TICK_RATE_HZ'];
/** The slowest rate in common use. */
export const USUAL_TICK_HZ = 100;

export const SETTING_NAMES = [...TICK_SETTINGS, 'OS_CFG_PRIO_MAX', 'OS_LOWEST_PRIO'];

/** Only the newer kernel has such options, or an error argument for `OSStart`. */
export function isForUcosIii(program: Evidence): boolean {
  return mentions(program, 'OS_OPT_TIME_', 'OS_OPT_TASK_', 'OS_OPT_PEND_', 'OSStart(&');
}

/** Turns the kernel's priority into the board's, and back. */
export function reversed(priority: number): number {
  return PRIORITIES - priority;
}

function findTickNs({ target, notes }: Board): number {
  const hz = TICK_SETTINGS.map((name) => settingOf(target, name)).find(Boolean);
  if (!hz) notes.add(`The tick rate of uC/OS is not stated here, and is taken to be ${USUAL_TICK_HZ} Hz.`);
  return Math.round(SECOND / (hz ?? USUAL_TICK_HZ));
}

export function tickNsOf(board: Board): number {
  return board.stateOf(findTickNs);
}

export function waitOf(board: Board, ticks: number, place: Place): Wait {
  return { timeoutNs: ticks ? (ticks >>> 0) * tickNsOf(board) : Infinity, place };
}

/** The nearest number of ticks to hours, minutes, seconds and milliseconds. */
export function ticksIn(board: Board, [hours, minutes, seconds, ms]: readonly number[]): number {
  return Math.round((((hours * 60 + minutes) * 60 + seconds) * SECOND + ms * MS) / tickNsOf(board));
}

export function sleepTicks(board: Board, ticks: number, place: Place): void {
  sleepFor(board, place, ticks >>> 0, tickNsOf(board));
}

/** Writes the code through the call's last argument, and gives `result`. */
export function report(board: Board, args: readonly number[], call: Call, error: number, result = 0): number {
  writeOut(board, args, call, args.length - 1, error);
  return result;
}

/** The same for a call that may block. It gives the outcome if that is a number, and else 0. */
export function reportOutcome(
  board: Board,
  args: readonly number[],
  call: Call,
  outcome: Outcome<number | true>,
  failure: number,
): Result {
  if (outcome === AGAIN) return AGAIN;
  if (outcome === false) return report(board, args, call, failure);
  return report(board, args, call, NO_ERROR, outcome === true ? 0 : outcome);
}

/** Gives those of the wanted flags that ended the wait. */
export function waitForFlags(board: Board, flags: Flags, wanted: Wanted, wait: Wait): Outcome<number> {
  const found = flags.wait(board, wanted, wait);
  if (typeof found !== 'number') return found;
  return ((wanted.isInverted ? ~found : found) & wanted.mask) >>> 0;
}

function reporting(run: (board: Board) => void): Builtin {
  return changing('void', (board, args, call) => {
    run(board);
    report(board, args, call, NO_ERROR);
  });
}

export const COMMON_FUNCTIONS: Builtins = {
  // Tasks of one priority take no turns unless that is switched on.
  OSInit: reporting(({ tasks }) => void (tasks.tickNs = Infinity)),
  OSStart: reporting((board) => {
    board.tasks.end(board.task);
    startScheduler(board);
  }),
  OSSchedLock: reporting(lockScheduler),
  OSSchedUnlock: reporting(unlockScheduler),
  ...each(
    'OS_ENTER_CRITICAL OS_CPU_SR_Save OS_CRITICAL_ENTER CPU_CRITICAL_ENTER CPU_SR_Save',
    action('int', enterCritical),
  ),
  ...each(
    'OS_EXIT_CRITICAL OS_CPU_SR_Restore OS_CRITICAL_EXIT CPU_CRITICAL_EXIT CPU_SR_Restore',
    action('void', exitCritical),
  ),
  // The board keeps the time and switches tasks.
  ...each('OSIntEnter OSIntExit OSTimeTick OSSched OS_CPU_SysTickHandler CPU_SR_ALLOC', IGNORED),
};
