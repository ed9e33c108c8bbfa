/** Follows a loop that never ends: lets its idle time pass, and stops the run when it has nothing more to show. */
import { MS, SECOND } from '../text/units';
import type { Board } from './board';
import type { Place } from './call';
import { Horizon } from './horizon';
import { Pass } from './passes';
import { RepeatFinder } from './repeats';
import { Stop } from './stop';

/** An exact repeat is still shown for this many transfers, so that the timeline has something to play. */
const REPLAYED_TRANSFERS = 600;
/** The first passes keep their true pace, which is what flicker is judged by. */
const TRUE_PASSES = 6;
/** A pass that waits this long may be counting time by its passes. */
const PACED_NS = MS;
/** A pass that waits this long is cheap to run in full. */
const SLOW_NS = 100 * MS;
/** In a run that is operated, an animation that repeats is played in full unless there is longer than this to wait. */
const PLAYED_NS = 30 * SECOND;

export class EndlessLoop {
  private passes = 0;
  private passesSinceIdle = 0;
  private readonly pass: Pass;
  private readonly ownHorizon: Horizon;
  private readonly repeats = new RepeatFinder();
  private readonly startActivity: number;
  private activity: number;
  private readonly subject: string;

  /** `place` is undefined for the main loop of the program or of a task. */
  constructor(
    board: Board,
    private readonly place?: Place,
  ) {
    this.subject = place ? `The loop ${place.where}` : 'The main loop';
    this.pass = new Pass(board);
    this.ownHorizon = new Horizon(board, this.subject);
    this.activity = this.startActivity = board.display.activity;
    if (!place && !board.tasks.hasSeveral) board.display.markPass();
  }

  /** May leave the task idle, or throw `Stop`. */
  endPass(board: Board): void {
    const { pass } = this;
    const { task, display } = board;
    pass.measure(board);
    this.passes++;
    this.passesSinceIdle = pass.blocked ? 0 : this.passesSinceIdle + 1;
    task.unbrokenPasses++;
    if (board.hand && !task.isHandler) {
      board.hand.lastPassNs = pass.tookNs;
      board.hand.notePause();
    }

    // Another task may be in the middle of drawing, but a handler is not.
    const isShared = board.tasks.hasSeveral;
    const sent = isShared ? pass.drew : display.activity !== this.activity;
    this.activity = display.activity;
    const horizon = isShared ? board.sharedHorizon() : this.ownHorizon;
    const mayLook = sent || !isShared;
    if (mayLook && !this.place) display.markPass();
    const changed = mayLook && horizon.look();
    horizon.awaitAll(task.deadlines);

    const mayChange = pass.readClock || board.isLive;
    if (mayChange) this.repeats.reset();
    else if (this.repeats.isRepeat(board, horizon.screen) && this.endRepeats(board, horizon, sent)) return;
    horizon.checkPass();
    if (mayChange && !changed && this.isIdle(board, horizon)) this.idle(board);
    task.deadlines.clear();
  }

  /** Whether further passes would do nothing new until time has passed. */
  private isIdle(board: Board, horizon: Horizon): boolean {
    const { pass } = this;
    // A task that blocks lets time pass by itself, and must leave that time to the others.
    if (pass.blocked || pass.waitedNs >= SLOW_NS) return false;
    if (pass.drew && this.passes <= TRUE_PASSES) return false;
    const changedLocals = pass.changedLocals(board);
    // Its count stays true for as long as there is budget to spare. After that, reaching its deadlines matters more.
    if (pass.waitedNs >= PACED_NS && !pass.drew) return !(pass.incremented || changedLocals) || horizon.isHalfSpent;
    // What one pass changes, the next may act on.
    const mayAct = pass.hadEffects || changedLocals || pass.wasInterrupted;
    return !mayAct || pass.drew || this.passesSinceIdle > 1;
  }

  private idle(board: Board, standstill?: string): void {
    this.passesSinceIdle = 0;
    this.pass.idle(board, standstill ?? `${this.subject} changes nothing more${untilInput(board)}.`);
  }

  /** The loop is back in a state that it was in. Gives whether that has settled what comes next. */
  private endRepeats(board: Board, horizon: Horizon, sent: boolean): boolean {
    const { periodNs, periodHasTransfers } = this.repeats;
    if (!periodHasTransfers) {
      this.idle(board);
      return true;
    }
    const isShown = board.display.activity - this.startActivity > REPLAYED_TRANSFERS && this.passes > TRUE_PASSES;
    if (!isShown || !sent) return false;
    if (board.now >= board.followToNs) throw new Stop(`${this.subject} repeats itself${untilInput(board)}.`);
    const leftNs = Math.min(board.followToNs, board.hand ? board.pauseNs : Infinity) - board.now;
    const isPlayed = board.hand !== undefined && leftNs < PLAYED_NS && !horizon.hasStoodFor(periodNs);
    if (leftNs === Infinity || leftNs < 0 || isPlayed) return false;
    board.now += Math.floor(leftNs / periodNs) * periodNs;
    return true;
  }
}

function untilInput(board: Board): string {
  return board.inputs.hasFirmReads ? ' until an input changes' : '';
}
