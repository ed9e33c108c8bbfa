/** An hour of Live, as fast as it will go, with the ticks and the analyses that the editor would ask for. */
import assert from 'node:assert/strict';
import { analyze } from '../../src/analyze';
import { liveTick } from '../../src/service/preview/live';
import { sourceFromText } from '../../src/text/source';
import { MS, SECOND } from '../../src/text/units';
import { figure, megabytesInUse, report } from './measure';
import { MENUS } from './menus';

const TICK_MS = 100;
const MINUTE_NS = 60 * SECOND;
const KEYS = ['DOWN', 'OK', 'UP', 'OK'];

export async function anHourOfLive(): Promise<void> {
  for (const [name, text] of Object.entries(MENUS)) {
    const source = sourceFromText('/bench/a.ino', text);
    let analysis = await analyze(source);
    let [actions, timeNs, busyMs, presses] = [undefined as string | undefined, 0, 0, 0];
    const tick = (gestures: string[] = []): void => {
      const start = performance.now();
      const answer = liveTick(analysis, { id: 1, actions, isFromPowerOn: true, elapsedMs: TICK_MS, gestures })!;
      busyMs += performance.now() - start;
      assert.equal(answer.state.ending, undefined);
      [actions, timeNs] = [answer.actions ?? actions, answer.state.timeNs];
    };
    const weights: number[] = [];
    for (let minute = 1; minute <= 60; minute++) {
      const key = KEYS[presses++ % KEYS.length];
      tick([`hold ${key}`, `release ${key}`]);
      while (timeNs < minute * MINUTE_NS) tick();
      analysis = await analyze(source, { actions });
      weights.push(await megabytesInUse());
    }
    const [first, second] = [weights.slice(0, 30), weights.slice(30)].map((half) => Math.max(...half));
    const share = (100 * busyMs * MS) / timeNs;
    const note = `${figure(first)} MB, then ${figure(second)} MB; the worker is ${figure(share)}% busy`;
    report(`An hour of Live: ${name}`, second / first, '×', { most: 1.1 }, note);
  }
}
