import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { screenAt, statesAt } from '../../src/rig/seek';
import type { SettingValues } from '../../src/rig/settings';
import { siteOf, STEP, type View } from '../../src/rig/trace';
import { readScript } from '../../src/script/read';
import { sourceFromText } from '../../src/text/source';

export const FUZZ_SCALE = Number(process.env.FUZZ_SCALE ?? 1);
export const EXAMPLES = join(__dirname, '../../examples');

export function exampleScripts() {
  return readdirSync(EXAMPLES, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.lcd'));
}

export function read(text: string, defaults: SettingValues = {}) {
  return readScript(sourceFromText('a.lcd', text), defaults);
}

/** Runs lines that must have no error and no failed `expect`. */
export function run(...lines: string[]) {
  const { trace, problems } = read(lines.join('\n'));
  assert.deepEqual(problems, []);
  assert.deepEqual(
    trace.facts.filter(({ kind }) => kind === 'expect'),
    [],
  );
  return trace;
}

export const screenOf = (view: View) => screenAt(view, view.steps.count);
export const stateOf = (view: View, chip = 0) => statesAt(view, view.steps.count)[chip];
export const rowsOf = (view: View) => screenOf(view).rows.map((row) => row.trimEnd());

/** The dot rows of one cell, bit 4 leftmost. */
export function cellOf(view: View, column: number, row = 0) {
  const { dots, cellHeight } = screenOf(view);
  const start = (row * view.setup.module.columns + column) * cellHeight;
  return [...dots.subarray(start, start + cellHeight)];
}

/** The bytes written after any implicit init, as hex; data is marked with `d`. */
export function sent(...lines: string[]) {
  const trace = run(...lines);
  const { steps } = trace;
  const words = [];
  for (let index = 0; index < steps.count; index++) {
    if (siteOf(trace, steps.last[index]).sender === 'implicit' || steps.flags[index] & STEP.read) continue;
    words.push(
      (steps.flags[index] & STEP.rs ? 'd' : '') + steps.value[index].toString(16).toUpperCase().padStart(2, '0'),
    );
  }
  return words.join(' ');
}
