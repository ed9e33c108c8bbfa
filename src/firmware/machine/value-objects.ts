/** The objects of modelled classes that are values, as a date is. A clock makes a new one each second, for hours. */
import { FIRST_HANDLE } from './library-objects';
import type { LibraryObject, Machine } from './machine';

/** Those that nothing holds give their handles back each time that so many more have been made. */
const SWEPT_COUNT = 1024;

export class ValueObjects {
  /** For each class, the handles by their state. */
  private readonly classes = new Map<unknown, Map<string, number>>();
  /** Since the last sweep. They may be operands still. */
  private readonly recent = new Set<number>();
  private readonly freed: number[] = [];

  /** Equal values share a handle, so that equal program states have equal memory. `add` gives a new handle. */
  handleOf(m: Machine, object: LibraryObject, add: (m: Machine, object: LibraryObject) => number): number {
    if (this.recent.size >= SWEPT_COUNT) this.sweep(m);
    const handles = this.classes.get(object.create) ?? new Map<string, number>();
    this.classes.set(object.create, handles);
    const key = JSON.stringify(object.state);
    let handle = handles.get(key);
    if (handle === undefined) {
      handle = this.freed.pop() ?? add(m, object);
      m.objects[handle - FIRST_HANDLE] = object;
      handles.set(key, handle);
    }
    this.recent.add(handle);
    return handle;
  }

  /** Any four bytes of memory may be a handle. */
  private sweep(m: Machine): void {
    const { memory, objects } = m;
    const held = this.recent;
    for (let address = memory.stackStart; address + 4 <= memory.top; address++) {
      const handle = memory.view.getUint32(address, true);
      if (handle >= FIRST_HANDLE && handle < FIRST_HANDLE + objects.length) held.add(handle);
    }
    for (const handles of this.classes.values()) {
      for (const [key, handle] of handles) if (!held.has(handle) && handles.delete(key)) this.freed.push(handle);
    }
    m.spend(memory.top >> 6);
    held.clear();
  }
}
