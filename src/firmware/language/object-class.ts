/** Notes the class of each new object that has virtual methods, as a compiler sets its vtable pointer. */
import type { Store } from '../machine/memory';
import { basesOf, hasVirtualMethods } from './records';
import type { Context } from './scope';
import type { RecordType, Type } from './types';

type Mark = (address: number) => void;

/** Records that are known to need no mark. */
const plain = new WeakSet<Type>();

/** Where a record and each of its bases with virtual methods lie within it. */
function vtableOffsets(record: RecordType): number[] {
  const inherited = basesOf(record).flatMap(({ type, offset }) =>
    type.kind === 'record' && type !== record && hasVirtualMethods(type)
      ? vtableOffsets(type).map((inner) => offset + inner)
      : [],
  );
  return [...new Set([0, ...inherited])];
}

/** Marks an object as a `record`, but not its members. Undefined if that has no virtual methods. */
export function ownClassMarker({ program }: Context, record: RecordType): Mark | undefined {
  if (!hasVirtualMethods(record)) return undefined;
  const offsets = vtableOffsets(record);
  return (address) => offsets.forEach((offset) => program.classAt.set(address + offset, { record, address }));
}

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
  // Last, to replace the marks of its bases.
  const markOwn = ownClassMarker(context, type);
  if (markOwn) marks.push(markOwn);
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
