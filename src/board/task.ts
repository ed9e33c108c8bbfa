import type { Board } from './board';
import type { Place } from './call';
import { Deadlines } from './deadlines';
import type { BoardEvent } from './events';
import { Tally } from './tally';

/**
 * A task that is `delaying` or `idle` still takes the processor, so tasks of lower priority do not run. `delaying` is a
 * busy wait for a time. `idle` is a loop that has nothing to do until the time passes or other code changes something.
 */
export type TaskState = 'ready' | 'delaying' | 'idle' | 'blocked' | 'suspended' | 'ended';

/** What a task can block on: a queue, a semaphore, a mutex. */
export interface Channel {
  /** As in "a mutex". */
  readonly description: string;
  /** The task that has to let go of it, if it is a lock. */
  readonly holder?: Task;
}

/** A function of the program, with its arguments. */
export interface Routine {
  routine: number;
  args: readonly number[];
  /** For a method, the address of its object. */
  self?: number;
}

/** One flow of control: the main program, an RTOS task, or an interrupt handler while it runs. */
export class Task implements BoardEvent {
  state: TaskState = 'ready';
  readonly tally = new Tally();
  readonly deadlines = new Deadlines();
  /** The language's own record of where the task stands. It is made when the task first runs. */
  thread: unknown = undefined;
  /** What its function returned. */
  result = 0;
  /** It only runs when nothing else can, as an RTOS's idle hook does, so it is never starved. */
  isBackground = false;
  /** The core that it is pinned to. */
  core: number | undefined = undefined;
  /** For a kernel's own task: one pass of its endless loop, which asks for a callback or blocks. */
  serve: ((board: Board) => void) | undefined = undefined;

  /** Functions to run before its own code goes on, and what the last of them returned. */
  readonly callbacks: Routine[] = [];
  callbackResult = 0;

  /** Processor time that its code has begun to use, and that an event cut into. */
  owedNs = 0;
  /** When it last stopped being ready. */
  pausedAtNs = 0;
  /** What it is blocked on, and when that call gives up. */
  channel: Channel | undefined = undefined;
  waitsAt: Place | undefined = undefined;
  timeoutAtNs: number | undefined = undefined;
  wasWokenByIdle = false;
  /** Why it is idle for good, as a sentence. */
  standstill: string | undefined = undefined;
  /** The loop that is idle, which must not count the idle time as its own. */
  idlePass: { restart(board: Board): void } | undefined = undefined;
  /** The passes of endless loops since it last blocked. */
  unbrokenPasses = 0;

  constructor(
    readonly name: string,
    readonly start: Routine,
    /** A higher number runs first. */
    public priority: number,
    readonly isHandler = false,
  ) {}

  /** Its code goes on. */
  resume(board: Board): void {
    this.idlePass?.restart(board);
    this.idlePass = undefined;
  }

  /** The time that it waited for has come. */
  fire(board: Board): void {
    board.tasks.makeReady(this);
  }
}
