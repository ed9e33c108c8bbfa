/** C's constant expressions, with C++'s `const` variables and one-line `constexpr` functions. */
import { LIMITS, LimitError } from '../../text/limits';
import type { EnumTypeName, Expression, Node, TranslationUnit, VariableDeclaration } from '../ast';
import type { Integer } from '../integers';
import { applyBinary, applyUnary, commonType, convert, truth } from '../integers';
import { limitMessage } from '../limit';
import type { Layout } from './layout';
import { layoutOf, namedLayout } from './layout';
import { objectOf, sizeOf } from './objects';
import type { Binding, Scope } from './scope';
import { scopesOf } from './scope';

/** A plain number is a floating-point value. */
export type Constant = Integer | number;

export class NotConstant {
  constructor(
    /** In the same declaration as the expression that was asked for. */
    readonly node: Node,
    readonly message: string,
    readonly unknownName?: string,
  ) {}
}

/** The value of an expression that stands at file level or, given `beside`, where that variable is declared. */
export function constantOf(
  unit: TranslationUnit,
  expression: Expression,
  beside?: VariableDeclaration,
): number | undefined {
  const { file, variables } = scopesOf(unit);
  try {
    return toNumber(evaluate(expression, (beside && variables.get(beside)?.scope) ?? file));
  } catch (error) {
    if (!(error instanceof NotConstant)) limitMessage(error);
    return undefined;
  }
}

export function toNumber(constant: Constant): number {
  return typeof constant === 'number' ? constant : Number(constant.value);
}

const DEEPEST = LIMITS.nesting * 6;
const MOST_STEPS = 200_000;
let depth = 0;
let steps = 0;

/** Bounds the recursion, through which constants can define each other. */
export function deeper<Result>(action: () => Result): Result {
  if (depth === 0) steps = 0;
  if (depth > DEEPEST || ++steps > MOST_STEPS)
    throw new LimitError('This constant depends on too many others, or on itself.');
  depth++;
  try {
    return action();
  } finally {
    depth--;
  }
}

export function integerOf(expression: Expression, scope: Scope): Integer {
  const value = evaluate(expression, scope);
  return typeof value === 'number' ? truncate(value, expression) : value;
}

function truncate(value: number, node: Node): Integer {
  if (!Number.isFinite(value)) throw new NotConstant(node, 'This is not a finite number.');
  return convert(BigInt(Math.trunc(value)), { bits: 64, unsigned: false });
}

function convertTo(layout: Layout, value: Constant, node: Node): Constant {
  if (layout.kind === 'float') return toNumber(value);
  if (layout.kind === 'bool') return truth(toNumber(value) !== 0, { bits: 8, unsigned: true });
  if (layout.kind !== 'integer') return value;
  return convert((typeof value === 'number' ? truncate(value, node) : value).value, layout);
}

export function evaluate(expression: Expression, scope: Scope): Constant {
  if (expression.kind !== 'integer') return deeper(() => compute(expression, scope));
  const { value, decimal, unsigned, longs } = expression;
  for (const bits of [scope.int.bits, 32, 64].slice(longs)) {
    if (!unsigned && value >> BigInt(bits - 1) === 0n) return { value, bits, unsigned };
    if ((unsigned || !decimal) && value >> BigInt(bits) === 0n) return { value, bits, unsigned: true };
  }
  return { value, bits: 64, unsigned: true };
}

function compute(expression: Expression, scope: Scope): Constant {
  const { int } = scope;
  switch (expression.kind) {
    case 'float':
      return expression.value;
    case 'character':
      if (expression.bytes.length === 0) throw new NotConstant(expression, 'These quotes hold no character.');
      return convert(
        expression.bytes.reduce((sum, { value }) => ((sum << 8n) | BigInt(value)) & 0xffffffffn, 0n),
        int,
      );
    case 'name':
      return named(expression, scope);
    case 'unary': {
      const { operator } = expression;
      if (operator === '*' || operator === '&') break;
      const operand = evaluate(expression.operand, scope);
      if (typeof operand !== 'number') return applyUnary(operator, operand, int);
      return operator === '!' ? truth(operand === 0, int) : operator === '-' ? -operand : operand;
    }
    case 'binary':
      return binary(expression, scope);
    case 'conditional':
      return conditional(expression, scope);
    case 'cast':
      return convertTo(layoutOf(expression.type, scope), evaluate(expression.operand, scope), expression);
    case 'list':
      if (expression.items.length !== 1) break;
      return evaluate(expression.items[0].value, scope);
    case 'sizeof':
      return convert(BigInt(sizeOf(expression, scope)), { bits: int.bits, unsigned: true });
    case 'call':
      return call(expression, scope);
    case 'index':
    case 'member':
      return stored(expression, scope);
    case 'string':
      throw new NotConstant(expression, 'A number must stand here, not a string.');
    case 'unreadable':
      throw new NotConstant(expression, `This cannot be read: ${expression.reason}.`);
  }
  throw new NotConstant(expression, 'This is not a constant.');
}

function binary(expression: Expression & { kind: 'binary' }, scope: Scope): Constant {
  const { operator } = expression;
  const left = evaluate(expression.left, scope);
  if (operator === (toNumber(left) === 0 ? '&&' : '||')) return truth(operator === '||', scope.int);
  const right = evaluate(expression.right, scope);
  const [a, b] = [toNumber(left), toNumber(right)];
  let result: Constant | undefined;
  if (typeof left !== 'number' && typeof right !== 'number') result = applyBinary(operator, left, right, scope.int);
  else if ('+-*/'.includes(operator)) result = { '+': a + b, '-': a - b, '*': a * b }[operator] ?? a / b;
  else if (operator === '&&' || operator === '||') result = truth(b !== 0, scope.int);
  else if (!/^(?:[<>]=?|[=!]=)$/.test(operator))
    throw new NotConstant(expression, `"${operator}" needs whole numbers.`);
  else
    result = applyBinary(
      operator,
      convert(BigInt(a < b ? -1 : a > b ? 1 : 0), scope.int),
      truth(false, scope.int),
      scope.int,
    );
  if (result === undefined) throw new NotConstant(expression, 'This divides by zero.');
  return result;
}

function conditional({ condition, then, otherwise }: Expression & { kind: 'conditional' }, scope: Scope): Constant {
  const holds = toNumber(evaluate(condition, scope)) !== 0;
  const taken = evaluate(holds ? then : otherwise, scope);
  // The other branch has a say in the type. In a function, it may be the one that recurses.
  const other = scope.inCall ? taken : valueOr(taken, holds ? otherwise : then, scope);
  if (typeof taken === 'number' || typeof other === 'number') return toNumber(taken);
  return convert(taken.value, commonType(taken, other, scope.int));
}

function valueOr(fallback: Constant, expression: Expression, scope: Scope): Constant {
  try {
    return evaluate(expression, scope);
  } catch (error) {
    if (error instanceof NotConstant) return fallback;
    throw error;
  }
}

/** A fault in another declaration is reported where that is used. */
export function atUse<Result>(use: Node, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof NotConstant) || error.node === use) throw error;
    const message = error.unknownName ? error.message : `The definition of this has a fault. ${error.message}`;
    throw new NotConstant(use, message, error.unknownName);
  }
}

const values = new WeakMap<Binding, Constant>();
const VENDOR_CONSTANTS = new Map(
  Object.entries({ true: 1, TRUE: 1, HIGH: 1, false: 0, FALSE: 0, LOW: 0, NULL: 0, nullptr: 0 }),
);

function named(expression: Expression & { kind: 'name' }, scope: Scope): Constant {
  const { name } = expression;
  const binding = scope.find(name);
  if (!binding) {
    const [, pin, bit] = /^(?:P(?:ORT)?[A-L]([0-7])|BIT([0-7]))$/.exec(name) ?? [];
    const value = pin ? Number(pin) : bit ? 1 << Number(bit) : VENDOR_CONSTANTS.get(name);
    if (value === undefined) throw new NotConstant(expression, `"${name}" is not defined.`, name);
    return convert(BigInt(value), scope.int);
  }
  if (binding.kind === 'argument' && binding.value !== undefined) return binding.value;
  if (binding.kind === 'enumerator')
    return atUse(expression, () => enumerator(binding.type, binding.index, expression, binding.scope));
  if (binding.kind !== 'variable') throw new NotConstant(expression, `"${name}" is not a constant.`);
  if (!values.has(binding)) values.set(binding, stored(expression, scope));
  return values.get(binding)!;
}

const enumerators = new WeakMap<Scope, { known: (Integer | NotConstant)[]; busy: boolean }>();

/** In order, so that a long list in which each builds on the last needs no recursion. */
function enumerator({ members = [] }: EnumTypeName, index: number, use: Node, scope: Scope): Integer {
  const state = enumerators.get(scope) ?? { known: [], busy: false };
  enumerators.set(scope, state);
  const { known } = state;
  if (state.busy && index >= known.length) throw new NotConstant(use, 'This is used before it has its value.');
  while (known.length <= index) {
    const [written, previous] = [members[known.length].value, known.at(-1)];
    state.busy = true;
    steps = 0;
    try {
      if (!written && previous instanceof NotConstant) throw previous;
      const value = written ? integerOf(written, scope).value : previous ? (previous as Integer).value + 1n : 0n;
      const fits = BigInt.asIntN(scope.int.bits, value) === value;
      known.push(convert(value, fits ? scope.int : { bits: 64, unsigned: false }));
    } catch (error) {
      if (!(error instanceof NotConstant)) throw error;
      known.push(error);
    } finally {
      state.busy = false;
    }
  }
  const found = known[index];
  if (found instanceof NotConstant) throw found;
  return found;
}

function stored(expression: Expression, scope: Scope): Constant {
  const { initial, layout, variable, scope: home } = objectOf(expression, scope);
  if (variable && !variable.declaration.constant) {
    throw new NotConstant(expression, `"${variable.declaration.name}" is not a constant: it is not declared const.`);
  }
  if (initial?.kind === 'group' || layout.kind === 'array')
    throw new NotConstant(expression, 'A number must stand here, not an array or struct.');
  if (!initial) return truth(false, scope.int);
  return atUse(expression, () => convertTo(layout, evaluate(initial.expression, home), expression));
}

const VENDOR_MACROS = new Map<string, (value: bigint) => bigint>([
  ...['_BV', 'BV', 'bit', 'BIT'].map((name) => [name, (value: bigint) => 1n << (value & 63n)] as const),
  ['lowByte', (value) => value & 0xffn],
  ['highByte', (value) => (value >> 8n) & 0xffn],
]);

function call(expression: Expression & { kind: 'call' }, scope: Scope): Constant {
  const { callee, arguments: given } = expression;
  const name = callee.kind === 'name' ? callee.name : '';
  const binding = scope.find(name);
  const macro = binding ? undefined : VENDOR_MACROS.get(name);
  if (macro && given.length === 1)
    return convert(macro(integerOf(given[0], scope).value), { bits: 64, unsigned: false });
  const type = namedLayout(name, scope);
  if (type && given.length === 1) return convertTo(type, evaluate(given[0], scope), expression);
  if (name === 'strlen' && given.length === 1) {
    const { initial } = objectOf(given[0], scope);
    const bytes =
      initial?.kind === 'single' && initial.expression.kind === 'string' ? initial.expression.bytes : undefined;
    if (bytes) return convert(BigInt([...bytes, { value: 0 }].findIndex(({ value }) => value === 0)), scope.int);
  }
  if (!binding && name) throw new NotConstant(callee, `"${name}" is not defined.`, name);
  const body = binding?.kind === 'function' ? binding.declaration.body : undefined;
  const only = body?.kind === 'block' && body.body.length === 1 ? body.body[0] : undefined;
  const result = only?.kind === 'return' ? only.value : undefined;
  if (binding?.kind !== 'function' || !result)
    throw new NotConstant(expression, 'The result of this call is not a constant.');
  const { parameters, returns } = binding.declaration.type;
  const inner = binding.scope.inner();
  inner.inCall = true;
  parameters.forEach(({ name: parameter = '', type: declared, defaultValue }, index) => {
    const value = given[index]
      ? evaluate(given[index], scope)
      : defaultValue && atUse(expression, () => evaluate(defaultValue, inner));
    inner.add(parameter, {
      kind: 'argument',
      value: value === undefined ? value : convertTo(layoutOf(declared, inner), value, expression),
    });
  });
  return atUse(expression, () => convertTo(layoutOf(returns, inner), evaluate(result, inner), expression));
}
