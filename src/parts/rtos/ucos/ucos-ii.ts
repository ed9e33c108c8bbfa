/**
 * uC/OS-II. Source: its reference manual and ucos_ii.h. A task goes by its priority. A mutex passes on the priority of
 * the task that waits, in place of its own. Not modelled: hooks, statistics, memory partitions, queries, broadcasts,
 * aborted waits, and the kernel's variables.
 */
import type { Board } from '../../../board/board';
import type { Call } from '../../../board/call';
import { type Builtin, constantsOf, each, type Part, type PlainType, type Result } from '../../../board/part';
import { SECOND } from '../../../text/units';
import { asking, blocking, changing, clockReading } from '../core/calls';
import { Flags, flagsAt, type Wanted } from '../core/flags';
import { objectAt, readTicks, register } from '../core/kernel';
import { type End, getWord, Queue, queueAt } from '../core/queue';
import { give, lockAt, Mutex, Semaphore, take } from '../core/semaphores';
import { mentions, settingOf } from '../core/settings';
import { createThread, type Thread, threadOf } from '../core/threads';
import { needTimerTask, SoftTimer } from '../core/timers';
import { codeOf, noWait } from '../core/waiting';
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
  OS_NO_ERR=0 OS_ERR_NONE=0 OS_TIMEOUT=10 OS_ERR_TIMEOUT=10 OS_MBOX_FULL=20 OS_ERR_MBOX_FULL=20 OS_Q_FULL=30
  OS_ERR_Q_FULL=30 OS_Q_EMPTY=31 OS_ERR_Q_EMPTY=31 OS_PRIO_EXIST=40 OS_ERR_PRIO_EXIST=40 OS_PRIO_ERR=41 OS_ERR_PRIO=41
  OS_ERR_NOT_MUTEX_OWNER=120 OS_FLAG_ERR_NOT_RDY=152 OS_PRIO_SELF=0xFF OS_TRUE=1 OS_FALSE=0
  OS_FLAG_WAIT_CLR_ALL=0 OS_FLAG_WAIT_CLR_AND=0 OS_FLAG_WAIT_CLR_ANY=1 OS_FLAG_WAIT_CLR_OR=1 OS_FLAG_WAIT_SET_ALL=2
  OS_FLAG_WAIT_SET_AND=2 OS_FLAG_WAIT_SET_ANY=3 OS_FLAG_WAIT_SET_OR=3 OS_FLAG_CONSUME=0x80 OS_FLAG_CLR=0 OS_FLAG_SET=1
  OS_POST_OPT_NONE=0 OS_POST_OPT_BROADCAST=1 OS_POST_OPT_FRONT=2 OS_TMR_OPT_ONE_SHOT=1 OS_TMR_OPT_PERIODIC=2
  OS_TICKS_PER_SEC=${USUAL_TICK_HZ} OS_LOWEST_PRIO=63`);
const USUAL_TIMER_HZ = 10;

function threadWith(board: Board, priority: number): Thread | undefined {
  if (priority === OS.OS_PRIO_SELF) return threadOf(board);
  const threads = board.tasks.all.map((task) => threadOf(board, task));
  return threads.find(({ ownPriority }) => ownPriority === reversed(priority));
}

function onTask(act: (board: Board, thread: Thread, second: number) => void): Builtin {
  return changing('u8', (board, [priority, second]) => {
    const thread = threadWith(board, priority);
    if (thread) act(board, thread, second);
    return thread ? NO_ERROR : OS.OS_PRIO_ERR;
  });
}

function post(full: number, endOf: (options: number) => End): Builtin {
  return changing('u8', (board, [handle, message, options], { place }) => {
    const wait = noWait(place);
    return codeOf(queueAt(board, handle, wait).put(board, [message], wait, endOf(options)), NO_ERROR, full);
  });
}

function wantedOf(mask: number, type: number): Wanted {
  const kind = type & ~OS.OS_FLAG_CONSUME;
  return {
    mask,
    needsAll: kind === OS.OS_FLAG_WAIT_SET_ALL || kind === OS.OS_FLAG_WAIT_CLR_ALL,
    isInverted: kind < OS.OS_FLAG_WAIT_SET_ALL,
    consumes: kind !== type,
  };
}

function createTimer(board: Board, args: readonly number[], call: Call): Result {
  const { target } = board;
  const [first, period, option, routine, argument] = args;
  const unitNs = SECOND / (settingOf(target, 'OS_TMR_CFG_TICKS_PER_SEC') || USUAL_TIMER_HZ);
  const timer = new SoftTimer(routine, period * unitNs, option === OS.OS_TMR_OPT_PERIODIC);
  const handle = register(board, timer);
  timer.firstNs = first * unitNs;
  timer.args = [handle, argument];
  needTimerTask(board, reversed(settingOf(target, 'OS_TASK_TMR_PRIO') ?? 0), call.place);
  return report(board, args, call, NO_ERROR, handle);
}

export const UCOS_II: Part = {
  isUsedBy: (program) =>
    !isForUcosIii(program) &&
    (mentions(program, 'ucos_ii.h') || (mentions(program, 'OS_STK') && mentions(program, 'OSTaskCreate'))),
  replacesSource: true,
  settingNames: [...SETTING_NAMES, 'OS_TMR_CFG_TICKS_PER_SEC', 'OS_TASK_TMR_PRIO'],
  types: { ...each<PlainType>('INT8U BOOLEAN', 'u8'), INT16U: 'u16', INT32U: 'u32', INT32S: 'i32', FP32: 'float' },
  constants: OS,
  functions: {
    ...COMMON_FUNCTIONS,
    ...each(
      'OSTaskCreate OSTaskCreateExt',
      changing('u8', (board, [routine, argument, , priority], { place }) => {
        if (threadWith(board, priority)) return OS.OS_PRIO_EXIST;
        createThread(board, { routine, argument, priority: reversed(priority) }, place);
        return NO_ERROR;
      }),
    ),
    OSTaskDel: onTask(({ tasks }, { task }) => tasks.end(task)),
    OSTaskSuspend: onTask(({ tasks }, { task }) => tasks.suspend(task)),
    OSTaskResume: onTask(({ tasks }, { task }) => tasks.resume(task)),
    OSTaskChangePrio: onTask((board, thread, priority) => thread.setPriority(board, reversed(priority))),
    OSTimeDlyResume: onTask(({ tasks }, { task }) => {
      if (task.state === 'blocked' && !task.channel) tasks.makeReady(task);
    }),
    OSTimeDly: asking('void', (board, [ticks], { place }) => sleepTicks(board, ticks, place)),
    OSTimeDlyHMSM: asking('u8', (board, args, { place }) => sleepTicks(board, ticksIn(board, args), place)),
    OSTimeGet: clockReading('u32', (board) => readTicks(board, tickNsOf(board))),

    OSSemCreate: changing('pointer', (board, [count]) => register(board, new Semaphore(count))),
    OSMutexCreate: changing('pointer', (board, args, call) => {
      return report(board, args, call, NO_ERROR, register(board, new Mutex(false)));
    }),
    ...each(
      'OSSemPend OSMutexPend',
      blocking('void', (board, args, call) => {
        const [handle, ticks] = args;
        return reportOutcome(board, args, call, take(board, handle, waitOf(board, ticks, call.place)), OS.OS_TIMEOUT);
      }),
    ),
    OSSemAccept: changing('u16', (board, [handle], { place }) => {
      const count = lockAt(board, handle)?.count;
      take(board, handle, noWait(place));
      return count;
    }),
    OSMutexAccept: changing('u8', (board, args, call) => {
      return report(board, args, call, NO_ERROR, Number(take(board, args[0], noWait(call.place))));
    }),
    ...each(
      'OSSemPost OSMutexPost',
      changing('u8', (board, [handle]) => (give(board, handle) ? NO_ERROR : OS.OS_ERR_NOT_MUTEX_OWNER)),
    ),

    OSMboxCreate: changing('pointer', (board, [message]) => {
      const mailbox = new Queue(1, 0, 'a mailbox');
      if (message) mailbox.items.push([message]);
      return register(board, mailbox);
    }),
    OSQCreate: changing('pointer', (board, [, length]) => register(board, new Queue(length))),
    ...each(
      'OSMboxPost OSMboxPostOpt',
      post(OS.OS_MBOX_FULL, () => 'back'),
    ),
    OSQPost: post(OS.OS_Q_FULL, () => 'back'),
    OSQPostFront: post(OS.OS_Q_FULL, () => 'front'),
    OSQPostOpt: post(OS.OS_Q_FULL, (options) => (options & OS.OS_POST_OPT_FRONT ? 'front' : 'back')),
    ...each(
      'OSMboxPend OSQPend',
      blocking('pointer', (board, args, call) => {
        const message = getWord(board, args[0], waitOf(board, args[1], call.place));
        return reportOutcome(board, args, call, message, OS.OS_TIMEOUT);
      }),
    ),
    ...each(
      'OSMboxAccept OSQAccept',
      changing('pointer', (board, args, call) => {
        const message = getWord(board, args[0], noWait(call.place));
        // Only the newer `OSQAccept` has an argument for the error.
        return args.length > 1 ? reportOutcome(board, args, call, message, OS.OS_Q_EMPTY) : message;
      }),
    ),
    OSQFlush: changing('u8', (board, [handle]) => objectAt(board, handle, Queue)?.clear(board)),

    OSFlagCreate: changing('pointer', (board, args, call) => {
      return report(board, args, call, NO_ERROR, register(board, new Flags('event flags', args[0])));
    }),
    OSFlagPost: changing('u32', (board, args, call) => {
      const [handle, mask, option] = args;
      const flags = flagsAt(board, handle, call);
      const value = option === OS.OS_FLAG_SET ? flags.set(board, mask) : flags.clear(board, mask);
      return report(board, args, call, NO_ERROR, value);
    }),
    OSFlagPend: blocking('u32', (board, args, call) => {
      const [handle, mask, type, ticks] = args;
      const wait = waitOf(board, ticks, call.place);
      const found = waitForFlags(board, flagsAt(board, handle, call), wantedOf(mask, type), wait);
      return reportOutcome(board, args, call, found, OS.OS_TIMEOUT);
    }),
    OSFlagAccept: changing('u32', (board, args, call) => {
      const [handle, mask, type] = args;
      const found = waitForFlags(board, flagsAt(board, handle, call), wantedOf(mask, type), noWait(call.place));
      return reportOutcome(board, args, call, found, OS.OS_FLAG_ERR_NOT_RDY);
    }),
    OSFlagQuery: asking('u32', (board, args, call) => {
      return report(board, args, call, NO_ERROR, flagsAt(board, args[0], call).value);
    }),

    OSTmrCreate: changing('pointer', createTimer),
    OSTmrStart: changing('u8', (board, args, call) => {
      return report(board, args, call, NO_ERROR, Number(objectAt(board, args[0], SoftTimer)?.start(board)));
    }),
    ...each(
      'OSTmrStop OSTmrDel',
      changing('u8', (board, args, call) => {
        objectAt(board, args[0], SoftTimer)?.stop(board);
        return report(board, args, call, NO_ERROR, OS.OS_TRUE);
      }),
    ),
  },
};
