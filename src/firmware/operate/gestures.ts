/** The timing of an attentive person, so that no press is lost in a splash screen, a delay or a debounce. */
import type { Knob, Setting, Switch, Watched } from '../../board/control';
import { type Glance, glanceAt, hasDigits, Restless } from '../../board/glance';
import { type Cue, DEBOUNCE_READS, type Hand, type Occasion } from '../../board/hand';
import { MS, SECOND } from '../../text/units';
import type { Machine } from '../machine/machine';
import type { Run } from '../run';

export const PRESS_NS = 100 * MS;
/** A longer timer may as well tell a long press from a short one, or repeat the key. */
const LONGEST_DEBOUNCE_NS = 125 * MS;
/** The longest that a person waits for the program to notice something. */
export const PATIENCE_NS = 10 * SECOND;
const SETTING_NS = 2 * SECOND;
/** The last phase is the rest in the detent, which makes ten detents a second. */
const PHASES_NS = [10 * MS, 10 * MS, 10 * MS, 70 * MS];
/** In an action with `after`, a phase waits no longer than this for its reads. */
const LONGEST_EXACT_PHASE_NS = 250 * MS;
/** Reads during set-up are those of a loop once they have gone on for this long. */
const POLLING_NS = 20 * MS;
/** A program has turned to other controls when it goes round so often without a read, for so long. */
const ELSEWHERE = { pauses: 3, afterReleaseNs: 300 * MS, whileHeldNs: 2 * SECOND };
/** A pass that takes this many times as long as the one before has done something about the press. */
const DETOUR_FACTOR = 3;
/** In a loop this slow, a press may end before its third read. So a clock on the screen must first be seen to tick. */
const SLOW_PASS_NS = 30 * MS;
const TICK_NS = SECOND;
/** A loop that is idle is woken at these intervals, which grow, to make the reads that it would have made. */
const NUDGE = { firstNs: MS, longestNs: 100 * MS };

/** The program ended in the middle of an action. */
export class ProgramEnded extends Error {}

/** The moves of one action. */
export class Gestures {
  /** When its first move was made. */
  startNs: number | undefined = undefined;
  isUnnoticed = false;
  /** As it was at the move, since a handler may switch its own interrupt off. */
  private wasOnInterrupt = false;
  private readonly m: Machine;
  private readonly hand: Hand;
  /** The screen and the loop as they were at the last move. */
  private before: { screen: Glance; isUnwritten: boolean; passNs: number } | undefined = undefined;
  private firstScreen: Glance | undefined = undefined;
  private lastSeen: Glance | undefined = undefined;
  private readonly restless = new Restless();

  /**
   * `quiet` is the screen when the last move ended, if there was one. With `isExact`, no move waits for the program.
   * `writesUnasked` says that the program shows text even if nobody touches it.
   */
  constructor(
    private readonly run: Run,
    private quiet: Glance | undefined,
    private readonly isExact: boolean,
    private readonly writesUnasked: boolean,
  ) {
    this.m = run.m;
    this.hand = run.m.hand!;
  }

  /** What is needed to tell later whether the action has changed the screen. */
  get start(): { screen: Glance; restless: Restless } | undefined {
    return this.firstScreen && { screen: this.firstScreen, restless: this.restless };
  }

  press(target: Switch, heldNs: number, times = 1): void {
    if (this.isExact) return this.pressExactly(target, heldNs, times);
    this.whenNoticed(target, () => target.move(this.m, true));
    for (let count = 1; count <= times; count++) {
      this.whenHeld(heldNs, () => this.change(() => target.move(this.m, false)));
      if (count < times) this.whenRead(PRESS_NS, () => this.change(() => target.move(this.m, true)));
    }
    this.whenRead(0);
    if (!this.needsNoReads) this.hand.oweReads();
  }

  hold(target: Switch): void {
    this.whenNoticed(target, () => target.move(this.m, true));
    this.whenHeld(this.isExact ? 0 : PRESS_NS);
  }

  release(target: Switch): void {
    this.whenNoticed(target, () => target.move(this.m, false));
    this.whenRead(0);
    if (!this.needsNoReads) this.hand.oweReads();
  }

  turn(target: Knob, steps: number): void {
    const direction = steps < 0 ? -1 : 1;
    for (let detent = 0; detent < Math.abs(steps); detent++) {
      const step = (phase: number): void => target.step(this.m, direction, phase);
      // One wait in vain is enough to know that nobody is looking.
      if (this.isUnnoticed) this.change(() => step(0));
      else this.whenNoticed(target, () => step(0));
      PHASES_NS.forEach((leastNs, phase) => {
        const isLast = phase === PHASES_NS.length - 1;
        this.whenPhaseIsRead(leastNs, isLast ? undefined : (): void => this.change(() => step(phase + 1)));
      });
    }
  }

  send(line: Watched, bytes: readonly number[]): void {
    const { serial } = this.m;
    this.whenNoticed(line, () => serial.receive(bytes));
    while (serial.isReceiving) this.runTo(this.m.now + Math.min(MS, serial.incomingByteNs));
  }

  set(settings: readonly Setting[], awaitsReads: boolean): void {
    for (const setting of settings) this.change(() => setting.apply(this.m));
    const { hand, m } = this;
    const unread = new Set(settings.filter((setting) => !setting.isOnInterrupt?.(m)));
    if (!awaitsReads || unread.size === 0) return;
    const isReadBy: Watched['isReadBy'] = (board, source, mask) => {
      for (const setting of unread) if (setting.isReadBy(board, source, mask)) unread.delete(setting);
      return unread.size === 0;
    };
    hand.take({ id: '', isReadBy });
    this.await({ isDue: (occasion) => occasion === 'read', move: () => undefined }, () => hand.movedNs + SETTING_NS);
  }

  /** For a `hold` that is in force from power-on. */
  holdAtOnce(target: Switch): void {
    this.change(() => target.move(this.m, true));
  }

  runTo(timeNs: number): void {
    while (this.m.now < timeNs) this.runOnce(timeNs);
  }

  /** The very same run as a `hold` and a `release` make, which is how Live plays it. */
  private pressExactly(target: Switch, heldNs: number, times: number): void {
    const { m } = this;
    for (let count = 1; count <= times; count++) {
      if (count > 1) this.runTo(m.now + PRESS_NS);
      this.change(() => target.move(m, true));
      this.runTo(m.now + heldNs);
      this.change(() => target.move(m, false));
    }
  }

  private runOnce(timeNs: number): void {
    if (this.run.runUntil(timeNs)) throw new ProgramEnded();
  }

  private get needsNoReads(): boolean {
    return this.isExact || this.isUnnoticed || this.wasOnInterrupt;
  }

  /** Until the first move, whatever changes on the screen does so by itself. */
  private look(): Glance {
    const screen = glanceAt(this.m);
    const earlier = this.lastSeen ?? this.quiet;
    if (earlier && !this.firstScreen) this.restless.learn(earlier, screen);
    return (this.lastSeen = screen);
  }

  private change(move: () => void): void {
    const { m, hand } = this;
    const screen = this.look();
    this.startNs ??= m.now;
    this.before = { screen, isUnwritten: !m.display.hasText, passNs: hand.lastPassNs };
    this.firstScreen ??= screen;
    move();
    hand.noteChange();
  }

  /** Makes the move when the program can next notice it. */
  private whenNoticed(target: Watched, move: () => void): void {
    const { m, hand } = this;
    hand.take(target);
    const start = (): void => {
      this.wasOnInterrupt = target.isOnInterrupt?.(m) === true;
      this.change(move);
    };
    if (this.isExact) return start();
    const dueNs = m.now;
    const isDue = (occasion: Occasion): boolean => {
      if (occasion === 'read') return this.isReadInLoop && !hand.owesReads(target) && this.hasWatchedScreen();
      return occasion === 'pause' && target.isOnInterrupt?.(m) === true;
    };
    // A first read that does not count shows that the next one will come.
    const deadlineNs = (): number => (hand.reads > 0 ? hand.firstReadNs : dueNs) + PATIENCE_NS;
    if (!this.await({ isDue, move: start }, deadlineNs)) this.isUnnoticed ||= !this.wasOnInterrupt;
  }

  /** A handler reads all the time, also during a splash screen. One that does not return holds a menu of its own. */
  private get isReadInLoop(): boolean {
    const { m, hand } = this;
    if (m.task.isHandler) return hand.pauses > 0 || m.interrupts.runningNs >= PRESS_NS;
    return hand.hasEverPaused || (hand.reads >= DEBOUNCE_READS && m.now - hand.firstReadNs >= POLLING_NS);
  }

  private hasWatchedScreen(): boolean {
    const { m, hand } = this;
    if (hand.lastPassNs < SLOW_PASS_NS || hand.lastPassNs >= TICK_NS) return true;
    const screen = this.look();
    this.quiet ??= screen;
    return !hasDigits(screen) || m.now - this.quiet.timeNs >= TICK_NS;
  }

  /** A press lasts until the program has acted on it, or has read it often enough. */
  private whenHeld(leastNs: number, move?: () => void): void {
    const { hand } = this;
    const needsNoReads = this.needsNoReads;
    this.awaitAfter(leastNs, PATIENCE_NS, move, (occasion) => {
      if (leastNs === PRESS_NS && this.isInDebounce) return false;
      const mayLetGo = occasion === 'read' || !hand.target!.isScanned;
      if (needsNoReads || (hand.reads >= DEBOUNCE_READS && mayLetGo)) return true;
      // Only at a read is the loop where it was at the press. Anywhere else, it may be halfway through a redraw.
      if (occasion === 'read') return this.hasActed;
      return this.isElsewhere(0) && (this.hasActed || this.isElsewhere(ELSEWHERE.whileHeldNs));
    });
  }

  private whenRead(leastNs: number, move?: () => void): void {
    const needsNoReads = this.needsNoReads;
    const isDone = (): boolean =>
      needsNoReads || this.hand.reads >= DEBOUNCE_READS || this.isElsewhere(ELSEWHERE.afterReleaseNs);
    this.awaitAfter(leastNs, PATIENCE_NS, move, isDone);
  }

  private whenPhaseIsRead(leastNs: number, move?: () => void): void {
    const { hand } = this;
    const needsNoReads = this.isUnnoticed || this.wasOnInterrupt;
    const isDone = (): boolean =>
      needsNoReads || hand.reads >= DEBOUNCE_READS || this.isElsewhere(ELSEWHERE.whileHeldNs);
    this.awaitAfter(leastNs, this.isExact ? LONGEST_EXACT_PHASE_NS : PATIENCE_NS, move, isDone);
  }

  /** As in `millis() - changedAt > 100`, which a press of exactly 100 ms would just miss. */
  private get isInDebounce(): boolean {
    const { deadlinesNs, movedNs, lastReadNs } = this.hand;
    const endsSoon = (dueNs: number): boolean =>
      dueNs > movedNs + PRESS_NS - MS && dueNs <= movedNs + LONGEST_DEBOUNCE_NS;
    return (
      deadlinesNs.some((dueNs) => endsSoon(dueNs) && lastReadNs <= dueNs + MS) &&
      !this.isElsewhere(PRESS_NS) &&
      !this.hasActed
    );
  }

  private get hasActed(): boolean {
    const { screen, isUnwritten, passNs } = this.before!;
    if (isUnwritten && this.writesUnasked) return false;
    const { lastPassNs } = this.hand;
    const tookDetour = lastPassNs >= PRESS_NS && passNs > 0 && lastPassNs >= DETOUR_FACTOR * passNs;
    return tookDetour || this.restless.differ(screen, glanceAt(this.m));
  }

  private isElsewhere(leastNs: number): boolean {
    const { hand, m } = this;
    return hand.pausesSinceRead >= ELSEWHERE.pauses && m.now - hand.lastReadNs >= leastNs;
  }

  /** Waits from the last move for at least that long, and then until `isDone`. */
  private awaitAfter(leastNs: number, patienceNs: number, move: (() => void) | undefined, isDone: Cue['isDue']): void {
    const { m, hand } = this;
    const earliestNs = hand.movedNs + leastNs;
    const isDue = (occasion: Occasion): boolean => m.now >= earliestNs && isDone(occasion);
    this.await({ isDue, move: move ?? ((): void => undefined) }, () => earliestNs + patienceNs, earliestNs);
  }

  /** Runs until the cue's move is made. Gives false if that was at the deadline. */
  private await(cue: Cue, deadlineNs: () => number, earliestNs = 0): boolean {
    const { m, hand } = this;
    let isInTime = true;
    let nudgeNs = NUDGE.firstNs;
    hand.cue = cue;
    while (hand.cue) {
      if (cue.isDue('time')) hand.move();
      else if (m.now >= deadlineNs()) {
        isInTime = false;
        hand.move();
      } else if (m.now < earliestNs) this.runOnce(earliestNs);
      else {
        m.tasks.wakeIdle();
        this.runOnce(Math.min(m.now + nudgeNs, deadlineNs()));
        nudgeNs = Math.min(2 * nudgeNs, NUDGE.longestNs);
      }
    }
    return isInTime;
  }
}
