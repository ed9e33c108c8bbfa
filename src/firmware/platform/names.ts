/** What a name stands for when the program does not declare it. */
import type { Expression, Node, VariableDeclaration } from '../../c/ast';
import { compileExpression, singleBit } from '../language/expressions';
import { valueAt } from '../language/places';
import { type Context, originOf } from '../language/scope';
import { pointerTo } from '../language/type-names';
import {
  arrayOf,
  BOOL,
  FLOAT,
  foreignType,
  INT32,
  intType,
  STRING,
  type Type,
  UINT16,
  UINT32,
  UINT8,
  VOID,
} from '../language/types';
import { constantValue, derived, type Value } from '../language/value';
import { gpioBlock } from './built-in-types';
import { FLOAT_CONSTANTS, platformConstant } from './constants';
import { GPIO_BASE, portRegisterAt, portRegisterNamed } from './register-names';
import { sourceOf, standInFor } from './stand-ins';

// A run must not depend on when it is made.
const BUILD_TEXTS = new Map([
  ['__DATE__', 'Jan  1 2000'],
  ['__TIME__', '00:00:00'],
]);

export function platformName(context: Context, name: string, node: Node): Value {
  const { m } = context;
  if (name === 'true' || name === 'false') return constantValue(BOOL, Number(name === 'true'));
  if (name === 'NULL' || name === 'nullptr') return constantValue(pointerTo(context, VOID), 0);
  if (FLOAT_CONSTANTS.has(name)) return constantValue(m.target.double, FLOAT_CONSTANTS.get(name)!);
  const text = BUILD_TEXTS.get(name);
  if (text) {
    const address = m.memory.allocate(text.length + 1);
    m.memory.writeText(address, text);
    return constantValue(arrayOf(m.target.char, text.length + 1), address);
  }
  const constant = platformConstant(m.target, name) ?? missingPinMask(context, name);
  if (constant !== undefined) {
    const type = constant > 0x7fffffff ? UINT32 : constant > 0x7fff ? INT32 : m.target.int;
    return { ...constantValue(type, constant), path: name };
  }
  const block = m.target.family === 'arm' ? /^GPIO([A-K])$|^GPIO_PORT([A-F])_BASE$|_GPIO_Port$/.exec(name) : null;
  if (block) {
    const index = (block[1] ?? block[2] ?? 'K').charCodeAt(0) - 65;
    return { ...constantValue(pointerTo(context, gpioBlock(m)), GPIO_BASE + index * 0x400), path: name };
  }
  return hardwareNamed(context, name, node);
}

/** CubeMX names pins in a `main.h` that is not always kept. Any distinct pins decode the same. */
function missingPinMask({ m }: Context, name: string): number | undefined {
  if (m.target.family !== 'arm' || !name.endsWith('_Pin')) return undefined;
  return 1 << ((m.board.registers.addressOf(name) >> 2) & 15);
}

function hardwareNamed(context: Context, path: string, node: Node): Value {
  const { m } = context;
  const { registers } = m.board;
  const known = portRegisterNamed(m.target.family, path);
  if (known) {
    const type = m.target.wordSize === 4 ? UINT32 : (known.bit ?? 0) > 7 ? UINT16 : UINT8;
    const whole = valueAt(context, type, constantValue(type, registers.addressOfPort(known)));
    return { ...(known.bit === undefined ? whole : singleBit(context, whole, known.bit)), path };
  }
  const standIn = m.inputs.givenValue(path) ?? standInFor(path);
  if (typeof standIn === 'string' || !Number.isInteger(standIn)) return inputValue(context, path, node, []);
  return { ...valueAt(context, foreignType(), constantValue(INT32, registers.addressOf(path))), path };
}

/** A member or an element of something that the program does not declare. */
export function foreignMember(context: Context, object: Value, suffix: string, node: Node): Value {
  return hardwareNamed(context, `${object.path ?? ''}${suffix}`, node);
}

/** A value from outside, typed by its stand-in unless a prototype tells. `operands` are evaluated first. */
export function inputValue(
  context: Context,
  name: string,
  node: Node,
  operands: readonly Value[],
  declared?: Type,
): Value {
  const { m } = context;
  const isText = declared?.kind === 'string' || declared?.kind === 'pointer';
  const input = m.inputs.get(name, isText ? '' : standInFor(name), sourceOf(name));
  const origin = originOf(context, node);
  const isWhole = Number.isInteger(input.value) && Number.isInteger(Number(standInFor(name)));
  const natural = typeof input.value === 'string' ? STRING : isWhole ? foreignType() : FLOAT;
  const type = declared?.kind === 'int' ? intType(4, true) : declared?.kind === 'float' ? FLOAT : natural;
  const get = (): number => {
    for (const operand of operands) operand.get();
    const value = m.inputs.read(input, origin);
    if (typeof value === 'string') return type.kind === 'string' ? m.texts.handleOf(value) : 0;
    return type.kind === 'float' ? Math.fround(value) : Math.trunc(value);
  };
  const place = { locate: (): number => 0, load: (): number => 0, store: (): void => undefined };
  return {
    ...derived(type, get, operands, 8),
    uncertain: true,
    path: name,
    place: operands.length === 0 ? place : undefined,
  };
}

/** `sbit rs = P1^0`, `sbit rs at RC2_bit`, `sfr P1 = 0x90` and their kin. */
export function aliasValue(context: Context, { name, alias }: VariableDeclaration): Value {
  const { width, target } = alias!;
  const { family } = context.m.target;
  const byteAt = (node: Expression): Value => {
    const value = node.kind === 'name' && node.name === name ? undefined : compileExpression(context, node);
    if (value?.place) return value;
    const isPort = value?.constant !== undefined && portRegisterAt(family, value.constant) !== undefined;
    return isPort && !portRegisterNamed(family, name)
      ? valueAt(context, UINT8, value)
      : hardwareNamed(context, name, node);
  };
  if (width === 'byte') return byteAt(target);
  const parts = target.kind === 'binary' && target.operator === '^' ? [target.left, target.right] : undefined;
  if (parts) return singleBit(context, byteAt(parts[0]), compileExpression(context, parts[1]).get());
  if (target.kind === 'member' && /^\d$/.test(target.name))
    return singleBit(context, byteAt(target.object), Number(target.name));
  const value = target.kind === 'name' && target.name === name ? undefined : compileExpression(context, target);
  if (value?.place) return value;
  const address = value?.constant ?? 0;
  if (!portRegisterAt(family, address & ~7)) return hardwareNamed(context, name, target);
  return singleBit(context, valueAt(context, UINT8, constantValue(UINT8, address & ~7)), address & 7);
}
