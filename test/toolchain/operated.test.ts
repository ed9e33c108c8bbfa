import assert from 'node:assert/strict';
import { OPERATED } from '../firmware/avr/operated';
import { recorded } from '../firmware/avr/references';
import { operateOnBoth } from './avr-outside';

/** Our code is slower, so a loop of ticks falls behind, and a move may come in another part of a pass. */
const MOST_APART_NS = 25e6;

describe('the same presses, turns and serial bytes in avr8js', () => {
  for (const program of OPERATED) {
    it(`give the frames of ${program.name}, at the same times`, async () => {
      const { interpreted, onChip } = await operateOnBoth(program);
      const [ours, real] = [interpreted, onChip].map((frames) => frames.map(({ text }) => text));
      assert.deepEqual(ours, real);
      assert.deepEqual(recorded(program).results, real);
      onChip.forEach(({ timeNs, text }, index) => {
        const apartNs = interpreted[index].timeNs - timeNs;
        assert.ok(Math.abs(apartNs) <= MOST_APART_NS, `"${text}" comes ${apartNs} ns later here`);
      });
    });
  }
});
