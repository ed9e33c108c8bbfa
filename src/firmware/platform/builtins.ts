/** Compiles calls of the functions and classes that parts model. */
import type { Assumed } from '../../board/inputs';
import {
  AGAIN,
  type Builtin,
  entryOf,
  type LibraryClass,
  type Part,
  type Result,
  type Signature,
} from '../../board/part';
import { askParts, type Target } from '../../board/target';
import type { Node } from '../../c/ast';
import { BOOL, type ForeignType, foreignType, isAggregate, pointee, type Type, wrapOf } from '../../c/types/types';
import { valuesOf } from '../language/calls';
import { callSite, type Context, held } from '../language/context';
import type { CallSite } from '../language/environment';
import { assign, dereference } from '../language/operators';
import { addressOf, temporary } from '../language/places';
import { derived, type Value } from '../language/value';
import type { Getter, Load, Store } from '../machine/code';
import { objectWithHandle } from '../machine/library-objects';
import type { LibraryObject, Machine } from '../machine/machine';
import { CALL_COST } from '../runtime/native';
import { addObject, type CallFacts, handleOfValue, Invocation, libraryClassOf } from './invocation';
import { typeOfPlain } from './vendor-types';

/** The names by which the user sets a call's result, and by which its stand-in is guessed. */
export type InputNames = Pick<CallFacts, 'inputName' | 'guessName'>;

type Run = (m: Machine, args: number[], call: Invocation, self: number) => Result;

const lowerCaseTables = new WeakMap<Part, Map<string, Builtin>>();
const classesByName = new WeakMap<Target, Map<string, LibraryClass | undefined>>();

function inAnyCase(part: Part, name: string): Builtin | undefined {
  if (!lowerCaseTables.has(part)) {
    const entries = Object.entries(part.functions ?? {});
    lowerCaseTables.set(part, new Map(entries.map(([own, builtin]) => [own.toLowerCase(), builtin])));
  }
  return lowerCaseTables.get(part)!.get(name.toLowerCase());
}

/** `accepts` picks the parts to ask. */
export function builtinNamed(
  target: Target,
  name: string,
  accepts: (part: Part) => boolean = () => true,
): Builtin | undefined {
  const exact = askParts(target, (part) =>
    accepts(part) ? (entryOf(part.functions, name) ?? part.functionNamed?.(name, target)) : undefined,
  );
  if (exact || !target.ignoresCase) return exact;
  return askParts(target, (part) => (accepts(part) ? inAnyCase(part, name) : undefined));
}

export function classNamed(target: Target, name: string): LibraryClass | undefined {
  const known = classesByName.get(target) ?? new Map<string, LibraryClass | undefined>();
  classesByName.set(target, known);
  if (!known.has(name))
    known.set(
      name,
      askParts(target, (part) => part.classes?.find((each) => each.isNamed(name))),
    );
  return known.get(name);
}

export function callBuiltin(context: Context, builtin: Builtin, call: CallSite, names?: InputNames): Value {
  return compileModelled(context, builtin, call, (m, args, invocation) => builtin.run(m, args, invocation), names);
}

export function constructObject(context: Context, type: ForeignType, call: CallSite): Value {
  const { create, isDisplay = false, isValue, mayWait } = classNamed(context.target, type.name)!;
  const run: Run = (m, args, invocation) => {
    const state = create(m, args, invocation);
    if (state === AGAIN) return AGAIN;
    return isValue ? handleOfValue(m, create, state) : addObject(m, { create, isDisplay, state });
  };
  return compileModelled(context, { returns: { object: type.name }, isQuery: isValue, mayWait }, call, run);
}

function newNamedObjects(): Map<string, number> {
  return new Map();
}

/** An object that a library defines, such as `EEPROM`. It is made when it is first used. */
export function libraryObject(context: Context, name: string, node: Node): Value | undefined {
  const className = askParts(context.target, (part) => entryOf(part.objects, name));
  if (className === undefined) return undefined;
  const made = constructObject(context, foreignType(className), callSite(context, node, className, []));
  const get: Getter = (m) => {
    const handles = m.stateOf(newNamedObjects);
    if (!handles.has(name)) handles.set(name, made.get(m));
    return handles.get(name)!;
  };
  return derived(made.type, get, []);
}

/** Undefined if the class does not model the method. */
export function callObjectMethod(
  context: Context,
  owner: LibraryClass,
  self: Value,
  call: CallSite,
  names: InputNames,
): Value | undefined {
  const { kinds } = call.origin;
  const method = owner.methodNamed(call.name, { kinds, classes: call.args.map(({ type }) => libraryClassOf(type)) });
  if (!method || method.fits?.(kinds) === false) return undefined;
  const isOwn = (object: LibraryObject): boolean =>
    owner.isDisplay ? object.isDisplay : object.create === owner.create;
  // A pointer to a copy that has gone out of scope tends to go on working on hardware.
  const mayBeStale = owner.isDisplay && self.type.kind === 'foreign' && owner.isNamed(self.type.name);
  const run: Run = (m, args, invocation, handle) => {
    const object = objectWithHandle(m, handle) ?? (mayBeStale ? m.objects.find(isOwn) : undefined);
    if (object && isOwn(object)) return method.run(m, object.state, args, invocation);
    return owner.isDisplay ? 0 : invocation.standIn();
  };
  const result = compileModelled(context, method, call, run, names, self.get);
  return method.replacesSelf && self.place ? assign(context, self, result) : result;
}

/** Whether the user gives a member of that struct, as in `rfid.uid.size=4` or `size=4`. All of it then goes by name. */
function hasAssumedMember(assumed: Assumed, name: string, struct: Type): boolean {
  if (struct.kind !== 'record') return false;
  return [...assumed.keys()].some((given) => {
    const path = given.split('.').map((step) => step.split('[')[0]);
    return (path.at(-2) ?? name) === name && struct.fields.some((field) => field.name === path.at(-1));
  });
}

/** A public data member of a library's object. Undefined if its class does not model one of that name. */
export function libraryField({ target, program }: Context, object: Value, name: string): Value | undefined {
  const { type, get: locate } = object;
  const owner = type.kind === 'foreign' ? classNamed(target, type.name) : undefined;
  if (!owner?.fields?.includes(name)) return undefined;
  const fieldType = typeOfPlain(target, entryOf(owner.fieldTypes, name) ?? 'handle');
  if (hasAssumedMember(program.assumed, name, pointee(fieldType) ?? fieldType)) return undefined;
  const fieldsOf = (m: Machine, handle: number): Record<string, number> =>
    (objectWithHandle(m, handle)?.state ?? {}) as Record<string, number>;
  const load: Load = (m, handle) => Number(fieldsOf(m, handle)[name] ?? 0);
  const store: Store = (m, handle, value) => {
    m.tally.effects++;
    fieldsOf(m, handle)[name] = value;
  };
  const value = derived(fieldType, (m) => load(m, locate(m)), [object], 2);
  if (isAggregate(fieldType)) return { ...value, place: { locate: value.get, load, store } };
  return { ...value, place: { locate, load, store, bit: { offset: 0 } } };
}

/** A library's object as a condition. Undefined if its class has no `operator bool`. */
export function libraryTruth({ target }: Context, object: Value): Value | undefined {
  const truthOf = object.type.kind === 'foreign' ? classNamed(target, object.type.name)?.truthOf : undefined;
  if (!truthOf) return undefined;
  const get: Getter = (m) => {
    const found = objectWithHandle(m, object.get(m));
    return Number(found !== undefined && truthOf(found.state));
  };
  return derived(BOOL, get, [object], CALL_COST);
}

function withAddresses(context: Context, call: CallSite, indexes: readonly number[]): CallSite {
  const args = call.args.map((argument, index) => {
    if (!indexes.includes(index)) return argument;
    const hasAddress = isAggregate(argument.type) || (argument.place !== undefined && !argument.place.bit);
    return addressOf(context, hasAddress ? argument : temporary(context, argument));
  });
  return { ...callSite(context, call.node, call.origin.name, args), name: call.name };
}

function compileModelled(
  context: Context,
  signature: Signature,
  written: CallSite,
  run: Run,
  names: InputNames = { inputName: written.origin.name, guessName: written.origin.name },
  getSelf: Getter = () => 0,
): Value {
  const { program, body, target } = context;
  const call = signature.byReference ? withAddresses(context, written, signature.byReference) : written;
  const facts: CallFacts = { ...names, program, origin: call.origin, node: call.node, body: body.syntax };
  const getters = call.args.map((argument) => argument.get);
  const given = call.args[signature.givesArgument ?? -1]?.type;
  const type = given ?? typeOfPlain(target, signature.returns);
  const effects = signature.isQuery ? 0 : 1;
  const attempt = (m: Machine, args: number[], self: number): Result => {
    m.tally.effects += effects;
    return run(m, args, new Invocation(m, facts, args), self);
  };
  const wrap = wrapOf(type);
  const atOnce: Getter = (m) => {
    const self = getSelf(m);
    return wrap(Number(attempt(m, valuesOf(m, getters), self) ?? 0));
  };
  const get = signature.mayWait ? addWaitingCall(context, type, getSelf, getters, attempt) : atOnce;
  const value = derived(type, get, call.args, signature.cost ?? CALL_COST);
  value.uncertain ||= signature.isInput ?? false;
  value.fromClock ||= signature.isClock ?? false;
  return given ? dereference(context, held(context, value)) : value;
}

/** Adds an instruction that repeats itself for as long as the call gives `AGAIN`. The arguments are worked out once. */
function addWaitingCall(
  { code }: Context,
  type: Type,
  getSelf: Getter,
  getters: readonly Getter[],
  attempt: (m: Machine, args: number[], self: number) => Result,
): Getter {
  const wrap = wrapOf(type);
  const [given, self, result] = [code.newThing(), code.newSlot(), code.newSlot()];
  code.emit((m) => {
    const object = getSelf(m);
    m.frame.slots[self] = object;
    m.frame.keep(given, valuesOf(m, getters));
    m.task.timeoutAtNs = undefined;
  });
  code.jumpIf((m) => {
    const { frame } = m;
    const outcome = attempt(m, frame.thing<number[]>(given)!, frame.slots[self]);
    m.spend(1);
    if (outcome === AGAIN) return 1;
    frame.slots[result] = wrap(Number(outcome ?? 0));
    return 0;
  }, code.place());
  return (m) => m.frame.slots[result];
}
