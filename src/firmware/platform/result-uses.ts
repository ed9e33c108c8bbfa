/** What a program goes on to do with the result of a call. It hints at the level of a pin, or at keys on an analog input. */
import type { PinReader } from '../../board/pins';
import type { Expression, Node, Statement } from '../../c/ast';
import { siteAt } from '../../c/types/declarations';
import { findValueName } from '../../c/types/lookup';
import { COMPARISONS } from '../../c/types/operations';
import type { Context } from '../language/context';
import type { Program } from '../language/program';
import { summaryOf, type Syntax, walk } from '../language/syntax';
import type { Value } from '../language/value';

/** A call, and the body of the function that it stands in. */
export interface CallInBody {
  node: Node;
  body: Statement | undefined;
}

/** The variable that the result is put in as it is. */
function variableOf({ node: call, body }: CallInBody): string | undefined {
  let name: string | undefined;
  walk(body, (node) => {
    if (node.kind === 'assign' && node.operator === '=' && node.value === call) name = nameOf(node.target);
    if (node.kind !== 'declarations') return;
    for (const each of node.declarations) if (each.kind === 'variable' && each.initializer === call) name = each.name;
  });
  return name;
}

function declares(body: Statement | undefined, name: string): boolean {
  let isDeclared = false;
  walk(body, (node) => {
    isDeclared ||=
      node.kind === 'declarations' && node.declarations.some((each) => 'name' in each && each.name === name);
  });
  return isDeclared;
}

function nameOf(node: Expression): string | undefined {
  if (node.kind === 'index') return nameOf(node.array);
  return node.kind === 'name' || node.kind === 'member' ? node.name : undefined;
}

/** The nodes after the call in its own function, or for a global that none there tests, those of the other functions. */
function laterNodes<Found>(
  program: Program,
  call: CallInBody,
  name: string,
  pick: (node: Syntax) => Found | undefined,
): Found[] {
  const found: Found[] = [];
  function look(body: Statement | undefined, from: number): void {
    walk(body, (node) => {
      const picked = node.from >= from ? pick(node) : undefined;
      if (picked !== undefined) found.push(picked);
    });
  }
  look(call.body, call.node.to);
  if (found.length > 0 || declares(call.body, name)) return found;
  for (const {
    declaration: { body },
  } of [...program.functions.values()].flat()) {
    if (body && body !== call.body && summaryOf(body).mentions.has(name)) look(body, 0);
  }
  return found;
}

/** A whole number, or a global that starts as one. */
function boundOf(program: Program, { body }: CallInBody, node: Expression): number | undefined {
  if (node.kind === 'integer') return Number(node.value);
  if (node.kind !== 'name' || declares(body, node.name)) return undefined;
  const caller = [...program.functions.values()].flat().find(({ declaration }) => declaration.body === body);
  const found = caller && findValueName(siteAt(program, caller.home), node.name);
  const first = found?.kind === 'variable' ? found.declaration.initializer : undefined;
  return first?.kind === 'integer' ? Number(first.value) : undefined;
}

/** The distinct whole numbers that the result is compared with, itself or through a variable. */
export function comparedWith(program: Program, call: CallInBody): number[] {
  const name = variableOf(call);
  const callee = (call.node as Expression & { callee?: Expression }).callee;
  const isResult = (node: Expression): boolean =>
    name === undefined
      ? node.kind === 'call' && callee !== undefined && nameOf(node.callee) === nameOf(callee)
      : nameOf(node) === name;
  const from = name === undefined ? { ...call, node: { from: 0, to: 0 } } : call;
  const bounds = laterNodes(program, from, name ?? '', (node) => {
    if (node.kind !== 'binary' || !(node.operator in COMPARISONS)) return undefined;
    if (isResult(node.left)) return boundOf(program, call, node.right);
    return isResult(node.right) ? boundOf(program, call, node.left) : undefined;
  });
  return [...new Set(bounds)];
}

const LOW_NAMES = new Set(['LOW', 'false', 'RESET', 'GPIO_PIN_RESET', 'Bit_RESET']);
const HIGH_NAMES = new Set(['HIGH', 'true', 'SET', 'GPIO_PIN_SET', 'Bit_SET']);

function numberOf(node: Expression): number | undefined {
  if (node.kind === 'integer') return Number(node.value);
  if (node.kind !== 'name') return undefined;
  if (LOW_NAMES.has(node.name)) return 0;
  return HIGH_NAMES.has(node.name) ? 1 : undefined;
}

/** An expression that only picks out, moves or inverts the bits of another. */
interface Wrapping {
  inner: Expression;
  inverts: boolean;
}

function unwrap(node: Expression): Wrapping | undefined {
  if (node.kind === 'cast') return { inner: node.operand, inverts: false };
  if (node.kind === 'unary') return '!~'.includes(node.operator) ? { inner: node.operand, inverts: true } : undefined;
  if (node.kind === 'conditional') {
    const [then, otherwise] = [numberOf(node.then), numberOf(node.otherwise)];
    return then === undefined || otherwise === undefined ? undefined : { inner: node.condition, inverts: then === 0 };
  }
  if (node.kind !== 'binary') return undefined;
  const { operator, left, right } = node;
  if (operator === '&' || operator === '>>') return { inner: left, inverts: false };
  if (operator !== '==' && operator !== '!=') return undefined;
  const [inner, level] = numberOf(left) === undefined ? [left, numberOf(right)] : [right, numberOf(left)];
  if (level === undefined) return undefined;
  // To compare a group of keys with ones, either way, is to ask whether they are all released.
  return { inner, inverts: level > 1 ? isMostlyOnes(level) : (level === 0) === (operator === '==') };
}

function isMostlyOnes(value: number): boolean {
  return value.toString(2).replaceAll('0', '').length >= 3;
}

/** Whether the expression inverts the one inside it that `isCore` accepts. Undefined if it holds none. */
function invertsCore(node: Expression, isCore: (inner: Expression) => boolean): boolean | undefined {
  if (isCore(node)) return false;
  const wrapping = unwrap(node);
  const inside = wrapping && invertsCore(wrapping.inner, isCore);
  // As in `last & ~now`, which finds the pins that fell.
  if (inside === undefined && node.kind === 'binary' && node.operator === '&') return invertsCore(node.right, isCore);
  return inside === undefined ? undefined : inside !== wrapping!.inverts;
}

/** The values that a statement or an expression stores or returns, each with its variable's name. */
function storesIn(node: Syntax): { name: string | undefined; value: Expression }[] {
  if (node.kind === 'assign' && node.operator === '=') return [{ name: nameOf(node.target), value: node.value }];
  if (node.kind === 'return' && node.value) return [{ name: undefined, value: node.value }];
  if (node.kind !== 'declarations') return [];
  return node.declarations.flatMap((each) =>
    each.kind === 'variable' && each.initializer ? [{ name: each.name, value: each.initializer }] : [],
  );
}

/** As in `if (level == HIGH) isHeld = 0;`, which is what a release does. */
function onlyClears({ then, otherwise }: Extract<Statement, { kind: 'if' }>): boolean {
  const only = then.kind === 'block' && then.body.length === 1 ? then.body[0] : then;
  if (otherwise || only.kind !== 'expression') return false;
  return storesIn(only.expression).some(({ value }) => numberOf(value) === 0);
}

/** Whether the first part of the condition that tests the level looks for low. */
function looksForLow(condition: Expression, holdsLevel: (node: Expression) => boolean): boolean | undefined {
  if (condition.kind !== 'binary' || (condition.operator !== '&&' && condition.operator !== '||')) {
    return invertsCore(condition, holdsLevel);
  }
  return looksForLow(condition.left, holdsLevel) ?? looksForLow(condition.right, holdsLevel);
}

/**
 * Low is what a press gives if the level is inverted as it is stored or passed on, as in `pressed = !digitalRead(pin)`, or if the next
 * test of the variable, or of a copy of it, looks for low.
 */
export function isTestedForLow(program: Program, read: CallInBody): boolean {
  let stored: { name: string | undefined; isInverted: boolean } | undefined;
  walk(read.body, (node) => {
    const isOwnCall = node.kind === 'call' && program.functions.has(nameOf(node.callee) ?? '');
    const passed = isOwnCall ? node.arguments.map((value) => ({ name: undefined, value })) : [];
    for (const { name, value } of [...passed, ...storesIn(node)]) {
      const isInverted = invertsCore(value, (inner) => inner === read.node);
      if (isInverted !== undefined) stored = { name, isInverted };
    }
  });
  if (stored?.isInverted || stored?.name === undefined) return stored?.isInverted ?? false;

  const names = new Set([stored.name]);
  const holdsLevel = (node: Expression): boolean => names.has(nameOf(node) ?? '');
  const [first = false] = laterNodes(program, read, stored.name, (node) => {
    for (const { name, value } of storesIn(node)) if (name !== undefined && holdsLevel(value)) names.add(name);
    return node.kind === 'if' && !onlyClears(node) ? looksForLow(node.condition, holdsLevel) : undefined;
  });
  return first;
}

/** A port's value, whose reads tell the pins what the program does with them. Any other value is left as it is. */
export function withItsUses({ program, body }: Context, value: Value, node: Node): Value {
  const { place, get, readBits } = value;
  if (place?.fixed === undefined || program.registerMap.at(place.fixed)?.port === undefined) return value;
  const read = { node, body: body.syntax };
  const reader: PinReader = Object.freeze({
    get isTestedForLow() {
      return isTestedForLow(program, read);
    },
  });
  return {
    ...value,
    get(m) {
      m.pins.reader = reader;
      return get(m);
    },
    readBits:
      readBits &&
      ((m, mask): number => {
        m.pins.reader = reader;
        return readBits(m, mask);
      }),
  };
}
