/** Values that live in memory or in a register. */
import { givenValue } from '../../board/inputs';
import { isRamAddress } from '../../board/memory';
import { fieldValueType } from '../../c/types/conversions';
import { pointerTo } from '../../c/types/type-names';
import { type Field, intType, isAggregate, type Type, wrapOf } from '../../c/types/types';
import { loaderOf, storerOf } from '../machine/access';
import type { Getter, Load, Procedure, Store } from '../machine/code';
import type { Frame, Thread } from '../machine/frame';
import type { Machine } from '../machine/machine';
import type { Context } from './context';
import { newObjectStorer } from './object-class';
import { constantValue, derived, folded, inherit, type Place, type Value, type Variable } from './value';

/** The operations that it takes to move or work on one value of the type. */
export function widthCost({ target }: Context, type: Type): number {
  return Math.ceil(type.size / target.wordSize);
}

/** The object of `type` at the address that `pointer` gives. */
export function valueAt(context: Context, type: Type, pointer: Value): Value {
  if (type.kind === 'reference') {
    return valueAt(context, type.to, valueAt(context, pointerTo(context, type.to), pointer));
  }
  if (type.kind === 'function') return { ...pointer, type, place: undefined };
  const { get: locate, constant: fixed } = pointer;
  const load = loaderOf(type, true);
  const write = storerOf(type);
  const store: Store = (m, at, stored) => {
    if (isRamAddress(at)) m.tally.effects++;
    write(m, at, stored);
  };
  const isRewritten = fixed !== undefined && fixed === context.rewritten;
  const get = isAggregate(type) ? locate : readerOf(type, locate, isRewritten ? load : loaderOf(type));
  const value = derived(type, get, [pointer], isAggregate(type) ? 0 : widthCost(context, type));
  value.place = { locate, load, store, fixed };
  if (type.kind === 'array') value.constant = fixed;
  if (fixed === undefined && type.kind === 'int' && type.size < 8) value.readBits = bitsThrough(type, locate);
  if (fixed === undefined || isRamAddress(fixed)) return value;
  value.uncertain = true;
  const wrap = wrapOf(type);
  const isInteger = (type.kind === 'int' && type.size < 8) || type.kind === 'foreign';
  if (isInteger && !isRewritten) value.readBits = (m, mask) => wrap(m.registers.read(fixed, mask));
  return value;
}

/** A pointer may lead to a port, which then learns what pins are looked at. */
function bitsThrough(type: Type, locate: Getter): Value['readBits'] {
  const [load, wrap] = [loaderOf(type), wrapOf(type)];
  return (m, mask) => {
    const at = locate(m);
    if (type.size === 1) m.lastByteAt = at;
    return m.memory.holds(at, type.size) ? load(m, at) : wrap(m.registers.read(at, mask));
  };
}

function readerOf(type: Type, locate: Getter, read: Load): Getter {
  if (type.size > 1) return (m) => read(m, locate(m));
  return (m) => {
    const at = locate(m);
    m.lastByteAt = at;
    return read(m, at);
  };
}

export function locatorOf({ at, object }: Variable): Getter {
  return object ? (m): number => m.addressOf(object) : (m): number => m.fp + at;
}

export function variableValue(context: Context, variable: Variable): Value {
  const { type, storage } = variable;
  const isCaptured = storage === 'local' && variable.procedure !== context.code.procedure;
  if (isCaptured && variable.constant === undefined) return capturedValue(context, variable);
  if (type.kind === 'reference' || isAggregate(type)) {
    return named(context, valueAt(context, type, derived(type, locatorOf(variable), [])), variable);
  }
  const place = (variable.place ??= placeOf(variable));
  const value =
    assumedValue(context, variable) ?? settable(context, variable.name, storedValue(context, variable, place));
  value.place = place;
  return named(context, value, variable);
}

function storedValue(context: Context, { type, at, object, constant }: Variable, { load }: Place): Value {
  if (constant !== undefined) return constantValue(type, constant);
  const get: Getter = object ? (m): number => load(m, m.addressOf(object)) : (m): number => load(m, m.fp + at);
  return derived(type, get, [], widthCost(context, type));
}

/** A variable that `@lcd assume` names keeps that value, whatever is assigned to it. */
function assumedValue({ program, unit }: Context, { name, type }: Variable): Value | undefined {
  const given = unit.isLibrary ? undefined : givenValue(program.assumed, name);
  const fits = given !== undefined && (typeof given === 'string') === (type.kind === 'string');
  if (!fits || type.kind === 'pointer') return undefined;
  const wrap = wrapOf(type);
  const get: Getter = (m) => {
    const value = m.inputs.read(m.inputs.get(name, given, 'person'), m.origin);
    return typeof value === 'string' ? m.texts.handleOf(value) : wrap(value);
  };
  return derived(type, get, []);
}

/** A name that an action will set has its usual value until then. */
export function settable({ program, unit }: Context, name: string, usual: Value): Value {
  const { foreseen } = program.options;
  const example = foreseen && !unit.isLibrary ? givenValue(foreseen, name) : undefined;
  const { type, get: getUsual } = usual;
  const fits = example !== undefined && (typeof example === 'string') === (type.kind === 'string');
  if (!fits || type.kind === 'pointer') return usual;
  const wrap = wrapOf(type);
  const get: Getter = (m) => {
    const value = m.inputs.readIfGiven(name, m.origin);
    if (value === undefined) return getUsual(m);
    return typeof value === 'string' ? m.texts.handleOf(value) : wrap(value);
  };
  return { ...usual, get, constant: undefined, readBits: undefined };
}

function named({ body }: Context, value: Value, variable: Variable): Value {
  inherit(value, variable);
  const assigned = body.lineages?.get(variable);
  if (assigned) inherit(value, assigned);
  if (variable.storage !== 'local') value.parameters = 0;
  value.path = variable.name;
  return value;
}

/** The variable takes on the lineage of what is assigned to it. */
export function noteAssigned({ body }: Context, variable: Variable, source: Value): void {
  if (variable.storage === 'local') return inherit(variable, source);
  if (!source.uncertain && !source.fromClock) return;
  const lineage = body.lineages?.get(variable) ?? { parameters: 0, uncertain: false, fromClock: false };
  inherit(lineage, source);
  (body.lineages ??= new Map()).set(variable, lineage);
}

function placeOf(variable: Variable): Place {
  const { type, storage } = variable;
  const write = storerOf(type);
  const countedWrite: Store = (m, at, value) => {
    if (storage === 'global') m.tally.globalStores++;
    else m.tally.effects++;
    write(m, at, value);
  };
  const store = storage === 'local' ? write : countedWrite;
  return { locate: locatorOf(variable), load: loaderOf(type), store, fixed: undefined, variable };
}

/** A lambda reaches what it has not copied where it is, for as long as that function runs. */
function capturedValue(context: Context, { type, at, procedure, name }: Variable): Value {
  const locate: Getter = (m) => {
    const frame = frameRunning(m, procedure!);
    if (frame) return frame.fp + at;
    m.skip(m.origin!, `a lambda that uses "${name}" after its function has returned`);
    return 0;
  };
  return valueAt(context, type, derived(type, locate, []));
}

/** The innermost call of the procedure, in the running task or else in any other. */
function frameRunning(m: Machine, procedure: Procedure): Frame | undefined {
  const others = m.tasks.all
    .filter((task) => task !== m.task)
    .map((task) => (task.thread as Thread | undefined)?.frame);
  for (const innermost of [m.frame, ...others]) {
    for (let frame = innermost; frame; frame = frame.caller) if (frame.procedure === procedure) return frame;
  }
  return undefined;
}

export function addressOf(context: Context, value: Value): Value {
  const { place } = value;
  const type = pointerTo(context, value.type);
  if (value.type.kind === 'function' || (!place && isAggregate(value.type))) {
    return { ...value, type, place: undefined };
  }
  if (!place || place.bit) return addressOf(context, temporary(context, value));
  const address = place.fixed === undefined ? derived(type, place.locate, [value]) : constantValue(type, place.fixed);
  // The address of a variable is known when the program is linked.
  if (place.variable?.object) address.cost = 0;
  address.path = value.path;
  return address;
}

/** A copy of the value in the running function's frame. */
export function temporary(context: Context, value: Value): Value {
  const { type, get } = value;
  const offset = context.code.reserve(type.size);
  const store = newObjectStorer(type);
  const locate: Getter = (m) => {
    const made = get(m);
    store(m, m.fp + offset, made);
    return m.fp + offset;
  };
  return valueAt(context, type, derived(type, locate, [value]));
}

export function offsetBy(address: Getter, offset: number): Getter {
  return offset === 0 ? address : (m): number => address(m) + offset;
}

export function fieldValue(context: Context, base: Value, field: Field): Value {
  const { type, offset, bits } = field;
  const fixed = base.type.kind === 'record' ? base.place?.fixed : base.constant;
  const address =
    fixed === undefined ? derived(type, offsetBy(base.get, offset), [base]) : constantValue(type, fixed + offset);
  if (!bits) return valueAt(context, type, address);
  const size = [1, 2, 4, 8].find((bytes) => bytes * 8 >= bits.offset + bits.width) ?? 8;
  const isSigned = type.kind === 'int' && type.signed;
  const value = bitsOf(valueAt(context, intType(size, false), address), bits.offset, bits.width, isSigned);
  return { ...value, type: fieldValueType(context.model, field) };
}

/** Some bits of a whole value, which keep the others when they are assigned. */
export function bitsOf(whole: Value, offset: number, width: number, signed = false): Value {
  const [low, span] = [2 ** offset, 2 ** width];
  const unsigned = (value: number): number => ((Math.floor(value / low) % span) + span) % span;
  const extract = (value: number): number =>
    signed && unsigned(value) >= span / 2 ? unsigned(value) - span : unsigned(value);
  const { get, place, readBits } = whole;
  const mask = (span - 1) * low;
  const read: Getter = readBits ? (m): number => extract(readBits(m, mask)) : (m): number => extract(get(m));
  const value = folded(whole.type, read, [whole]);
  if (!place) return value;
  const load: Load = (m, at) => extract(place.load(m, at));
  const store: Store = (m, at, bits) => {
    const old = place.load(m, at);
    place.store(m, at, old + ((((bits % span) + span) % span) - unsigned(old)) * low);
  };
  return { ...value, place: { locate: place.locate, load, store, fixed: place.fixed, bit: { offset } } };
}
