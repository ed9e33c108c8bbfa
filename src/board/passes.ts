/** What one pass of a loop did, and the idle time that may be skipped after it. */
import { MS } from '../text/units';
import type { Board } from './board';
import { hashOf } from './hash';
import { RepeatFinder } from './repeats';
import { Tally } from './tally';

/** A loop that reads the clock runs at least at each round figure, since a reading may be shown, and not compared. */
const LONGEST_IDLE_STEP_NS = 100 * MS;

/** The differences between a task's counts at the two ends of a pass. */
export class Pass {
  drew = false;
  /** It wrote to pins, parts or variables that outlive the function. */
  hadEffects = false;
  incremented = false;
  movedPins = false;
  signalled = false;
  /** It read a pin that a chip is about to change, and whether that was its only effect. */
  readChip = false;
  onlyReadChip = false;
  readClock = false;
  inputReads = 0;
  firmReads = 0;
  pinReads = 0;
  waitedNs = 0;
  /** How long it took in all. */
  tookNs = 0;
  blocked = false;
  /** A handler or another task ran in the middle of it. */
  wasInterrupted = false;

  private readonly before = new Tally();
  private activity = 0;
  private switches = 0;
  private localsHash = 0;
  private beganNs = 0;
  private settledMoves = 0;
  private settling: RepeatFinder | undefined = undefined;

  constructor(board: Board) {
    this.measure(board);
  }

  /** Ends one pass, and starts the next. */
  measure(board: Board): void {
    const { tally, display } = board;
    const { before } = this;
    board.task.deadlines.awaitedNs = undefined;
    const activity = display.activityOf(board.task);
    this.drew = activity !== this.activity;
    this.hadEffects = tally.effects !== before.effects || tally.globalStores !== before.globalStores;
    this.incremented = tally.increments !== before.increments;
    this.movedPins = tally.pinChanges !== before.pinChanges;
    this.signalled = tally.signals !== before.signals;
    const chipReads = tally.chipReads - before.chipReads;
    this.readChip = chipReads > 0;
    this.onlyReadChip = tally.effects - before.effects === chipReads && tally.globalStores === before.globalStores;
    this.readClock = tally.clockReads !== before.clockReads;
    this.inputReads = tally.inputReads - before.inputReads;
    this.firmReads = tally.firmReads - before.firmReads;
    this.pinReads = tally.pinReads - before.pinReads;
    this.waitedNs = tally.waitedNs - before.waitedNs;
    this.blocked = tally.blocks !== before.blocks;
    this.wasInterrupted = board.switches !== this.switches;

    this.tookNs = board.now - this.beganNs;

    this.beganNs = board.now;
    this.activity = activity;
    this.switches = board.switches;
    before.effects = tally.effects;
    before.globalStores = tally.globalStores;
    before.increments = tally.increments;
    before.pinChanges = tally.pinChanges;
    before.signals = tally.signals;
    before.chipReads = tally.chipReads;
    before.clockReads = tally.clockReads;
    before.inputReads = tally.inputReads;
    before.firmReads = tally.firmReads;
    before.pinReads = tally.pinReads;
    before.waitedNs = tally.waitedNs;
    before.blocks = tally.blocks;
  }

  /** The next pass starts only now: what came since the last one ended was idle time. */
  restart(board: Board): void {
    this.beganNs = board.now;
    this.switches = board.switches;
    this.before.waitedNs = board.tally.waitedNs;
  }

  /** Whether the variables of the loop's own function differ from the last time that this was asked. */
  changedLocals(board: Board): boolean {
    const { from, to } = board.locals;
    const before = this.localsHash;
    this.localsHash = from === to ? 0 : hashOf(board.memory.bytes.subarray(from, to));
    board.steps += (to - from) >> 6;
    return this.localsHash !== before;
  }

  /** Skips the time until something that the loop looks at can have changed. */
  idle(board: Board, standstill?: string): void {
    if (this.isSettling(board)) return;
    const { deadlines } = board.task;
    const round = (Math.floor(board.now / LONGEST_IDLE_STEP_NS) + 1) * LONGEST_IDLE_STEP_NS;
    const untilNs = this.readClock ? Math.min(deadlines.nearestNs, round) : Infinity;
    deadlines.clear();
    deadlines.awaitedNs = untilNs;
    board.task.idlePass = this;
    board.tasks.idleUntil(untilNs, standstill);
    if (board.task.state === 'ready') board.task.resume(board);
  }

  /** A debounce may count passes, so after a person's move none is skipped for as long as variables change. */
  private isSettling(board: Board): boolean {
    const { hand } = board;
    if (!hand?.isAtWork || hand.moves === this.settledMoves) return false;
    this.settling ??= new RepeatFinder();
    if (!this.settling.isRepeat(board, 0)) return true;
    this.settledMoves = hand.moves;
    return false;
  }
}
