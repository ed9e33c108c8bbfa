/**
 * Copies the state of a run. That works because state is data: whatever a run changes stands in ordinary fields, arrays
 * and maps, and never in a closure, a `#private` field or a `WeakMap`.
 */

/** Marks what holds no run state, such as compiled code. Copies share it, as they do frozen objects and functions. */
export class Shared {
  get isShared(): true {
    return true;
  }
}

/** For an object whose fields depend on each other in a way that a plain copy would break. */
export abstract class CopiesItself {
  abstract copy(): this;
}

/**
 * V8 makes a hash table of an object that is assigned more fields than this by computed names. Code that meets such a
 * copy runs less than half as fast, from then on and for all runs. Fields that are defined keep it a plain object.
 */
const MOST_ASSIGNED = 12;

export function copyState<State>(root: State): State {
  const copies = new Map<object, unknown>();

  function copy(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if ((value as Partial<Shared>).isShared || Object.isFrozen(value)) return value;
    return copies.get(value) ?? copyObject(value);
  }

  /** A copy is noted before it is filled, since its contents may lead back to it. */
  function noted<Copy>(original: object, made: Copy): Copy {
    copies.set(original, made);
    return made;
  }

  function copyObject(value: object): unknown {
    if (value instanceof CopiesItself) return noted(value, value.copy());
    if (ArrayBuffer.isView(value)) return noted(value, (value as Uint8Array).slice());
    if (Array.isArray(value)) {
      const items = noted(value, value.slice());
      items.forEach((item, index) => (items[index] = copy(item)));
      return items;
    }
    if (value instanceof Map) {
      const map = noted(value, new Map());
      for (const [key, item] of value) map.set(copy(key), copy(item));
      return map;
    }
    if (value instanceof Set) {
      const set = noted(value, new Set());
      for (const item of value) set.add(copy(item));
      return set;
    }
    const fields = noted(value, Object.create(Object.getPrototypeOf(value)) as Record<string, unknown>);
    const entries = Object.entries(value);
    for (const [name, field] of entries) {
      if (entries.length <= MOST_ASSIGNED) fields[name] = copy(field);
      else
        Object.defineProperty(fields, name, {
          value: copy(field),
          writable: true,
          enumerable: true,
          configurable: true,
        });
    }
    return fields;
  }

  return copy(root) as State;
}
