/** Loops that count a variable towards a bound. Where their passes only take time, most are skipped. */
import type { Expression, Statement } from '../../c/ast';
import type { Machine } from '../machine/machine';
import { compileExpression } from './expressions';
import type { Loop } from './loops';
import { findValue } from './names';
import type { Context } from './scope';
import { summaryOf } from './syntax';
import type { Value } from './value';

/** Gives, for one run of the loop, what to call after each pass. */
export type Counter = () => () => void;

/** The last passes run for real, so that the loop ends exactly as it would. */
const LAST_PASSES = 2;
const SAMPLES = 4;

function variableOf(node: Expression): string | undefined {
  const inner = node.kind === 'update' ? node.operand : node;
  return inner.kind === 'name' ? inner.name : undefined;
}

/** `i++`, `i += 2` or `i = i - 1`: how many times the expression names the variable in stepping it. */
function mentionsInStep(node: Expression, name: string): number {
  if (node.kind === 'update') return variableOf(node) === name ? 1 : 0;
  if (node.kind !== 'assign' || variableOf(node.target) !== name) return 0;
  if (node.operator === '+=' || node.operator === '-=') return 1;
  const { value } = node;
  const adds =
    node.operator === '=' &&
    value.kind === 'binary' &&
    '+-'.includes(value.operator) &&
    variableOf(value.left) === name;
  return adds ? 2 : 0;
}

function stepsIn(body: Statement, name: string): number {
  if (body.kind === 'block')
    return body.body.reduce((sum, each) => sum + (each.kind === 'expression' ? stepsIn(each, name) : 0), 0);
  return body.kind === 'expression' ? mentionsInStep(body.expression, name) : 0;
}

export function countingLoop(context: Context, node: Loop): Counter | undefined {
  const { condition, body } = node;
  if (!condition) return undefined;
  const next = node.kind === 'for' ? node.next : undefined;
  const parts = [condition, body, ...(next ? [next] : [])].map(summaryOf);
  const assigned = new Set(parts.flatMap((part) => [...part.assigned]));
  const compares = condition.kind === 'binary' && ['<', '<=', '>', '>=', '!='].includes(condition.operator);
  const sides = compares ? [condition.left, condition.right] : [condition];
  const side = sides.findIndex((each) => assigned.has(variableOf(each) ?? ''));
  if (side < 0) return undefined;
  const name = variableOf(sides[side])!;
  const counter = findValue(context, name);
  if (counter?.type.kind !== 'int' || !counter.place?.variable) return undefined;

  // A pass must not depend on the count, or one pass says nothing about the next.
  const inBody = (summaryOf(body).mentions.get(name) ?? 0) - stepsIn(body, name);
  const inNext = next ? (summaryOf(next).mentions.get(name) ?? 0) - mentionsInStep(next, name) : 0;
  const boundNode = sides[1 - side] as Expression | undefined;
  const bound = boundNode && summaryOf(boundNode);
  const hasCalls = parts.some((part) => part.calls.size > 0);
  const isSteady = !bound || (!bound.assigns && bound.calls.size === 0 && !bound.mentions.has(name));
  const isPrivate = !hasCalls || counter.place.variable.storage === 'local';
  if (inBody !== 0 || inNext !== 0 || !isSteady || !isPrivate) return () => () => undefined;
  const others = [...assigned].flatMap((each) => (each === name ? [] : (findValue(context, each) ?? [])));
  const limit = boundNode ? compileExpression(context, boundNode).get : (): number => 0;
  return () => skipper(context.m, counter, limit, others, hasCalls);
}

function skipper(m: Machine, counter: Value, limit: () => number, others: Value[], hasCalls: boolean): () => void {
  const { locate, load, store } = counter.place!;
  const { size, signed } = counter.type as { size: number; signed: boolean };
  const [lowest, highest] = signed ? [-(2 ** (size * 8 - 1)), 2 ** (size * 8 - 1) - 1] : [0, 2 ** (size * 8) - 1];
  let before: { count: number; now: number; marks: number; values: string } | undefined;
  let samples = 0;
  return () => {
    if (++samples > SAMPLES) return;
    const count = load(locate());
    const marks = m.effects + m.inputs.reads + m.clockReads + (hasCalls ? m.globalStores : 0);
    if (before && before.marks !== marks) return void (samples = SAMPLES);
    const values = others.map(({ place }) => place?.load(place.locate())).join();
    const step = before?.values === values ? count - before.count : 0;
    if (before && step !== 0) {
      const end = Math.min(highest, Math.max(lowest, limit()));
      const passes = Math.floor((end - count) / step) - LAST_PASSES;
      if (passes > 0) {
        store(locate(), count + passes * step);
        m.now += passes * (m.now - before.now);
        samples = SAMPLES;
      }
    }
    before = { count, now: m.now, marks, values };
  };
}
