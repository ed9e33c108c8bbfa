/**
 * The binary operators, on operands that already have the operation's type. The caller brings the result into range.
 * Dividing an integer by zero gives 0: a stand-in often is zero, and no target traps.
 */
export type Operation = (a: number, b: number) => number;
type Table<Entry> = Readonly<Partial<Record<string, Entry>>>;

export const COMPARISONS: Table<(a: number | bigint, b: number | bigint) => number> = {
  '<': (a, b) => (a < b ? 1 : 0),
  '<=': (a, b) => (a <= b ? 1 : 0),
  '>': (a, b) => (a > b ? 1 : 0),
  '>=': (a, b) => (a >= b ? 1 : 0),
  '==': (a, b) => (a === b ? 1 : 0),
  '!=': (a, b) => (a !== b ? 1 : 0),
};

export const ON_FLOATS: Table<Operation> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

/** For up to 32 bits. */
export const ON_INTEGERS: Table<Operation> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': Math.imul,
  '/': (a, b) => (b === 0 ? 0 : a / b),
  '%': (a, b) => (b === 0 ? 0 : a % b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => (b > 31 ? 0 : a << b),
  '>>': shiftRight,
};

function shiftRight(value: number, count: number): number {
  if (value < 0) return value >> Math.min(count, 31);
  return count > 31 ? 0 : value >>> count;
}

/** For 64 bits, which a JavaScript number cannot hold. */
export const ON_WIDE_INTEGERS: Table<(a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? 0n : a / b),
  '%': (a, b) => (b === 0n ? 0n : a % b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => (b > 63n ? 0n : a << (b & 63n)),
  '>>': (a, b) => a >> (b > 63n ? 64n : b & 63n),
};

export function isDivision(operator: string): boolean {
  return operator === '/' || operator === '%';
}

/** Whether a binary operator gives true or false. */
export function givesTruth(operator: string): boolean {
  return operator in COMPARISONS || operator === '&&' || operator === '||';
}
