import assert from 'node:assert/strict';
import { MENUS } from '../../../scripts/bench/menus';
import { runSketch, sketch } from '../run';

describe('a brief run, as the editor asks for', () => {
  for (const [name, text] of Object.entries(MENUS)) {
    it(`shows the same screen and ends sooner, with ${name}`, async () => {
      const actions = 'press DOWN; press OK; press UP';
      const [whole, brief] = [await runSketch(text, { actions }), await runSketch(text, { actions, isBrief: true })];
      assert.equal(brief.rows[0], 'Set Water Edit 0');
      assert.deepEqual([brief.rows, brief.problems], [whole.rows, whole.problems]);
      assert.ok(brief.analysis.trace.endNs < whole.analysis.trace.endNs);
    });
  }

  it('still comes to the screen after a message', async () => {
    const loop = 'if (!digitalRead(7)) { lcd.print("Saved"); delay(3000); lcd.clear(); lcd.print("Menu"); }';
    const { rows, frames } = await runSketch(sketch('pinMode(7, INPUT_PULLUP);', loop), {
      actions: 'press 7 after 1s',
      isBrief: true,
    });
    assert.deepEqual([rows[0], frames.at(-1)!.rows[0]], ['Saved', 'Menu']);
  });
});
