/**
 * Calls of the program's own delay functions. Their bodies run, and the time that they take is what the code takes. The
 * name only tells a fix which function to call, except where the body waits on hardware that is not modelled.
 */
import { noteDelay } from '../../board/delays';
import { isDelayName, unitInName } from '../../board/guesses';
import { formatTime } from '../../text/units';
import { type Context, held } from '../language/context';
import type { CallSite } from '../language/environment';
import type { Callable } from '../language/functions';
import type { Value } from '../language/value';
import type { Machine } from '../machine/machine';
import type { Origin } from '../machine/origin';

/** How things stood as the call began. */
interface Start {
  timeNs: number;
  /** Counts of what a delay does not do. */
  outputs: number;
  exactWaits: number;
  cutWaits: number;
  cutPlaces: number;
  wasAfterUnknownDelay: boolean;
}

/** A counting loop that may take this many times what its name says is worth a note. */
const NOTABLE_SLOWDOWN = 3;
const NOTABLE_NS = 100e6;

export function watchedAsDelay(
  context: Context,
  { name, type }: Callable,
  { args, origin }: CallSite,
  addCall: (args: readonly Value[]) => Value,
): Value {
  if (type.parameters.length > 1 || !isDelayName(name)) return addCall(args);
  const { code } = context;
  const unitNs = unitInName(name);
  const thing = code.newThing();
  const values = args.map((argument) => held(context, argument));
  code.emit((m) => m.frame.keep(thing, begin(m, unitNs)));
  const result = addCall(values);
  code.emit((m) => end(m, m.frame.thing<Start>(thing)!, origin, unitNs, values[0]?.get(m) ?? 1));
  return result;
}

function outputsOf({ tally }: Machine): number {
  return tally.pinChanges + tally.displayWrites;
}

function exactWaitsOf({ tally }: Machine): number {
  return tally.waitedNs - tally.countedNs + tally.clockReads;
}

function begin(m: Machine, unitNs: number | undefined): Start {
  if (unitNs !== undefined) m.tally.namedDelays++;
  return {
    timeNs: m.now,
    outputs: outputsOf(m),
    exactWaits: exactWaitsOf(m),
    cutWaits: m.tally.cutWaits,
    cutPlaces: m.cutAt.length,
    wasAfterUnknownDelay: m.display.isAfterUnknownDelay,
  };
}

function end(m: Machine, start: Start, call: Origin, unitNs: number | undefined, count: number): void {
  if (unitNs !== undefined) m.tally.namedDelays--;
  if (outputsOf(m) !== start.outputs) return;
  if (unitNs !== undefined) {
    const promisedNs = Math.round(Math.max(0, count) * unitNs);
    if (m.tally.cutWaits !== start.cutWaits) believeName(m, start, call, unitNs, promisedNs);
    else if (exactWaitsOf(m) === start.exactWaits) compareWithName(m, start, call, promisedNs);
  }
  noteDelay(m, call, m.now - start.timeNs, unitNs);
}

/** Nothing else tells how long the call takes. */
function believeName(m: Machine, start: Start, { name }: Origin, unitNs: number, promisedNs: number): void {
  const missingNs = Math.max(0, start.timeNs + promisedNs - m.now);
  m.now += missingNs;
  m.tally.waitedNs += Math.max(1, missingNs);
  m.tally.cutWaits = start.cutWaits;
  m.cutAt.splice(start.cutPlaces);
  m.display.isAfterUnknownDelay = start.wasAfterUnknownDelay;
  m.notes.add(
    `${name}() waits on hardware that is not simulated, and is taken by its name to count in ${formatTime(unitNs)}.`,
  );
}

/** The time of a counting loop is an estimate. The name does not change it, but may cast doubt on it. */
function compareWithName(m: Machine, start: Start, { name }: Origin, promisedNs: number): void {
  const takenNs = m.now - start.timeNs;
  // No warning may rest on an estimate that the name contradicts.
  if (promisedNs > takenNs && start.timeNs + promisedNs >= m.display.chip.busyUntil) m.display.noteUnknownDelay();
  if (promisedNs < NOTABLE_NS || takenNs < NOTABLE_SLOWDOWN * promisedNs) return;
  m.notes.add(
    `${name}() counts in a loop, which is shown at its slowest, and so takes longer than its name says. ` +
      `"@lcd delay ${name}=1ms" gives it an exact unit.`,
  );
}
