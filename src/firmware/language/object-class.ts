/** Notes the class of each new object that has virtual methods, as a compiler sets its vtable pointer. */
import type { Store } from '../machine/memory';
import { hasVirtualMethods } from './methods';
import type { Context } from './scope';
import type { Type } from './types';

type Mark = (address: number) => void;

/** Records that are known to need no mark. */
const plain = new WeakSet<Type>();

/** Marks an object and those inside it. Undefined for a type that holds no virtual methods. */
function classMarker(context: Context, type: Type): Mark | undefined {
  if (type.kind === 'array') {
    const markElement = classMarker(context, type.of);
    if (!markElement) return undefined;
    return (address) => {
      context.m.spend(type.length ?? 0);
      for (let index = 0; index < (type.length ?? 0); index++) markElement(address + index * type.of.size);
    };
  }
  if (type.kind !== 'record' || plain.has(type)) return undefined;
  // Until its fields say otherwise. In half-typed code, they may lead back to it.
  plain.add(type);
  const marks: Mark[] = [];
  for (const field of type.fields) {
    const markField = classMarker(context, field.type);
    if (markField) marks.push((address) => markField(address + field.offset));
  }
  // Last, since its first base has the same address.
  if (hasVirtualMethods(context, type)) marks.push((address) => context.program.classAt.set(address, type));
  if (marks.length === 0) return undefined;
  plain.delete(type);
  return (address) => marks.forEach((mark) => mark(address));
}

/** Stores the first value of a new object. Unlike an assignment, that also gives it its class. */
export function newObjectStorer(context: Context, type: Type): Store {
  const store = context.m.memory.storer(type);
  const mark = classMarker(context, type);
  if (!mark) return store;
  return (address, value) => {
    store(address, value);
    mark(address);
  };
}
