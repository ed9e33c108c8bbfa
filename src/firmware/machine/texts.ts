import { LimitError, LIMITS } from '../../text/limits';
import type { Machine } from './machine';
import type { Origin } from './origin';

/** The texts of `String` values. Equal texts share a handle, so equal program states have equal memory. */
export class Texts {
  private readonly texts = [''];
  private readonly handles = new Map([['', 0]]);
  private size = 0;

  handleOf(text: string): number {
    let handle = this.handles.get(text);
    if (handle === undefined) {
      this.size += text.length + 16;
      if (this.size > LIMITS.memoryBytes) {
        throw new LimitError(`The program's strings need more than ${LIMITS.memoryBytes >> 20} MB.`);
      }
      this.handles.set(text, (handle = this.texts.push(text) - 1));
    }
    return handle;
  }

  textOf(handle: number): string {
    return this.texts[handle] ?? '';
  }
}

/** An argument that is a C string or a `String`. Reading it counts as work. */
export function textArgument(m: Machine, call: Origin, args: readonly number[], index: number): string {
  const text =
    call.args[index]?.type.kind === 'string' ? m.texts.textOf(args[index]) : m.memory.readText(args[index] ?? 0);
  m.spend(text.length >> 3);
  return text;
}
