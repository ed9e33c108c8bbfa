/**
 * FreeRTOS's task.h. Source: the FreeRTOS API reference, and ESP-IDF's additions.
 * Not modelled: co-routines, task lists and run-time statistics, thread-local storage, xTaskAbortDelay.
 */
import type { Board } from '../../../board/board';
import type { Call } from '../../../board/call';
import { action, type Builtin, type Builtins, constantsOf, each, IGNORED } from '../../../board/part';
import { asking, changing, writeHandle, writeOut } from '../core/calls';
import {
  enterCritical,
  exitCritical,
  kernelOf,
  lockScheduler,
  sleepFor,
  sleepToTick,
  ticksUntil,
  unlockScheduler,
  yieldTurn,
} from '../core/kernel';
import { control, type Thread, threadAt, threadOf } from '../core/threads';
import { prioritiesOf } from './ports';
import { asTicks, createTask, schedulerOf, startInPlaceOfCaller } from './scheduler';

export const TASK_CONSTANTS = constantsOf(`
  configMINIMAL_STACK_SIZE=128 portMUX_INITIALIZER_UNLOCKED=0
  tskIDLE_PRIORITY=0 tskNO_AFFINITY=0x7fffffff PRO_CPU_NUM=0 APP_CPU_NUM=1 ARDUINO_RUNNING_CORE=1
  eRunning=0 eReady=1 eBlocked=2 eSuspended=3 eDeleted=4 eInvalid=5
  taskSCHEDULER_SUSPENDED=0 taskSCHEDULER_NOT_STARTED=1 taskSCHEDULER_RUNNING=2`);

const HANDLE_ARGUMENT = 5;

/** The kernel lowers a priority that is too high. */
function boundedPriority({ target }: Board, priority = 0): number {
  return Math.min(priority >>> 0, prioritiesOf(target) - 1);
}

function create(board: Board, args: readonly number[], call: Call, core?: number): Thread {
  const [routine, , , argument, priority] = args;
  const plan = { routine, argument, name: call.text(1), priority: boundedPriority(board, priority) };
  const thread = createTask(board, plan, call.place);
  if (core === 0 || core === 1) thread.task.core = core;
  return thread;
}

/** `coreIndex` is the argument that names a core. */
function creation(coreIndex?: number): Builtin {
  return changing('int', (board, args, call) => {
    const { handle } = create(board, args, call, coreIndex && args[coreIndex]);
    writeHandle(board, args, call, HANDLE_ARGUMENT, handle);
    return true;
  });
}

/** Gives whether it had to wait. */
export function delayUntil(board: Board, args: readonly number[], call: Call, period: number): boolean {
  const { tickNs, tickSpan } = schedulerOf(board);
  const previous = board.memory.readNumber(args[0], call.pointeeSize(0));
  writeOut(board, args, call, 0, (previous + period) % tickSpan);
  return sleepToTick(board, ticksUntil(board, previous, tickNs, tickSpan) + period, tickNs);
}

function stateOfTask(board: Board, handle: number): number {
  const { eRunning, eReady, eBlocked, eSuspended, eDeleted } = TASK_CONSTANTS;
  const task = threadAt(board, handle)?.task;
  if (!task || task.state === 'ended') return eDeleted;
  if (task.state === 'suspended') return eSuspended;
  if (task.state === 'blocked') return eBlocked;
  return task === board.tasks.current ? eRunning : eReady;
}

function schedulerState(board: Board): number {
  schedulerOf(board);
  if (!board.tasks.isStarted) return TASK_CONSTANTS.taskSCHEDULER_NOT_STARTED;
  const isLocked = kernelOf(board).schedulerLocks > 0;
  return isLocked ? TASK_CONSTANTS.taskSCHEDULER_SUSPENDED : TASK_CONSTANTS.taskSCHEDULER_RUNNING;
}

function runningTask(board: Board, handle: number): Thread | undefined {
  schedulerOf(board);
  return threadAt(board, handle);
}

const ENTER_CRITICAL =
  'taskENTER_CRITICAL portENTER_CRITICAL vPortEnterCritical vTaskEnterCritical ' +
  'taskENTER_CRITICAL_FROM_ISR taskENTER_CRITICAL_ISR portENTER_CRITICAL_ISR portENTER_CRITICAL_SAFE';
const EXIT_CRITICAL =
  'taskEXIT_CRITICAL portEXIT_CRITICAL vPortExitCritical vTaskExitCritical ' +
  'taskEXIT_CRITICAL_FROM_ISR taskEXIT_CRITICAL_ISR portEXIT_CRITICAL_ISR portEXIT_CRITICAL_SAFE';

export const TASK_FUNCTIONS: Builtins = {
  ...each('xTaskCreate xTaskGenericCreate', creation()),
  ...each('xTaskCreatePinnedToCore xTaskCreateUniversal', creation(6)),
  ...each(
    'xTaskCreateStatic xTaskCreateStaticPinnedToCore',
    changing('pointer', (board, args, call) => create(board, args, call, args[7]).handle),
  ),
  xTaskCreateAffinitySet: changing('int', (board, args, call) => {
    const core = Math.log2(args[5]);
    writeHandle(board, args, call, HANDLE_ARGUMENT + 1, create(board, args, call, core).handle);
    return true;
  }),
  vTaskCoreAffinitySet: changing('void', (board, [handle, mask]) => {
    const task = threadAt(board, handle)?.task;
    if (task) task.core = Number.isInteger(Math.log2(mask)) ? Math.log2(mask) : undefined;
  }),
  vTaskStartScheduler: changing('void', startInPlaceOfCaller),
  vTaskDelete: changing('void', (board, [handle]) => control(board, handle, 'end')),
  vTaskSuspend: changing('void', (board, [handle]) => control(board, handle, 'suspend')),
  ...each(
    'vTaskResume xTaskResumeFromISR',
    changing('int', (board, [handle]) => control(board, handle, 'resume')),
  ),
  vTaskPrioritySet: changing('void', (board, [handle, priority]) => {
    runningTask(board, handle)?.setPriority(board, boundedPriority(board, priority));
  }),
  ...each(
    'uxTaskPriorityGet uxTaskPriorityGetFromISR',
    asking('size', (board, [handle]) => runningTask(board, handle)?.task.priority),
  ),
  xTaskGetCurrentTaskHandle: asking('pointer', (board) => threadOf(board).handle),
  xTaskGetHandle: asking('pointer', (board, _, call) => {
    const task = board.tasks.all.find(({ name }) => name === call.text(0));
    return task && threadOf(board, task).handle;
  }),
  ...each(
    'pcTaskGetName pcTaskGetTaskName',
    asking('text', (board, [handle]) => board.memory.scratchText(threadAt(board, handle)?.task.name ?? '')),
  ),
  eTaskGetState: asking('int', (board, [handle]) => stateOfTask(board, handle)),
  xTaskGetSchedulerState: asking('int', schedulerState),
  xPortGetCoreID: asking('int', (board) => runningTask(board, 0)!.task.core),

  vTaskDelay: asking('void', (board, [ticks], { place }) => {
    sleepFor(board, place, asTicks(board, ticks), schedulerOf(board).tickNs);
  }),
  ...each(
    'vTaskDelayUntil xTaskDelayUntil',
    asking('int', (board, args, call) => delayUntil(board, args, call, asTicks(board, args[1]))),
  ),
  ...each('taskYIELD portYIELD vPortYield', asking('void', yieldTurn)),
  // A task that a handler has woken runs as soon as the handler returns, with or without these.
  ...each('portYIELD_FROM_ISR portEND_SWITCHING_ISR vPortYieldFromISR taskYIELD_FROM_ISR', IGNORED),

  vTaskSuspendAll: changing('void', lockScheduler),
  xTaskResumeAll: changing('int', unlockScheduler),
  ...each(ENTER_CRITICAL, action('int', enterCritical)),
  ...each(EXIT_CRITICAL, action('void', exitCritical)),
  ...each(
    'taskDISABLE_INTERRUPTS portDISABLE_INTERRUPTS',
    action('void', ({ interrupts }) => interrupts.setEnabled(false)),
  ),
  ...each(
    'taskENABLE_INTERRUPTS portENABLE_INTERRUPTS',
    action('void', ({ interrupts }) => interrupts.setEnabled(true)),
  ),
};
