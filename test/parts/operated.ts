import assert from 'node:assert/strict';
import type { AnalyzeOptions } from '../../src/analyze';
import { runSketch } from '../firmware/run';
import { showing } from './shown';

/** Plays the actions on a sketch of `showing`. Each must have been done. */
export async function operated(
  globals: string,
  setup: string,
  loop: string,
  actions: string,
  options?: AnalyzeOptions,
) {
  const run = await runSketch(showing(globals, setup, loop), { actions, ...options });
  assert.deepEqual(run.firmware.play?.actions.filter(({ outcome }) => outcome !== 'done') ?? [], []);
  return run;
}

/** All that the sketch prints. */
export async function printed(globals: string, setup: string, loop: string, actions: string) {
  return (await operated(globals, setup, loop, actions)).text.trimEnd();
}

export type Case = [title: string, setup: string, loop: string, actions: string, expected: string];

export function printsEach(globals: string, cases: Case[]) {
  for (const [title, setup, loop, actions, expected] of cases) {
    it(title, async () => assert.equal(await printed(globals, setup, loop, actions), expected));
  }
}
