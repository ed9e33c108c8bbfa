import assert from 'node:assert/strict';
import { root } from '../../scripts/lib/shell.mjs';
import * as library from '../../src/cli/library';
import { cli } from '../cli/harness';
import { cliOutcome, libraryOutcome, namesIn } from './outcomes';
import { assertStillHolds, RELEASES } from './releases';

for (const release of RELEASES) {
  const outcomes = (name: string) => release.lines(name).map((line) => JSON.parse(line));

  describe(`what release ${release.commit} promised`, () => {
    it('has an outcome recorded for each call', () => {
      const callsIn = (name: string) => outcomes(name).map(({ call }) => call);
      assert.deepEqual(callsIn('cli-outcomes.jsonl'), release.lines('cli-calls.txt'));
      assert.deepEqual(callsIn('library-outcomes.jsonl'), release.json('library-calls.json'));
    });

    for (const released of outcomes('cli-outcomes.jsonl')) {
      it(`lcd-lens ${released.call}`, async () => {
        assertStillHolds(await cliOutcome(release, released.call, cli), released);
      });
    }

    for (const released of outcomes('library-outcomes.jsonl')) {
      it(`analyze(${JSON.stringify(released.call).slice(1, -1)})`, async () => {
        assertStillHolds(await libraryOutcome(release, released.call, library.analyze), released);
      });
    }

    it('the names of commands, settings, rules, snippets and exports', () => {
      assertStillHolds(namesIn(root, library), release.json('names.json'));
    });

    it('every rule, by its name on the command line', async () => {
      const { rules } = release.json('names.json').settings['lcdLens.rules'];
      const flags = rules.flatMap((rule) => ['--rule', `${rule}=off`]);
      const { status, out } = await cli('lint', release.path('workspace', 'examples', 'mistakes.lcd'), ...flags);
      assert.deepEqual([status, out], [0, '']);
    });
  });
}

describe('the comparison with a release', () => {
  const released = { rows: ['a'], cursor: null, diagnostics: [{ rule: 'x', line: 1 }] };

  it('lets a later version add fields and diagnostics', () => {
    const diagnostics = [{ rule: 'new' }, { rule: 'x', line: 1, actions: '' }];
    assert.doesNotThrow(() => assertStillHolds({ ...released, controls: [], diagnostics }, released));
  });

  for (const change of [
    { rows: ['b'] },
    { rows: ['a', ''] },
    { rows: { 0: 'a' } },
    { cursor: undefined },
    { diagnostics: [] },
    { diagnostics: [{ rule: 'x', line: '1' }] },
  ]) {
    it(`refuses ${JSON.stringify(change)}`, () => {
      assert.throws(() => assertStillHolds({ ...released, ...change }, released), /result\./);
    });
  }
});
