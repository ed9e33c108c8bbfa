/** Numbers with a type, and the operators on them. Integers are exact at every width. */
import { type ArithmeticModel, isShift, negates, operationType, promoted } from './conversions';
import { COMPARISONS, ON_FLOATS, ON_INTEGERS, ON_WIDE_INTEGERS } from './operations';
import { BOOL, type FloatType, type IntType, type Type, wrapOf } from './types';

export interface Constant {
  type: IntType | FloatType;
  /** A `bigint` for an integer type. */
  value: bigint | number;
}

export function truth(holds: boolean): Constant {
  return { type: BOOL, value: holds ? 1n : 0n };
}

export function isTrue({ value }: Constant): boolean {
  return Number(value) !== 0;
}

/** Drops the fraction. What is not finite gives 0. */
export function wholePart(value: bigint | number): bigint {
  if (typeof value === 'bigint') return value;
  return Number.isFinite(value) ? BigInt(Math.trunc(value)) : 0n;
}

export function keepBits(value: bigint, bits: number, signed: boolean): bigint {
  return signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

/** The number, as a conversion to the type leaves it. */
export function constantOf(type: IntType | FloatType, value: bigint | number): Constant {
  if (type.kind === 'float') return { type, value: wrapOf(type)(Number(value)) };
  if (type.role === 'bool') return truth(Number(value) !== 0);
  const bits = type.role === 'bit' ? 1 : type.size * 8;
  return { type, value: keepBits(wholePart(value), bits, type.signed) };
}

/** A conversion to what is no number, such as a pointer or a type from a missing header, changes nothing. */
export function converted(constant: Constant, type: Type): Constant {
  return type.kind === 'int' || type.kind === 'float' ? constantOf(type, constant.value) : constant;
}

/** `+`, `-`, `~` or `!`. Undefined if the operator needs an integer. */
export function applyUnary(model: ArithmeticModel, operator: string, operand: Constant): Constant | undefined {
  if (negates(model, operator, operand.type)) return truth(!isTrue(operand));
  const { type, value } = converted(operand, promoted(model, operand.type));
  if (operator === '~') return type.kind === 'int' ? constantOf(type, ~value) : undefined;
  return constantOf(type, operator === '-' ? -value : value);
}

/** Undefined if the operator needs integers. */
export function applyBinary(
  model: ArithmeticModel,
  operator: string,
  left: Constant,
  right: Constant,
): Constant | undefined {
  if (operator === ',') return right;
  if (operator === '&&') return truth(isTrue(left) && isTrue(right));
  if (operator === '||') return truth(isTrue(left) || isTrue(right));
  if (isShift(operator) && right.type.kind === 'float') return undefined;
  const { type, value: a } = converted(left, operationType(model, operator, left.type, right.type));
  const { value: b } = converted(right, isShift(operator) ? model.int : type);
  const compare = COMPARISONS[operator];
  if (compare) return truth(compare(a, b) !== 0);
  const result = compute(operator, type, a, b);
  return result === undefined ? undefined : constantOf(type, result);
}

function compute(operator: string, type: Type, a: bigint | number, b: bigint | number): bigint | number | undefined {
  if (type.kind === 'float') return ON_FLOATS[operator]?.(Number(a), Number(b));
  if (type.size < 8) return ON_INTEGERS[operator]?.(Number(a), Number(b));
  return ON_WIDE_INTEGERS[operator]?.(BigInt(a), BigInt(b));
}
