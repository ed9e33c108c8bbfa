/** The table of jobs that SimpleTimer and its like keep. A job's place in it is its number. */
import type { Board } from '../../board/board';
import type { Method, PlainType } from '../../board/part';
import { method } from './classes';
import { type Job, polling, runJobs } from './jobs';

export const NO_SLOT = -1;

export class Slots<Entry extends Job> {
  /** A job that has no runs left leaves its slot to the next. */
  readonly jobs: Entry[] = [];

  constructor(private readonly size: number) {}

  get used(): Entry[] {
    return this.jobs.filter((job) => job.runsLeft > 0);
  }

  /** Gives its number. */
  add(board: Board, job: Entry): number {
    const freed = this.jobs.findIndex((each) => each.runsLeft <= 0);
    const index = freed < 0 ? this.jobs.length : freed;
    if (index >= this.size || job.routine === 0) return NO_SLOT;
    this.jobs[index] = job;
    job.announce(board);
    return index;
  }

  at(index: number): Entry | undefined {
    const job = this.jobs[index] as Entry | undefined;
    return job && job.runsLeft > 0 ? job : undefined;
  }
}

export const RUN_SLOTS = polling<Slots<Job>>('void', (board, { jobs }, args) => runJobs(board, jobs, args));

/** A method whose first argument is a job's number. It gives whether there is such a job. */
export function onSlot<Entry extends Job>(
  change: (job: Entry, board: Board, args: readonly number[]) => void,
  returns: PlainType = 'void',
): Method<Slots<Entry>> {
  return method(returns, (board, slots, args) => {
    const job = slots.at(args[0]);
    if (!job) return false;
    change(job, board, args);
    job.announce(board);
    return true;
  });
}

export const FREE_SLOT = onSlot<Job>((job) => (job.runsLeft = 0));
