/** C's integer arithmetic, for `#if` and for constant expressions. */
export interface IntegerType {
  bits: number;
  unsigned: boolean;
}

export interface Integer extends IntegerType {
  value: bigint;
}

export function convert(value: bigint, { bits, unsigned }: IntegerType): Integer {
  return { value: unsigned ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value), bits, unsigned };
}

export function truth(holds: boolean, int: IntegerType): Integer {
  return convert(holds ? 1n : 0n, int);
}

/** The usual arithmetic conversions. */
export function commonType(left: IntegerType, right: IntegerType, int: IntegerType): IntegerType {
  const bits = Math.max(left.bits, right.bits, int.bits);
  return { bits, unsigned: (left.unsigned && left.bits === bits) || (right.unsigned && right.bits === bits) };
}

export function applyUnary(operator: string, operand: Integer, int: IntegerType): Integer {
  if (operator === '!') return truth(operand.value === 0n, int);
  const { value } = operand;
  return convert(operator === '-' ? -value : operator === '~' ? ~value : value, commonType(operand, int, int));
}

const ARITHMETIC = new Map<string, (left: bigint, right: bigint) => bigint | boolean | undefined>([
  ['+', (left, right) => left + right],
  ['-', (left, right) => left - right],
  ['*', (left, right) => left * right],
  ['/', (left, right) => (right === 0n ? undefined : left / right)],
  ['%', (left, right) => (right === 0n ? undefined : left % right)],
  ['&', (left, right) => left & right],
  ['|', (left, right) => left | right],
  ['^', (left, right) => left ^ right],
  ['<', (left, right) => left < right],
  ['>', (left, right) => left > right],
  ['<=', (left, right) => left <= right],
  ['>=', (left, right) => left >= right],
  ['==', (left, right) => left === right],
  ['!=', (left, right) => left !== right],
  ['&&', (left, right) => left !== 0n && right !== 0n],
  ['||', (left, right) => left !== 0n || right !== 0n],
  [',', (_, right) => right],
]);

/** Undefined for a division by zero. */
export function applyBinary(operator: string, left: Integer, right: Integer, int: IntegerType): Integer | undefined {
  if (operator === '<<' || operator === '>>') {
    const count = right.value > 64n ? 64n : right.value < -64n ? -64n : right.value;
    return convert(operator === '<<' ? left.value << count : left.value >> count, commonType(left, int, int));
  }
  const type = commonType(left, right, int);
  const result = ARITHMETIC.get(operator)?.(convert(left.value, type).value, convert(right.value, type).value);
  if (result === undefined) return undefined;
  return typeof result === 'boolean' ? truth(result, int) : convert(result, type);
}
