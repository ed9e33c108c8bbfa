/** Values that live in memory or in a register. */
import type { Machine } from '../machine/machine';
import type { Load, Store } from '../machine/memory';
import { newObjectStorer } from './object-class';
import { type Context, reserve, type Variable } from './scope';
import { pointerTo } from './type-names';
import { type Field, intType, isAggregate, type Type, wrapOf } from './types';
import { constantValue, derived, folded, inherit, type Place, type Value } from './value';

/** The operations that it takes to move or work on one value of the type. */
export function widthCost(m: Machine, type: Type): number {
  return Math.ceil(type.size / m.target.wordSize);
}

/** The object of `type` at the address that `pointer` gives. */
export function valueAt(context: Context, type: Type, pointer: Value): Value {
  const { m } = context;
  if (type.kind === 'reference')
    return valueAt(context, type.to, valueAt(context, pointerTo(context, type.to), pointer));
  if (type.kind === 'function') return { ...pointer, type, place: undefined };
  const { get: locate, constant: fixed } = pointer;
  const load = m.memory.loader(type, true);
  const read = fixed !== undefined && fixed === context.rewritten ? load : m.memory.loader(type);
  const write = m.memory.storer(type);
  const readAnywhere = type.size === 1 ? (): number => read((m.lastByteAt = locate())) : (): number => read(locate());
  const get = isAggregate(type) ? locate : fixed === undefined ? readAnywhere : (): number => read(fixed);
  const value = derived(type, get, [pointer], isAggregate(type) ? 0 : widthCost(m, type));
  const store: Store = (at, stored) => {
    m.effects++;
    write(at, stored);
  };
  value.place = { locate, load, store, fixed };
  if (type.kind === 'array') value.constant = fixed;
  value.uncertain ||= fixed !== undefined && !m.memory.holds(fixed);
  return value;
}

export function variableValue(context: Context, variable: Variable): Value {
  const { m } = context;
  const { type, at, storage } = variable;
  if (storage === 'local' && variable.frame !== context.frame) return capturedValue(context, variable);
  const local = storage === 'local';
  if (type.kind === 'reference' || isAggregate(type)) {
    const address = local ? derived(type, () => m.fp + at, []) : constantValue(type, at);
    return named(valueAt(context, type, address), variable);
  }

  const place = (variable.place ??= placeOf(m, variable));
  const { load } = place;
  const given = m.inputs.givenValue(variable.name);
  let value: Value;
  if (given !== undefined && (typeof given === 'string') === (type.kind === 'string') && type.kind !== 'pointer') {
    const input = m.inputs.get(variable.name, given, 'person');
    const number = typeof given === 'string' ? m.texts.handleOf(given) : wrapOf(type)(given);
    value = derived(type, () => (m.inputs.read(input, m.origin), number), []);
  } else if (variable.constant === undefined) {
    value = derived(type, local ? (): number => load(m.fp + at) : (): number => load(at), [], widthCost(m, type));
  } else value = constantValue(type, variable.constant);
  value.place = place;
  return named(value, variable);
}

function named(value: Value, variable: Variable): Value {
  inherit(value, variable);
  if (variable.storage !== 'local') value.parameters = 0;
  value.path = variable.name;
  return value;
}

function placeOf(m: Machine, variable: Variable): Place {
  const { type, at, storage } = variable;
  const load = m.memory.loader(type);
  const write = m.memory.storer(type);
  if (storage === 'local') return { locate: () => m.fp + at, load, store: write, fixed: undefined, variable };
  const store: Store = (where, value) => {
    if (storage === 'global') m.globalStores++;
    else m.effects++;
    write(where, value);
  };
  return { locate: () => at, load, store, fixed: at, variable };
}

/** A lambda reaches what it has not copied where it is, for as long as that function runs. */
function capturedValue(context: Context, { type, at, frame, name }: Variable): Value {
  const { m } = context;
  const { copies } = context.frame;
  const isCopied = copies && copies.frame === frame && copies.has(name);
  const locate = (): number => {
    if (isCopied) return copies.address! + at;
    if (frame!.capturedAt !== undefined && frame!.capturedAt < m.fp) return frame!.capturedAt + at;
    m.skip(m.origin!, `a lambda that uses "${name}" after its function has returned`);
    return 0;
  };
  return valueAt(context, type, derived(type, locate, []));
}

export function addressOf(context: Context, value: Value): Value {
  const { place } = value;
  const type = pointerTo(context, value.type);
  if (value.type.kind === 'function' || (!place && isAggregate(value.type)))
    return { ...value, type, place: undefined };
  if (!place || place.bit) return addressOf(context, temporary(context, value));
  const address = place.fixed === undefined ? derived(type, place.locate, [value]) : constantValue(type, place.fixed);
  return { ...address, path: value.path };
}

/** A copy of the value in the running function's frame. */
export function temporary(context: Context, value: Value): Value {
  const { m } = context;
  const { type, get } = value;
  const offset = reserve(context, type.size);
  const store = newObjectStorer(context, type);
  const locate = (): number => {
    const made = get();
    store(m.fp + offset, made);
    return m.fp + offset;
  };
  return valueAt(context, type, derived(type, locate, [value]));
}

export function fieldValue(context: Context, base: Value, { type, offset, bits }: Field): Value {
  const { get } = base;
  const fixed = base.type.kind === 'record' ? base.place?.fixed : base.constant;
  const address =
    fixed === undefined ? derived(type, () => get() + offset, [base]) : constantValue(type, fixed + offset);
  if (!bits) return valueAt(context, type, address);
  const size = [1, 2, 4, 8].find((bytes) => bytes * 8 >= bits.offset + bits.width) ?? 8;
  const field = bitsOf(
    valueAt(context, intType(size, false), address),
    bits.offset,
    bits.width,
    type.kind === 'int' && type.signed && !type.role,
  );
  // A narrow field is promoted to int, whatever it was declared as.
  const { int } = context.m.target;
  return { ...field, type: type.size >= int.size && bits.width < int.size * 8 ? int : type };
}

/** Some bits of a whole value, which keep the others when they are assigned. */
export function bitsOf(whole: Value, offset: number, width: number, signed = false): Value {
  const [low, span] = [2 ** offset, 2 ** width];
  const unsigned = (value: number): number => ((Math.floor(value / low) % span) + span) % span;
  const extract = (value: number): number =>
    signed && unsigned(value) >= span / 2 ? unsigned(value) - span : unsigned(value);
  const { get, place } = whole;
  const value = folded(whole.type, () => extract(get()), [whole]);
  if (!place) return value;
  const load: Load = (at) => extract(place.load(at));
  const store: Store = (at, bits) => {
    const old = place.load(at);
    place.store(at, old + ((((bits % span) + span) % span) - unsigned(old)) * low);
  };
  return { ...value, place: { locate: place.locate, load, store, fixed: place.fixed, bit: { offset } } };
}
