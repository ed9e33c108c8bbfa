import assert from 'node:assert/strict';
import { operate, OPERATED } from './operated';
import { recorded } from './references';

describe('actions against the recorded frames of avr8js', () => {
  for (const program of OPERATED) {
    it(`operate ${program.name} as on the chip`, async () => {
      const { frames } = await operate(program);
      assert.deepEqual(
        frames.map(({ text }) => text),
        recorded(program).results,
      );
    });
  }
});
