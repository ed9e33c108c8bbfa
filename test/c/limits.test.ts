import assert from 'node:assert/strict';
import { LIMITS } from '../../src/text/limits';
import { analysisOf, reportFor, unitOf } from './helpers';
import { FIRST_SCREEN, OVERSIZED } from './oversized';

describe('C limits', function () {
  this.timeout(60_000);

  for (const [name, make] of Object.entries(OVERSIZED)) {
    it(`reports ${name}, and keeps the screen so far`, async () => {
      const [text, others] = make();
      const analysis = await analysisOf(FIRST_SCREEN + text, '/p/a.c', others);
      assert.deepEqual(
        analysis.diagnostics.map(({ rule }) => rule),
        ['limit'],
      );
      assert.equal(reportFor(analysis).screen.rows[0].trim(), 'so far');
    });
  }

  it('reports a file that is too long', async () => {
    const { diagnostics } = await analysisOf(' '.repeat(LIMITS.fileCharacters + 1));
    assert.deepEqual(
      diagnostics.map(({ rule }) => rule),
      ['limit'],
    );
  });

  it('is far above real use', async () => {
    const unit = await unitOf(`char a[] = {${'0x00, '.repeat(100_000)}};
      int b = ${'('.repeat(100)}1${')'.repeat(100)}, c = ${'1 | '.repeat(500)}1;
      void f() { ${'if (a) { g(); } else '.repeat(500)} ${'{'.repeat(50)}${'}'.repeat(50)} }`);
    assert.deepEqual(unit.problems, []);
  });
});
