import assert from 'node:assert/strict';
import { TRANSFER } from '../../../src/rig/trace';
import { runFiles } from '../run';
import { gapOf, type Reference, resultsOf, withoutGap, type Write } from './references';

/** How much longer than the chip the interpreter's upper estimate may be. */
const MOST_SLOWDOWN = 6;

async function interpret(reference: Reference) {
  const { analysis, hints } = await runFiles(reference.files);
  assert.deepEqual(
    hints.filter((hint) => hint.startsWith('unsupported')),
    [],
  );
  const { count, flags, pins, timeNs } = analysis.trace.transfers;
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
