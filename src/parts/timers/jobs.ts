/** What the cooperative schedulers share: jobs that run only when the program polls for them. */
import type { Board } from '../../board/board';
import type { Place } from '../../board/call';
import { AGAIN, type Method, type PlainType, type Result } from '../../board/part';
import { MS } from '../../text/units';

/** Reading the clock and going through a short list. */
export const POLL_COST = 40;

/** The time as a library sees it, which reads `millis()` or `micros()`. */
export function clockNs(board: Board, unitNs = MS): number {
  return Math.floor(board.now / unitNs) * unitNs;
}

/** A function to call at an interval. Each library says in a subclass how it counts that interval. */
export abstract class Job {
  routine = 0;
  args: readonly number[] = [];
  intervalNs = 0;
  /** When the present interval began. */
  sinceNs = 0;
  runsLeft = Infinity;

  /** `place` tells its deadline from those of other jobs. */
  constructor(readonly place: Place) {}

  /** Infinite while it is not to run. */
  get dueNs(): number {
    return this.runsLeft > 0 ? this.sinceNs + this.intervalNs : Infinity;
  }

  /** Its turn has come. Gives the jobs to look at next, if it holds any. */
  abstract begin(board: Board): readonly Job[] | void;

  /** The function that `begin` called has returned. */
  end?(board: Board, result: number): void;

  /** Keeps an idle loop from sleeping past it. */
  announce(board: Board): void {
    if (this.dueNs < Infinity) board.awaitTime(this.dueNs, this.place);
  }
}

/** One poll, while its callbacks run. */
interface Round {
  waiting: Job[];
  running: Job | undefined;
  readonly seen: Set<Job>;
  readonly begun: Set<Job>;
}

/** By the list of arguments, which is a call's own and stays the same object while it gives `AGAIN`. */
function newRounds(): Map<readonly number[], Round> {
  return new Map();
}

/** Runs each job that is due, once. Gives `AGAIN` until that is done, and then how many ran. */
export function runJobs(board: Board, jobs: readonly Job[], args: readonly number[]): number | typeof AGAIN {
  const rounds = board.stateOf(newRounds);
  if (!rounds.has(args) && jobs.every((job) => job.dueNs > board.now)) {
    for (const job of jobs) job.announce(board);
    return 0;
  }
  const round = rounds.get(args) ?? { waiting: [...jobs], running: undefined, seen: new Set(), begun: new Set() };
  round.running?.end?.(board, board.task.callbackResult);
  for (let job = round.waiting.shift(); job; job = round.waiting.shift()) {
    if (round.seen.has(job)) continue;
    round.seen.add(job);
    if (job.dueNs > board.now) continue;
    round.begun.add(job);
    round.running = job;
    rounds.set(args, round);
    board.tally.effects++;
    board.task.callbackResult = 0;
    round.waiting.unshift(...(job.begin(board) ?? []));
    return AGAIN;
  }
  rounds.delete(args);
  for (const job of round.seen) {
    // A job that runs in every pass is like any other code of the loop, and does not keep it from being idle.
    const runsAlways = round.begun.has(job) && job.intervalNs === 0 && job.runsLeft === Infinity;
    if (!runsAlways) job.announce(board);
  }
  return round.begun.size;
}

/** A method that polls. It counts as a change only when a job runs. */
export function polling<State>(returns: PlainType, run: Method<State>['run']): Method<State> {
  return { returns, run, cost: POLL_COST, isQuery: true, mayWait: true };
}

/** A method of a job that may move its deadline. */
export function rescheduling<State extends Job>(returns: PlainType, change: Method<State>['run']): Method<State> {
  return {
    returns,
    run(board, self, args, call): Result {
      const result = change(board, self, args, call);
      self.announce(board);
      return result;
    },
  };
}
