/**
 * uC/OS-III. Source: its reference manual and os.h. An object goes by the address of the program's own struct.
 * Not modelled: hooks, statistics, memory partitions, time stamps, posts to all, aborted waits, nested suspension,
 * and the kernel's variables.
 */
import type { Board } from '../../../board/board';
import type { Call } from '../../../board/call';
import { AGAIN, type Builtin, constantsOf, each, type Part, type PlainType, type Result } from '../../../board/part';
import { SECOND } from '../../../text/units';
import { asking, blocking, changing, clockReading, writeOut } from '../core/calls';
import { Flags, flagsAt } from '../core/flags';
import { objectAt, readTicks, register, sleepToTick, ticksOf, ticksUntil, yieldTurn } from '../core/kernel';
import { Queue, queueAt } from '../core/queue';
import { give, lockAt, Mutex, Semaphore, take } from '../core/semaphores';
import { settingOf } from '../core/settings';
import { control, createThread, type Thread, threadAt, threadOf } from '../core/threads';
import { needTimerTask, SoftTimer } from '../core/timers';
import { noWait, type Outcome, type Wait } from '../core/waiting';
import {
  COMMON_FUNCTIONS,
  isForUcosIii,
  NO_ERROR,
  report,
  reportOutcome,
  reversed,
  SETTING_NAMES,
  sleepTicks,
  tickNsOf,
  ticksIn,
  USUAL_TICK_HZ,
  waitForFlags,
  waitOf,
} from './common';

const OS = constantsOf(`
  OS_ERR_NONE=0 OS_ERR_MUTEX_NOT_OWNER=22401 OS_ERR_MUTEX_OWNER=22402 OS_ERR_MUTEX_NESTING=22403 OS_ERR_OBJ_TYPE=24004
  OS_ERR_PEND_WOULD_BLOCK=25008 OS_ERR_Q_MAX=26003 OS_ERR_TIMEOUT=29401
  OS_OPT_PEND_BLOCKING=0 OS_OPT_PEND_NON_BLOCKING=0x8000 OS_OPT_PEND_FLAG_CLR_ALL=1 OS_OPT_PEND_FLAG_CLR_ANY=2
  OS_OPT_PEND_FLAG_SET_ALL=4 OS_OPT_PEND_FLAG_SET_ANY=8 OS_OPT_PEND_FLAG_CONSUME=0x100
  OS_OPT_POST_NONE=0 OS_OPT_POST_1=0 OS_OPT_POST_FIFO=0 OS_OPT_POST_LIFO=0x10 OS_OPT_POST_ALL=0x200
  OS_OPT_POST_NO_SCHED=0x8000 OS_OPT_POST_FLAG_SET=0 OS_OPT_POST_FLAG_CLR=1
  OS_OPT_TIME_DLY=0 OS_OPT_TIME_TIMEOUT=2 OS_OPT_TIME_MATCH=4 OS_OPT_TIME_PERIODIC=8 OS_OPT_TIME_HMSM_STRICT=0
  OS_OPT_TIME_HMSM_NON_STRICT=0x10 OS_OPT_TMR_ONE_SHOT=1 OS_OPT_TMR_PERIODIC=2
  OS_CFG_TICK_RATE_HZ=${USUAL_TICK_HZ} OS_CFG_PRIO_MAX=64
  DEF_TRUE=1 DEF_FALSE=0 DEF_ON=1 DEF_OFF=0 DEF_YES=1 DEF_NO=0 DEF_ENABLED=1 DEF_DISABLED=0 DEF_NULL=0`);
const USUAL_TIMER_HZ = 10;

/** What each task has built in. */
class Extras {
  readonly semaphore = new Semaphore(0);
  queue = new Queue(0);
  /** The tick at which its last periodic delay ended. */
  periodEnd: number | undefined = undefined;
}

function newExtras(): Map<Thread | undefined, Extras> {
  return new Map();
}

function extrasOf(board: Board, thread: Thread | undefined): Extras {
  const all = board.stateOf(newExtras);
  if (!all.has(thread)) all.set(thread, new Extras());
  return all.get(thread)!;
}

/** A function that cannot block. It fails with `failure` if `run` gives false. */
function attempt(
  run: (board: Board, args: readonly number[], call: Call) => unknown,
  failure = OS.OS_ERR_OBJ_TYPE,
): Builtin {
  return changing('int', (board, args, call) => {
    const hasFailed = run(board, args, call) === false;
    return report(board, args, call, hasFailed ? failure : NO_ERROR, Number(!hasFailed));
  });
}

/** The timeout is the argument at `index`, and the options follow it. */
function pending(
  returns: PlainType,
  index: number,
  run: (board: Board, wait: Wait, args: readonly number[], call: Call) => Outcome<number | true>,
): Builtin {
  return blocking(returns, (board, args, call) => {
    const mayBlock = (args[index + 1] & OS.OS_OPT_PEND_NON_BLOCKING) === 0;
    const wait = mayBlock ? waitOf(board, args[index], call.place) : noWait(call.place);
    const failure = mayBlock ? OS.OS_ERR_TIMEOUT : OS.OS_ERR_PEND_WOULD_BLOCK;
    return reportOutcome(board, args, call, run(board, wait, args, call), failure);
  });
}

/** Gives the count that is left. */
function takeCount(board: Board, semaphore: Semaphore, wait: Wait): Outcome<number> {
  const outcome = semaphore.take(board, wait);
  return outcome === true ? semaphore.count : outcome;
}

/** The size of the message goes to the third argument from the end. */
function getMessage(board: Board, queue: Queue, wait: Wait, args: readonly number[], call: Call): Outcome<number> {
  const item = queue.get(board, wait);
  if (item === AGAIN) return AGAIN;
  writeOut(board, args, call, args.length - 3, item ? item[1] : 0);
  return item && item[0];
}

function posting(queueOf: (board: Board, handle: number, wait: Wait) => Queue): Builtin {
  return attempt((board, [handle, message, size, options], { place }) => {
    const wait = noWait(place);
    const end = options & OS.OS_OPT_POST_LIFO ? 'front' : 'back';
    return queueOf(board, handle, wait).put(board, [message, size], wait, end);
  }, OS.OS_ERR_Q_MAX);
}

function delayTicks(board: Board, ticks: number, options: number, args: readonly number[], call: Call): Result {
  const tickNs = tickNsOf(board);
  if (options & OS.OS_OPT_TIME_PERIODIC) {
    const extras = extrasOf(board, threadOf(board));
    const now = ticksOf(board, tickNs);
    const end = (extras.periodEnd ?? now) + ticks;
    // A task that has missed its time starts a new period.
    extras.periodEnd = end > now ? end : now + ticks;
    sleepToTick(board, extras.periodEnd - now, tickNs);
  } else if (options & OS.OS_OPT_TIME_MATCH) sleepToTick(board, ticksUntil(board, ticks, tickNs), tickNs);
  else sleepTicks(board, ticks, call.place);
  return report(board, args, call, NO_ERROR);
}

function createTask(board: Board, args: readonly number[], call: Call): void {
  const [handle, , routine, argument, priority, , , , queueLength] = args;
  const plan = { handle, routine, argument, name: call.text(1), priority: reversed(priority) };
  extrasOf(board, createThread(board, plan, call.place)).queue = new Queue(queueLength);
}

function createTimer(board: Board, args: readonly number[], { place }: Call): void {
  const { target } = board;
  const [handle, , first, period, option, routine, argument] = args;
  const unitNs = SECOND / (settingOf(target, 'OS_CFG_TMR_TASK_RATE_HZ') || USUAL_TIMER_HZ);
  const timer = new SoftTimer(routine, period * unitNs, option === OS.OS_OPT_TMR_PERIODIC);
  timer.firstNs = first * unitNs;
  timer.args = [register(board, timer, handle), argument];
  needTimerTask(board, reversed(settingOf(target, 'OS_CFG_TMR_TASK_PRIO') ?? 0), place);
}

export const UCOS_III: Part = {
  isUsedBy: isForUcosIii,
  replacesSource: true,
  settingNames: [...SETTING_NAMES, 'OS_CFG_TMR_TASK_RATE_HZ', 'OS_CFG_TMR_TASK_PRIO'],
  types: {
    ...each<PlainType>('CPU_INT08U CPU_BOOLEAN CPU_CHAR OS_PRIO', 'u8'),
    ...each<PlainType>('CPU_INT16U OS_MSG_SIZE OS_OPT', 'u16'),
    ...each<PlainType>('CPU_INT32U CPU_TS OS_TICK OS_FLAGS OS_SEM_CTR OS_ERR', 'u32'),
  },
  constants: OS,
  functions: {
    ...COMMON_FUNCTIONS,
    OSSchedRoundRobinCfg: attempt((board, [isOn, quantum]) => {
      const usualNs = SECOND / 10;
      board.tasks.tickNs = isOn ? quantum * tickNsOf(board) || usualNs : Infinity;
    }),
    OSSchedRoundRobinYield: attempt(yieldTurn),
    OSTaskCreate: attempt(createTask),
    OSTaskDel: attempt((board, [handle]) => control(board, handle, 'end')),
    OSTaskSuspend: attempt((board, [handle]) => control(board, handle, 'suspend')),
    OSTaskResume: attempt((board, [handle]) => control(board, handle, 'resume')),
    OSTaskChangePrio: attempt((board, [handle, to]) => threadAt(board, handle)?.setPriority(board, reversed(to))),
    OSTimeDly: asking('void', (board, args, call) => delayTicks(board, args[0], args[1], args, call)),
    OSTimeDlyHMSM: asking('void', (board, args, call) => delayTicks(board, ticksIn(board, args), args[4], args, call)),
    OSTimeGet: clockReading('u32', (board, args, call) => {
      return report(board, args, call, NO_ERROR, readTicks(board, tickNsOf(board)));
    }),

    OSSemCreate: attempt((board, [handle, , count]) => register(board, new Semaphore(count), handle)),
    OSSemPend: pending('u32', 1, (board, wait, [handle]) => {
      const semaphore = objectAt(board, handle, Semaphore);
      return semaphore ? takeCount(board, semaphore, wait) : take(board, handle, wait);
    }),
    OSSemPost: changing('u32', (board, args, call) => {
      give(board, args[0]);
      return report(board, args, call, NO_ERROR, lockAt(board, args[0])?.count);
    }),
    OSSemSet: attempt((board, [handle, count]) => {
      const semaphore = objectAt(board, handle, Semaphore);
      if (semaphore) semaphore.count = count;
    }),
    OSTaskSemPend: pending('u32', 0, (board, wait) =>
      takeCount(board, extrasOf(board, threadOf(board)).semaphore, wait),
    ),
    OSTaskSemPost: attempt((board, [handle]) => extrasOf(board, threadAt(board, handle)).semaphore.give(board)),
    OSMutexCreate: attempt((board, [handle]) => register(board, new Mutex(true), handle)),
    OSMutexPend: pending('void', 1, (board, wait, [handle]) => take(board, handle, wait)),
    OSMutexPost: attempt((board, [handle]) => give(board, handle), OS.OS_ERR_MUTEX_NOT_OWNER),

    OSQCreate: attempt((board, [handle, , length]) => register(board, new Queue(length), handle)),
    OSQPost: posting(queueAt),
    OSQPend: pending('pointer', 1, (board, wait, args, call) => {
      return getMessage(board, queueAt(board, args[0], wait), wait, args, call);
    }),
    OSQFlush: attempt((board, [handle]) => objectAt(board, handle, Queue)?.clear(board)),
    OSTaskQPost: posting((board, handle) => extrasOf(board, threadAt(board, handle)).queue),
    OSTaskQPend: pending('pointer', 0, (board, wait, args, call) => {
      return getMessage(board, extrasOf(board, threadOf(board)).queue, wait, args, call);
    }),

    OSFlagCreate: attempt((board, [handle, , value]) => register(board, new Flags('event flags', value), handle)),
    OSFlagPost: changing('u32', (board, args, call) => {
      const [handle, mask, options] = args;
      const flags = flagsAt(board, handle, call);
      const value = options & OS.OS_OPT_POST_FLAG_CLR ? flags.clear(board, mask) : flags.set(board, mask);
      return report(board, args, call, NO_ERROR, value);
    }),
    OSFlagPend: pending('u32', 2, (board, wait, [handle, mask, , options]) => {
      const wanted = {
        mask,
        needsAll: (options & (OS.OS_OPT_PEND_FLAG_SET_ALL | OS.OS_OPT_PEND_FLAG_CLR_ALL)) !== 0,
        isInverted: (options & (OS.OS_OPT_PEND_FLAG_CLR_ALL | OS.OS_OPT_PEND_FLAG_CLR_ANY)) !== 0,
        consumes: (options & OS.OS_OPT_PEND_FLAG_CONSUME) !== 0,
      };
      return waitForFlags(board, flagsAt(board, handle, wait), wanted, wait);
    }),

    OSTmrCreate: attempt(createTimer),
    OSTmrStart: attempt((board, [handle]) => objectAt(board, handle, SoftTimer)?.start(board)),
    ...each(
      'OSTmrStop OSTmrDel',
      attempt((board, [handle]) => void objectAt(board, handle, SoftTimer)?.stop(board)),
    ),
  },
};
