/** What a kernel keeps for each task, and the start of the scheduler. Not modelled: stacks and their overflow. */
import type { Board } from '../../../board/board';
import type { Place } from '../../../board/call';
import type { Task } from '../../../board/task';
import { Flags } from './flags';
import { kernelOf, noteProgress, objectAt, register } from './kernel';
import { Notification } from './notification';
import { restartTimers } from './timers';

export class Thread {
  readonly handle: number;
  /** Its priority while it has inherited none. */
  ownPriority: number;
  readonly flags = new Flags('its thread flags');
  private readonly notifications = new Map<number, Notification>();

  constructor(
    board: Board,
    readonly task: Task,
    handle?: number,
  ) {
    this.handle = register(board, this, handle);
    this.ownPriority = task.priority;
    board.stateOf(newThreads).set(task, this);
  }

  notification(index = 0): Notification {
    if (!this.notifications.has(index)) this.notifications.set(index, new Notification());
    return this.notifications.get(index)!;
  }

  setPriority(board: Board, priority: number): void {
    this.ownPriority = priority;
    this.reviewPriority(board);
  }

  /** A task that holds a mutex inherits the priority of those that wait for it. */
  reviewPriority({ tasks }: Board): void {
    const { task } = this;
    const waiting = tasks.all.filter((other) => other !== task && other.channel?.holder === task);
    const priority = Math.max(this.ownPriority, ...waiting.map((other) => other.priority));
    if (priority !== task.priority) tasks.setPriority(task, priority);
  }
}

function newThreads(): Map<Task, Thread> {
  return new Map();
}

export function threadOf(board: Board, task = board.tasks.current): Thread {
  return board.stateOf(newThreads).get(task) ?? new Thread(board, task);
}

/** A null handle stands for the running task. */
export function threadAt(board: Board, handle = 0): Thread | undefined {
  return handle === 0 ? threadOf(board) : objectAt(board, handle, Thread);
}

export interface ThreadPlan {
  routine: number;
  argument: number | undefined;
  /** A higher number runs first. */
  priority: number;
  /** By default, its function's. */
  name?: string;
  /** Where the program gives the address of the control block. */
  handle?: number;
}

/** A task whose function is not here ends at once. */
export function createThread(board: Board, plan: ThreadPlan, { where }: Place): Thread {
  const { routine, argument = 0, priority, name, handle } = plan;
  const routineName = board.routineName(routine);
  const task = board.tasks.create(name || (routineName ?? ''), { routine, args: [argument] }, priority);
  if (routineName === undefined) {
    board.tasks.end(task);
    board.notes.add(`The task that is created ${where} has no body here, so it does not run.`);
  }
  noteProgress(board);
  return new Thread(board, task, handle);
}

/** Does something to the task with that handle. Gives whether there is one. */
export function control(board: Board, handle: number | undefined, action: 'end' | 'suspend' | 'resume'): boolean {
  const thread = threadAt(board, handle);
  if (thread) board.tasks[action](thread.task);
  return thread !== undefined;
}

/** The first task starts with interrupts on, whatever the code before it did. */
export function startScheduler(board: Board): void {
  kernelOf(board).criticalDepth = 0;
  kernelOf(board).epochNs = board.now;
  restartTimers(board);
  board.interrupts.setEnabled(true);
  board.tasks.start();
}

/** For a kernel that has been running since power-on, with the main function as one of its tasks. */
export function adoptMain(board: Board, priority: number): void {
  const { tasks } = board;
  if (tasks.isStarted) return;
  kernelOf(board).epochNs = 0;
  threadOf(board, tasks.main).setPriority(board, priority);
  tasks.start();
}
