/** The values that come from counting: those of enumerators, and of the counters of loops. */
import { holderOf, indexOf, type Part } from './body-index';
import type { Enumerator, Home } from './outline';
import { exactly, NOTHING_KNOWN, type Valuer, type Values } from './possible';

const MOST_PASSES = 32;

export function enumeratorValues(valuer: Valuer, { members, index, home }: Enumerator): Values {
  const base = members.findLastIndex(({ value }, at) => at <= index && value);
  if (base < 0) return [exactly(index)];
  const values = valuer.valuesOf(members[base].value!, home);
  return base === index ? values : values.map(({ value }) => exactly(value + index - base));
}

/** The counter of a `for` loop around the node. */
export function counterValues(valuer: Valuer, name: string, node: Part, home: Home): Values | undefined {
  for (const loop of indexOf(home).around(node)) {
    if (loop.kind !== 'for' || loop.next?.kind !== 'update' || holderOf(loop.next.operand)?.name !== name) continue;
    const { start, condition, next } = loop;
    const [declared] = start?.kind === 'declarations' ? start.declarations : [];
    const assigned = start?.kind === 'expression' && start.expression.kind === 'assign' ? start.expression : undefined;
    const first = declared?.kind === 'variable' ? declared.initializer : assigned?.value;
    if (!first || condition?.kind !== 'binary') return NOTHING_KNOWN;
    const [[{ value: from }], [{ value: bound }]] = [
      valuer.valuesOf(first, home),
      valuer.valuesOf(condition.right, home),
    ];
    const step = next.operator === '++' ? 1 : -1;
    const count = step * (bound - from) + Number(['<=', '>='].includes(condition.operator));
    if (!(count <= MOST_PASSES)) return NOTHING_KNOWN;
    return Array.from({ length: count }, (_, pass) => ({ ...exactly(from + step * pass), choices: [[loop, pass]] }));
  }
  return undefined;
}
