import type { Board } from './board';

const BYTES_PER_STEP = 64;

interface Saved {
  locals: Uint8Array;
  statics: Uint8Array;
  outside: number;
  timeNs: number;
  activity: number;
}

/** Finds that a loop has come back to a state that it was in, and so will never end (Brent's method). */
export class RepeatFinder {
  /** Once a repeat is found: how long a round takes, and whether it writes to the display. */
  periodNs = 0;
  periodHasTransfers = false;
  private saved: Saved | undefined = undefined;
  private checks = 0;

  reset(): void {
    this.saved = undefined;
    this.checks = 0;
    this.periodNs = 0;
  }

  /** `outside` stands for the state that is not in memory. */
  isRepeat(board: Board, outside: number): boolean {
    if (this.periodNs > 0) return true;
    const { bytes, stackStart, stackEnd, top } = board.memory;
    const { from, to } = board.locals;
    // On the main stack, the callers' variables count too. The stacks of other tasks lie among the statics.
    const bottom = to <= stackEnd ? stackStart : from;
    const { saved } = this;
    const { activity } = board.display;
    if (saved?.outside === outside && matches(board, saved.locals, bottom, to)) {
      if (matches(board, saved.statics, stackEnd, top)) {
        this.periodNs = Math.max(1, board.now - saved.timeNs);
        this.periodHasTransfers = activity !== saved.activity;
        return true;
      }
    }
    this.checks++;
    const isPowerOfTwo = (this.checks & (this.checks - 1)) === 0;
    if (this.checks > 1 && isPowerOfTwo) {
      const [locals, statics] = [bytes.slice(bottom, to), bytes.slice(stackEnd, top)];
      this.saved = Object.freeze({ locals, statics, outside, timeNs: board.now, activity });
    }
    return false;
  }
}

function matches(board: Board, saved: Uint8Array, from: number, to: number): boolean {
  if (saved.length !== to - from) return false;
  const { bytes } = board.memory;
  let same = 0;
  while (same < saved.length && saved[same] === bytes[from + same]) same++;
  board.spend(Math.floor(same / BYTES_PER_STEP));
  return same === saved.length;
}
