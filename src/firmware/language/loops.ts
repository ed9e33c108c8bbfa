import type { Statement } from '../../c/ast';
import { PassMonitor } from '../machine/passes';
import { isPersonsWait, watchLoop } from '../machine/waits';
import { preferring } from './branches';
import { asCondition } from './conversions';
import { countingLoop } from './counting-loops';
import { compileExpression } from './expressions';
import { scalarInitializer } from './initializers';
import { valueAt } from './places';
import { type Context, originOf, reserve } from './scope';
import { BREAK, compileStatement, CONTINUE, NORMAL, type Run, timed } from './statements';
import { summaryOf } from './syntax';
import { compileAs } from './initializers';
import { deduceType } from './type-names';
import { arrayOf, INT32 } from './types';
import { derived, Unsupported } from './value';
import { addLocal } from './variables';

export type Loop = Extract<Statement, { kind: 'while' | 'do' | 'for' }>;

const BRANCH_COST = 2;
/** Most loops end before anything has to watch them. */
const UNWATCHED_PASSES = 2;

export function compileLoop(context: Context, node: Loop): Run {
  const { m } = context;
  const start = node.kind === 'for' && node.start ? compileStatement(context, node.start, false) : undefined;
  // The body comes first, so that the condition knows what its variables are assigned from.
  const body = compileStatement(context, node.body, false);
  const condition = node.condition && asCondition(context, compileExpression(context, node.condition));
  const next = node.kind === 'for' && node.next ? compileExpression(context, node.next) : undefined;
  if (node.kind === 'do' && condition?.constant === 0) {
    return () => {
      const completion = body();
      return completion > BREAK ? completion : NORMAL;
    };
  }

  const origin = originOf(context, node);
  const { leaves, statements } = summaryOf(node.body);
  const endless = condition === undefined || (condition.constant ?? 0) !== 0;
  const mayBeMain = endless && (!leaves || context.frame.name === 'main');
  const waitsForPin = node.condition && condition?.uncertain && statements <= 1;
  const check = waitsForPin
    ? preferring(m, node.condition!, condition, () => isPersonsWait(m, origin) || undefined)
    : condition?.get;
  let conditionReads = 0;
  const test = timed(context, (condition?.cost ?? 0) + BRANCH_COST, () => {
    const { reads } = m.inputs;
    const holds = !check || check() !== 0;
    conditionReads = m.inputs.reads - reads;
    return holds;
  });
  const advance = next && timed(context, next.cost, next.get);
  const counter = countingLoop(context, node);
  const facts = { origin, counter, isEmpty: statements === 0, readsInput: (): boolean => conditionReads > 0 };

  return () => {
    start?.();
    const isMain = mayBeMain && !m.inMainLoop;
    if (isMain) m.onMainLoop?.();
    m.inMainLoop ||= isMain;
    const monitor = mayBeMain ? new PassMonitor(m, isMain) : undefined;
    let isOver: (() => boolean) | undefined;
    let completion: ReturnType<Run> = NORMAL;
    for (let pass = 1; (pass === 1 && node.kind === 'do') || test(); pass++) {
      completion = body();
      if (completion > CONTINUE) break;
      advance?.();
      m.spend(1);
      m.origin = origin;
      if (monitor) monitor.endPass();
      else if (pass >= UNWATCHED_PASSES && (isOver ??= watchLoop(m, facts))()) break;
    }
    if (isMain) m.inMainLoop = false;
    return completion > BREAK ? completion : NORMAL;
  };
}

export function compileRangeFor(context: Context, node: Extract<Statement, { kind: 'range-for' }>): Run {
  const { m } = context;
  const first = node.range.kind === 'list' ? node.range.items[0]?.value : undefined;
  const listType = arrayOf(
    first ? deduceType(context, { kind: 'named', name: 'auto' }, compileExpression(context, first).type) : INT32,
    undefined,
  );
  const range = compileAs(context, node.range, listType);
  const { type } = range;
  if (type.kind !== 'array' && type.kind !== 'string')
    throw new Unsupported('a range-for over something that is no array');

  // Kept in the frame, so that a recursive call has its own.
  const held = reserve(context, 8);
  const [load, store] = [m.memory.loader(INT32), m.memory.storer(INT32)];
  const whole = derived(type, () => load(m.fp + held), [range]);
  const index = derived(INT32, () => load(m.fp + held + 4), []);
  const element =
    type.kind === 'array'
      ? valueAt(
          context,
          type.of,
          derived(INT32, () => whole.get() + index.get() * type.of.size, [range]),
        )
      : context.program.env.stringElement(context, whole, index);
  const variable = addLocal(context, node.name, deduceType(context, node.type, element.type));
  variable.parameters = range.parameters;
  const bind = scalarInitializer(context, variable.type, element);
  const step = timed(context, bind.cost + 2 * BRANCH_COST, () => bind.run(m.fp + variable.at));
  const body = compileStatement(context, node.body, false);

  return () => {
    const value = range.get();
    store(m.fp + held, value);
    const length = type.kind === 'array' ? (type.length ?? 0) : m.texts.textOf(value).length;
    for (let at = 0; at < length; at++) {
      store(m.fp + held + 4, at);
      step();
      m.spend(1);
      const completion = body();
      if (completion > CONTINUE) return completion === BREAK ? NORMAL : completion;
    }
    return NORMAL;
  };
}
