/** The binary operators on numbers and pointers. */
import type { Machine } from '../machine/machine';
import { commonType, convert, promoted } from './conversions';
import { widthCost } from './places';
import type { Context } from './scope';
import { decayed } from './type-names';
import { BOOL, pointee, type Type, wrapOf } from './types';
import { folded, Unsupported, type Value } from './value';

type Operation = (a: number, b: number) => number;

export const COMPARISONS: Record<string, Operation> = {
  '<': (a, b) => (a < b ? 1 : 0),
  '<=': (a, b) => (a <= b ? 1 : 0),
  '>': (a, b) => (a > b ? 1 : 0),
  '>=': (a, b) => (a >= b ? 1 : 0),
  '==': (a, b) => (a === b ? 1 : 0),
  '!=': (a, b) => (a !== b ? 1 : 0),
};

const ON_FLOATS: Record<string, Operation> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

// Dividing by zero gives 0 here: a stand-in often is zero, and no target traps.
const ON_INTEGERS: Record<string, Operation> = {
  ...ON_FLOATS,
  '*': Math.imul,
  '/': (a, b) => (b === 0 ? 0 : a / b),
  '%': (a, b) => (b === 0 ? 0 : a % b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => (b > 31 ? 0 : a << b),
  '>>': (a, b) => (a < 0 ? a >> Math.min(b, 31) : b > 31 ? 0 : a >>> b),
};

const ON_WIDE_INTEGERS: Record<string, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? 0n : a / b),
  '%': (a, b) => (b === 0n ? 0n : a % b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
};

/** An 8-bit core divides, multiplies and shifts in software, a bit at a time. */
function costOf(m: Machine, operator: string, type: Type): number {
  const divides = operator === '/' || operator === '%';
  if (type.kind === 'float') return (divides ? 300 : 120) / m.target.wordSize;
  const width = widthCost(m, type);
  return divides
    ? 30 * width * width
    : operator === '*' || operator === '<<' || operator === '>>'
      ? 3 * width * width
      : width;
}

function operationFor(m: Machine, operator: string, type: Type): Operation {
  if (!(operator in (type.kind === 'float' ? ON_FLOATS : ON_INTEGERS))) {
    throw new Unsupported(`the operator ${operator} on this type`);
  }
  if (type.kind !== 'int') return ON_FLOATS[operator];
  if (type.size < 8) return ON_INTEGERS[operator];
  const wide = ON_WIDE_INTEGERS[operator];
  const narrow = type.signed ? BigInt.asIntN : BigInt.asUintN;
  return (a, b) => m.wideInteger(Number(narrow(64, wide(BigInt(a), BigInt(b)))));
}

export function arithmetic(context: Context, operator: string, left: Value, right: Value): Value {
  if (operator in COMPARISONS) return comparison(context, operator, left, right);
  if ((operator === '+' || operator === '-') && (pointee(left.type) || pointee(right.type))) {
    return pointee(left.type) ? pointerSum(context, operator, left, right) : pointerSum(context, operator, right, left);
  }
  const isShift = operator === '<<' || operator === '>>';
  const type = isShift ? promoted(context, left.type) : commonType(context, left.type, right.type);
  const a = convert(context, left, type).get;
  const { get: b, constant } = convert(context, right, isShift ? context.m.target.int : type);
  const operation = operationFor(context.m, operator, type);
  const wrap = wrapOf(type);
  const get =
    constant === undefined ? (): number => wrap(operation(a(), b())) : (): number => wrap(operation(a(), constant));
  const value = folded(type, get, [left, right], costOf(context.m, operator, type));
  if (operator === '+' || operator === '-') value.clockNs = left.clockNs || right.clockNs;
  return value;
}

function pointerSum(context: Context, operator: string, pointer: Value, other: Value): Value {
  const { size } = pointee(pointer.type)!;
  const { get: a } = pointer;
  const { get: b } = other;
  const operands = [pointer, other];
  const { int } = context.m.target;
  if (pointee(other.type)) return folded(int, () => Math.trunc((a() - b()) / (size || 1)), operands, 2);
  const type = decayed(context, pointer.type);
  const wrap = wrapOf(type);
  const step = operator === '-' ? -size : size;
  return folded(type, () => wrap(a() + b() * step), operands, widthCost(context.m, type));
}

function comparison(context: Context, operator: string, left: Value, right: Value): Value {
  const { m } = context;
  const type = commonType(context, left.type, right.type);
  const a = convert(context, left, type).get;
  const b = convert(context, right, type).get;
  const compare = COMPARISONS[operator];
  const clockNs = left.clockNs || right.clockNs;
  const get = clockNs === 0 ? (): number => compare(a(), b()) : (): number => timed(m, compare, a(), b(), clockNs);
  return folded(BOOL, get, [left, right], widthCost(m, type));
}

/** A comparison with the clock also tells how long the program is waiting for. */
function timed(m: Machine, compare: Operation, a: number, b: number, unitNs: number): number {
  const ticks = Math.max(1, Math.abs(a - b));
  m.deadline = Math.min(m.deadline, (Math.floor(m.now / unitNs) + ticks) * unitNs);
  return compare(a, b);
}
