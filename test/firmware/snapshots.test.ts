import assert from 'node:assert/strict';
import fc from 'fast-check';
import { sketch } from './run';
import { anyProgram } from './sample-programs';
import { assertCopyRunsOn, outcomeOf, rowsOf, startRun } from './session';

const SECOND = 1e9;

describe('snapshots', () => {
  it('run on exactly as the original does, wherever they are taken', async () => {
    const time = fc.oneof(
      fc.integer({ min: 1, max: 0.2 * SECOND }),
      fc.integer({ min: 1, max: 4000 }).map((ms) => ms * 1e6),
    );
    const property = fc.asyncProperty(anyProgram, time, fc.boolean(), async (files, pauseNs, isLive) => {
      assertCopyRunsOn(await startRun(files, isLive), pauseNs, isLive ? pauseNs + 2 * SECOND : Infinity);
    });
    await fc.assert(property, { seed: 1602, numRuns: 60 });
  });

  it('do not change what reaches the display, however often a run is paused and copied', async () => {
    const property = fc.asyncProperty(anyProgram, fc.integer({ min: 70, max: 900 }), async (files, stepMs) => {
      const straight = await startRun(files);
      let hopping = straight.copy();
      straight.runUntil(3 * SECOND);
      for (let timeNs = 0; timeNs < 3 * SECOND; timeNs += stepMs * 1e6) {
        hopping.runUntil(timeNs);
        hopping = hopping.copy();
      }
      hopping.runUntil(3 * SECOND);
      assert.deepEqual(outcomeOf(hopping).transfers, outcomeOf(straight).transfers);
    });
    await fc.assert(property, { seed: 2004, numRuns: 30 });
  });

  it('can be taken in the middle of a delay, several calls deep', async () => {
    const globals = 'int twice(int n) { delay(1000); return 2 * n; } int sum(int n) { return n + twice(n); }';
    const run = await startRun({ 'a.ino': sketch('lcd.print(100 + sum(7));', '', globals) });
    run.runUntil(0.5 * SECOND);
    const copy = run.copy();
    assert.deepEqual([copy.m.now, rowsOf(copy)[0]], [0.5 * SECOND, '']);
    copy.runUntil(2 * SECOND);
    assert.deepEqual([rowsOf(copy)[0], rowsOf(run)[0]], ['121', '']);
  });

  it('go their own ways when the world outside treats them differently', async () => {
    const text = sketch('pinMode(7, INPUT_PULLUP); lcd.print("Press"); while (digitalRead(7)); lcd.print("ed");');
    const untouched = await startRun({ 'a.ino': text });
    untouched.runUntil(SECOND);
    const pressed = untouched.copy();
    pressed.m.pins.force(pressed.m.pins.numbered(7), false);
    for (const run of [pressed, untouched]) run.runUntil(2 * SECOND);
    assert.deepEqual([rowsOf(pressed)[0], rowsOf(untouched)[0]], ['Pressed', 'Press']);
  });
});
