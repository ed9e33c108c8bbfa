/** Finds the pins that may be the other half of an encoder. Here, a pin that has a number goes by that. */
import { drivingPins } from '../../../board/contacts';
import { watchedPins } from '../../../board/pin-hearing';
import { addPins, eachPin, masksOf, overlaps, type PinAddress, pinAt, type PinMasks } from '../../../board/pin-masks';
import { countPins, pulledPins } from '../../../board/port';
import { MS } from '../../../text/units';
import type { Machine } from '../../machine/machine';
import type { Run } from '../../run';
import { viewsOf } from '../pins/spellings';
import { Trial } from '../trials/trial';
import { PinKnob } from './knob';

export interface Partner {
  pin: PinAddress;
  /** It is only read once the other pin has changed. */
  isConsulted: boolean;
}

const PULSE = { leastNs: 20 * MS, enoughSteps: 1500 };
const MOST_LOGGED = 100;
/** How many reads from a pin's own its partner's may lie. */
const REACH = 2;
const MOST_PARTNERS = 4;

function freePins(m: Machine, masks: Iterable<readonly [string, number]>): PinAddress[] {
  const isFree = (view: PinAddress): boolean => {
    const { port } = pinAt(m, view);
    return ((drivingPins(port) | port.displayPins | port.chipPins) & view.mask) === 0;
  };
  const free = eachPin(masks)
    .map((pin) => viewsOf(m.target, pin))
    .filter((views) => views.every(isFree));
  return eachPin(masksOf(free.map(([pin]) => pin)));
}

export function pinsOnInterrupts(m: Machine): PinAddress[] {
  if (m.pins.watchers.length === 0) return [];
  return freePins(
    m,
    m.pins.ownPorts.map((port) => [port.name, watchedPins(m, port)]),
  );
}

/** The pins of a read that a person could move. Of a whole port, those that the program has set up for it. */
export function inputsOf(m: Machine, read: PinAddress): PinAddress[] {
  const free = freePins(m, [[read.port, read.mask]]);
  if (countPins(read.mask) <= 2) return free;
  const prepared = free.filter((pin) =>
    viewsOf(m.target, pin).some((view) => {
      const { port } = pinAt(m, view);
      return (pulledPins(port) | watchedPins(m, port)) & view.mask;
    }),
  );
  return prepared.length >= 2 ? prepared : free;
}

function distanceOf(one: PinAddress, other: PinAddress): number {
  return one.port === other.port ? Math.abs(Math.clz32(one.mask) - Math.clz32(other.mask)) : 32;
}

function inputsAmong(m: Machine, reads: PinMasks): PinAddress[] {
  return eachPin(masksOf([...reads].flatMap(([port, mask]) => inputsOf(m, { port, mask }))));
}

/** Moves the pin away and back, and looks at what is read beside it. The likeliest come first. */
export function partnersOf(start: Run, lead: PinAddress, polled: PinMasks): Partner[] {
  const trial = new Trial(start.copy());
  const { m } = trial;
  const knob = new PinKnob(m, [lead]);
  const views = masksOf(viewsOf(m.target, lead));
  const isOnInterrupt = knob.isOnInterrupt(m);
  const [near, all] = [new Map<string, number>(), new Map<string, number>()];
  let handlerReads = 0;
  trial.watch(knob);
  for (const isAway of [true, false]) {
    const log: PinAddress[] = [];
    trial.onRead = (read): void => {
      if (log.length < MOST_LOGGED) log.push(read);
      addPins(all, read.port, read.mask);
      if (!isOnInterrupt || !m.task.isHandler) return;
      handlerReads++;
      addPins(near, read.port, read.mask);
    };
    knob.move(m, knob.contacts[0], isAway);
    trial.runOn(PULSE);
    log.forEach(({ port, mask }, index) => {
      const around = log.slice(Math.max(0, index - REACH), index + REACH + 1);
      if (around.some((read) => overlaps(views, read))) addPins(near, port, mask);
    });
  }
  // A handler may only set a flag, or read its own pin and leave the other to the other's handler.
  const onFlag = isOnInterrupt ? inputsAmong(m, all).filter((pin) => !overlaps(polled, pin)) : [];
  const others = handlerReads > 0 ? pinsOnInterrupts(m) : [];
  const rankOf = ({ pin, isConsulted }: Partner): number => distanceOf(lead, pin) - (isConsulted ? 100 : 0);
  return eachPin(masksOf([...inputsAmong(m, near), ...onFlag, ...others]))
    .filter((pin) => distanceOf(lead, pin) > 0)
    .map((pin) => ({ pin, isConsulted: !overlaps(polled, pin) }))
    .sort((a, b) => rankOf(a) - rankOf(b))
    .slice(0, MOST_PARTNERS);
}

/** The pins that the program reads while nobody does anything. */
export function polledPins(start: Run): PinMasks {
  const trial = new Trial(start.copy());
  const reads = new Map<string, number>();
  trial.onRead = ({ port, mask }): void => addPins(reads, port, mask);
  trial.watch({ id: '', isReadBy: () => false, isOnInterrupt: () => true });
  trial.runOn(PULSE);
  return masksOf(freePins(trial.m, reads));
}
