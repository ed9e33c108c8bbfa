/** Finds the members and bases of a record that has its layout. */
import type { Scope } from './scope';
import type { Field, RecordType, Type } from './types';

export function basesOf(record: RecordType): Field[] {
  return record.fields.filter((field) => field.isBase);
}

/** Looks in a class's own scope, then in those of its bases. */
export function findInRecord<Found>(record: RecordType, look: (scope: Scope) => Found | undefined): Found | undefined {
  let found = look(record.scope);
  for (const { type, isBase } of record.fields) {
    // The bases come first.
    if (found !== undefined || !isBase) break;
    if (type.kind === 'record') found = findInRecord(type, look);
  }
  return found;
}

/** A field of the record, of an anonymous member or of a base, with its offset from the record's start. */
export function findField(record: RecordType, wanted: (field: Field) => boolean): Field | undefined {
  const own = record.fields.find(wanted);
  if (own) return own;
  for (const { name, type, offset } of record.fields) {
    const inner = name === '' && type.kind === 'record' ? findField(type, wanted) : undefined;
    if (inner) return { ...inner, offset: offset + inner.offset };
  }
  return undefined;
}

/** The base class that comes from a header that is not there, such as `Print`. */
export function libraryBase(record: RecordType): Field | undefined {
  return findField(record, (field) => field.isBase === true && field.type.kind === 'foreign');
}

export function baseOffset(record: RecordType, base: Type): number | undefined {
  return record === base ? 0 : findField(record, (field) => field.isBase === true && field.type === base)?.offset;
}

export function declaresVirtual({ members }: RecordType): boolean {
  return members.some((member) => member.kind === 'function' && member.virtual);
}

/** A class from a missing header may have methods to override, as Arduino's `Print` does. */
export function mayHaveVirtualMethods(base: Type): boolean {
  return base.kind === 'foreign' || (base.kind === 'record' && hasVirtualMethods(base));
}

export function hasVirtualMethods(record: RecordType): boolean {
  return declaresVirtual(record) || basesOf(record).some(({ type }) => mayHaveVirtualMethods(type));
}
