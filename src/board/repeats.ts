import type { Board } from './board';

const BYTES_PER_STEP = 64;

interface Saved {
  stretches: Uint8Array[];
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
  private moves = 0;

  reset(): void {
    this.saved = undefined;
    this.checks = 0;
    this.periodNs = 0;
  }

  /** `outside` stands for the state that is not in memory. */
  isRepeat(board: Board, outside: number): boolean {
    // A person's move changes what comes next, though it is not in memory.
    if (board.hand && board.hand.moves !== this.moves) {
      this.moves = board.hand.moves;
      this.reset();
    }
    if (this.periodNs > 0) return true;
    const { saved } = this;
    const { activity } = board.display;
    if (saved?.outside === outside && isUnchanged(board, saved.stretches)) {
      this.periodNs = Math.max(1, board.now - saved.timeNs);
      this.periodHasTransfers = activity !== saved.activity;
      return true;
    }
    this.checks++;
    const isPowerOfTwo = (this.checks & (this.checks - 1)) === 0;
    if (this.checks > 1 && isPowerOfTwo) {
      const stretches = variablesOf(board).map(({ from, to }) => board.memory.bytes.slice(from, to));
      this.saved = Object.freeze({ stretches, outside, timeNs: board.now, activity });
    }
    return false;
  }
}

/** What the loop can change: the variables of its function, those of its callers on the main stack, and all statics. */
function variablesOf({ locals, memory }: Board): { from: number; to: number }[] {
  const from = locals.to <= memory.stackEnd ? memory.stackStart : locals.from;
  return [{ from, to: locals.to }, ...memory.data];
}

function isUnchanged(board: Board, saved: readonly Uint8Array[]): boolean {
  const stretches = variablesOf(board);
  return (
    stretches.length === saved.length &&
    stretches.every(({ from, to }, index) => matches(board, saved[index], from, to))
  );
}

function matches(board: Board, saved: Uint8Array, from: number, to: number): boolean {
  if (saved.length !== to - from) return false;
  const { bytes } = board.memory;
  let same = 0;
  while (same < saved.length && saved[same] === bytes[from + same]) same++;
  board.spend(Math.floor(same / BYTES_PER_STEP));
  return same === saved.length;
}
