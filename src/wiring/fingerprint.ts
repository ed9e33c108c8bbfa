/** Tells sets of samples apart, so that what was found in one can be remembered. */
import type { Sample } from './samples';
import type { Line } from './wiring';

/** Covers all that a search can see. Each list starts with its length, so that no two lists run together. */
export function fingerprintOf(e: Line, samples: readonly Sample[]): number {
  const hash = new Hash();
  hash.addLine(e);
  for (const port of samples[0]?.levels.keys() ?? []) hash.addText(port);
  for (const { levels, reads, written, call: innermost } of samples) {
    for (const level of levels.values()) hash.add(level);
    hash.add(reads.length);
    for (const read of reads) {
      hash.addText(read.port);
      for (const level of read.levels.values()) hash.add(level);
    }
    hash.add(written.length);
    for (const line of written) hash.addLine(line);
    for (let call = innermost; call; call = call.parent) {
      hash.addText(call.name);
      hash.add(call.args.length);
      for (const value of call.args) hash.add(value);
    }
  }
  return hash.value;
}

/** Two 32-bit hashes with different odd multipliers, so that a chance match is too rare to matter. */
class Hash {
  private low = 1;
  private high = 1;

  /** The 53 bits that a number holds exactly. */
  get value(): number {
    return (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
  }

  add(value: number): void {
    this.low = Math.imul(this.low ^ (this.low >>> 15) ^ value, 0x2c1b3c6d) + 1;
    this.high = Math.imul(this.high ^ (this.high >>> 13) ^ value, 0x297a2d39) + 1;
  }

  addText(text: string): void {
    this.add(text.length);
    for (let index = 0; index < text.length; index++) this.add(text.charCodeAt(index));
  }

  addLine({ port, bit }: Line): void {
    this.addText(port);
    this.add(bit);
  }
}
