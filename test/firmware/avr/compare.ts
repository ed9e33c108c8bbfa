import assert from 'node:assert/strict';
import { TRANSFER } from '../../../src/rig/trace';
import { runFiles } from '../run';
import { startRun } from '../session';
import { edgesOf, gapOf, type Reference, resultsOf, withoutGap, type Write } from './references';

/** How much longer than the chip the interpreter's upper estimate may be. */
const MOST_SLOWDOWN = 6;

/** A second is longer than any of the programs with edges takes. */
const END_NS = 1e9;

async function transfersWithEdges(reference: Reference) {
  const run = await startRun(reference.files);
  const { pins, display } = run.m;
  for (const { timeNs, port, bit, high } of edgesOf(reference)) {
    run.runUntil(timeNs);
    pins.force({ port: pins.port(port), mask: 1 << bit }, high);
  }
  run.runUntil(END_NS);
  return display.recorder.transfers;
}

async function transfersAlone(reference: Reference) {
  const { analysis, hints } = await runFiles(reference.files);
  assert.deepEqual(
    hints.filter((hint) => hint.startsWith('unsupported')),
    [],
  );
  return analysis.trace.transfers;
}

async function interpret(reference: Reference) {
  const hasEdges = edgesOf(reference).length > 0;
  const { count, flags, pins, timeNs } = await (hasEdges ? transfersWithEdges : transfersAlone)(reference);
  const writes: Write[] = [];
  for (let index = 0; index < count; index++) {
    if (flags[index] & TRANSFER.read) continue;
    writes.push({ rs: (flags[index] & TRANSFER.rs) !== 0, pins: pins[index], timeNs: timeNs[index] });
  }
  return resultsOf(reference, writes);
}

/** The same results as the chip, and no sooner: a timing warning is right only if the interpreter is never faster. */
export async function assertRunsAsOnChip(reference: Reference, onChip: string[]) {
  const interpreted = await interpret(reference);
  assert.deepEqual(interpreted.map(withoutGap), onChip.map(withoutGap));
  onChip.forEach((line, index) => {
    const [ours, real] = [gapOf(interpreted[index]), gapOf(line)];
    assert.ok(ours >= real && ours <= MOST_SLOWDOWN * real, `write ${index}: ${ours} ns, on the chip ${real} ns`);
  });
}
