/**
 * What both versions of CMSIS-RTOS have under one name, and the codes in which they differ. Sources: Arm's API
 * references, and ST's wrappers around FreeRTOS. Version 1 counts in milliseconds, and version 2 in ticks.
 */
import type { Board } from '../../../board/board';
import type { Call, Place } from '../../../board/call';
import { type Builtin, type Builtins, constantsOf, each, type Part, type Result } from '../../../board/part';
import type { Target } from '../../../board/target';
import { MS } from '../../../text/units';
import { asking, blocking, changing, clockReading } from '../core/calls';
import { objectAt, readTicks, sleepFor, sleepToTick, ticksUntil, yieldTurn } from '../core/kernel';
import { give, take } from '../core/semaphores';
import { mentions } from '../core/settings';
import { control, threadAt, threadOf } from '../core/threads';
import { SoftTimer } from '../core/timers';
import { codeOf, type Outcome, type Wait } from '../core/waiting';
import { KEIL_RTX, portOf } from '../freertos/ports';
import { schedulerOf, startInPlaceOfCaller } from '../freertos/scheduler';
import { delayUntil } from '../freertos/tasks';

export const OK = 0;
export const FOREVER = 0xffffffff;

export const V1 = constantsOf(`
  osPriorityIdle=-3 osPriorityLow=-2 osPriorityBelowNormal=-1 osPriorityNormal=0 osPriorityAboveNormal=1
  osPriorityHigh=2 osPriorityRealtime=3 osPriorityError=0x84
  osEventSignal=0x08 osEventMessage=0x10 osEventMail=0x20 osEventTimeout=0x40 osErrorParameter=0x80
  osErrorResource=0x81 osErrorTimeoutResource=0xC1 osErrorISR=0x82 osErrorNoMemory=0x85 osErrorValue=0x86
  osErrorOS=0xFF`);

export const V2 = constantsOf(`
  osPriorityNone=0 osPriorityIdle=1 osPriorityLow=8 osPriorityBelowNormal=16 osPriorityNormal=24
  osPriorityAboveNormal=32 osPriorityHigh=40 osPriorityRealtime=48 osPriorityISR=56 osPriorityError=-1
  osError=-1 osErrorTimeout=-2 osErrorResource=-3 osErrorParameter=-4 osErrorNoMemory=-5 osErrorISR=-6`);

/** RTX runs `main` above all threads from `osKernelInitialize` to `osKernelStart`. */
const RTX_START_UP_PRIORITY = 255;

/** Marks a program for the first version. */
export const VERSION_1: Part = {
  isUsedBy: (program) =>
    mentions(program, 'osThreadDef', 'osThreadStaticDef', 'osTimerDef') && !mentions(program, 'osThreadNew'),
  constants: V1,
};

function isVersion1({ parts }: Target): boolean {
  return parts.includes(VERSION_1);
}

export function isRtx({ target }: Board): boolean {
  return portOf(target) === KEIL_RTX;
}

/** What is added to a priority of the API, to give the kernel's. */
export function priorityOffset({ target }: Board): number {
  return isVersion1(target) ? -V1.osPriorityIdle : 0;
}

function unitNsOf(board: Board): number {
  const { tickNs } = schedulerOf(board);
  return isVersion1(board.target) ? MS : tickNs;
}

export function waitOf(board: Board, time: number | undefined, place: Place): Wait {
  const count = (time ?? 0) >>> 0;
  return { timeoutNs: count === FOREVER ? Infinity : count * unitNsOf(board), place };
}

/** The status of a call that could have waited for `time`. */
export function statusOf<Value>(board: Board, outcome: Outcome<Value>, time = 0): Result {
  if (!isVersion1(board.target)) return codeOf(outcome, OK, time ? V2.osErrorTimeout : V2.osErrorResource);
  if (!isRtx(board)) return codeOf(outcome, OK, V1.osErrorOS);
  return codeOf(outcome, OK, time ? V1.osErrorTimeoutResource : V1.osErrorResource);
}

/** A function that cannot block, and gives `osOK` if it works. */
export function attempt(run: (board: Board, args: readonly number[]) => boolean): Builtin {
  return changing('i32', (board, args) => statusOf(board, run(board, args)));
}

export const ACQUIRE = blocking('i32', (board, [handle, time], { place }) => {
  return statusOf(board, take(board, handle, waitOf(board, time, place)), time);
});

function start(board: Board): number {
  const { tasks } = board;
  schedulerOf(board);
  if (isRtx(board)) threadOf(board).setPriority(board, KEIL_RTX.main!.priority);
  else if (tasks.all.length > 1) startInPlaceOfCaller(board);
  // With nothing else to run, the program is for a kernel in which `main` goes on as a thread.
  else tasks.start();
  return OK;
}

function delayUntilTime(board: Board, args: readonly number[], call: Call): Result {
  const { tickNs } = schedulerOf(board);
  if (args.length > 1) {
    delayUntil(board, args, call, Math.max(1, Math.floor((args[1] * MS) / tickNs)));
    return OK;
  }
  return sleepToTick(board, ticksUntil(board, args[0], tickNs), tickNs) ? OK : V2.osErrorParameter;
}

export const COMMON_FUNCTIONS: Builtins = {
  osKernelInitialize: attempt((board) => {
    schedulerOf(board);
    if (isRtx(board)) threadOf(board).setPriority(board, RTX_START_UP_PRIORITY);
    return true;
  }),
  osKernelStart: changing('i32', start),
  ...each(
    'osKernelSysTick osKernelGetTickCount',
    clockReading('u32', (board) => readTicks(board, schedulerOf(board).tickNs)),
  ),
  osDelay: asking('i32', (board, [time], { place }) => sleepFor(board, place, time >>> 0, unitNsOf(board))),
  osDelayUntil: asking('i32', delayUntilTime),

  osThreadGetId: asking('pointer', (board) => threadOf(board).handle),
  osThreadYield: asking('i32', yieldTurn),
  osThreadTerminate: attempt((board, [handle]) => control(board, handle, 'end')),
  osThreadSuspend: attempt((board, [handle]) => control(board, handle, 'suspend')),
  osThreadResume: attempt((board, [handle]) => control(board, handle, 'resume')),
  osThreadSetPriority: attempt((board, [handle, priority]) => {
    const thread = threadAt(board, handle);
    thread?.setPriority(board, priority + priorityOffset(board));
    return thread !== undefined;
  }),
  osThreadGetPriority: asking('i32', (board, [handle]) => {
    return (threadAt(board, handle)?.task.priority ?? 0) - priorityOffset(board);
  }),

  ...each(
    'osMutexRelease osRecursiveMutexRelease osSemaphoreRelease',
    attempt((board, [handle]) => give(board, handle)),
  ),
  ...each(
    'osMutexDelete osSemaphoreDelete osMessageDelete osMessageQueueDelete osEventFlagsDelete osMemoryPoolDelete',
    attempt(() => true),
  ),

  osTimerStart: attempt((board, [handle, time]) => {
    const timer = objectAt(board, handle, SoftTimer);
    if (timer) timer.periodNs = (time >>> 0) * unitNsOf(board);
    return timer?.start(board) ?? false;
  }),
  osTimerStop: attempt((board, [handle]) => objectAt(board, handle, SoftTimer)?.stop(board) ?? false),
  osTimerDelete: attempt((board, [handle]) => objectAt(board, handle, SoftTimer)?.stop(board) !== undefined),
};
