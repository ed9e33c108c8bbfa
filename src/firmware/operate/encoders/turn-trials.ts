/** Turns two pins as an encoder, to learn whether the program counts up one way and down the other. */
import type { PinAddress } from '../../../board/pin-masks';
import { MS } from '../../../text/units';
import type { Procedure } from '../../machine/code';
import type { Run } from '../../run';
import { Trial } from '../trials/trial';
import { cellsOf, type Channel, ValueLog, variableRanges } from '../trials/values';
import { PinKnob } from './knob';

const PHASE = { leastNs: 10 * MS, enoughSteps: 800 };
const DETENT = { leastNs: 150 * MS, enoughSteps: 2000 };
const MOST_STEPS = 150_000;
/** Wherever a count stands between its limits, this takes it over three values both ways. The first may be a false start. */
const DIRECTIONS = [1, 1, 1, -1, -1, -1, -1, 1, 1] as const;

export interface Proof {
  /** 1 if the count rises where the first pin leads, and -1 if it falls. */
  sign: number;
  /** How many of the two pins move it when they change alone, as a button does. */
  actingAlone: number;
}

/** The variables and the display's cells at a detent, and what was returned and stored on the way to it. */
interface Rest {
  bytes: ReadonlyMap<number, number>;
  values: ReadonlyMap<Channel, readonly number[]>;
}

interface Pulse {
  before: Rest;
  after: Rest;
}

interface Event {
  channel: Channel;
  value: number;
}

function has({ values }: Rest, { channel, value }: Event): boolean {
  return values.get(channel)?.includes(value) === true;
}

function signedByte(value: number): number {
  return (value << 24) >> 24;
}

/** The way in which a byte goes with positive steps, if it always comes back over the same values. Else 0. */
function signOfCount(values: readonly (number | undefined)[]): number {
  const moves = new Map<string, number>();
  const steps = DIRECTIONS.map((direction, index) => ({
    direction,
    from: values[index]!,
    to: values[index + 1]!,
  })).slice(1);
  for (const { direction, from, to } of steps) {
    if (from === undefined || to === undefined || (moves.get(`${direction} ${from}`) ?? to) !== to) return 0;
    moves.set(`${direction} ${from}`, to);
  }
  const moving = steps.filter(({ from, to }) => from !== to);
  if (moving.some(({ direction, from, to }) => (moves.get(`${-direction} ${to}`) ?? from) !== from)) return 0;
  const retraced = moving.filter(({ direction, from, to }) => direction > 0 && moves.get(`-1 ${to}`) === from);
  if (new Set(retraced.flatMap(({ from, to }) => [from, to])).size < 3) return 0;
  const changes = retraced.map(({ from, to }) => signedByte(to - from));
  // A count that wraps round makes one long jump.
  return Math.sign(changes.sort((a, b) => Math.abs(a) - Math.abs(b))[0]);
}

export class TurnTrial {
  private readonly trial: Trial;
  private readonly log: ValueLog;
  private readonly knob: PinKnob;
  private readonly rests: Rest[] = [];
  /** The program has stopped looking at the pins, or works too hard at each move. */
  private isLost = false;
  private lonePulses: Pulse[][] | undefined = undefined;

  constructor(start: Run, first: PinAddress, second: PinAddress) {
    this.trial = new Trial(start.copy());
    this.knob = new PinKnob(this.trial.m, [first, second]);
    this.log = new ValueLog(this.trial);
    this.trial.watch(this.knob);
  }

  get steps(): number {
    return this.trial.steps;
  }

  /** The functions that read the pins. */
  get procedures(): Procedure[] {
    return [...this.log.depths.keys()];
  }

  prove(): Proof | undefined {
    const { rests } = this;
    rests.push({ bytes: new Map(), values: new Map() });
    for (const direction of DIRECTIONS) {
      rests.push(this.detent(direction));
      if (this.isLost) return undefined;
    }
    return this.byCount() ?? this.byEvents() ?? this.byChoice();
  }

  private after(moves: readonly (() => void)[]): Rest {
    const { trial, log } = this;
    for (const move of moves) {
      log.renew();
      move();
      this.isLost ||= !trial.runOn(move === moves.at(-1) ? DETENT : PHASE) || trial.steps > MOST_STEPS;
    }
    const bytes = new Map<number, number>();
    const memory = trial.m.memory.bytes;
    for (const { from, to } of variableRanges(trial.m)) for (let at = from; at < to; at++) bytes.set(at, memory[at]);
    cellsOf(trial.m).forEach((code, cell) => bytes.set(-1 - cell, code));
    return { bytes, values: log.take() };
  }

  private detent(direction: 1 | -1): Rest {
    return this.after([0, 1, 2, 3].map((phase) => () => this.knob.step(this.trial.m, direction, phase)));
  }

  /** For each pin, what it does alone: after a step one way and after one the other way, since a count may be at a limit. */
  private get pulses(): Pulse[][] {
    const { knob, trial } = this;
    return (this.lonePulses ??= knob.contacts.map((contact) =>
      ([1, -1] as const).map((direction) => ({
        before: this.detent(direction),
        after: this.after([true, false].map((isAway) => () => knob.move(trial.m, contact, isAway))),
      })),
    ));
  }

  private countActingAlone(channel: number): number {
    const acts = ({ before, after }: Pulse): boolean => before.bytes.get(channel) !== after.bytes.get(channel);
    return this.pulses.filter((each) => each.some(acts)).length;
  }

  /** The variables and cells that changed, each with its values at the detents. */
  private get histories(): [channel: number, values: (number | undefined)[]][] {
    const { rests } = this;
    const moved = [...new Set(rests.slice(2).flatMap(({ values }) => [...values.keys()]))];
    return moved
      .filter((channel) => typeof channel === 'number')
      .map((channel) => [channel, rests.map(({ bytes }) => bytes.get(channel))]);
  }

  private byCount(): Proof | undefined {
    for (const [channel, values] of this.histories) {
      const sign = signOfCount(values);
      if (sign !== 0) return { sign, actingAlone: this.countActingAlone(channel) };
    }
    return undefined;
  }

  /** In a menu of two items, only the order of the pins can show: neither does anything alone. */
  private byChoice(): Proof | undefined {
    for (const [channel, values] of this.histories) {
      const [forward = 0, back = 0] = [values[DIRECTIONS.length], values[DIRECTIONS.lastIndexOf(-1) + 1]];
      const follows = DIRECTIONS.every(
        (direction, index) => index === 0 || values[index + 1] === (direction > 0 ? forward : back),
      );
      if (forward !== back && follows && this.countActingAlone(channel) === 0)
        return { sign: Math.sign(signedByte(forward - back)), actingAlone: 0 };
    }
    return undefined;
  }

  /** The values that come with each step in that direction, and with none in the other. */
  private eventsOf(direction: 1 | -1): Event[] {
    const turns = this.rests.slice(2);
    const { values } = turns[DIRECTIONS.indexOf(direction, 1) - 1];
    return [...values]
      .flatMap(([channel, each]) => each.map((value) => ({ channel, value })))
      .filter((event) => turns.every((rest, index) => has(rest, event) === (DIRECTIONS[index + 1] === direction)));
  }

  /** With an Up and a Down key, a count swings out and back during a detent, and only one pin alone moves it for good. */
  private isTallyOfPresses(channel: Channel): boolean {
    if (typeof channel !== 'number') return false;
    const isSteady = new Set(this.rests.slice(1).map(({ bytes }) => bytes.get(channel))).size === 1;
    return isSteady && this.countActingAlone(channel) > 0;
  }

  /** A sum of the edges goes on from 1 to 2 and 3 within each detent, which no key makes it do. */
  private sumsEdges({ channel, value }: Event): boolean {
    const sums = this.eventsOf(1).filter((event) => event.channel === channel);
    return [2, 3].every((count) => sums.some((sum) => signedByte(sum.value) === count * signedByte(value)));
  }

  /** A step may be handed on as 1 or -1, as one of two results or by one of two flags, and the screen on show have no use for it. */
  private byEvents(): Proof | undefined {
    const backs = this.eventsOf(-1);
    for (const forward of this.eventsOf(1)) {
      for (const back of backs) {
        const isOneChannel = forward.channel === back.channel;
        const areOpposite =
          isOneChannel && Math.abs(signedByte(forward.value)) === 1 && signedByte(forward.value + back.value) === 0;
        const areResults = isOneChannel && typeof forward.channel !== 'number';
        const areFlags = forward.value === 1 && back.value === 1;
        if ((!areOpposite && !areResults && !areFlags) || this.isTallyOfPresses(forward.channel)) continue;
        // Where each edge counts, a lone pulse makes a step and takes it back.
        const actingAlone = this.pulses.filter(([{ after }]) => has(after, forward) !== has(after, back)).length;
        if (areOpposite && this.sumsEdges(forward)) return { sign: signedByte(forward.value), actingAlone: 0 };
        if (areOpposite) return { sign: signedByte(forward.value), actingAlone };
        if (actingAlone === 0) return { sign: forward.value <= back.value ? 1 : -1, actingAlone };
      }
    }
    return undefined;
  }
}
