/** Branches, and which way they go when they hang on something that nobody can know. */
import type { Statement } from '../../c/ast';
import type { Site } from '../../c/types/declarations';
import { functionsNamed } from '../../c/types/lookup';
import { wordSet } from '../../text/words';
import type { Getter } from '../machine/code';
import type { Machine } from '../machine/machine';
import { Origin } from '../machine/origin';
import { newLabel } from './builder';
import { compileCondition, type Condition, isRepeatable, preferring } from './conditions';
import { integerOf } from './constants';
import { asStep, type Context, originOf } from './context';
import { compileStatement } from './statements';
import { isAlwaysTrue, summaryOf } from './syntax';

type If = Extract<Statement, { kind: 'if' }>;

/** The vendors' ways to give up. */
const GIVES_UP = wordSet('exit abort Error_Handler _Error_Handler NVIC_SystemReset esp_restart ESP.restart panic');
/** A loop with more in it than this is a program, not a halt with a blinking LED. */
const HALT_STATEMENTS = 6;

export function compileIf(context: Context, node: If): void {
  if (node.isConstexpr) {
    // The other branch need not even compile.
    const taken = integerOf(context.program, context, node.condition) === 0 ? node.otherwise : node.then;
    return taken && compileStatement(context, taken, false);
  }
  const { code } = context;
  const otherwise = newLabel();
  asStep(context, node, () => {
    const condition = compileCondition(context, node.condition);
    const { value } = condition;
    code.jumpUnless(value.uncertain ? uncertainTest(context, node, condition) : value.get, otherwise);
    return value.cost + 1;
  });
  compileStatement(context, node.then, false);
  if (!node.otherwise) return void code.place(otherwise);
  const end = newLabel();
  code.jump(end);
  code.place(otherwise);
  compileStatement(context, node.otherwise, false);
  code.place(end);
}

function uncertainTest(context: Context, node: If, condition: Condition): Getter {
  const { program } = context;
  // A branch that only turns a pin into a value says nothing about which level is "pressed".
  if (node.otherwise !== undefined && [node.then, node.otherwise].every(isOneAssignment)) return condition.value.get;

  // This looks into other functions, which an edit may change while this one stays compiled.
  let known: { sources: unknown; halting: boolean | undefined } | undefined;
  /** The outcome that halts the program, if just one does. */
  const haltingOutcome = (): boolean | undefined => {
    if (known?.sources !== program.sources) {
      const thenHalts = halts(context, node.then, 0);
      const otherwiseHalts = node.otherwise !== undefined && halts(context, node.otherwise, 0);
      known = { sources: program.sources, halting: thenHalts === otherwiseHalts ? undefined : thenHalts };
    }
    return known.halting;
  };
  const origin = originOf(context, node);
  const test = preferring(context, condition, () => haltingOutcome() === false);
  return (m) => {
    const holds = test(m) !== 0;
    const { lastInput } = m.tally;
    if (!lastInput || lastInput.given || holds !== haltingOutcome()) return Number(holds);
    const note = `The check ${origin.where} is taken to pass, since failing it halts the program.`;
    // A halt that a person brings about is no guess.
    if (m.hand?.moves && lastInput.source === 'person' && !m.notes.has(note)) return Number(holds);
    if (!turnsByOwnInput(m, node, condition, holds)) m.notes.add(note);
    return Number(!holds);
  };
}

/** Where the check is of one yes-or-no stand-in that is first read here, the other answer becomes the stand-in. */
function turnsByOwnInput(m: Machine, node: If, condition: Condition, holds: boolean): boolean {
  const { tally } = m;
  const input = tally.lastInput!;
  const { value, place } = input;
  const isRead = tally.inputReads !== m.frame.slots[condition.marks.inputReads];
  const isYesOrNo = typeof value === 'number' && value <= 1 && input.source === 'hardware';
  const isOwn = place instanceof Origin && place.placement.statement?.node === node;
  if (!isRead || !isYesOrNo || !isOwn || !isRepeatable(condition) || summaryOf(node.condition).calls.size !== 1) {
    return false;
  }
  const { effects } = tally;
  input.value = value === 0 ? 1 : 0;
  if ((condition.again(m) !== 0) !== holds) return true;
  input.value = value;
  tally.effects = effects;
  return false;
}

function isOneAssignment(node: Statement): boolean {
  const { statements, calls } = summaryOf(node);
  return statements === 1 && calls.size === 0;
}

function halts(site: Site, node: Statement, depth: number): boolean {
  if (node.kind === 'block') return node.body.some((each) => halts(site, each, depth));
  if (node.kind === 'while' || node.kind === 'for' || node.kind === 'do') {
    const { leaves, branches, statements } = summaryOf(node.body);
    return isAlwaysTrue(node.condition) && !leaves && !branches && statements <= HALT_STATEMENTS;
  }
  if (node.kind !== 'expression' || node.expression.kind !== 'call') return false;
  const [name = ''] = summaryOf(node).calls;
  if (GIVES_UP.has(name)) return true;
  const source = depth < 2 ? functionsNamed(site, name).find(({ declaration }) => declaration.body) : undefined;
  return source !== undefined && halts(site, source.declaration.body!, depth + 1);
}
