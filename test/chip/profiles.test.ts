import assert from 'node:assert/strict';
import { blinkPhaseNs, busTiming, executionNs, powerOnNs, PROFILES } from '../../src/chip/profiles';

describe('the timing profiles', () => {
  /** In µs: ordinary, data and Clear at the typical clock, then at the slow one. In ms: the power-on wait at 5 V and 3 V. */
  const figures = {
    hd44780: [
      [37, 37, 1520],
      [53, 53, 2160],
      [15, 40],
    ],
    splc780d: [
      [38, 38, 1520],
      [53, 53, 2160],
      [15, 40],
    ],
    splc780d1: [
      [38, 38, 1520],
      [53, 53, 2160],
      [15, 40],
    ],
    st7066u: [
      [37, 37, 1520],
      [53, 53, 2160],
      [40, 40],
    ],
    ks0066u: [
      [39, 43, 1530],
      [56, 62, 2175],
      [30, 30],
    ],
    rw1063: [
      [18.5, 18.5, 760],
      [27, 27, 1080],
      [40, 40],
    ],
  };
  for (const profile of Object.values(PROFILES)) {
    it(`hold the ${profile.label}'s times`, () => {
      const at = (corner: 'typical' | 'slow' | 'extreme') =>
        (['entry-mode', 'write-data', 'clear'] as const).map(
          (operation) => executionNs(profile, operation, corner) / 1000,
        );
      assert.deepEqual(
        [at('typical'), at('slow'), [4.5, 4.4].map((vdd) => powerOnNs(profile, vdd) / 1e6)],
        figures[profile.name],
      );
      assert.deepEqual(at('extreme'), [100, 100, 4100]);
      assert.equal(executionNs(profile, 'read-status', 'extreme'), 0);
    });
  }

  it("borrow the HD44780U's bus table and blink where a sheet has none", () => {
    assert.deepEqual([busTiming(PROFILES.st7066u, 5).cycle, busTiming(PROFILES.splc780d, 3).writePulse], [500, 450]);
    assert.deepEqual(
      [PROFILES.ks0066u, PROFILES.splc780d1, PROFILES.rw1063].map((each) => blinkPhaseNs(each) / 1e6),
      [379, 400, 185],
    );
  });
});
