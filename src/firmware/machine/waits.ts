/** Watches a loop that is not the main loop: it may be a delay, a wait for the outside world, or endless. */
import { MS, SECOND, US } from '../../text/units';
import type { Counter } from '../language/counting-loops';
import type { Origin } from '../language/origin';
import type { Machine } from './machine';
import { Stop } from './stop';
import { idle, PassMonitor } from './passes';
import { RepeatFinder } from './repeats';

export interface LoopFacts {
  origin: Origin;
  counter: Counter | undefined;
  isEmpty: boolean;
  /** Whether the last test of the condition read an input. */
  readsInput: () => boolean;
}

/** After this many passes that reach the outside world, a loop is followed like a main loop. */
const ENDLESS_PASSES = 300;
/** A loop whose condition reads an input is a wait after this many passes, even if it counts them. */
const WAITING_PASSES = 6;
/** The same, for one that draws its progress meanwhile. */
const DRAWING_WAIT_PASSES = 20;
const LONG_RUN_NS = 60 * SECOND;
/** How long a wait on hardware is shown to take. No rule relies on it. */
const HARDWARE_WAIT_NS = 100 * US;
const TIMER_WAIT_NS = MS;

const SENSOR =
  /dht|echo|ultra|sonar|hc_?sr|one_?wire|ds18|18b20|eoc|intr|adc|i2c|iic|twi|spi|sda|scl|miso|busy|drdy|dout|pulse|dist|lcd|respon/i;
export const DELAY_NAME = /delay|dly|wait|pause|sleep|retardo|espera|atraso|bekle|tempo|attente/i;

/** A wait on a pin is a wait for a person, unless it is a sensor's or there is nothing to read yet. */
export function isPersonsWait(m: Machine, origin: Origin): boolean {
  if (m.display.isProbing || !m.display.hasText) return false;
  return !SENSOR.test(origin.placement.within) && !SENSOR.test(origin.statementText.split(/[;{]/)[0]);
}

/** Gives what to call after each pass, which answers whether to leave the loop. */
export function watchLoop(m: Machine, { origin, counter, isEmpty, readsInput }: LoopFacts): () => boolean {
  const { inputs, display } = m;
  const skip = counter?.();
  const startNs = m.now;
  const startDelays = m.exactDelays;
  let repeats: RepeatFinder | undefined;
  let monitor: PassMonitor | undefined;
  let passes = 0;
  let quiet = 0;
  let reachesOut = false;
  let { reads, firmReads, pinReads } = inputs;
  let { clockReads } = m;
  let { activity } = display;

  return () => {
    passes++;
    skip?.();
    // The first pass only sets the marks that the next is compared with.
    if (passes === 1) return false;
    if (
      counter &&
      passes < ENDLESS_PASSES &&
      m.clockReads === clockReads &&
      !readsInput() &&
      (passes < 16 || inputs.reads === reads)
    ) {
      reads = inputs.reads;
      return false;
    }
    const drew = display.activity !== activity;
    const readInput = inputs.reads !== reads;
    // Only an interrupt can end a wait on a variable.
    const isTicking = !drew && !readInput && !counter && m.now - startNs < LONG_RUN_NS / 6 && m.timers.service();
    const readClock = isTicking || m.clockReads !== clockReads;
    const onlyPins = inputs.pinReads - pinReads === inputs.firmReads - firmReads && !inputs.last?.given;
    const isFirm = inputs.firmReads !== firmReads && !(onlyPins && !isPersonsWait(m, origin));
    ({ reads, firmReads, pinReads } = inputs);
    ({ clockReads } = m);
    ({ activity } = display);
    reachesOut ||= drew || readInput || readClock || m.exactDelays !== startDelays;
    quiet = drew && !(display.isProbing && readInput) ? 0 : quiet + 1;

    if (drew && passes > DRAWING_WAIT_PASSES && readsInput() && !isFirm) return cutShort(m, origin);
    if (monitor) monitor.endPass();
    else if (readClock && !drew) idle(m);
    else if (quiet > 0 && !display.isPolling) {
      const isStuck =
        (readsInput() && (isEmpty || quiet >= WAITING_PASSES)) ||
        ((readInput || quiet > WAITING_PASSES) && (repeats ??= new RepeatFinder(m)).isRepeat(0));
      if (isStuck && !isFirm && (readInput || m.mayBeInterrupted)) return cutShort(m, origin);
      if (isStuck && (isEmpty || !readsInput())) throw new Stop(stuckBecause(m, origin, readInput));
    }
    const isEndless =
      passes >= ENDLESS_PASSES && reachesOut && !display.isPolling && (!counter || m.now - startNs > LONG_RUN_NS);
    if (isEndless) monitor ??= new PassMonitor(m, false);
    return false;
  };
}

function cutShort(m: Machine, origin: Origin): true {
  m.cutWaits++;
  m.effects++;
  m.now += DELAY_NAME.test(origin.placement.within) ? TIMER_WAIT_NS : HARDWARE_WAIT_NS;
  if (m.board.i2c.isOpen) return true;
  m.display.noteUnknownDelay();
  if (!m.cutAt.includes(origin)) m.cutAt.push(origin);
  return true;
}

function stuckBecause(m: Machine, origin: Origin, readInput: boolean): string {
  const input = readInput ? m.inputs.last?.name : undefined;
  return input
    ? `The program waits ${origin.place} for ${input} to change.`
    : `The program stays in the loop ${origin.place}.`;
}
