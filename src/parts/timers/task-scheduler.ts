/**
 * Anatoli Arkhipenko's TaskScheduler. Source: TaskScheduler.h.
 * Not modelled: status requests, timeouts, `_TASK_OO_CALLBACKS`, and the overrun of a task. A scheduler of higher
 * priority gets one turn in each pass. What `onEnable` returns is not heeded in a constructor or in `enableAll`.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { AGAIN, constantsOf, entryOf, type Method, type Part, type Result } from '../../board/part';
import type { Target } from '../../board/target';
import { MS, SECOND, US } from '../../text/units';
import { classOf, getter, method, type Methods } from './classes';
import { clockNs, Job, polling, rescheduling, runJobs } from './jobs';

const TASK_FOREVER = -1;
const TIMES = { TASK_MILLISECOND: MS, TASK_SECOND: SECOND, TASK_MINUTE: 60 * SECOND, TASK_HOUR: 3600 * SECOND };

function unitOf({ settings }: Target): number {
  return Object.hasOwn(settings, '_TASK_MICRO_RES') ? US : MS;
}

function nowNs(board: Board): number {
  return clockNs(board, unitOf(board.target));
}

class Scheduler {
  tasks: Task[] = [];
  current: Task | undefined = undefined;
  higher: Scheduler | undefined = undefined;

  add(task: Task): void {
    if (!this.tasks.includes(task)) this.tasks.push(task);
    task.scheduler = this;
  }
}

class Task extends Job {
  scheduler: Scheduler | undefined = undefined;
  isEnabled = false;
  /** The wait before the next run, which is the interval unless the task has been delayed. */
  delayNs = 0;
  /** What `restart` sets `runsLeft` to. */
  iterations = 0;
  runCounter = 0;
  onEnable = 0;
  onDisable = 0;
  /** The call that waits for `onEnable`, known by its arguments. */
  enablingCall: readonly number[] | undefined = undefined;

  /** One that has done its last run is disabled in the next pass. */
  override get dueNs(): number {
    if (!this.isEnabled) return Infinity;
    return this.runsLeft > 0 ? this.sinceNs + this.delayNs : 0;
  }

  begin(board: Board): void {
    if (this.runsLeft === 0) return void this.disable(board);
    this.runsLeft--;
    this.runCounter++;
    this.sinceNs += this.delayNs;
    this.delayNs = this.intervalNs;
    this.call(board, this.routine);
  }

  call(board: Board, routine: number): void {
    if (this.scheduler && routine !== 0) this.scheduler.current = this;
    board.callBack(routine);
  }

  set(board: Board, [interval = 0, iterations = 0, routine = 0, onEnable = 0, onDisable = 0]: readonly number[]): void {
    this.setInterval(board, interval);
    this.setIterations(iterations);
    [this.routine, this.onEnable, this.onDisable] = [routine, onEnable, onDisable];
  }

  setInterval(board: Board, interval: number): void {
    this.intervalNs = Math.floor(interval) * unitOf(board.target);
    this.delay(board);
  }

  setIterations(iterations: number): void {
    this.runsLeft = this.iterations = iterations < 0 ? Infinity : iterations;
  }

  /** 0 stands for the interval. */
  delay(board: Board, time = 0): void {
    this.delayNs = Math.floor(time) * unitOf(board.target) || this.intervalNs;
    this.sinceNs = nowNs(board);
  }

  forceNextIteration(board: Board): void {
    this.delayNs = this.intervalNs;
    this.sinceNs = nowNs(board) - this.delayNs;
  }

  /** Without a scheduler, a task cannot be enabled. */
  enable(board: Board, isAllowed = true): void {
    if (!this.scheduler) return;
    this.runCounter = 0;
    this.isEnabled = isAllowed;
    this.forceNextIteration(board);
  }

  enableAtOnce(board: Board): void {
    this.enable(board);
    if (this.isEnabled) this.call(board, this.onEnable);
  }

  disable(board: Board): boolean {
    const wasEnabled = this.isEnabled;
    this.isEnabled = false;
    if (wasEnabled) this.call(board, this.onDisable);
    return wasEnabled;
  }
}

function createTask(board: Board, args: readonly number[], call: Call): Task {
  const task = new Task(call.place);
  // The form for status requests begins with the callback.
  const isShort = call.kinds[0] === 'routine';
  const [interval, iterations, routine, , isEnabled, ...hooks] = isShort
    ? [0, 1, args[0], 0, 0, ...args.slice(2)]
    : args;
  task.set(board, [interval, iterations, routine, ...hooks]);
  const scheduler = call.object(isShort ? 1 : 3);
  if (scheduler instanceof Scheduler) scheduler.add(task);
  if (isEnabled) task.enableAtOnce(board);
  return task;
}

/** The methods that enable a task, and so first ask its `onEnable`. */
function enabling({ restarts = false, isDelayed = false, isOnlyIfNot = false }): Method<Task> {
  function run(board: Board, task: Task, args: readonly number[]): Result {
    const hasAsked = task.enablingCall === args;
    if (isOnlyIfNot && task.isEnabled && !hasAsked) return true;
    if (restarts && !hasAsked) task.runsLeft = task.iterations;
    if (task.scheduler && !task.enablingCall && board.routineName(task.onEnable) !== undefined) {
      task.enablingCall = args;
      task.runCounter = 0;
      task.call(board, task.onEnable);
      return AGAIN;
    }
    if (hasAsked) task.enablingCall = undefined;
    task.enable(board, !hasAsked || board.task.callbackResult !== 0);
    if (isDelayed) task.delay(board, args[0]);
    task.announce(board);
    return task.isEnabled && !isOnlyIfNot;
  }
  return { returns: 'bool', mayWait: true, run };
}

function yieldTo(board: Board, task: Task, routine: number, runsLeft: number): void {
  [task.routine, task.runsLeft] = [routine, runsLeft];
  task.runCounter--;
  task.forceNextIteration(board);
}

const TASK_METHODS: Methods<Task> = {
  enable: enabling({}),
  enableIfNot: enabling({ isOnlyIfNot: true }),
  enableDelayed: enabling({ isDelayed: true }),
  restart: enabling({ restarts: true }),
  restartDelayed: enabling({ restarts: true, isDelayed: true }),
  // It waits, so that `onDisable` has run before the rest of the statement does.
  disable: { ...method<Task>('bool', (board, task) => task.disable(board)), mayWait: true },
  abort: method('void', (_, task) => void (task.isEnabled = false)),
  delay: rescheduling('void', (board, task, [time]) => task.delay(board, time)),
  forceNextIteration: rescheduling('void', (board, task) => task.forceNextIteration(board)),
  yield: rescheduling('void', (board, task, [routine]) => yieldTo(board, task, routine, task.runsLeft + 1)),
  yieldOnce: rescheduling('void', (board, task, [routine]) => yieldTo(board, task, routine, 1)),
  set: rescheduling('void', (board, task, args) => task.set(board, args)),
  setInterval: rescheduling('void', (board, task, [interval]) => task.setInterval(board, interval)),
  setIterations: rescheduling('void', (_, task, [iterations]) => task.setIterations(iterations)),
  setCallback: method('void', (_, task, [routine]) => void (task.routine = routine)),
  setOnEnable: method('void', (_, task, [routine]) => void (task.onEnable = routine)),
  setOnDisable: method('void', (_, task, [routine]) => void (task.onDisable = routine)),
  isEnabled: getter('bool', ({ isEnabled }) => isEnabled),
  getInterval: getter('u32', ({ intervalNs }, { target }) => intervalNs / unitOf(target)),
  getIterations: getter('i32', ({ runsLeft }) => (runsLeft === Infinity ? TASK_FOREVER : runsLeft)),
  getRunCounter: getter('u32', ({ runCounter }) => runCounter),
  isFirstIteration: getter('bool', ({ runCounter }) => runCounter <= 1),
  isLastIteration: getter('bool', ({ runsLeft }) => runsLeft === 0),
};

const TASK = classOf('Task', createTask, TASK_METHODS);

function onAll(change: (board: Board, task: Task) => void): Method<Scheduler> {
  return method('void', (board, scheduler) => {
    for (const task of tasksOf(scheduler)) {
      change(board, task);
      task.announce(board);
    }
  });
}

function tasksOf(scheduler: Scheduler): Task[] {
  const layers = new Set([scheduler]);
  for (const { higher } of layers) if (higher) layers.add(higher);
  return [...layers].reverse().flatMap(({ tasks }) => tasks);
}

const SCHEDULER_METHODS: Methods<Scheduler> = {
  init: method('void', (_, scheduler) => void (scheduler.tasks = [])),
  addTask: method('void', (_, scheduler, __, call) => {
    const task = call.object(0);
    if (task instanceof Task) scheduler.add(task);
  }),
  deleteTask: method('void', (_, scheduler, __, call) => {
    scheduler.tasks = scheduler.tasks.filter((task) => task !== call.object(0));
  }),
  execute: polling('bool', (board, scheduler, args) => {
    const ran = runJobs(board, scheduler.higher ? tasksOf(scheduler) : scheduler.tasks, args);
    return ran === AGAIN ? AGAIN : ran === 0;
  }),
  enableAll: onAll((board, task) => task.enableAtOnce(board)),
  disableAll: onAll((board, task) => task.disable(board)),
  startNow: onAll((board, task) => (task.sinceNs = nowNs(board) - task.delayNs)),
  setHighPriorityScheduler: method('void', (_, scheduler, __, call) => {
    const higher = call.object(0);
    scheduler.higher = higher instanceof Scheduler ? higher : undefined;
  }),
  currentTask: method({ object: 'Task' }, (_, { current }, __, call) => (current ? call.handleOf(TASK, current) : 0)),
};

export const TASK_SCHEDULER: Part = {
  isUsedBy: ({ headers }) => headers.some((header) => header.startsWith('taskscheduler')),
  settingNames: ['_TASK_MICRO_RES'],
  constants: { TASK_FOREVER, ...constantsOf('TASK_IMMEDIATE=0 TASK_ONCE=1') },
  constantNamed(name, target) {
    const ns = entryOf(TIMES, name);
    return ns && ns / unitOf(target);
  },
  classes: [TASK, classOf('Scheduler', () => new Scheduler(), SCHEDULER_METHODS)],
};
