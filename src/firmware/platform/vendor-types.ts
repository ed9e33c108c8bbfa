/** The C types that the plain descriptions of parts stand for. */
import { entryOf, type Layout, type PlainType } from '../../board/part';
import { askParts, type Target } from '../../board/target';
import { dataModelOf } from '../../c/target';
import { pointerType } from '../../c/types/data-model';
import { durationType } from '../../c/types/durations';
import {
  arrayOf,
  BOOL,
  FLOAT,
  foreignType,
  INT32,
  INT64,
  intType,
  type RecordType,
  STRING,
  type Type,
  UINT16,
  UINT32,
  UINT64,
  UINT8,
  VOID,
} from '../../c/types/types';
import { libraryType, plainRecord } from '../runtime/library-types';

const FIXED_TYPES = {
  void: VOID,
  bool: BOOL,
  u8: UINT8,
  u16: UINT16,
  u32: UINT32,
  u64: UINT64,
  i32: INT32,
  i64: INT64,
  float: FLOAT,
  String: STRING,
};
const records = new WeakMap<Layout, RecordType>();

export function typeOfPlain(target: Target, plain: PlainType): Type {
  if (typeof plain === 'object' && 'tickNs' in plain) return durationType(plain.tickNs);
  if (typeof plain === 'object' && 'pointerTo' in plain)
    return pointerType(dataModelOf(target), vendorType(target, plain.pointerTo)!);
  if (typeof plain === 'object')
    return 'object' in plain ? foreignType(plain.object) : vendorType(target, plain.layout)!;
  const model = dataModelOf(target);
  switch (plain) {
    case 'int':
      return model.int;
    case 'char':
      return model.char;
    case 'size':
      return intType(model.int.size, false);
    case 'pointer':
      return pointerType(model, VOID);
    case 'text':
      return pointerType(model, model.char);
    case 'handle':
      return foreignType();
    default:
      return FIXED_TYPES[plain];
  }
}

export function vendorType(target: Target, name: string): Type | undefined {
  const plain = askParts(target, (part) => entryOf(part.types, name));
  if (plain) return typeOfPlain(target, plain);
  const length = askParts(target, (part) => entryOf(part.byteArrays, name));
  if (length) return arrayOf(UINT8, length);
  const layout = askParts(target, (part) => entryOf(part.layouts, name));
  if (layout && !records.has(layout)) records.set(layout, recordOf(target, layout));
  return layout ? records.get(layout) : libraryType(target, name);
}

function recordOf(target: Target, { name, size, offsets, lengths, types }: Layout): RecordType {
  const names = new Set(Object.keys(offsets).map((path) => path.split('.')[0]));
  const fields = [...names].map((field) => {
    const length = entryOf(lengths, field);
    const element = typeOfPlain(target, entryOf(types, field) ?? 'u32');
    if (field in offsets)
      return { name: field, offset: offsets[field], type: length ? arrayOf(element, length) : element };
    // An inner struct starts where the outer one does, so that its members keep their offsets.
    const inner = Object.entries(offsets).filter(([path]) => path.startsWith(`${field}.`));
    const innerOffsets = Object.fromEntries(inner.map(([path, offset]) => [path.slice(field.length + 1), offset]));
    return { name: field, offset: 0, type: recordOf(target, { name: '', size, offsets: innerOffsets }) };
  });
  return plainRecord(name, size, 4, fields);
}
