/**
 * CMSIS-RTOS version 2. Source: Arm's API reference. Not modelled: joining threads, the priorities of messages, which
 * ST's wrapper ignores too, and mutexes without priority inheritance.
 */
import type { Board } from '../../../board/board';
import type { Call } from '../../../board/call';
import { type Builtins, constantsOf, each, type Result } from '../../../board/part';
import { asking, blocking, changing } from '../core/calls';
import { Flags, flagsAt } from '../core/flags';
import { kernelOf, lockScheduler, objectAt, register, unlockScheduler } from '../core/kernel';
import { getWord, newPool, Queue, queueAt } from '../core/queue';
import { lockAt, Mutex, Semaphore } from '../core/semaphores';
import { control, threadAt, threadOf } from '../core/threads';
import { SoftTimer } from '../core/timers';
import { tickHzOf } from '../freertos/ports';
import { createTask, startTimerTask } from '../freertos/scheduler';
import { ACQUIRE, attempt, statusOf, V2, waitOf } from './common';

export const V2_OPTIONS = constantsOf(`
  osFlagsWaitAny=0 osFlagsWaitAll=1 osFlagsNoClear=2 osFlagsError=0x80000000 osFlagsErrorUnknown=0xFFFFFFFF
  osFlagsErrorTimeout=0xFFFFFFFE osFlagsErrorResource=0xFFFFFFFD osFlagsErrorParameter=0xFFFFFFFC
  osMutexRecursive=1 osMutexPrioInherit=2 osMutexRobust=8 osThreadDetached=0 osThreadJoinable=1
  osKernelInactive=0 osKernelReady=1 osKernelRunning=2 osKernelLocked=3
  osThreadInactive=0 osThreadReady=1 osThreadRunning=2 osThreadBlocked=3 osThreadTerminated=4`);

/** Undefined if no attributes are given, or not this one. */
function attribute(args: readonly number[], call: Call, index: number, name: string): number | undefined {
  return args[index] ? call.member(index, name) : undefined;
}

function waitForFlags(board: Board, flags: Flags, [mask, options, time]: readonly number[], call: Call): Result {
  const { osFlagsWaitAll, osFlagsNoClear, osFlagsErrorTimeout, osFlagsErrorResource } = V2_OPTIONS;
  const wanted = { mask, needsAll: (options & osFlagsWaitAll) !== 0, consumes: (options & osFlagsNoClear) === 0 };
  const found = flags.wait(board, wanted, waitOf(board, time, call.place));
  if (found !== false) return found;
  return time ? osFlagsErrorTimeout : osFlagsErrorResource;
}

/** Gives the flags as they were. */
function clearFlags(board: Board, flags: Flags, mask: number): number {
  const { value } = flags;
  flags.clear(board, mask);
  return value;
}

/** The lock does not nest. Gives whether it was locked. */
function setLock(board: Board, isLocked: boolean): boolean {
  const wasLocked = kernelOf(board).schedulerLocks > 0;
  if (isLocked && !wasLocked) lockScheduler(board);
  if (!isLocked) unlockScheduler(board);
  return wasLocked;
}

function kernelState(board: Board): number {
  if (!board.tasks.isStarted) return V2_OPTIONS.osKernelReady;
  return kernelOf(board).schedulerLocks > 0 ? V2_OPTIONS.osKernelLocked : V2_OPTIONS.osKernelRunning;
}

function threadState(board: Board, handle: number): number {
  const task = threadAt(board, handle)?.task;
  if (!task || task.state === 'ended') return V2_OPTIONS.osThreadTerminated;
  if (task.state === 'blocked' || task.state === 'suspended') return V2_OPTIONS.osThreadBlocked;
  return task === board.tasks.current ? V2_OPTIONS.osThreadRunning : V2_OPTIONS.osThreadReady;
}

export const V2_FUNCTIONS: Builtins = {
  osKernelGetState: asking('i32', kernelState),
  osKernelGetTickFreq: asking('u32', ({ target }) => tickHzOf(target)),
  osKernelLock: changing('i32', (board) => setLock(board, true)),
  osKernelUnlock: changing('i32', (board) => setLock(board, false)),
  osKernelRestoreLock: changing('i32', (board, [lock]) => {
    setLock(board, lock === 1);
    return lock;
  }),

  osThreadNew: changing('pointer', (board, args, call) => {
    const [routine, argument] = args;
    const priority = attribute(args, call, 2, 'priority') || V2.osPriorityNormal;
    const name = board.memory.readText(attribute(args, call, 2, 'name') ?? 0);
    return createTask(board, { routine, argument, priority, name }, call.place).handle;
  }),
  osThreadExit: changing('void', (board) => control(board, 0, 'end')),
  osThreadGetState: asking('i32', (board, [handle]) => threadState(board, handle)),
  osThreadFlagsSet: changing('u32', (board, [handle, mask]) => {
    const thread = handle ? threadAt(board, handle) : undefined;
    return thread?.flags.set(board, mask) ?? V2_OPTIONS.osFlagsErrorParameter;
  }),
  osThreadFlagsClear: changing('u32', (board, [mask]) => clearFlags(board, threadOf(board).flags, mask)),
  osThreadFlagsGet: asking('u32', (board) => threadOf(board).flags.value),
  osThreadFlagsWait: blocking('u32', (board, args, call) => waitForFlags(board, threadOf(board).flags, args, call)),

  osEventFlagsNew: changing('pointer', (board) => register(board, new Flags())),
  osEventFlagsSet: changing('u32', (board, [handle, mask], call) => flagsAt(board, handle, call).set(board, mask)),
  osEventFlagsClear: changing('u32', (board, [handle, mask], call) =>
    clearFlags(board, flagsAt(board, handle, call), mask),
  ),
  osEventFlagsGet: asking('u32', (board, [handle], call) => flagsAt(board, handle, call).value),
  osEventFlagsWait: blocking('u32', (board, [handle, ...rest], call) => {
    return waitForFlags(board, flagsAt(board, handle, call), rest, call);
  }),

  osTimerNew: changing('pointer', (board, [routine, isPeriodic, argument], { place }) => {
    const timer = new SoftTimer(routine, 0, Boolean(isPeriodic));
    timer.args = [argument];
    startTimerTask(board, place);
    return register(board, timer);
  }),
  osTimerIsRunning: asking('u32', (board, [handle]) => objectAt(board, handle, SoftTimer)?.isActive(board)),

  osMutexNew: changing('pointer', (board, args, call) => {
    const bits = attribute(args, call, 0, 'attr_bits') ?? 0;
    return register(board, new Mutex((bits & V2_OPTIONS.osMutexRecursive) !== 0));
  }),
  osSemaphoreNew: changing('pointer', (board, [most, count]) => register(board, new Semaphore(count, most))),
  ...each('osMutexAcquire osSemaphoreAcquire', ACQUIRE),
  osSemaphoreGetCount: asking('u32', (board, [handle]) => lockAt(board, handle)?.count),

  osMessageQueueNew: changing('pointer', (board, [length, itemSize]) => register(board, new Queue(length, itemSize))),
  osMessageQueuePut: blocking('i32', (board, [handle, item, , time], { place }) => {
    const wait = waitOf(board, time, place);
    return statusOf(board, queueAt(board, handle, wait).putFrom(board, item, wait), time);
  }),
  osMessageQueueGet: blocking('i32', (board, [handle, buffer, , time], { place }) => {
    const wait = waitOf(board, time, place);
    return statusOf(board, queueAt(board, handle, wait).getInto(board, buffer, wait), time);
  }),
  osMessageQueueGetCount: asking('u32', (board, [handle]) => objectAt(board, handle, Queue)?.items.length),
  osMessageQueueGetSpace: asking('u32', (board, [handle]) => objectAt(board, handle, Queue)?.room),
  osMessageQueueGetCapacity: asking('u32', (board, [handle]) => objectAt(board, handle, Queue)?.capacity),
  osMessageQueueReset: attempt((board, [handle]) => {
    const queue = objectAt(board, handle, Queue);
    queue?.clear(board);
    return queue !== undefined;
  }),

  osMemoryPoolNew: changing('pointer', (board, [blocks, size]) => register(board, newPool(board, blocks, size))),
  osMemoryPoolAlloc: blocking('pointer', (board, [handle, time], { place }) =>
    getWord(board, handle, waitOf(board, time, place)),
  ),
};
