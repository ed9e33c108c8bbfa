import assert from 'node:assert/strict';
import { MENUS } from '../../../scripts/bench/menus';
import type { Analysis } from '../../../src/analyze';
import { liveCellOrigin, livePause, type LiveTick, liveTick } from '../../../src/service/preview/live';
import { runSketch, sketch } from '../../firmware/run';

let lastId = 0;

/** What the editor keeps between ticks. */
function liveOn(analysis: Analysis, first: Partial<LiveTick> = {}) {
  const tick = { id: ++lastId, actions: '', isFromPowerOn: true, ...first };
  const step = (elapsedMs: number, ...gestures: string[]) => {
    const { state, actions } = liveTick(analysis, { ...tick, elapsedMs, gestures })!;
    tick.actions = actions ?? tick.actions;
    return { ...state, rows: state.screen.rows.map((row) => row.trimEnd()) };
  };
  const watch = (ms: number, tickMs = 20) => Array.from({ length: Math.floor(ms / tickMs) }, () => step(tickMs).rows);
  return { tick, step, watch, pause: () => livePause(analysis, tick.id) };
}

describe('Live in the worker', () => {
  for (const [name, text] of Object.entries(MENUS)) {
    it(`shows whole screens, a ticking clock and a press, with ${name}`, async () => {
      const { step, watch } = liveOn((await runSketch(text)).analysis);
      assert.deepEqual(watch(1400).at(-1), ['Controller 1.0', '']);
      watch(300);
      const before = watch(2000, 1);
      step(0, 'hold DOWN', 'release DOWN');
      const after = watch(1000, 1);
      assert.deepEqual(
        [...new Set([...before, ...after].map((rows) => rows.join('|')))],
        [
          '> Heating Edit 0|=0      00:00:01',
          '> Heating Edit 0|=0      00:00:02',
          '> Heating Edit 0|=0      00:00:03',
          '> Water Edit 0|=0      00:00:03',
          '> Water Edit 0|=0      00:00:04',
        ],
      );
      assert.equal(after[80][0], '> Water Edit 0');
    });
  }

  for (const [name, loop] of Object.entries({
    'a pause between the rows': 'lcd.clear(); lcd.print(n); delay(30); lcd.setCursor(0, 1); lcd.print(n++); delay(9);',
    'a loop within the loop that clears':
      'while (digitalRead(7)) { lcd.clear(); lcd.print(n); lcd.setCursor(0, 1); lcd.print(n++); }',
    'a loop within the loop that never rests':
      'while (digitalRead(7)) { lcd.setCursor(0, 0); lcd.print(n); lcd.setCursor(0, 1); lcd.print(n++); }',
  })) {
    it(`never shows half a redraw, with ${name}`, async () => {
      const { analysis } = await runSketch(sketch('pinMode(7, INPUT_PULLUP);', loop, 'int n = 1000;'));
      const { watch } = liveOn(analysis);
      watch(500);
      const screens = watch(700, 7);
      for (const [top, bottom] of screens) assert.ok(top === bottom && top.length === 4, `${top}|${bottom}`);
      assert.ok(new Set(screens.map(([top]) => top)).size > 10);
    });
  }

  it('pauses on the screen that it showed last, though that is still being added to', async () => {
    const text = sketch('', 'lcd.clear(); for (int i = 0; i < 16; i++) { lcd.print("#"); delay(90); }');
    for (const ms of [300, 777, 1501, 1590]) {
      const { watch, pause } = liveOn((await runSketch(text)).analysis);
      const last = watch(ms, 3).at(-1);
      assert.deepEqual((await runSketch(text, { actions: pause() })).rows, last);
    }
  });

  it('starts at the screen on show, and after an edit goes on from the last action', async () => {
    const [text] = Object.values(MENUS);
    const { step, watch, tick } = liveOn((await runSketch(text)).analysis, { isFromPowerOn: false });
    assert.equal(step(0).rows[0], '> Heating Edit 0');
    step(0, 'hold DOWN', 'release DOWN');
    watch(9000);
    const edited = await runSketch(text.replace('Water', 'Boiler'), { actions: tick.actions });
    const { rows, timeNs } = liveOn(edited.analysis, tick).step(0);
    assert.equal(rows[0], '> Boiler Edit 0');
    assert.ok(timeNs < 4e9);
  });

  it('goes on from a scenario, and lists only what follows it', async () => {
    const text = `// @lcd scenario water: press DOWN; expect "Water"\n${Object.values(MENUS)[0]}`;
    const { step, watch, pause } = liveOn((await runSketch(text, { scenario: 'water' })).analysis, {
      scenario: 'water',
    });
    step(100, 'hold OK', 'release OK');
    watch(300);
    const actions = pause();
    assert.match(actions!, /^press OK after \w+; wait \w+ after 0ms$/);
    assert.equal((await runSketch(text, { scenario: 'water', actions })).rows[0], 'Set Water Edit 0');
  });

  it('says how far a heavy program falls behind, and why a run has ended', async () => {
    const heavy = sketch('lcd.print(1);', 'for (long i = 0; i < 9999999; i++) x += i;', 'volatile long x;');
    const slow = liveOn((await runSketch(`// @lcd build clock=240MHz\n${heavy}`)).analysis);
    assert.ok(slow.step(250).lagMs > 0);
    const { watch, step } = liveOn(
      (await runSketch(sketch('lcd.print("Bye"); deeper();', '', 'void deeper() { deeper(); }'))).analysis,
    );
    watch(200);
    assert.deepEqual([step(20).ending, step(20).rows[0]], ['Calls nest more than 200 deep.', 'Bye']);
  });

  it('leads from a cell to the code that wrote it, also in the stretch that is left out', async () => {
    const loop =
      'if (++n == 1500) { lcd.home(); lcd.print("Once"); } lcd.setCursor(0, 1); lcd.print(100000 + n); delay(5);';
    const text = sketch('', loop, 'long n;');
    const { analysis } = await runSketch(text);
    liveOn(analysis).watch(30_000, 250);
    assert.equal(liveCellOrigin(analysis, 1, 0)?.start, text.indexOf('Once') + 1);
  });
});
