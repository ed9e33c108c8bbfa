/** What a name stands for when the program does not declare it. */
import { standInFor } from '../../board/guesses';
import { givenValue } from '../../board/inputs';
import { entryOf } from '../../board/part';
import type { PortRegister } from '../../board/register-map';
import { askParts, type Target } from '../../board/target';
import type { Expression, Node } from '../../c/ast';
import { pointerTo } from '../../c/types/type-names';
import {
  BOOL,
  foreignType,
  INT32,
  intType,
  pointee,
  type Type,
  UINT16,
  UINT32,
  UINT8,
  VOID,
  wrapOf,
} from '../../c/types/types';
import { commonPortRegister } from '../../targets/port-names';
import { type Context, originOf } from '../language/context';
import { singleBit } from '../language/expressions';
import { bitsOf, settable, valueAt } from '../language/places';
import type { Program } from '../language/program';
import { constantValue, derived, type Value } from '../language/value';
import type { Getter, Load, Store } from '../machine/code';
import type { MadeUp } from '../machine/machine';
import { libraryName } from '../runtime/library-names';
import { libraryObject } from './builtins';
import { asMissingConstant } from './missing-constants';
import { withItsUses } from './result-uses';
import { exampleOf, inputValue } from './unknown-calls';
import { typeOfPlain, vendorType } from './vendor-types';

/** A library is given one of these to talk through. It is no value that could be shown. */
const BUS_OBJECT = /^(Wire|SPI|Serial)\d?$/;

const FLOAT_CONSTANTS = new Map([
  ['PI', Math.PI],
  ['M_PI', Math.PI],
  ['HALF_PI', Math.PI / 2],
  ['TWO_PI', Math.PI * 2],
  ['DEG_TO_RAD', Math.PI / 180],
  ['RAD_TO_DEG', 180 / Math.PI],
  ['NAN', NaN],
  ['INFINITY', Infinity],
]);

export function platformName(context: Context, name: string, node: Node): Value {
  const { target, model, program } = context;
  if (name === 'true' || name === 'false') return constantValue(BOOL, Number(name === 'true'));
  if (name === 'NULL' || name === 'nullptr') return constantValue(pointerTo(context, VOID), 0);
  if (FLOAT_CONSTANTS.has(name)) return constantValue(model.double, wrapOf(model.double)(FLOAT_CONSTANTS.get(name)!));
  const typed = askParts(target, (part) => entryOf(part.typedConstants, name));
  if (typed) return undeclared(constantValue(typeOfPlain(target, typed.type), typed.value), name);
  const object = libraryObject(context, name, node);
  if (object) return undeclared(object, name);
  const own = libraryName(context, name);
  if (own) return own;
  // With its class, as in `ClickEncoder::Held`.
  const written = (node as Expression).kind === 'name' ? (node as Extract<Expression, { kind: 'name' }>).name : name;
  const constant =
    (written === name ? undefined : askParts(target, (part) => entryOf(part.constants, written))) ??
    askParts(target, (part) => entryOf(part.constants, name) ?? part.constantNamed?.(name, target)) ??
    unknownPinMask(program, name);
  if (constant !== undefined) return undeclared(constantValue(typeHolding(context, constant), constant), name);
  const pointer = askParts(target, (part) => part.pointerNamed?.(name, target));
  if (pointer)
    return undeclared(constantValue(pointerTo(context, vendorType(target, pointer.layout)!), pointer.address), name);
  const { registerMap } = program;
  if (registerMap.isBlock(name)) return undeclared(constantValue(foreignType(), registerMap.addressOf(name)), name);
  const hardware = hardwareNamed(context, name, node);
  const isKnown = givenValue(program.assumed, name) !== undefined || knownHardware(context, name) !== undefined;
  return isKnown ? hardware : settable(context, name, asMissingConstant(context, written, hardware));
}

function undeclared(value: Value, path: string): Value {
  return { ...value, path, isUndeclared: true };
}

function typeHolding({ model }: Context, constant: number): Type {
  if (constant > 0x7fffffff) return UINT32;
  return Math.abs(constant) > 0x7fff ? INT32 : model.int;
}

const unknownPins = new WeakMap<Program, string[]>();

function unknownPinMask(program: Program, name: string): number | undefined {
  const { target } = program;
  if (!target.parts.some((part) => part.isUnknownPinMask?.(name, target))) return undefined;
  const names = unknownPins.get(program) ?? [];
  unknownPins.set(program, names);
  if (!names.includes(name)) names.push(name);
  return 1 << (names.indexOf(name) & 15);
}

export function portRegisterNamed({ family }: Target, name: string): PortRegister | undefined {
  return family.portRegisterNamed?.(name) ?? commonPortRegister(name);
}

function portValue(context: Context, register: PortRegister): Value {
  const { bit } = register;
  const { wordSize, family } = context.target;
  const narrow = (bit ?? 0) > 7 || (wordSize === 2 && family.ports.width > 8) ? UINT16 : UINT8;
  const type = wordSize === 4 ? UINT32 : narrow;
  const whole = valueAt(context, type, constantValue(type, context.program.registerMap.addressOfPort(register)));
  return bit === undefined ? whole : singleBit(context, whole, bit);
}

function registerValue(context: Context, name: string, guessName = name): Value {
  const { registerMap } = context.program;
  const address = registerMap.addressOf(name, guessName);
  const size = registerMap.at(address)?.model?.size;
  return valueAt(context, size ? intType(size, false) : foreignType(), constantValue(INT32, address));
}

/** A port, or a register or field that a part knows. A value that the user gave beats a part's model. */
export function knownHardware(context: Context, path: string): Value | undefined {
  const { target, program } = context;
  const port = portRegisterNamed(target, path);
  const isGiven = givenValue(program.assumed, path) !== undefined;
  // A whole port takes a given value as the levels of its inputs.
  if (port && !(isGiven && port.bit !== undefined)) return portValue(context, port);
  if (isGiven) return undefined;
  const field = askParts(target, (part) => part.fieldNamed?.(path, target));
  if (!field) return askParts(target, (part) => part.registerNamed?.(path, target)) && registerValue(context, path);
  const whole = registerValue(context, field.register);
  const { bit, width = 1 } = field;
  if (bit === undefined) return whole;
  return width === 1 ? singleBit(context, whole, bit) : bitsOf(whole, bit, width);
}

/** A register that only keeps its value, unless its stand-in is no whole number. */
function unknownHardware(context: Context, path: string, guessName: string, node: Node): Value {
  const standIn = exampleOf(context, path) ?? standInFor(guessName);
  if (!Number.isInteger(standIn)) return inputValue(context, { inputName: path, guessName }, node);
  const register = registerValue(context, path, guessName);
  if (givenValue(context.program.assumed, path) !== undefined || BUS_OBJECT.test(path)) return register;
  const origin = originOf(context, node);
  const madeUp: MadeUp = Object.freeze({ name: path, kind: 'name' });
  const get: Getter = (m) => {
    if (!m.registers.isWritten(path)) m.madeUp.set(origin, madeUp);
    return register.get(m);
  };
  return { ...register, get };
}

export function hardwareNamed(context: Context, path: string, node: Node): Value {
  const known = knownHardware(context, path);
  const value = known
    ? settable(context, path, withItsUses(context, known, node))
    : unknownHardware(context, path, path, node);
  return undeclared(value, path);
}

/** A member or an element of something whose type is not known. */
export function foreignMember(context: Context, object: Value, suffix: string, node: Node): Value {
  const path = `${object.path ?? ''}${suffix}`;
  if (object.isUndeclared) return hardwareNamed(context, path, node);
  const known = knownHardware(context, path);
  if (known) return { ...known, path };
  // The user's name for the struct says nothing about its members.
  const byName = { ...unknownHardware(context, path, suffix, node), path };
  const isGiven = givenValue(context.program.assumed, path) !== undefined;
  const fixed = byName.place?.fixed;
  if (isGiven || fixed === undefined) return byName;
  const name = suffix.replace(/^(\.|->)/, '');
  const isPointer = suffix.startsWith('->') && (pointee(object.type) !== undefined || object.type.kind === 'foreign');
  if (isPointer) return keptMember(byName, fixed, object, object.get, name);
  if (!object.place || object.type.kind !== 'foreign') return byName;
  const memberPath = object.memberPath === undefined ? name : object.memberPath + suffix;
  return keptMember(byName, fixed, object, object.place.locate, memberPath);
}

/**
 * A member that is kept under the address of its struct, which `locate` gives. Until it is set there, it reads as the
 * register at `fixed`, which goes by its spelling and gives a stand-in.
 */
function keptMember(byName: Value, fixed: number, object: Value, locate: Value['get'], memberPath: string): Value {
  const load: Load = (m, at) => m.members.get(at >>> 0, memberPath) ?? m.registers.latch(fixed);
  const read = (m: Parameters<Load>[0], mask = -1): number => {
    const at = locate(m) >>> 0;
    const register = m.members.registerOf(at, memberPath);
    if (register !== undefined) return m.registers.read(register, mask) | 0;
    return (m.members.get(at, memberPath) ?? (mask === -1 ? byName.get(m) : m.registers.read(fixed, mask))) | 0;
  };
  const store: Store = (m, at, value) => {
    m.members.set(at >>> 0, memberPath, value);
    m.registers.write(fixed, value);
  };
  const value = derived(foreignType(), read, [], byName.cost + object.cost);
  return {
    ...value,
    uncertain: true,
    path: byName.path,
    memberPath,
    readBits: read,
    place: { locate, load, store, fixed },
  };
}
