/** The memory of `malloc`, and of the functions whose results are given to `free`. */
import type { Machine } from '../machine/machine';
import { bytesAt } from './native';

/** A block that was freed is given out again for the same size, so that a loop does not use the memory up. */
function newHeap(): { sizes: Map<number, number>; free: Map<number, number[]> } {
  return { sizes: new Map(), free: new Map() };
}

export function allocate(m: Machine, size: number): number {
  const { sizes, free } = m.stateOf(newHeap);
  const address = free.get(size)?.pop() ?? m.memory.allocate(size);
  m.memory.fill(address, 0, size);
  m.spend(size >> 6);
  sizes.set(address, size);
  return address;
}

export function release(m: Machine, address: number): void {
  const { sizes, free } = m.stateOf(newHeap);
  const size = sizes.get(address);
  if (size === undefined) return;
  sizes.delete(address);
  if (!free.has(size)) free.set(size, []);
  free.get(size)!.push(address);
}

export function reallocate(m: Machine, [old, size]: number[]): number {
  // The size of a block from elsewhere, such as `new`, is not kept.
  const bytes = bytesAt(m, old, Math.min(size, m.stateOf(newHeap).sizes.get(old) ?? size));
  release(m, old);
  const address = allocate(m, size);
  m.memory.writeBytes(address, bytes);
  return address;
}
