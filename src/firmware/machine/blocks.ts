/** The memory of `new` and of the containers. It is used again, so a loop that makes and drops one repeats its state. */
import type { Machine } from './machine';
export class Blocks {
  private readonly free = new Map<number, number[]>();

  private readonly sizesFromNew = new Map<number, number>();

  /** Zeroed. */
  take(m: Machine, size: number): number {
    m.tally.effects++;
    const address = this.free.get(size)?.pop();
    if (address === undefined) return m.memory.allocate(size);
    m.memory.fill(address, 0, size);
    m.spend(size >> 8);
    return address;
  }

  takeForNew(m: Machine, size: number): number {
    const address = this.take(m, size);
    this.sizesFromNew.set(address, size);
    return address;
  }

  /** Undefined for what `new` did not give. */
  sizeFromNew(address: number): number | undefined {
    return this.sizesFromNew.get(address);
  }

  /** Its bytes stay, since programs read on after `delete this`. What `new` did not give is left alone. */
  delete(address: number): void {
    const size = this.sizesFromNew.get(address);
    this.sizesFromNew.delete(address);
    if (size !== undefined) this.keep(address, size);
  }

  giveBack(m: Machine, address: number, size: number): void {
    if (!m.memory.holds(address, size)) return;
    m.memory.fill(address, 0, size);
    m.spend(size >> 8);
    this.keep(address, size);
  }

  private keep(address: number, size: number): void {
    if (!this.free.has(size)) this.free.set(size, []);
    const blocks = this.free.get(size)!;
    // The lowest goes first, whatever the order in which they came back.
    blocks.splice(blocks.findLastIndex((other) => other > address) + 1, 0, address);
  }
}
