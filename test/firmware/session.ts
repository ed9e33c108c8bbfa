/** Runs that a test can pause, reach into from outside, and copy. */
import assert from 'node:assert/strict';
import { loadProgram } from '../../src/firmware/c-file';
import { planJob } from '../../src/firmware/read';
import { Run } from '../../src/firmware/run';
import { runWithDisplay } from '../../src/firmware/search';
import { screenOf } from '../../src/module/screen';
import { sourceFromText } from '../../src/text/source';
import { filesOf } from './run';

/**
 * The first file's program at power-on, with its display found. With `isLive` it never ends by itself, so a test can
 * alternate `run.runUntil(ns)` with `run.m.pins.force(...)` or `run.m.serial.receive(...)`.
 */
export async function startRun(files: Record<string, string>, isLive = true) {
  const texts = Object.fromEntries(Object.entries(files).map(([name, text]) => [`/project/${name}`, text]));
  const [path] = Object.keys(texts);
  const open = sourceFromText(path, texts[path]);
  const { program, annotations, target } = await loadProgram(open, filesOf(texts));
  const job = planJob({ open, units: program.units, start: program.entry, annotations, target, settings: {} }, []);
  const { connection } = runWithDisplay(job).m.display;
  return Run.of({ ...job, followToNs: isLive ? Infinity : 0 }, connection);
}

export function rowsOf({ m: { display } }: Run) {
  const states = display.recorder.decoder.chips.map(({ state }) => state);
  return screenOf(display.setup, states).rows.map((row) => row.trimEnd());
}

/** All that a run has done. */
export function outcomeOf({ m, ending }: Run) {
  const { transfers } = m.display.recorder;
  const column = (name: 'timeNs' | 'pins' | 'flags' | 'site' | 'start' | 'character' | 'wait') =>
    transfers[name].slice(0, transfers.count);
  return {
    ending,
    now: m.now,
    steps: m.steps,
    notes: [...m.notes],
    inputs: m.inputs.list(),
    memory: Buffer.from(m.memory.bytes.subarray(0, m.memory.top)).toString('base64'),
    transfers: (['timeNs', 'pins', 'flags', 'site', 'start', 'character', 'wait'] as const).map(column),
  };
}

/** A copy taken at `pauseNs` must reach `endNs` exactly as the original does, whichever of them runs first. */
export function assertCopyRunsOn(run: Run, pauseNs: number, endNs: number) {
  run.runUntil(pauseNs);
  const [first, last] = [run.copy(), run.copy()];
  for (const each of [first, run, last]) each.runUntil(endNs);
  assert.deepEqual(outcomeOf(first), outcomeOf(run));
  assert.deepEqual(outcomeOf(last), outcomeOf(run));
}
