/** FreeRTOS in one run: its configuration, the start of its scheduler, and its hooks. CMSIS-RTOS builds on it too. */
import type { Board } from '../../../board/board';
import type { Place } from '../../../board/call';
import type { Handler } from '../../../board/interrupts';
import type { Part } from '../../../board/part';
import { PeriodicInterrupt } from '../../../board/periodic';
import type { Target } from '../../../board/target';
import { kernelOf, yieldTurn } from '../core/kernel';
import { settingOf } from '../core/settings';
import { adoptMain, createThread, startScheduler, type Thread, threadOf, type ThreadPlan } from '../core/threads';
import { needTimerTask } from '../core/timers';
import type { Wait } from '../core/waiting';
import { ARDUINO_AVR, hasShortTicks, portOf, STARTED_ELSEWHERE, statedTickHz, tickNsOf } from './ports';

export const IDLE_PRIORITY = 0;

/** Marks a program whose tick count has 16 bits. */
export const SHORT_TICKS: Part = {
  isUsedBy: hasShortTicks,
  types: { TickType_t: 'u16', portTickType: 'u16', EventBits_t: 'u16' },
};

export function tickSpanOf({ parts }: Target): number {
  return parts.includes(SHORT_TICKS) ? 2 ** 16 : 2 ** 32;
}

class Scheduler {
  readonly tickNs: number;
  readonly tickSpan: number;
  idleHook = 0;

  constructor({ target }: Board) {
    this.tickNs = tickNsOf(target);
    this.tickSpan = tickSpanOf(target);
  }
}

/** Nothing is set up until the program first calls the kernel. */
function setUp(board: Board): Scheduler {
  const { target, tasks } = board;
  const { main, cores } = portOf(target);
  const scheduler = new Scheduler(board);
  const statedRate = target.settings.configTICK_RATE_HZ as string | undefined;
  if (statedRate !== undefined && statedTickHz(target) === undefined) {
    board.notes.add(`configTICK_RATE_HZ is no plain number, so the tick is taken to be ${portOf(target).tickHz} Hz.`);
  }
  tasks.tickNs = settingOf(target, 'configUSE_TIME_SLICING') === 0 ? Infinity : scheduler.tickNs;
  tasks.cores = settingOf(target, 'configNUMBER_OF_CORES') ?? settingOf(target, 'configNUM_CORES') ?? cores;
  if (main) {
    tasks.main.core = main.core;
    adoptMain(board, main.priority);
    beginScheduling(board, scheduler, idleHookOf(board));
  }
  return scheduler;
}

export function schedulerOf(board: Board): Scheduler {
  return board.stateOf(setUp);
}

/** Undefined if it is missing, empty or switched off. */
function hookNamed({ code, target }: Board, name: string, setting: string): Handler | undefined {
  const hook = settingOf(target, setting) === 0 ? undefined : code.functionNamed(name);
  return hook && (hook.hasOwnWork || hook.calls.size > 0) ? hook : undefined;
}

function idleHookOf(board: Board): Handler | undefined {
  return hookNamed(board, 'vApplicationIdleHook', 'configUSE_IDLE_HOOK');
}

function runIdleHook(board: Board): void {
  board.callBack(schedulerOf(board).idleHook);
  if (kernelOf(board).isCooperative) yieldTurn(board);
}

function beginScheduling(board: Board, scheduler: Scheduler, idleHook: Handler | undefined): void {
  const { target, tasks } = board;
  const port = portOf(target);
  tasks.delaysBlock = port.delaysBlock ?? false;
  if (port === ARDUINO_AVR) tasks.shortestBlockNs = scheduler.tickNs;
  if (settingOf(target, 'configUSE_PREEMPTION') === 0) {
    kernelOf(board).isCooperative = true;
    tasks.locks++;
  }
  if (idleHook) {
    scheduler.idleHook = idleHook.routine;
    tasks.createService('IDLE', IDLE_PRIORITY, runIdleHook).isBackground = true;
  }
  const tickHook = hookNamed(board, 'vApplicationTickHook', 'configUSE_TICK_HOOK');
  if (!tickHook) return;
  const tick = new PeriodicInterrupt();
  tick.attach(board, tickHook.routine);
  tick.start(board, scheduler.tickNs);
}

/** The call does not return. */
export function startInPlaceOfCaller(board: Board): void {
  const { tasks, code, target } = board;
  const scheduler = schedulerOf(board);
  tasks.end(board.task);
  if (tasks.isStarted) return;
  const loop = portOf(target).idlesInLoop ? code.functionNamed('loop') : undefined;
  startScheduler(board);
  beginScheduling(board, scheduler, idleHookOf(board) ?? loop);
}

export function startAfterSetup(board: Board): void {
  const { tasks, target } = board;
  if (!portOf(target).idlesInLoop) return;
  if (idleHookOf(board)) return startInPlaceOfCaller(board);
  const scheduler = schedulerOf(board);
  threadOf(board, tasks.main).setPriority(board, IDLE_PRIORITY);
  tasks.main.isBackground = tasks.all.length > 1;
  startScheduler(board);
  beginScheduling(board, scheduler, undefined);
}

export function createTask(board: Board, plan: ThreadPlan, place: Place): Thread {
  schedulerOf(board);
  if (portOf(board.target) === STARTED_ELSEWHERE) {
    board.notes.add('No code here starts the scheduler, so it is taken to run from power-on.');
  }
  return createThread(board, plan, place);
}

export function startTimerTask(board: Board, place: Place): void {
  const { target } = board;
  schedulerOf(board);
  needTimerTask(board, settingOf(target, 'configTIMER_TASK_PRIORITY') ?? portOf(target).timerPriority, place);
}

/** A number as a `TickType_t`. */
export function asTicks(board: Board, ticks = 0): number {
  return (ticks >>> 0) % schedulerOf(board).tickSpan;
}

/** The highest count, `portMAX_DELAY`, waits for ever. */
export function waitOf(board: Board, given: number | undefined, place: Place): Wait {
  const { tickNs, tickSpan } = schedulerOf(board);
  const ticks = asTicks(board, given);
  return { timeoutNs: ticks === tickSpan - 1 ? Infinity : ticks * tickNs, place };
}
