import assert from 'node:assert/strict';
import { constantsComparedWith } from '../../../src/firmware/platform/readings/constants';
import { nameIn } from '../../../src/firmware/platform/readings/outline';
import { runSketch, sketch } from '../run';

describe('the constants that a result is compared with', () => {
  it('are found through variables, parameters, results and tables, with their names', async () => {
    const globals = `
#define POWER 0x45
enum { VOLUME = 7, MUTE };
const int digits[] = {22, 12};
int last;
int fetch() { return remote.code(); }
void act(int code) { switch (code) { case MUTE: break; case 3: break; } }
void later() { for (int i = 0; i < 2; i++) if (last == digits[i]) lcd.print(i); if (millis() == 99) lcd.clear(); }`;
    const { analysis } = await runSketch(
      sketch('lcd.print(1);', 'last = fetch(); if (last == POWER) act(last);', globals),
    );
    const { program } = analysis.device!.untouched;
    const found = constantsComparedWith(program, (node) => node.kind === 'call' && nameIn(node) === 'code');
    assert.deepEqual(
      found.map(({ value, name }) => [value, name]),
      [
        [0x45, 'POWER'],
        [8, 'MUTE'],
        [3, undefined],
        [22, undefined],
        [12, undefined],
      ],
    );
  });
});
