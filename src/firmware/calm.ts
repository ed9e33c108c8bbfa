/**
 * A stand-in is only a guess, and may be the very level that a program takes for a fire or an open door. A run that ends
 * in such trouble is tried again with other stand-ins, and the first that stays out of it is shown.
 */
import { raisesAlarm } from '../board/alarm-words';
import type { Assumed, Input } from '../board/inputs';
import { countPins, knownLevels, knownPins, type Port, pulledPins, singlePins } from '../board/port';
import { CLEAR_DISPLAY } from '../chip/instructions';
import { SPACE } from '../chip/state';
import { STEP } from '../rig/trace';
import type { Machine } from './machine/machine';
import { Run } from './run';

const CHILD_PID = 1000;
const MOST_TRIES = 8;
/** For all the tries together, so that a slow analysis does not get much slower. */
const MOST_STEPS = 1_000_000;
/** As many as the largest single controller shows. */
const MOST_CHARACTERS = 80;
/** The stand-ins of converters, which are half of a scale. */
const HALF_SCALES = [0.5, 128, 512, 2048, 16384, 32768];
/** A ten-bit result in two registers. A twentieth of its scale is an LM35 at room temperature. */
const RESULT_BYTES = new Map([
  ['ADCH', { low: 0, high: 3 }],
  ['ADRESH', { low: 0, high: 3 }],
  ['ADCL', { low: 51, high: 154 }],
  ['ADRESL', { low: 51, high: 154 }],
]);
const USUAL_RESULT_BYTE = 2;
const SHARES_OF_HALF = { low: 0.1, high: 1.8 };
/** More pins than these in one read are a bus or a keypad, or just the rest of the port. */
const MOST_PINS_OF_PORT = 8;

interface Change {
  values: [name: string, value: number][];
  pin?: { port: string; mask: number; isHigh: boolean; isPulled: boolean };
}

/** The characters since the last Clear that was followed by any, with a space for each move of the cursor. */
function lastText({ display }: Machine): string {
  const { steps } = display.recorder.decoder;
  let text = '';
  for (let index = steps.count - 1; index >= 0 && text.length < 2 * MOST_CHARACTERS; index--) {
    const [flags, value] = [steps.flags[index], steps.value[index]];
    if (flags & STEP.read) continue;
    if (flags & STEP.rs && value >= SPACE) text = String.fromCharCode(value) + text;
    else if (!(flags & STEP.rs) && value === CLEAR_DISPLAY && text.trim() !== '') break;
    // A text is taken whole, so that its "not" stays with it.
    else if (!(flags & STEP.rs) && text.length >= MOST_CHARACTERS) break;
    else if (!text.startsWith(' ')) text = ` ${text}`;
  }
  // The first word may have been cut.
  return text.length < 2 * MOST_CHARACTERS ? text : text.slice(text.indexOf(' ') + 1);
}

function analogChanges({ inputs }: Machine): Change[] {
  const analog = inputs.standIns.filter(
    ({ name, value, channel }) =>
      !channel?.ladder &&
      (RESULT_BYTES.has(name) || (HALF_SCALES.includes(Number(value)) && /a2?d|analog/i.test(name))),
  );
  return (analog.length === 0 ? [] : (['low', 'high'] as const)).map((end) => ({
    values: analog.map(({ name, value }) => {
      const scaled = Number(value) * SHARES_OF_HALF[end];
      return [
        name,
        (value === USUAL_RESULT_BYTE ? RESULT_BYTES.get(name)?.[end] : undefined) ??
          (Number.isInteger(value) ? Math.round(scaled) : scaled),
      ];
    }),
  }));
}

function turned(port: Port, input: Input, mask: number): Change {
  const isWholePort = input === port.input;
  const guessed = Number(input.value) * (isWholePort ? 1 : mask);
  const isHigh = ((knownPins(port) & mask ? knownLevels(port) : guessed) & mask) === 0;
  const value = isWholePort ? (isHigh ? guessed | mask : guessed & ~mask) >>> 0 : Number(isHigh);
  const isPulled = (pulledPins(port) & mask) !== 0;
  return { values: [[input.name, value]], pin: { port: port.name, mask, isHigh, isPulled } };
}

/** Each pin that was read, at its other level. Those without a pull resistor come first. */
function pinChanges({ pins }: Machine): Change[] {
  const changes: Change[] = [];
  for (const port of pins.ownPorts) {
    const driven = port.isOpenDrain ? port.drivenLow : port.outputs;
    for (const [input, read] of port.pinsByInput) {
      const free = read & ~driven & ~port.held & ~port.chipPins & ~port.displayPins;
      if (input.given || countPins(free) > MOST_PINS_OF_PORT) continue;
      for (const mask of singlePins(free)) changes.push(turned(port, input, mask));
    }
  }
  return changes.sort((a, b) => Number(a.pin!.isPulled) - Number(b.pin!.isPulled));
}

/** A run at power-on, with the same display and the same state of rest. */
export function startAgain(
  { job, m, restNote }: Run,
  followToNs: number,
  foreseen?: Assumed,
  connection = m.display.connection,
): Run {
  const run = Run.of({ ...job, followToNs, foreseen }, connection);
  const { inputs, pins, notes } = run.m;
  for (const [name, value] of m.inputs.replaced) inputs.replaced.set(name, value);
  for (const { name, held, heldLevels } of m.pins.ownPorts.filter((port) => port.held !== 0)) {
    pins.hold({ port: pins.port(name), mask: held & heldLevels }, true);
    pins.hold({ port: pins.port(name), mask: held & ~heldLevels }, false);
  }
  if (restNote) notes.add(restNote);
  return run;
}

function runWith({ job, m: { display, inputs: earlier } }: Run, changes: readonly Change[]): Run {
  const run = Run.of(job, display.connection);
  const { inputs, pins } = run.m;
  for (const [name, value] of earlier.replaced) inputs.replaced.set(name, value);
  for (const { values, pin } of changes) {
    for (const [name, value] of values) inputs.replaced.set(name, value);
    if (pin) pins.hold({ port: pins.port(pin.port), mask: pin.mask }, pin.isHigh);
  }
  run.runUntil();
  return run;
}

/** Firmware has nowhere to return to. */
function hasLeftMain({ job, m }: Run): boolean {
  return job.target.family.id !== 'linux' && !m.tasks.hasSeveral && m.tasks.main.standstill === 'main() returns.';
}

function changesAgainstAlarm(m: Machine): Change[] {
  return [...analogChanges(m), ...pinChanges(m)];
}

/** The words of a text, without the figures that change with the stand-ins. */
function wordingOf(text: string): string {
  return [...new Set(text.match(/[a-z]{3,}/gi))].sort().join(' ');
}

function noteChanges(run: Run, changes: readonly Change[], trouble: string): void {
  const values = [...new Map(changes.flatMap((change) => change.values))].map(([name, value]) => `${name}=${value}`);
  run.restNote = `${values.join(' ')} is taken for the state of rest, since with the usual stand-in ${trouble}.`;
  run.m.notes.add(run.restNote);
}

/** Only one process is followed after a `fork`. If the child draws nothing, the parent may. */
function inDrawingProcess(child: Run): Run {
  const { display, inputs } = child.m;
  if (display.hasText || inputs.find('fork')?.given !== false) return child;
  const parent = runWith(child, [{ values: [['fork', CHILD_PID]] }]);
  return parent.m.display.hasText ? parent : child;
}

export function calmed(run: Run): Run {
  return withoutTrouble(inDrawingProcess(run));
}

function withoutTrouble(first: Run): Run {
  const { m, job } = first;
  if (first.isOverLimit || job.preview !== undefined || !m.display.hasText) return first;
  const isAlarmed = raisesAlarm(lastText(m));
  if (!isAlarmed && !hasLeftMain(first)) return first;
  const changes = isAlarmed ? changesAgainstAlarm(m) : pinChanges(m).filter(({ pin }) => !pin!.isPulled);
  const tries = changes.map((change) => [change]);
  const alarms = new Set([wordingOf(lastText(m))]);
  let steps = m.steps;
  for (let count = 0; count < MOST_TRIES && tries.length > 0 && steps <= MOST_STEPS; count++) {
    const tried = tries.shift()!;
    const run = runWith(first, tried);
    steps += run.m.steps;
    const text = lastText(run.m);
    if (run.isOverLimit || text.trim() === '' || (!isAlarmed && hasLeftMain(run))) continue;
    if (!raisesAlarm(text)) {
      noteChanges(run, tried, isAlarmed ? 'the text on the display reads like an alarm' : 'main() returns');
      return run;
    }
    if (!isAlarmed || alarms.has(wordingOf(text))) continue;
    // One alarm has given way to the next, as when a door is closed and a temperature is still too high.
    alarms.add(wordingOf(text));
    tries.unshift(...changesAgainstAlarm(run.m).map((change) => [...tried, change]));
  }
  return first;
}
