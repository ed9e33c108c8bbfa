import { callMethod, findMethod } from './methods';
import { constructed } from './objects';
import { addressOf, fieldValue, temporary } from './places';
import { baseOffset, libraryBase } from './records';
import type { Context } from './scope';
import { BOOL, INT32, intType, isArithmetic, pointee, type Type, typeKey, withoutReference, wrapOf } from './types';
import { derived, folded, retyped, Unsupported, type Value } from './value';

/** The value as a `type`. For a reference, that is the address to bind. */
export function convert(context: Context, value: Value, type: Type): Value {
  const from = value.type;
  if (from === type && type.kind === 'int' && !value.place) return value;
  if (type.kind === 'void') return derived(type, value.get, [value]);
  const library = from.kind === 'record' ? libraryBase(from) : undefined;
  if (library && withoutReference(type).kind === 'foreign')
    return convert(context, fieldValue(context, value, library), type);
  if (type.kind === 'reference') {
    const binds =
      type.to.kind === 'array' || typeKey(type.to) === typeKey(from) || upcastOffset(from, type.to) !== undefined;
    const object =
      binds && from.kind !== 'array'
        ? value
        : type.to.kind === 'array'
          ? value
          : temporary(context, convert(context, value, type.to));
    return { ...convert(context, addressOf(context, object), { ...type, kind: 'pointer' }), type };
  }
  if (type.kind === 'record') {
    const offset = upcastOffset(from, type);
    if (offset !== undefined) return moved(value, type, offset);
    // Each file has its own copy of a struct without a tag.
    if (from.kind === 'record' && from.name === type.name) return { ...value, type };
    return constructed(context, type, [value]);
  }
  if (from.kind === 'record') {
    const operator = findMethod(context, from, 'operator()cast');
    if (!operator) throw new Unsupported('a struct used as a number');
    return convert(
      context,
      callMethod(context, value, operator, [], context.statement?.node ?? { from: 0, to: 1 }),
      type,
    );
  }
  if (type.kind === 'string') return from.kind === 'string' ? value : context.program.env.textHandle(context, value);
  if (type.kind === 'array' || type.kind === 'function') return value;
  if (type.kind === 'pointer' && pointee(from)?.kind === 'record') {
    const offset = upcastOffset(pointee(from)!, type.to) ?? -(upcastOffset(type.to, pointee(from)!) ?? 0);
    if (offset !== 0) return moved(value, type, offset);
  }
  if (type.kind === 'pointer' && from.kind === 'string') {
    const { memory, texts } = context.m;
    return derived(type, () => memory.scratchText(texts.textOf(value.get())), [value]);
  }
  if (from.kind === 'string') return derived(type, () => (value.get(), 1), [value]);
  if (holdsAll(type, from)) return retyped(value, type);
  const wrap = wrapOf(type);
  const { get } = value;
  const isWide = type.kind === 'int' && type.size === 8;
  const result = folded(type, isWide ? () => context.m.wideInteger(wrap(get())) : () => wrap(get()), [value]);
  result.clockNs = value.clockNs;
  result.literal = value.literal;
  return result;
}

function moved(value: Value, type: Type, offset: number): Value {
  const { get } = value;
  return offset === 0 ? { ...value, type } : derived(type, () => get() && get() + offset, [value]);
}

function upcastOffset(from: Type, to: Type): number | undefined {
  return from.kind === 'record' ? baseOffset(from, to) : undefined;
}

function holdsAll(type: Type, from: Type): boolean {
  if (type.kind === 'pointer') return from.kind === 'pointer' || from.kind === 'array' || from.kind === 'function';
  if (type.kind !== 'int' || from.kind !== 'int') return type.kind === from.kind && type.size >= from.size;
  if (type.role === 'bool' || type.role === 'bit') return from.role === 'bool';
  return type.signed === from.signed ? type.size >= from.size : type.signed && type.size > from.size;
}

/** The integer promotions. */
export function promoted({ m }: Context, type: Type): Type {
  if (type.kind === 'foreign') return INT32;
  if (type.kind === 'int')
    return type.size < m.target.int.size ? m.target.int : type.role ? intType(type.size, type.signed) : type;
  return isArithmetic(type) ? type : intType(m.target.pointerSize, false);
}

/** The usual arithmetic conversions. */
export function commonType(context: Context, left: Type, right: Type): Type {
  const [a, b] = [promoted(context, left), promoted(context, right)];
  if (a.kind !== 'int' || b.kind !== 'int')
    return a.kind === 'float' && (b.kind !== 'float' || a.size >= b.size) ? a : b;
  return a.size === b.size ? (a.signed ? b : a) : a.size > b.size ? a : b;
}

/** A value that is nonzero when the condition holds. */
export function asCondition(context: Context, value: Value): Value {
  return value.type.kind === 'record' || value.type.kind === 'string' ? convert(context, value, BOOL) : value;
}
