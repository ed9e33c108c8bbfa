import assert from 'node:assert/strict';
import fc from 'fast-check';
import { assertRunsAsOnChip } from '../firmware/avr/compare';
import { randomProgram } from '../firmware/avr/random-program';
import { printingProgram, recorded, REFERENCES, withoutGap } from '../firmware/avr/references';
import { compilerName, resultsOnAvr } from './avr-results';

describe('avr-gcc and avr8js', () => {
  for (const reference of REFERENCES) {
    it(`give the recorded results of ${reference.name}`, async () => {
      const [live, { compiler, results }] = [resultsOnAvr(reference), recorded(reference)];
      if (compiler === compilerName()) return assert.deepEqual(live, results);
      // Another version's code takes other times, which the interpreter must allow for too.
      assert.deepEqual(live.map(withoutGap), results.map(withoutGap));
      await assertRunsAsOnChip(reference, live);
    });
  }

  it('agree with the interpreter on further random programs', async function () {
    const scale = Number(process.env.FUZZ_SCALE ?? 1);
    this.timeout(120_000 * scale);
    const property = fc.asyncProperty(randomProgram, (text) => {
      const program = printingProgram('main.c', text);
      return assertRunsAsOnChip(program, resultsOnAvr(program));
    });
    await fc.assert(property, { seed: 1602, numRuns: 25 * scale, endOnFailure: true });
  });
});
