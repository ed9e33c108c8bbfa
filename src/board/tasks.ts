/** Which task runs: the one of highest priority that can, and those of equal priority in turn. */
import { LimitError, LIMITS } from '../text/limits';
import { MS } from '../text/units';
import type { Board } from './board';
import type { Place } from './call';
import type { BoardEvent } from './events';
import { type Channel, type Routine, Task, type TaskState } from './task';

export function takesProcessor({ state }: Task): boolean {
  return state === 'ready' || state === 'delaying' || state === 'idle';
}

export class Tasks implements BoardEvent {
  /** Those that have not ended, in the order in which they get a turn. */
  readonly all: Task[];
  /** The task that ran last, also while a handler has interrupted it. */
  current: Task;
  /** Until an RTOS starts, only the main task runs. */
  isStarted = false;
  /** While this is above zero, the current task keeps the processor. */
  locks = 0;
  /** How many tasks run side by side. They take turns here. */
  cores = 1;
  /** How long a turn lasts among tasks of equal priority. */
  tickNs = MS;
  /** Whether the platform's own delay blocks its task, as it does on top of an RTOS. */
  delaysBlock = false;
  /** One that is shorter than this is a busy wait all the same. */
  shortestBlockNs = 0;
  private isTurnTimed = false;

  constructor(
    private readonly board: Board,
    public main: Task,
  ) {
    this.all = [main];
    this.current = main;
  }

  get hasSeveral(): boolean {
    return this.all.length > 1 && this.isStarted;
  }

  /** Whether the platform's own delay of that length lets other tasks run. */
  blocksFor(ns: number): boolean {
    return this.delaysBlock && ns >= this.shortestBlockNs && this.locks === 0 && this.board.interrupts.areEnabled;
  }

  create(name: string, start: Routine, priority: number): Task {
    if (this.all.length >= LIMITS.tasks) {
      throw new LimitError(`The program keeps creating tasks: "${name}" would be one more than ${LIMITS.tasks}.`);
    }
    const task = new Task(name, start, priority);
    this.all.push(task);
    this.overtakeLower(task);
    this.board.needAttention();
    return task;
  }

  /** A task with no code in the program. `serve` must be a function that holds no run state. */
  createService(name: string, priority: number, serve: (board: Board) => void): Task {
    const task = this.create(name, { routine: this.board.code.serviceRoutine, args: [] }, priority);
    task.serve = serve;
    return task;
  }

  /** Once all have ended: a new main task, with nothing locked. */
  restart(start: Routine): void {
    this.main = this.current = this.create('main', start, 0);
    this.locks = 0;
    this.board.switchTo(this.main);
  }

  /** Lets the other tasks run. */
  start(): void {
    this.isStarted = true;
    this.board.needAttention();
  }

  end(task: Task): void {
    this.pause(task, 'ended', Infinity);
    if (this.all.includes(task)) this.all.splice(this.all.indexOf(task), 1);
  }

  suspend(task: Task): void {
    if (task.state !== 'ended') this.pause(task, 'suspended', Infinity);
  }

  resume(task: Task): void {
    if (task.state === 'suspended') this.makeReady(task);
  }

  setPriority(task: Task, priority: number): void {
    task.priority = priority;
    this.board.needAttention();
  }

  /** Ends the turn of the current task. */
  yield(): void {
    this.moveToBack(this.current);
    if (this.hasSeveral) this.board.needAttention();
  }

  /** Blocks the running task until then. Its current statement still ends first. */
  sleepUntil(timeNs: number): void {
    this.waitUntil(this.board.task.isHandler ? 'delaying' : 'blocked', timeNs);
  }

  /** Like `sleepUntil`, but the task keeps the processor. Interrupts do not make the wait longer. */
  spinUntil(timeNs: number): void {
    this.waitUntil('delaying', timeNs);
  }

  /** The running task has nothing to do until then, or until other code has run. */
  idleUntil(timeNs: number, standstill?: string): void {
    this.board.task.standstill = standstill;
    this.waitUntil('idle', timeNs);
  }

  /**
   * Blocks the running task until `wake(channel)`, and gives true: the caller then returns `AGAIN`, and tries anew.
   * Gives false once the timeout has passed, counted from the first try, and wherever blocking is not possible.
   */
  waitFor(channel: Channel, timeoutNs: number, place: Place): boolean {
    const { board } = this;
    const { task } = board;
    task.timeoutAtNs ??= board.now + timeoutNs;
    if (board.now >= task.timeoutAtNs || task.isHandler || !board.mayPause) return false;
    this.pause(task, 'blocked', task.timeoutAtNs);
    task.channel = channel;
    task.waitsAt = place;
    return true;
  }

  /** Every task that waits on the channel tries again, in the order of their priorities. */
  wake(channel: Channel): void {
    for (const task of this.all.filter((each) => each.channel === channel)) this.makeReady(task);
  }

  makeReady(task: Task): void {
    const { board } = this;
    if (task.state === 'ready' || task.state === 'ended') return;
    if (!takesProcessor(task)) this.overtakeLower(task);
    task.tally.waitedNs += Math.max(0, board.now - task.pausedAtNs);
    task.state = 'ready';
    task.channel = undefined;
    board.cancel(task);
    board.needAttention();
  }

  /** Something may have changed that an idle loop looks at. That may be a handler's, which waits for a key to be let go. */
  wakeIdle(): void {
    const handler = this.board.interrupts.running;
    if (handler?.state === 'idle') this.makeReady(handler);
    for (const task of this.all) if (task.state === 'idle') this.makeReady(task);
  }

  /** The task to run now. Undefined if all that may run are waiting. */
  pick(): Task | undefined {
    const { current, board } = this;
    const isExclusive = !this.isStarted || this.locks > 0 || !board.interrupts.areEnabled;
    if (!this.isStarted || (isExclusive && takesProcessor(current))) {
      return current.state === 'ready' ? current : undefined;
    }
    const ready = this.all.filter((task) => task.state === 'ready' && !this.isHeldOff(task));
    this.timeTurn(ready.length > 1);
    if (ready.length > 0) this.current = ready[0];
    return ready[0];
  }

  /** Whether tasks of higher priority take all the cores that it may run on. */
  isHeldOff(task: Task): boolean {
    let coresTaken = 0;
    let pinned = 0;
    for (const other of this.all) {
      if (other.priority <= task.priority || !takesProcessor(other)) continue;
      if (other.core === undefined) coresTaken++;
      else if (other.core === task.core) return true;
      // Several tasks on one core take just that one.
      else if (!(pinned & (1 << other.core))) {
        pinned |= 1 << other.core;
        coresTaken++;
      }
    }
    return coresTaken >= this.cores;
  }

  /** A turn has ended. */
  fire(): void {
    this.isTurnTimed = false;
    this.yield();
  }

  private timeTurn(isShared: boolean): void {
    const { board, tickNs } = this;
    if (isShared === this.isTurnTimed) return;
    this.isTurnTimed = isShared;
    if (isShared) board.schedule(this, (Math.floor(board.now / tickNs) + 1) * tickNs);
    else board.cancel(this);
  }

  private waitUntil(state: TaskState, timeNs: number): void {
    const { board } = this;
    const dueNs = Math.max(board.now, Math.round(timeNs));
    const isAlone = !this.hasSeveral && dueNs < board.attentionNs;
    if (!isAlone && board.mayPause) return this.pause(board.task, state, dueNs);
    if (dueNs === Infinity) return;
    board.tally.waitedNs += dueNs - board.now;
    board.now = dueNs;
  }

  private pause(task: Task, state: TaskState, untilNs: number): void {
    const { board } = this;
    task.state = state;
    task.pausedAtNs = board.now;
    task.channel = undefined;
    if (untilNs === Infinity) board.cancel(task);
    else board.schedule(task, untilNs);
    board.needAttention();
    if (task.isHandler) return;
    if (takesProcessor(task)) return this.showToOthers(task);
    task.unbrokenPasses = 0;
    if (this.hasSeveral) task.tally.blocks++;
    this.moveToBack(task);
    this.wakeIdle();
  }

  /** A task has stopped for now, and another that runs beside it may be idle for what it has changed. */
  private showToOthers(task: Task): void {
    // Two idle loops must not wake each other for ever.
    const mayWake = task.state !== 'idle' || !task.wasWokenByIdle;
    task.wasWokenByIdle = false;
    if (!mayWake || !this.hasSeveral) return;
    for (const other of this.all.filter((each) => each !== task && each.state === 'idle')) {
      this.makeReady(other);
      other.wasWokenByIdle = task.state === 'idle';
    }
  }

  private moveToBack(task: Task): void {
    const index = this.all.indexOf(task);
    if (index >= 0) this.all.push(...this.all.splice(index, 1));
  }

  /** A task that becomes ready goes before those of lower priority, and after its equals. */
  private overtakeLower(task: Task): void {
    const { all } = this;
    if (!all.includes(task)) return;
    all.splice(all.indexOf(task), 1);
    const lower = all.findIndex((other) => other.priority < task.priority && takesProcessor(other));
    all.splice(lower < 0 ? all.length : lower, 0, task);
  }
}
