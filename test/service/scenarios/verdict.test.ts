import assert from 'node:assert/strict';
import type { Diagnostic } from '../../../src/lint/diagnostic';
import { diagnostics } from '../../../src/service/diagnostics';
import { lenses } from '../../../src/service/lenses';
import { shifted } from '../../../src/service/scenarios/shift';
import { scenariosIn } from '../../../src/service/scenarios/sniff';
import { scenarioVerdict } from '../../../src/service/scenarios/verdict';
import { runSketch } from '../../firmware/run';
import { counter } from './programs';

async function verdictOf(top: string) {
  const text = counter(top);
  const verdict = scenarioVerdict((await runSketch(text, { scenario: 'a' })).analysis, 'a');
  return { verdict, at: verdict?.failures.map(({ span }) => text.slice(span.start, span.end)) };
}

describe('the verdict on a scenario', () => {
  it('passes, whatever is wrong with another one', async () => {
    const { verdict, at } = await verdictOf(
      '// @lcd scenario a: press PLUS; expect "Cups 1"\n// @lcd scenario b: oops',
    );
    assert.deepEqual([at, verdict!.hasExpect], [[], true]);
    assert.match(verdict!.log.join('\n'), /press PLUS\n.*expect "Cups 1"\n┌─{16}┐\n│Coffee machine {2}│/);
  });

  it('fails at an expect, even an ignored one, with the screen in its columns', async () => {
    const { verdict, at } = await verdictOf('// @lcd ignore-file\n// @lcd scenario a: press PLUS; expect "Tea"');
    assert.deepEqual(at, ['expect "Tea"']);
    assert.deepEqual(verdict!.failures[0].message.split('\n').slice(2), [
      '┌────────────────┐',
      '│Coffee machine  │',
      '│Cups 1          │',
      '└────────────────┘',
    ]);
  });

  it('fails once at a wrong word or control', async () => {
    assert.deepEqual((await verdictOf('// @lcd scenario a: pres PLUS; expect "x"')).at, ['pres']);
    assert.deepEqual((await verdictOf('// @lcd scenario a: press PLUZ; expect "x"')).at, ['PLUZ']);
  });

  it('knows the rows that a half-typed expect meets', async () => {
    const { verdict } = await verdictOf('// @lcd scenario a: press PLUS; press PLUS; expect ');
    const [{ rows }] = verdict!.screens;
    assert.deepEqual(
      rows.map(({ spelled }) => spelled),
      ['"Coffee machine"', '"Cups 2"'],
    );
  });

  it('is absent for one in a branch that is off', async () => {
    assert.equal((await verdictOf('#if 0\n// @lcd scenario a: wait 1s\n#endif')).verdict, undefined);
  });
});

describe("the panel's own actions", () => {
  it('are no fault of the file when their control has gone', async () => {
    const { analysis, problems } = await runSketch(counter(), { actions: 'press GONE' });
    assert.deepEqual(problems, ['syntax:1']);
    assert.ok(diagnostics(analysis).every(({ rule }) => rule !== 'syntax'));
  });
});

describe('finding scenarios', () => {
  const TOP = `// @lcd scenario a: wait 1s
// @lcd scenario a: wait 1s
/* @lcd scenario b : wait 1s
 * @lcd Scenario c: wait 1s
   @lcd scenario d: wait 1s */
int x; //! @lcd scenario é: wait 1s
// see @lcd scenario prose: wait 1s
const char *s = "@lcd scenario text: wait 1s";`;

  it('gives the same by a look at the text as by an analysis, with one link for each', async () => {
    const text = counter(TOP).replaceAll('\n', '\r\n');
    const { analysis } = await runSketch(text);
    const linked = lenses(analysis, '/project/sketch.ino').flatMap(({ scenario }) => scenario ?? []);
    assert.deepEqual(linked, [...'abcdé']);
    assert.deepEqual(
      [...scenariosIn(text)].map(([name, { start }]) => name + start.line),
      ['a1', 'b3', 'c4', 'd5', 'é6'],
    );
  });
});

describe('a finding that waits for its next run', () => {
  const span = { file: 'a', start: 10, end: 20 };
  const fixes = [{ title: '', edits: [], safe: true }];
  const finding: Diagnostic = { rule: 'expect', severity: 'error', span, message: '', related: [], fixes };

  for (const [what, file, start, end, text, wanted] of [
    ['moves with text typed above it', 'a', 2, 4, 'abcde', [13, 23]],
    ['stays for text typed after it', 'a', 20, 20, 'x', [10, 20]],
    ['stays for an edit to another file', 'b', 0, 5, '', [10, 20]],
    ['grows with text typed in it', 'a', 15, 16, 'xyz', [10, 22]],
    ['keeps what is left of it', 'a', 5, 15, '', [5, 10]],
    ['goes with its text', 'a', 10, 25, 'x', []],
  ] as const) {
    it(what, () => {
      const after = shifted([finding], { span: { file, start, end }, text });
      assert.deepEqual(
        after.flatMap((each) => [each.span.start, each.span.end, ...each.fixes]),
        wanted,
      );
    });
  }
});
