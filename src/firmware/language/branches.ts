/** Branches, and which way they go when they hang on something that nobody can know. */
import type { Expression, Statement } from '../../c/ast';
import type { Machine } from '../machine/machine';
import { asCondition } from './conversions';
import { compileExpression } from './expressions';
import { sourcesNamed } from './functions';
import { type Context, originOf } from './scope';
import { compileStatement, NORMAL, type Run, timed } from './statements';
import { isAlwaysTrue, summaryOf } from './syntax';
import type { Value } from './value';

const GIVES_UP = /^(exit|abort|Error_Handler|_Error_Handler|NVIC_SystemReset|esp_restart|ESP\.restart|panic)$/;
/** A loop with more in it than this is a program, not a halt with a blinking LED. */
const HALT_STATEMENTS = 6;

export function compileIf(context: Context, node: Extract<Statement, { kind: 'if' }>): Run {
  const condition = asCondition(context, compileExpression(context, node.condition));
  // Compiling a branch when it is first taken would miss what it tells about variables and frames.
  const then = compileStatement(context, node.then, false);
  const otherwise = node.otherwise ? compileStatement(context, node.otherwise, false) : (): 0 => NORMAL;
  const test = condition.uncertain ? uncertainTest(context, node, condition) : condition.get;
  return timed(context, condition.cost + 1, () => (test() !== 0 ? then() : otherwise()));
}

function uncertainTest(context: Context, node: Extract<Statement, { kind: 'if' }>, condition: Value): () => number {
  const { m } = context;
  const thenHalts = halts(context, node.then, 0);
  if (thenHalts === (node.otherwise !== undefined && halts(context, node.otherwise, 0))) {
    // A branch that only turns a pin into a value says nothing about which level is "pressed".
    const relays = node.otherwise !== undefined && [node.then, node.otherwise].every(isOneAssignment);
    return relays ? condition.get : preferring(m, node.condition, condition, () => false);
  }
  const origin = originOf(context, node);
  const test = preferring(m, node.condition, condition, () => !thenHalts);
  return () => {
    const { reads } = m.inputs;
    const holds = test() !== 0;
    const { last } = m.inputs;
    if (holds !== thenHalts || !last || last.given) return Number(holds);
    const isOwn = m.inputs.reads !== reads && typeof last.value === 'number' && last.value <= 1;
    if (
      isOwn &&
      isRepeatable(node.condition) &&
      last.source === 'hardware' &&
      summaryOf(node.condition).calls.size === 1
    ) {
      const before = last.value;
      const { effects } = m;
      last.value = before === 0 ? 1 : 0;
      if (last.origin?.placement.statement?.node === node && (condition.get() !== 0) !== thenHalts)
        return Number(!thenHalts);
      [last.value, m.effects] = [before, effects];
    }
    m.notes.add(`The check ${origin.place} is taken to pass, since failing it halts the program.`);
    return Number(!thenHalts);
  };
}

function isOneAssignment(node: Statement): boolean {
  const { statements, calls } = summaryOf(node);
  return statements === 1 && calls.size === 0;
}

function isRepeatable(condition: Expression): boolean {
  return !summaryOf(condition).assigns;
}

function halts(context: Context, node: Statement, depth: number): boolean {
  if (node.kind === 'block') return node.body.some((each) => halts(context, each, depth));
  if (node.kind === 'while' || node.kind === 'for' || node.kind === 'do') {
    const { leaves, branches, statements } = summaryOf(node.body);
    return isAlwaysTrue(node.condition) && !leaves && !branches && statements <= HALT_STATEMENTS;
  }
  if (node.kind !== 'expression' || node.expression.kind !== 'call') return false;
  const [name = ''] = summaryOf(node).calls;
  if (GIVES_UP.test(name)) return true;
  const body =
    depth < 2 ? sourcesNamed(context, name).find((source) => source.declaration.body)?.declaration.body : undefined;
  return body !== undefined && halts(context, body, depth + 1);
}

/**
 * The first test of a pin tells its idle level: no button is pressed, so an `if` is not taken and a wait goes on.
 * `wanted` gives the outcome to look for, or undefined to leave the pin as it is.
 */
export function preferring(
  m: Machine,
  node: Expression,
  condition: Value,
  wanted: () => boolean | undefined,
): () => number {
  const { get } = condition;
  let isFirst = isRepeatable(node);
  return () => {
    if (!isFirst) return get();
    isFirst = false;
    const { pinReads } = m.inputs;
    const changes = m.effects + m.globalStores;
    let result = get();
    if (m.inputs.pinReads === pinReads || m.effects + m.globalStores !== changes) return result;
    const { now } = m;
    const goal = wanted();
    // Each round settles one of the pins that the condition reads.
    for (let round = 0; round < 8 && m.inputs.last?.undecided; round++) result = settle(m, get, result, goal);
    m.now = now;
    return result;
  };
}

function settle(m: Machine, get: () => number, result: number, goal: boolean | undefined): number {
  const input = m.inputs.last!;
  const idle = Number(input.value);
  const { undecided } = input;
  const turns = (mask: number): boolean => {
    input.value = (idle ^ mask) >>> 0;
    return (get() !== 0) !== (result !== 0);
  };
  let deciding = 0;
  for (let bit = 0; bit < 32; bit++) if (undecided & (1 << bit) && turns(1 << bit)) deciding |= 1 << bit;
  const holds = goal === undefined || (result !== 0) === goal;
  const flipped = holds ? 0 : deciding !== 0 ? deciding : turns(undecided) ? undecided : 0;
  input.value = (idle ^ flipped) >>> 0;
  input.undecided &= ~(deciding | flipped);
  const settled = get();
  // A pin that has no say must not hold up the ones before it.
  if (m.inputs.last === input && (deciding | flipped) === 0) m.inputs.last = { ...input, undecided: 0 };
  return settled;
}
