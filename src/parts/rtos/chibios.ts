/**
 * ChibiOS/RT, in which `main` is a thread of normal priority. Source: its reference manual. Its ticks are taken to be
 * milliseconds. Not modelled: chconf.h, mailboxes, events, virtual timers, and waits with a timeout.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { type Builtin, constantsOf, each, type Part, query } from '../../board/part';
import { MS, SECOND, US } from '../../text/units';
import { asking, blocking, changing, clockReading } from './core/calls';
import { readTicks, register, sleepFor, sleepToTick, ticksUntil, yieldTurn } from './core/kernel';
import { give, lockAt, Mutex, Semaphore, take } from './core/semaphores';
import { adoptMain, control, createThread } from './core/threads';
import { codeOf } from './core/waiting';

const CH = constantsOf('LOWPRIO=2 NORMALPRIO=128 HIGHPRIO=255 MSG_OK=0 MSG_TIMEOUT=-1');

/** Every form ends in the priority, the function and its argument. */
function create(board: Board, args: readonly number[], { place }: Call): number {
  const [priority, routine, argument] = args.slice(-3);
  adoptMain(board, CH.NORMALPRIO);
  return createThread(board, { routine, argument, priority }, place).handle;
}

function sleeping(unitNs: number): Builtin {
  return asking('void', (board, [count], { place }) => sleepFor(board, place, count, unitNs));
}

export const CHIBIOS: Part = {
  macros: {
    'THD_FUNCTION(name,argument)': 'void name(void *argument)',
    'THD_WORKING_AREA(name,size)': 'char name[1]',
  },
  types: { systime_t: 'u32', sysinterval_t: 'u32' },
  constants: CH,
  functions: {
    ...each('chThdCreateStatic chThdCreateFromHeap', changing('pointer', create)),
    // The Arduino library hands the rest of the set-up to the main thread.
    chBegin: changing('void', (board, [routine]) => {
      adoptMain(board, CH.NORMALPRIO);
      board.callBack(routine);
    }),
    chThdExit: changing('void', (board) => control(board, 0, 'end')),
    chThdYield: asking('void', yieldTurn),
    ...each('chThdSleep chThdSleepMilliseconds', sleeping(MS)),
    chThdSleepSeconds: sleeping(SECOND),
    chThdSleepMicroseconds: sleeping(US),
    chThdSleepUntil: asking('void', (board, [tick]) => sleepToTick(board, ticksUntil(board, tick, MS), MS)),
    ...each(
      'chVTGetSystemTime chVTGetSystemTimeX chTimeNow',
      clockReading('u32', (board) => {
        adoptMain(board, CH.NORMALPRIO);
        return readTicks(board, MS);
      }),
    ),
    ...each(
      'TIME_MS2I TIME_I2MS MS2ST ST2MS',
      query('u32', (_, [count]) => count),
    ),
    ...each(
      'TIME_S2I S2ST',
      query('u32', (_, [seconds]) => (seconds * SECOND) / MS),
    ),

    chSemObjectInit: changing('void', (board, [handle, count]) => register(board, new Semaphore(count), handle)),
    chBSemObjectInit: changing('void', (board, [handle, isTaken]) => {
      register(board, new Semaphore(isTaken ? 0 : 1, 1), handle);
    }),
    ...each(
      'chSemWait chBSemWait',
      blocking('i32', (board, [handle], { place }) => {
        return codeOf(take(board, handle, { timeoutNs: Infinity, place }), CH.MSG_OK, CH.MSG_TIMEOUT);
      }),
    ),
    // A mutex may be made by an initialiser alone.
    chMtxLock: blocking('void', (board, [handle], { place }) => {
      if (!lockAt(board, handle)) register(board, new Mutex(true), handle);
      return take(board, handle, { timeoutNs: Infinity, place });
    }),
    ...each(
      'chSemSignal chSemSignalI chBSemSignal chBSemSignalI chMtxUnlock',
      changing('void', (board, [handle]) => give(board, handle)),
    ),
  },
};
