import type { Memory } from '../../board/memory';
import { LimitError, LIMITS } from '../../text/limits';
import type { Machine } from './machine';
import type { Origin } from './origin';

/** Texts that nothing holds are dropped each time that they have grown by this much. */
const SWEPT_SIZE = 1 << 18;
const OVERHEAD = 16;

/** The texts of `String` values. Equal texts share a handle, so equal program states have equal memory. */
export class Texts {
  private readonly texts = [''];
  private readonly handles = new Map([['', 0]]);
  /** By handle, the number of sweeps before its last use. */
  private readonly usedAt = [0];
  private readonly freed: number[] = [];
  private sweeps = 0;
  private size = 0;
  private nextSweep = SWEPT_SIZE;

  constructor(private readonly memory: Memory) {}

  handleOf(text: string): number {
    let handle = this.handles.get(text);
    if (handle === undefined) {
      if (this.size > this.nextSweep) this.sweep();
      this.size += text.length + OVERHEAD;
      if (this.size > LIMITS.memoryBytes) {
        throw new LimitError(`The program's strings need more than ${LIMITS.memoryBytes >> 20} MB.`);
      }
      handle = this.freed.pop() ?? this.texts.length;
      this.texts[handle] = text;
      this.handles.set(text, handle);
    }
    this.usedAt[handle] = this.sweeps;
    return handle;
  }

  textOf(handle: number): string {
    const text = this.texts[handle];
    if (text === undefined) return '';
    this.usedAt[handle] = this.sweeps;
    return text;
  }

  /** A text stays if any four bytes of memory may be its handle, or if it was used lately, as an operand is. */
  private sweep(): void {
    const { texts, usedAt, memory, sweeps } = this;
    for (let address = memory.stackStart; address + 4 <= memory.top; address++) {
      const handle = memory.view.getUint32(address, true);
      if (handle < usedAt.length) usedAt[handle] = sweeps;
    }
    for (const [text, handle] of this.handles) {
      if (handle === 0 || usedAt[handle] === sweeps) continue;
      this.handles.delete(text);
      this.size -= text.length + OVERHEAD;
      texts[handle] = '';
      this.freed.push(handle);
    }
    this.sweeps++;
    // A sweep reads all memory, so it comes less often where there is much of that.
    this.nextSweep = this.size + Math.max(SWEPT_SIZE, memory.top >> 2);
  }
}

/** An argument that is a C string or a `String`. Reading it counts as work. */
export function textArgument(m: Machine, call: Origin, args: readonly number[], index: number): string {
  const text =
    call.args[index]?.type.kind === 'string' ? m.texts.textOf(args[index]) : m.memory.readText(args[index] ?? 0);
  m.spend(text.length >> 3);
  return text;
}
