/** Decides when a program that never ends has shown all that it will. */
import { formatTime, MS, SECOND } from '../text/units';
import { withCommas } from '../text/words';
import type { Board } from './board';
import type { Place } from './call';
import type { Deadlines } from './deadlines';
import { Stop } from './stop';

/** Screens that repeat end the run only after this long. */
const SETTLING_NS = 5 * SECOND;
const LONGEST_NS = 60 * SECOND;
const BUDGETS = {
  /** While the run settles, or waits for a deadline. */
  unsettled: { steps: 400_000, transfers: 12_000 },
  /** After that, for a screen that stands still while timers or tasks may yet change it. */
  still: { steps: 200_000, transfers: 4_000 },
  changing: { steps: 100_000, transfers: 3_000 },
  /** For a game or a story, which still brings screens that differ in more than their numbers. */
  unfolding: { steps: 600_000, transfers: 24_000 },
};
/** Where interrupts or tasks feed the display, this many steps before its first text do not count. */
const STEPS_TO_FIRST_TEXT = 1_600_000;
/** What a deadline sets off may take a little to reach the display. */
const AFTER_DEADLINE_NS = 100 * MS;

export class Horizon {
  /** The screen at the last look. */
  screen = 0;
  private startNs: number;
  private startSteps: number;
  private startActivity: number;
  private renewals: number;
  private passes = 0;
  private blankSteps = 0;
  /** Each is a screen together with the bytes that led to it. */
  private readonly seen = new Set<number>();
  private readonly scenes = new Set<number>();
  private newSceneNs = -Infinity;
  private signature = 0;
  private isSeenBefore = false;
  private changedNs: number;
  private lookedAtActivity = -1;
  /** The last deadline to wait for, and the comparisons that have had one waited for. */
  private awaitedNs = 0;
  private readonly awaitedAt = new Set<Place | undefined>();
  /** The last deadline that was pending soon after a new screen. It may bring the next one. */
  private nextScreenNs = 0;
  private passesSinceNewScreen = Infinity;
  /** Whether one lies beyond the time that a run is followed for. */
  private hasFarDeadline = false;

  constructor(
    private readonly board: Board,
    /** What a message calls the loop. */
    private readonly subject: string,
  ) {
    this.startNs = this.changedNs = board.now;
    this.startSteps = board.steps;
    this.startActivity = board.display.activity;
    this.renewals = board.renewals;
    board.display.takeSentHash();
  }

  /** Call it where the program is not in the middle of drawing. Gives whether it has drawn something else. */
  look(): boolean {
    this.renew();
    const { display, now } = this.board;
    if (display.activity === this.lookedAtActivity) return false;
    const isFirst = this.lookedAtActivity < 0;
    this.lookedAtActivity = display.activity;
    this.screen = display.stateHash();
    if (isFirst && display.activity === this.startActivity) return false;
    const signature = display.takeSentHash() ^ this.screen;
    if (signature === this.signature) return false;
    this.isSeenBefore = this.seen.has(signature);
    if (!this.isSeenBefore) this.passesSinceNewScreen = 0;
    this.seen.add(signature);
    const scene = display.sceneHash();
    if (!this.scenes.has(scene)) this.newSceneNs = now;
    this.scenes.add(scene);
    this.signature = signature;
    this.changedNs = now;
    return true;
  }

  /** All deadlines are waited for while the run settles. After that, only the first of each comparison is. */
  awaitAll({ pending }: Deadlines): void {
    this.renew();
    const followsNewScreen = this.passesSinceNewScreen++ < 2;
    if (pending.size === 0) return;
    const isSettling = this.board.now - this.startNs < SETTLING_NS;
    for (const [place, dueNs] of pending) {
      const isFar = dueNs - this.startNs > LONGEST_NS;
      if (!isFar && (isSettling || !this.awaitedAt.has(place))) this.awaitedNs = Math.max(this.awaitedNs, dueNs);
      if (followsNewScreen && dueNs - this.board.now < LONGEST_NS)
        this.nextScreenNs = Math.max(this.nextScreenNs, dueNs);
      this.hasFarDeadline ||= dueNs - this.board.now > LONGEST_NS;
      this.awaitedAt.add(place);
    }
  }

  /** Throws `Stop` when there is nothing more to see. Call it after each pass of an endless loop. */
  checkPass(): void {
    const { board, isSeenBefore } = this;
    this.passes++;
    this.isSeenBefore = false;
    if (board.now < board.followToNs) return;
    const hasStopped = this.isStill && this.passes > 2 && board.now > this.nextScreenNs + AFTER_DEADLINE_NS;
    // Where timers or tasks are at work, the screen does not show all that is going on.
    const repeats = !board.isLive && this.isSettled && (isSeenBefore || hasStopped);
    if (!repeats) return this.checkBudget(this.passes > 1);
    const timer = this.hasFarDeadline ? ' A timer of more than a minute is still running.' : '';
    throw new Stop(`The screens repeat after ${formatTime(board.now)}.${timer}`);
  }

  /** The same, for each time that no code can run. */
  checkRest(): void {
    this.renew();
    if (this.board.now >= this.board.followToNs) this.checkBudget(true);
  }

  hasStoodFor(ns: number): boolean {
    return this.board.now - this.changedNs >= ns;
  }

  get isHalfSpent(): boolean {
    const { now, steps, followToNs } = this.board;
    return now >= followToNs && steps - this.startSteps > BUDGETS.unsettled.steps / 2;
  }

  /** Starts afresh if the board's budget has. */
  private renew(): void {
    const { renewals, now, steps, display } = this.board;
    if (renewals === this.renewals) return;
    this.renewals = renewals;
    this.startNs = now;
    this.startSteps = steps;
    this.startActivity = display.activity;
    this.passes = this.blankSteps = 0;
    this.seen.clear();
    this.scenes.clear();
    this.awaitedAt.clear();
  }

  private get isSettled(): boolean {
    const { now } = this.board;
    return now - this.startNs >= SETTLING_NS && now > this.awaitedNs + AFTER_DEADLINE_NS;
  }

  private get isStill(): boolean {
    return this.board.now - this.changedNs >= SETTLING_NS / 2;
  }

  private get budget(): { steps: number; transfers: number } {
    if (!this.isSettled) return BUDGETS.unsettled;
    if (this.board.now - this.newSceneNs < SETTLING_NS / 2) return BUDGETS.unfolding;
    return this.isStill ? BUDGETS.still : BUDGETS.changing;
  }

  private checkBudget(mayEndByTime: boolean): void {
    const { now, steps, display, budgetShare } = this.board;
    const { budget } = this;
    const awaitsText = this.board.isLive && !display.isProbing && display.activity > 0 && !display.hasText;
    if (awaitsText && !this.isSettled) this.blankSteps = Math.min(steps - this.startSteps, STEPS_TO_FIRST_TEXT);
    const isSpent =
      steps - this.startSteps - this.blankSteps > budget.steps * budgetShare ||
      display.activity - this.startActivity > budget.transfers * budgetShare ||
      (mayEndByTime && now - this.startNs > LONGEST_NS);
    if (!isSpent) return;
    const passes = this.subject === 'The program' ? '' : ` for ${withCommas(this.passes)} passes,`;
    throw new Stop(`${this.subject} was followed${passes} to ${formatTime(now)}.`);
  }
}
