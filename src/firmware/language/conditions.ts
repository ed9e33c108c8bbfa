/** The condition of a branch or a loop: what it read, and the idle levels of the pins that it tests. */
import type { Input } from '../../board/inputs';
import { countPins } from '../../board/port';
import type { Expression, Statement } from '../../c/ast';
import { wordSet } from '../../text/words';
import type { Getter } from '../machine/code';
import { runAgain } from '../machine/execute';
import type { Machine } from '../machine/machine';
import type { Context } from './context';
import { asCondition } from './conversions';
import { compileExpression } from './expressions';
import { summaryOf, walk } from './syntax';
import type { Value } from './value';

/** The slots that hold the task's counts from before the condition. */
export interface Marks {
  inputReads: number;
  firmReads: number;
  pinReads: number;
  changes: number;
}

export interface Condition {
  node: Expression;
  value: Value;
  marks: Marks;
  /** Like `value.get`, and makes sure that the marks are set. */
  getMarked: Getter;
  /** Works all of it out once more, with its calls. */
  again: Getter;
}

/** A condition can settle this many pins. */
const MOST_PINS = 8;
/** Two pins that are tested together may as well be two keys that are pressed at once. */
const FEWEST_IN_GROUP = 3;
const PINS_PER_PORT = 32;
const LEVELS = wordSet('HIGH LOW true false GPIO_PIN_SET GPIO_PIN_RESET');

export function compileCondition(context: Context, node: Expression): Condition {
  const { code } = context;
  const marks = {
    inputReads: code.newSlot(),
    firmReads: code.newSlot(),
    pinReads: code.newSlot(),
    changes: code.newSlot(),
  };
  const mark = ({ frame: { slots }, tally }: Machine): void => {
    slots[marks.inputReads] = tally.inputReads;
    slots[marks.firmReads] = tally.firmReads;
    slots[marks.pinReads] = tally.pinReads;
    slots[marks.changes] = tally.effects + tally.globalStores;
  };
  const before = code.checkpoint();
  code.emit(mark);
  const value = asCondition(context, compileExpression(context, node));
  const { get } = value;
  const [from, to] = [before.length + 1, code.length];
  if (from < to) {
    const again: Getter = (m) => {
      runAgain(m, from, to);
      return get(m);
    };
    return { node, value, marks, getMarked: get, again };
  }
  code.rollBack(before);
  const getMarked: Getter = (m) => {
    mark(m);
    return get(m);
  };
  return { node, value, marks, getMarked, again: get };
}

export function isRepeatable({ node }: Condition): boolean {
  return !summaryOf(node).assigns;
}

/**
 * The first test of a pin tells its idle level: no button is pressed, so an `if` is not taken and a wait goes on.
 * `wanted` gives the outcome to look for, or undefined to leave the pin as it is.
 */
export function preferring(
  context: Context,
  condition: Condition,
  wanted: (m: Machine) => boolean | undefined,
): Getter {
  const { getMarked, again, marks } = condition;
  if (!isRepeatable(condition)) return getMarked;
  const cell = context.program.newCell();
  const isGuard = guardsItsOwnReads(context, condition.node) || rearms(context);
  return (m) => {
    let result = getMarked(m);
    const { tally, now } = m;
    const { slots } = m.frame;
    if (tally.pinReads === slots[marks.pinReads] || !isFirstTest(m, cell)) return result;
    const hadEffects = tally.effects + tally.globalStores !== slots[marks.changes];
    if (hadEffects) return result;
    const goal = isGuard || wanted(m);
    // Each round settles one of the pins that the condition reads.
    for (let round = 0; round < MOST_PINS && tally.lastInput?.undecided; round++) {
      if (goal !== undefined && settleGroup(m, again)) result = again(m);
      else result = settle(m, again, result, goal);
    }
    m.now = Math.max(now, m.display.recorder.now);
    return result;
  };
}

/** For each stand-in: the conditions that have tested it, each with the pin that it looked at. */
function newTests(): Map<Input, Set<number>> {
  return new Map();
}

/** One condition may test many pins, as in a helper or a loop over an array. */
function isFirstTest(m: Machine, cell: number): boolean {
  const { lastInput: input } = m.tally;
  const { port, mask = 0 } = m.pins.lastRead ?? {};
  const isFirst = m.isFirstTime(cell);
  if (!input?.undecided || (!isFirst && input === port?.input && !(input.undecided & mask))) return false;
  const tests = m.stateOf(newTests);
  if (!tests.has(input)) tests.set(input, new Set());
  const own = tests.get(input)!;
  return own.size < own.add(cell * PINS_PER_PORT + Math.clz32(mask)).size;
}

/**
 * As in `if (digitalRead(pin) == LOW) return false;` before a wait for the release: a function that leaves at once, and
 * else reads the same again, leaves while nothing is pressed.
 */
function guardsItsOwnReads({ statement, body: { syntax } }: Context, condition: Expression): boolean {
  const node = statement?.node as Statement | undefined;
  if (node?.kind !== 'if' || node.otherwise || syntax?.kind !== 'block' || !syntax.body.includes(node)) return false;
  const exit = node.then.kind === 'block' && node.then.body.length === 1 ? node.then.body[0] : node.then;
  if (exit.kind !== 'return' || (exit.value && !isZero(exit.value))) return false;
  const subject = subjectOf(condition);
  return syntax.body.some(
    (later) =>
      later.from >= node.to &&
      (later.kind === 'while' || later.kind === 'if') &&
      subjectOf(later.condition) === subject,
  );
}

/**
 * As in `if (digitalRead(pin)) isHeld = false; else if (!isHeld) ...`: the branch only clears what the other goes on to
 * test, so it is the one for a key that is up.
 */
function rearms({ statement, body: { syntax } }: Context): boolean {
  const node = statement?.node as Statement | undefined;
  if (node?.kind !== 'if') return false;
  const [first, exit, more] = statementsOf(node.then);
  const clearing = first?.kind === 'expression' ? first.expression : undefined;
  if (clearing?.kind !== 'assign' || clearing.operator !== '=' || clearing.target.kind !== 'name') return false;
  if (!isZero(clearing.value) || more || (exit && exit.kind !== 'return')) return false;
  const following = exit && syntax?.kind === 'block' ? syntax.body.find(({ from }) => from >= node.to) : undefined;
  const [other] = statementsOf(node.otherwise ?? following);
  if (other?.kind !== 'if') return false;
  const { name } = clearing.target;
  const { mentions } = summaryOf(other.condition);
  return mentions.size === 1 && mentions.has(name) && (exit !== undefined || summaryOf(other).assigned.has(name));
}

function statementsOf(node: Statement | undefined): readonly (Statement | undefined)[] {
  return node?.kind === 'block' ? node.body : [node];
}

function isZero(node: Expression): boolean {
  return node.kind === 'integer' ? node.value === 0n : node.kind === 'name' && node.name.toLowerCase() === 'false';
}

/** What a condition reads, but for the level that it compares that with. */
function subjectOf(condition: Expression): string {
  const words: string[] = [];
  walk(condition, (node) => {
    if ((node.kind === 'name' || node.kind === 'member') && !LEVELS.has(node.name)) words.push(node.name);
    const operands = node.kind === 'binary' && !node.operator.endsWith('=') ? [node.left, node.right] : [];
    for (const each of node.kind === 'call' ? node.arguments : operands)
      if (each.kind === 'integer') words.push(String(each.value));
  });
  return words.join();
}

/**
 * A test that any one of several pins turns asks whether all keys are released, whichever way its branch goes. So they
 * rest at the level that it singles out. Gives whether the condition is such a test.
 */
function settleGroup(m: Machine, evaluate: Getter): boolean {
  const input = m.tally.lastInput!;
  const { undecided, value } = input;
  if (countPins(undecided) < FEWEST_IN_GROUP) return false;
  const holdsAt = (levels: number): boolean => {
    input.value = levels >>> 0;
    return evaluate(m) !== 0;
  };
  const decidingAt = (levels: number): number => {
    const holds = holdsAt(levels);
    let deciding = 0;
    for (let bit = 0; bit < 32; bit++)
      if (undecided & (1 << bit) && holdsAt(levels ^ (1 << bit)) !== holds) deciding |= 1 << bit;
    return deciding;
  };
  const [whenLow, whenHigh] = [decidingAt(Number(value) & ~undecided), decidingAt(Number(value) | undecided)];
  const isGroup = (whenLow === 0 || whenHigh === 0) && countPins(whenLow | whenHigh) >= FEWEST_IN_GROUP;
  input.value = isGroup ? ((Number(value) & ~whenLow) | whenHigh) >>> 0 : value;
  if (isGroup) input.undecided &= ~(whenLow | whenHigh);
  m.tally.lastInput = input;
  return isGroup;
}

function settle(m: Machine, evaluate: Getter, result: number, goal: boolean | undefined): number {
  const { tally } = m;
  const input = tally.lastInput!;
  const idle = Number(input.value);
  const { undecided } = input;
  const turns = (mask: number): boolean => {
    input.value = (idle ^ mask) >>> 0;
    return (evaluate(m) !== 0) !== (result !== 0);
  };
  let deciding = 0;
  for (let bit = 0; bit < 32; bit++) if (undecided & (1 << bit) && turns(1 << bit)) deciding |= 1 << bit;
  let flipped = 0;
  if (goal !== undefined && (result !== 0) !== goal) {
    // Where no single pin turns the condition, all of them together may.
    flipped = deciding !== 0 || !turns(undecided) ? deciding : undecided;
  }
  input.value = (idle ^ flipped) >>> 0;
  input.undecided &= ~(deciding | flipped);
  const settled = evaluate(m);
  // A pin that has no say must not hold up the ones before it.
  if (tally.lastInput === input && (deciding | flipped) === 0) tally.lastInput = { ...input, undecided: 0 };
  return settled;
}
