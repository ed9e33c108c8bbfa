import assert from 'node:assert/strict';
import { runC } from '../firmware/run';

async function delayNsWith(lines: string) {
  const { analysis } = await runC(`#include <lpc214x.h>
#define FOSC 12000000
${lines}
// @lcd driver data=mark
int main(void) { mark('a'); for (volatile int i = 0; i < 1200000; i++); mark('b'); while (1); }`);
  const { timeNs, count } = analysis.trace.transfers;
  return timeNs[count - 1] - timeNs[count - 2];
}

/** How many times faster than on the bare crystal. */
async function speedWith(lines: string) {
  return Math.round((await delayNsWith('')) / (await delayNsWith(lines)));
}

describe('a delay loop on an LPC', () => {
  it('goes by the multiple of the crystal that CCLK states', async () => {
    assert.equal(await speedWith('#define CCLK (FOSC * 5)'), 5);
    assert.equal(await speedWith('#define CCLK (4*FOSC)'), 4);
    assert.equal(await speedWith('#define CCLK 60000000UL'), 5);
  });

  it('goes by the crystal where CCLK cannot be read', async () => {
    assert.equal(await speedWith('#define CCLK (FOSC * MULTIPLIER)'), 1);
  });

  it('goes by a clock that the user gives', async () => {
    assert.equal(await speedWith('#define CCLK (FOSC * 5)\n// @lcd build clock=24MHz'), 2);
  });
});
