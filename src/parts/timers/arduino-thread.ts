/**
 * Ivan Seidel's ArduinoThread. Sources: Thread.cpp, ThreadController.cpp and StaticThreadController.h.
 * Not modelled: a subclass's own `shouldRun`, and its own `run` when the program calls that through a `Thread *`.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { AGAIN, type LibraryClass, type Part, type Result } from '../../board/part';
import { MS } from '../../text/units';
import { classOf, getter, includes, method, type Methods } from './classes';
import { clockNs, Job, polling, runJobs } from './jobs';

const MAX_THREADS = 15;

/** A controller is a thread too, and may be a member of another. */
class Thread extends Job {
  enabled = 1;
  members: Thread[] = [];
  /** The `run` of the program's own subclass, which has to call `runned` by itself. */
  ownRun: ReturnType<Call['methodOf']> = undefined;

  override get dueNs(): number {
    return this.enabled ? super.dueNs : Infinity;
  }

  begin(board: Board): readonly Job[] {
    if (this.ownRun) board.callBack(this.ownRun.routine, [], this.ownRun.self);
    else board.callBack(this.routine);
    return this.ownRun ? [] : this.members;
  }

  override end(board: Board): void {
    if (!this.ownRun) this.sinceNs = clockNs(board);
  }

  /** With no interval, it runs in every pass, like any other code of the loop. */
  override announce(board: Board): void {
    if (this.intervalNs > 0) super.announce(board);
  }

  runned(board: Board, timeNs = clockNs(board)): void {
    this.sinceNs = timeNs;
    this.announce(board);
  }

  add(call: Call, index: number): boolean {
    const member = call.object(index);
    if (!(member instanceof Thread) || this.members.length === MAX_THREADS) return false;
    member.ownRun = call.methodOf(index, 'run');
    if (!this.members.includes(member)) this.members.push(member);
    return true;
  }
}

/** A call of the library's own `run`, which does not ask whether the thread is due. */
class DirectRun extends Job {
  constructor(private readonly thread: Thread) {
    super(thread.place);
  }

  begin(board: Board): readonly Job[] {
    this.runsLeft = 0;
    board.callBack(this.thread.routine);
    return this.thread.members;
  }
}

function create(board: Board, args: readonly number[], call: Call): Thread {
  const thread = new Thread(call.place);
  thread.sinceNs = clockNs(board);
  if (call.name === 'StaticThreadController') args.forEach((_, index) => thread.add(call, index));
  else if (call.name === 'ThreadController') thread.intervalNs = (args[0] ?? 0) * MS;
  else [thread.routine, thread.intervalNs] = [args[0] ?? 0, (args[1] ?? 0) * MS];
  return thread;
}

function run(board: Board, thread: Thread, args: readonly number[]): Result {
  const jobs = thread.routine === 0 ? thread.members : [new DirectRun(thread)];
  return runJobs(board, jobs, args) === AGAIN ? AGAIN : thread.runned(board);
}

const METHODS: Methods<Thread> = {
  run: polling('void', run),
  shouldRun: getter('bool', (thread, board) => {
    if (thread.dueNs > board.now) thread.announce(board);
    return thread.dueNs <= board.now;
  }),
  runned: method('void', (board, thread, [ms = -1]) => thread.runned(board, ms < 0 ? undefined : ms * MS)),
  onRun: method('void', (_, thread, [routine]) => void (thread.routine = routine)),
  setInterval: method('void', (_, thread, [ms]) => void (thread.intervalNs = Math.max(0, Math.floor(ms)) * MS)),

  add: method('bool', (_, controller, __, call) => controller.add(call, 0)),
  remove: method('void', (_, controller, __, call) => {
    controller.members = controller.members.filter((member) => member !== call.object(0));
  }),
  clear: method('void', (_, controller) => void (controller.members = [])),
  size: getter('int', ({ members }) => members.length),
};

const THREAD: LibraryClass<Thread> = {
  ...classOf('Thread ThreadController StaticThreadController', create, METHODS),
  fields: ['enabled'],
};

export const ARDUINO_THREAD: Part = {
  isUsedBy: (program) =>
    includes(program, 'threadcontroller.h', 'staticthreadcontroller.h') ||
    (program.isSketch && includes(program, 'thread.h') && !includes(program, 'mbed.h')),
  classes: [THREAD],
};
