/** Decides how long a loop that never ends is followed, and lets its idle time pass. */
import { formatTime, MS, SECOND } from '../../text/units';
import type { Machine } from './machine';
import { Stop } from './stop';
import { RepeatFinder } from './repeats';

/** Screens that repeat end the run only after this long. */
const SETTLING_NS = 5 * SECOND;
/** The budget while it settles, and the smaller one for screens that go on changing after that. */
const BUDGET = { steps: 400_000, transfers: 12_000 };
const SETTLED_BUDGET = { steps: 100_000, transfers: 3_000, ns: 60 * SECOND };
/** An exact repeat is still shown for this many transfers, so that the timeline has something to play. */
const REPLAYED_TRANSFERS = 600;
/** The first passes keep their true pace, which is what flicker is judged by. */
const TRUE_PASSES = 6;
const LONGEST_IDLE_STEP_NS = 100 * MS;

/** Lets time pass up to the next comparison with the clock, or to the next round figure. */
export function idle(m: Machine): void {
  const round = (Math.floor(m.now / LONGEST_IDLE_STEP_NS) + 1) * LONGEST_IDLE_STEP_NS;
  m.now = Math.max(m.now, Math.min(m.deadline, round));
  m.deadline = Infinity;
}

export class PassMonitor {
  private passes = 0;
  private readonly start: { ns: number; steps: number; transfers: number };
  private readonly seen = new Set<number>();
  private readonly repeats: RepeatFinder;
  private exactRepeat = false;
  private screen = 0;
  private signature = 0;
  private changedAt: number;
  private clockReads: number;
  private transfers: number;
  private awaited = 0;

  constructor(
    private readonly m: Machine,
    private readonly isMain: boolean,
  ) {
    this.transfers = m.display.activity;
    this.start = { ns: m.now, steps: m.steps, transfers: this.transfers };
    this.repeats = new RepeatFinder(m);
    this.changedAt = m.now;
    this.clockReads = m.clockReads;
    m.display.takeSentHash();
    if (isMain) m.display.markPass();
  }

  /** Throws `Stop` when there is nothing more to see. */
  endPass(): void {
    const { m } = this;
    const { display } = m;
    const isTicking = m.timers.service();
    if (this.isMain) display.markPass();
    const sent = display.activity !== this.transfers;
    const readClock = isTicking || m.clockReads !== this.clockReads;
    this.transfers = display.activity;
    this.clockReads = m.clockReads;
    this.passes++;

    const screen = sent || this.passes === 1 ? display.stateHash() : this.screen;
    const signature = sent ? display.takeSentHash() ^ screen : this.signature;
    const changed = signature !== this.signature;
    const seenBefore = changed && this.seen.has(signature);
    [this.screen, this.signature] = [screen, signature];
    if (changed) {
      this.seen.add(signature);
      this.changedAt = m.now;
    }

    const elapsed = m.now - this.start.ns;
    if (elapsed < SETTLING_NS && m.deadline - this.start.ns <= SETTLED_BUDGET.ns) {
      this.awaited = Math.max(this.awaited, m.deadline + LONGEST_IDLE_STEP_NS);
    }
    if (readClock) this.repeats.reset();
    else this.exactRepeat ||= this.repeats.isRepeat(screen);
    this.stopIfDone(elapsed, sent, seenBefore);
    if (readClock && !changed && (!sent || this.passes > TRUE_PASSES)) idle(m);
    m.deadline = Infinity;
  }

  private stopIfDone(elapsed: number, sent: boolean, seenBefore: boolean): void {
    const { m } = this;
    const transfers = this.transfers - this.start.transfers;
    const steps = m.steps - this.start.steps;
    const loop = this.isMain ? 'The main loop' : `The loop ${m.origin?.place ?? 'here'}`;
    if (this.exactRepeat && (!sent || (transfers > REPLAYED_TRANSFERS && this.passes > TRUE_PASSES))) {
      const input = m.inputs.firmReads > 0 ? ' until an input changes' : '';
      throw new Stop(`${loop} ${sent ? 'repeats itself' : 'changes nothing more'}${input}.`);
    }
    const settled = elapsed >= SETTLING_NS && m.now > this.awaited;
    if (settled && (seenBefore || (m.now - this.changedAt >= SETTLING_NS / 2 && this.passes > 2))) {
      throw new Stop(`The screens repeat after ${formatTime(m.now)}.`);
    }
    const budget = settled ? SETTLED_BUDGET : BUDGET;
    if (steps > budget.steps || transfers > budget.transfers || (elapsed > SETTLED_BUDGET.ns && this.passes > 1)) {
      throw new Stop(`${loop} was followed for ${this.passes.toLocaleString('en')} passes, to ${formatTime(m.now)}.`);
    }
  }
}
