/** Which pins are inputs that a person could work. */
import type { PinAddress } from '../../../board/pin-masks';
import type { Place } from '../../../board/call';
import { watchedPins } from '../../../board/pin-hearing';
import { countPins, isOnePin, type Port, pulledPins, singlePins } from '../../../board/port';
import type { Span } from '../../../text/source';
import type { Run } from '../../run';
import type { Bench } from '../finder';
import { calleeOf, isLocal, type Of } from '../pins/body-index';
import type { Sighting } from '../pins/sightings';
import { idOf, isNumbered, keyOf, pinOn, viewsOf } from '../pins/spellings';
import { surveyOf } from '../pins/survey';

export interface InputPin extends PinAddress {
  /** Where the program reads it or sets it up. */
  span: Span | undefined;
}

/** What else a pin is for. */
export type Duty = 'display' | 'chip' | 'output' | 'bus';

const PIC_CHANGE_PINS = 0xf0;
const MOST_PULLED = 6;
/** A driver's way to the busy flag, of which a run may never take one branch. */
const DISPLAY_POLL = /lcd.*(busy|read)|busy.*lcd/i;

function dutyOn(port: Port, mask: number): Duty | undefined {
  if (port.displayPins & mask) return 'display';
  if (port.chipPins & mask) return 'chip';
  if ((port.outputs | port.statedOutputs) & mask) return 'output';
  // On an AVR, a write to the whole port may switch the pull-ups of its inputs off and on.
  const isOnlyPull = port.latchSetsPullUp && port.directed !== 0 && !(port.onceOutputs & mask);
  return port.pulsed & mask && !isOnlyPull ? 'bus' : undefined;
}

/** The untouched run has been through all of the set-up. */
export function dutyOf({ untouched: { m, job } }: Bench, pin: PinAddress): Duty | undefined {
  return viewsOf(job.target, pin)
    .map((view) => dutyOn(pinOn(m, view).port, view.mask))
    .find(Boolean);
}

function spanOf({ spot: { node, home } }: Sighting): Span {
  return home.top.spanOf(node);
}

function isSame(pin: PinAddress): (other: PinAddress) => boolean {
  return ({ port, mask }) => port === pin.port && (mask & pin.mask) !== 0;
}

/** As in `digitalRead(7)` or `digitalRead(OK)`, outside any class. A driver's parameters and members may be anything. */
function isReadOutright({ spot: { node, home } }: Sighting): boolean {
  const [pin] = (node as Partial<Of<'call'>>).arguments ?? [];
  return home.owner === undefined && (pin?.kind === 'integer' || (pin?.kind === 'name' && !isLocal(home, pin.name)));
}

/** Whether the set-up makes an input of a pin that no run has read yet. */
function isSetUpAsInput(bench: Bench, pin: Sighting): boolean {
  const { m, job } = bench.untouched;
  const views = viewsOf(job.target, pin).map((view) => pinOn(m, view));
  const survey = surveyOf(bench.untouched);
  if (views.some(({ port, mask }) => !port.isOpenDrain && pulledPins(port) & mask)) return true;
  const isDirected = views.some(({ port, mask }) => (port.directed | port.statedInputs) & mask);
  if (isNumbered(pin) && (isDirected || !job.target.isSketch)) return isDirected;
  const needsSetUp = job.target.wordSize > 2 && !job.target.isSketch;
  if ((!isDirected && needsSetUp) || DISPLAY_POLL.test(pin.spot.home.routine?.name ?? '')) return false;
  // Every pin starts as an input, so this one needs to be spelled out, and nothing may write to it.
  const isSpelledOut = isNumbered(pin) ? isReadOutright(pin) : pin.names.length > 0;
  const isWritten = survey.otherUses.some((other) => other.use === 'write' && isSame(pin)(other));
  return isSpelledOut && !isWritten && !views.some(({ port, mask }) => port.drivenLow & mask);
}

/** The survey leaves out a pin that was written high with no `pinMode`, which is the older way to a pull-up. */
function readsIn({ m: { pins } }: Run): (PinAddress & { place: Place | undefined })[] {
  const byCalls = pins.ownPorts.flatMap((port) =>
    [...port.pinsByInput].flatMap(([input, mask]) =>
      input === port.input ? [] : singlePins(mask).map((pin) => ({ port: port.name, mask: pin, place: input.place })),
    ),
  );
  return [...pins.survey.reads, ...byCalls];
}

function polledPins(bench: Bench): InputPin[] {
  const { run, untouched } = bench;
  const reads = readsIn(run);
  const survey = surveyOf(untouched);
  const sighted = survey
    .reads(run)
    .filter(
      (pin) =>
        !dutyOf(bench, pin) &&
        (reads.some(isSame(pin)) || (pin.use === 'read' && isSetUpAsInput(bench, pin))) &&
        survey.isReachable(pin.spot.home),
    );
  // Where the text does not tell which bits are looked at, a few pull resistors do.
  const pinsOf = ({ port: name, mask }: PinAddress): number[] => {
    const { port } = pinOn(run.m, { port: name, mask });
    const pulled = port.isOpenDrain ? 0 : mask & pulledPins(port);
    if (isOnePin(mask)) return [mask];
    return countPins(pulled) > MOST_PULLED || sighted.some(isSame({ port: name, mask })) ? [] : singlePins(pulled);
  };
  return [
    ...sighted.map((pin) => ({ port: pin.port, mask: pin.mask, span: spanOf(pin) })),
    ...reads.flatMap((read) => pinsOf(read).map((mask) => ({ port: read.port, mask, span: read.place?.span }))),
  ];
}

/** An interrupt that serves a group of pins, as a PIC's on RB4 to RB7 does, says nothing about those that are not tested. */
function interruptingPins(bench: Bench, polled: readonly InputPin[]): InputPin[] {
  const { m } = bench.run;
  const isGrouped = m.target.family.id.startsWith('pic');
  return (m.pins.watchers.length === 0 ? [] : m.pins.ownPorts).flatMap((port) => {
    const watched = watchedPins(m, port) & port.all;
    const isTested = isGrouped && polled.some(isSame({ port: port.name, mask: watched & PIC_CHANGE_PINS }));
    return singlePins(isTested ? watched & ~PIC_CHANGE_PINS : watched).map((mask) => {
      const setUp = surveyOf(bench.untouched).otherUses.find(isSame({ port: port.name, mask }));
      return { port: port.name, mask, span: setUp && spanOf(setUp) };
    });
  });
}

/** Those that a sketch gives to `attachInterrupt`, which it may only do in some menu. */
function attachedPins({ untouched }: Bench): InputPin[] {
  if (!untouched.m.target.isSketch) return [];
  const survey = surveyOf(untouched);
  return survey.callsOf('attachInterrupt').flatMap(
    ({
      node: {
        arguments: [first],
      },
      home,
    }) => {
      if (first?.kind !== 'call' || calleeOf(first) !== 'digitalPinToInterrupt') return [];
      const [{ value }, other] = survey.valuesOf({ node: first, home });
      if (other || !(value >= 0)) return [];
      return { ...idOf(untouched.m.pins.numbered(value)), span: home.top.spanOf(first) };
    },
  );
}

/** Each once, in the order of the program's text. */
export function inputPins(bench: Bench): InputPin[] {
  const { target } = bench.run.job;
  const polled = polledPins(bench);
  const pins = new Map<string, InputPin>();
  for (const pin of [...polled, ...interruptingPins(bench, polled), ...attachedPins(bench)]) {
    const key = keyOf(target, pin);
    if (!pins.has(key) && !dutyOf(bench, pin)) pins.set(key, pin);
  }
  return [...pins.values()];
}

/** Whether the program reads the pin, or may. More pins than are listed can be worked: any of a port that is read whole. */
export function isInput(bench: Bench, pin: PinAddress): boolean {
  const { run, untouched } = bench;
  const reads = [...readsIn(run), ...readsIn(untouched), ...surveyOf(untouched).reads(run), ...attachedPins(bench)];
  return viewsOf(run.job.target, pin).some(
    (view) =>
      reads.some(isSame(view)) || [run, untouched].some(({ m }) => watchedPins(m, pinOn(m, view).port) & view.mask),
  );
}
