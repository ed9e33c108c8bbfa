/** A copy of a run in which a control is worked, to learn what the program makes of it. */
import type { Watched } from '../../../board/control';
import { DEBOUNCE_READS, Hand } from '../../../board/hand';
import { type PinAddress, type PinMasks, overlaps } from '../../../board/pin-masks';
import { Port } from '../../../board/port';
import { MS, SECOND } from '../../../text/units';
import type { Machine } from '../../machine/machine';
import type { Run } from '../../run';
import type { Bench } from '../finder';

/** How far a trial goes on after one move. */
export interface Stretch {
  /** It lasts this long, and until the control has been read often enough for a debounce. */
  leastNs: number;
  /** A program that is busy all the time has had its debounce after so many steps. */
  enoughSteps: number;
}

const SLICE = { firstNs: MS, longestNs: 50 * MS };
/** For a program that does not look at the control again. */
const LONGEST = { ns: 4 * SECOND, steps: 40_000 };
/** For the way to the loop in which the control is read. */
const APPROACH = { ns: 12 * SECOND, steps: 400_000 };
/** A debounce must first have seen the pins at rest. */
const REST = { ns: 200 * MS, steps: 6000 };
/** Set-up code that reads pins this often is waiting for them. */
const POLLING_READS = 200;

export class Trial {
  readonly m: Machine;
  readonly hand: Hand;
  /** Called before each read of pins. `isWatched` says that it can see the control. */
  onRead: ((pins: PinAddress, isWatched: boolean) => void) | undefined = undefined;
  onPause: (() => void) | undefined = undefined;
  private readonly startSteps: number;
  private waitingMove: (() => void) | undefined = undefined;
  private isDone: () => boolean = () => true;

  /** The run becomes the trial's own. */
  constructor(readonly run: Run) {
    const { m } = run;
    this.m = m;
    this.hand = m.hand ??= new Hand(m);
    this.startSteps = m.steps;
    m.followToNs = Infinity;
  }

  get steps(): number {
    return this.m.steps - this.startSteps;
  }

  watch(control: Watched): void {
    this.hand.take({
      id: control.id,
      isOnInterrupt: (board) => control.isOnInterrupt?.(board) === true,
      isReadBy: (board, source, mask) => {
        const isWatched = control.isReadBy(board, source, mask);
        if (isWatched) this.makeWaitingMove();
        if (source instanceof Port) this.onRead?.({ port: source.name, mask: mask & source.all }, isWatched);
        if (this.isDone()) board.pauseSoon();
        return isWatched;
      },
    });
  }

  /** Makes the move in the next read that counts, or at once on an interrupt. Gives false if none came. */
  moveWhenRead(move: () => void): boolean {
    this.waitingMove = move;
    if (this.hand.target?.isOnInterrupt?.(this.m)) this.makeWaitingMove();
    const isMade = this.runUntil(() => this.waitingMove === undefined, LONGEST);
    this.waitingMove = undefined;
    return isMade;
  }

  /** Call it just after a move. Gives whether the program has seen that. */
  runOn({ leastNs, enoughSteps }: Stretch): boolean {
    const { m, hand } = this;
    const { now, steps } = m;
    hand.noteChange();
    const needsNoReads = hand.target?.isOnInterrupt?.(m) === true;
    const isSeen = (): boolean => needsNoReads || hand.reads >= DEBOUNCE_READS;
    return this.runUntil(() => isSeen() && (m.now - now >= leastNs || m.steps - steps >= enoughSteps), LONGEST);
  }

  /** Gives whether it came to that. */
  runUntil(condition: () => boolean, longest: { ns: number; steps: number }): boolean {
    const { m, hand, run } = this;
    const [endNs, endSteps] = [m.now + longest.ns, m.steps + longest.steps];
    this.isDone = (): boolean => condition() || m.now >= endNs || m.steps >= endSteps;
    hand.cue = {
      isDue: (occasion): boolean => {
        if (occasion === 'pause') this.onPause?.();
        if (occasion === 'pause' && this.isDone()) m.pauseSoon();
        return false;
      },
      move: (): void => undefined,
    };
    let sliceNs = SLICE.firstNs;
    while (run.ending === undefined && !this.isDone()) {
      m.tasks.wakeIdle();
      run.runUntil(m.now + sliceNs);
      sliceNs = Math.min(2 * sliceNs, SLICE.longestNs);
    }
    hand.cue = undefined;
    return condition();
  }

  /** Gives the run back, so that it can be copied. */
  end(): Run {
    this.hand.take(undefined);
    return this.run;
  }

  private makeWaitingMove(): void {
    const move = this.waitingMove;
    this.waitingMove = undefined;
    move?.();
  }
}

export function watchingPins(pins: PinMasks): Watched {
  return {
    id: '',
    isReadBy: (_, source, mask) => source instanceof Port && overlaps(pins, { port: source.name, mask }),
  };
}

/** A run that has come to where it polls some of these pins, or to its loop if they are on interrupts. */
export function approach(bench: Bench, pins: PinMasks, needsReads: boolean): Run | undefined {
  const trial = new Trial(bench.run === bench.untouched ? bench.powerOn() : bench.resume());
  const { hand } = trial;
  trial.watch(watchingPins(pins));
  const isInLoop = (): boolean => hand.pauses > 0 && (trial.m.display.hasText || !bench.untouched.m.display.hasText);
  const isThere = (): boolean =>
    hand.reads >= POLLING_READS || (isInLoop() && (hand.reads >= DEBOUNCE_READS || !needsReads));
  trial.runUntil(isThere, APPROACH);
  trial.runUntil(() => false, REST);
  return trial.run.ending === undefined && (hand.reads > 0 || !needsReads) ? trial.end() : undefined;
}
