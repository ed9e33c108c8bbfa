/** Tables of valid and invalid sources. «» marks the range of each diagnostic that the rule must give. */
import assert from 'node:assert/strict';
import { analyze } from '../../src/analyze';
import { applyEdits } from '../../src/lint/fix-all';
import { type RuleName, RULES } from '../../src/lint/rule-table';
import { sourceFromText } from '../../src/text/source';

export interface Case {
  text: string;
  /** Its extension tells the language. */
  file?: string;
  /** The other rules that speak; none by default. */
  also?: RuleName[];
  message?: RegExp;
  severity?: string;
  related?: string;
  /** The text after the first fix of the first diagnostic; null if there must be no fix. */
  fixed?: string | null;
  safe?: boolean;
}

export async function diagnose(text: string, file = 'case.lcd', options = {}) {
  return (await analyze(sourceFromText(`/project/${file}`, text), options)).diagnostics;
}

export function ruleCases(rule: RuleName, tables: Record<'valid' | 'invalid', Record<string, string | Case>>) {
  describe(rule, () => {
    for (const [kind, table] of Object.entries(tables)) {
      for (const [name, each] of Object.entries(table)) {
        const example = typeof each === 'string' ? { text: each } : each;
        it(`${kind === 'valid' ? 'accepts' : 'reports'} ${name}`, () => {
          assert.equal(example.text.includes('«'), kind === 'invalid');
          return check(rule, example);
        });
      }
    }
  });
}

async function check(rule: RuleName, { text: marked, file, also = [], ...wanted }: Case) {
  const { message, severity = RULES[rule].severity, related, fixed, safe } = wanted;
  const text = marked.replace(/[«»]/g, '');
  const all = await diagnose(text, file);
  const own = all.filter((found) => found.rule === rule);
  const others = all.filter((found) => found.rule !== rule);
  const marks = own.map(({ span }) => ({ span, text: `«${text.slice(span.start, span.end)}»` }));
  assert.equal(applyEdits(text, marks), marked, all.map((found) => found.message).join('\n'));
  assert.deepEqual([...new Set(others.map((found) => found.rule))].sort(), also.toSorted(), others[0]?.message);
  for (const found of own) assert.equal(found.severity, severity);
  if (message) assert.match(own[0].message, message);
  if (related) assert.equal(text.slice(own[0].related[0].span.start, own[0].related[0].span.end), related);
  if (fixed !== undefined) assert.equal(own[0].fixes[0] ? applyEdits(text, own[0].fixes[0].edits) : null, fixed);
  if (safe !== undefined) assert.equal(own[0].fixes[0].safe, safe);

  // Every fix must remove its diagnostic, and bring no warning of its own.
  for (const fix of own.flatMap((found) => found.fixes)) {
    const mended = applyEdits(text, fix.edits);
    const after = await diagnose(mended, file);
    const report = `${fix.title}\n${mended}\n${after.map((found) => found.message).join('\n')}`;
    assert.ok(after.filter((found) => found.rule === rule).length < own.length, report);
    const isNew = (name: string) => !all.some((found) => found.rule === name);
    assert.ok(!after.some((found) => found.severity !== 'info' && isNew(found.rule)), report);
  }
}
