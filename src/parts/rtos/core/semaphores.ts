/** Semaphores and mutexes. Not modelled: priority ceilings, and inheritance through a chain of mutexes. */
import type { Board } from '../../../board/board';
import type { Channel, Task } from '../../../board/task';
import { blockForFirstSignal } from './completions';
import { noteProgress, noteUnknownObject, objectAt } from './kernel';
import { threadOf } from './threads';
import { block, type Outcome, signal, type Wait } from './waiting';

export class Semaphore implements Channel {
  readonly description = 'a semaphore';
  private lastGiver: Task | undefined = undefined;

  constructor(
    public count: number,
    private readonly most = Infinity,
  ) {}

  take(board: Board, wait: Wait): Outcome {
    if (this.count <= 0) return (this.lastGiver ? block : blockForFirstSignal)(board, this, wait);
    this.count--;
    // A task that gives back what it takes uses the semaphore as a lock, and could go on so for ever.
    if (this.lastGiver !== board.task) noteProgress(board);
    return true;
  }

  give(board: Board): boolean {
    if (this.count >= this.most) return false;
    this.count++;
    this.lastGiver = board.task;
    signal(board, this);
    return true;
  }
}

export class Mutex implements Channel {
  readonly description = 'a mutex';
  holder: Task | undefined = undefined;
  private depth = 0;

  constructor(private readonly isRecursive: boolean) {}

  /** As a semaphore's. */
  get count(): number {
    return this.holder ? 0 : 1;
  }

  take(board: Board, wait: Wait, mayNest = this.isRecursive): Outcome {
    const { holder } = this;
    if (!holder || (holder === board.task && mayNest)) {
      this.holder = board.task;
      this.depth++;
      return true;
    }
    const outcome = block(board, this, wait);
    threadOf(board, holder).reviewPriority(board);
    return outcome;
  }

  /** Fails for any task but the holder. */
  give(board: Board): boolean {
    return this.holder === board.task && this.release(board);
  }

  /** Whoever asks. Fails if it is free. */
  release(board: Board): boolean {
    const { holder } = this;
    if (!holder) return false;
    if (--this.depth > 0) return true;
    this.holder = undefined;
    board.tasks.wake(this);
    if (!holder.isHandler) threadOf(board, holder).reviewPriority(board);
    return true;
  }
}

export function lockAt(board: Board, handle: number): Semaphore | Mutex | undefined {
  return objectAt(board, handle, Semaphore) ?? objectAt(board, handle, Mutex);
}

/** One that was not created here is taken to be free. */
export function take(board: Board, handle: number, wait: Wait): Outcome {
  const lock = lockAt(board, handle);
  if (!lock) noteUnknownObject(board, wait.place);
  return lock?.take(board, wait) ?? true;
}

export function give(board: Board, handle: number): boolean {
  return lockAt(board, handle)?.give(board) ?? true;
}
