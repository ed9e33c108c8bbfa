import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXAMPLES } from '../../script/harness';
import { runSketch } from '../run';

const CONTROLS = {
  menu: ['BTN_BACK button', 'BTN_DOWN button', 'BTN_SELECT button', 'BTN_UP button'],
  'keypad-lock': ['keypad keypad'],
  'encoder-menu': ['KNOB_BUTTON button', 'knob encoder'],
};

const textOf = (name: string) => readFileSync(join(EXAMPLES, name, `${name}.ino`), 'utf8');

describe('the examples with controls', () => {
  for (const [name, controls] of Object.entries(CONTROLS)) {
    it(`${name} has its controls, and passes its scenarios without a finding`, async () => {
      const { firmware, problems, hints } = await runSketch(textOf(name));
      assert.deepEqual(firmware.controls.map((control) => `${control.name} ${control.kind}`).sort(), controls);
      assert.deepEqual([...problems, ...hints, firmware.scenarios.length], [2]);
      for (const { name: scenario } of firmware.scenarios) {
        const run = await runSketch(textOf(name), { scenario });
        const undone = run.firmware.play!.actions.filter(({ outcome }) => outcome !== 'done');
        assert.deepEqual([...undone, ...run.problems, ...run.hints], [], scenario);
      }
    });
  }

  it('menu leads back to the item that was opened', async () => {
    const actions = 'press BTN_DOWN; press BTN_SELECT; press BTN_DOWN; press BTN_SELECT; press BTN_BACK';
    assert.deepEqual((await runSketch(textOf('menu'), { actions })).rows, ['  Volume', '> Key click']);
    const back = await runSketch(textOf('menu'), { actions: `${actions}; press BTN_BACK; press BTN_BACK` });
    assert.deepEqual(back.rows, ['  Alarm', '> Sound']);
  });
});
