import assert from 'node:assert/strict';
import { withCommas } from '../../src/text/words';

describe('withCommas', () => {
  it('groups digits as the English locale does', () => {
    for (const count of [0, 7, 999, 1000, 1005, 12_000, 999_999, 1_000_000, 20_030_004, 2 ** 53 - 1, -1500, 1234.5]) {
      assert.equal(withCommas(count), count.toLocaleString('en'));
    }
  });
});
