import type { Machine } from './machine';

const BYTES_PER_STEP = 64;

/** Finds that a loop has come back to a state that it was in, and so will never end (Brent's method). */
export class RepeatFinder {
  private saved: { stack: Uint8Array; statics: Uint8Array; outside: number } | undefined;
  private checks = 0;

  constructor(private readonly m: Machine) {}

  reset(): void {
    this.saved = undefined;
    this.checks = 0;
  }

  /** `outside` stands for the state that is not in memory. */
  isRepeat(outside: number): boolean {
    const { memory, sp } = this.m;
    const { bytes, stackStart, stackEnd, top } = memory;
    const { saved } = this;
    if (saved?.outside === outside && this.matches(saved.stack, stackStart, sp)) {
      if (this.matches(saved.statics, stackEnd, top)) return true;
    }
    this.checks++;
    if (this.checks > 1 && (this.checks & (this.checks - 1)) === 0) {
      this.saved = { stack: bytes.slice(stackStart, sp), statics: bytes.slice(stackEnd, top), outside };
    }
    return false;
  }

  private matches(saved: Uint8Array, from: number, to: number): boolean {
    if (saved.length !== to - from) return false;
    const { bytes } = this.m.memory;
    let same = 0;
    while (same < saved.length && saved[same] === bytes[from + same]) same++;
    this.m.spend(Math.floor(same / BYTES_PER_STEP));
    return same === saved.length;
  }
}
