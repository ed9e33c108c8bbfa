/** Which interrupt handler runs. A request that is masked stays pending in its flag, and so runs once. */
import { LimitError } from '../text/limits';
import { MS, SECOND } from '../text/units';
import { withCommas } from '../text/words';
import type { Board } from './board';
import type { BoardEvent } from './events';
import { type Routine, Task } from './task';

/** A function that the program marks as a handler, or whose name a vendor's start-up code may call. */
export interface Handler {
  name: string;
  /** As written in `ISR(...)`, `interrupt 1` or `#INT_TIMER1`; empty if it is marked without one; else undefined. */
  vector: string | undefined;
  routine: number;
  /** The functions that its body calls. */
  calls: ReadonlySet<string>;
  /** Whether its body does anything but make calls. */
  hasOwnWork: boolean;
}

/** One source of interrupts. Whatever changes in it must be plain data; see copy.ts. */
export interface Interrupt extends Routine {
  /** For messages. */
  readonly name: string;
  /** Whether its flag and all its own enable bits are set. After changing one, call `review`. */
  isDue(board: Board): boolean;
  /** It interrupts a handler of a lower level, and goes first among those that are due. By default 0. */
  level?(board: Board): number;
  /** It interrupts any handler that has turned interrupts back on, as on an AVR. */
  readonly nests?: boolean;
  /** An input pin sets it off, so a wait for its handler is a wait on that pin. */
  readonly comesFromPin?: boolean;
  /** For a handler that serves several sources: whether one that is not modelled is enabled. */
  hasOtherCauses?(board: Board): boolean;
  /** What the hardware does as the handler starts, such as clearing the flag, and as it returns. */
  onEnter?(board: Board): void;
  onLeave?(board: Board, result: number): void;
}

/** Saving and restoring registers. */
const OVERHEAD_OPERATIONS = 12;
/** So many runs with no time between them, or such runs for so long, are no longer a burst. */
const STORM_RUNS = 2000;
const STORM_NS = 2 * SECOND;
/** A handler may take this many times its period by our slow estimate, and still keep up on the real chip. */
const ESTIMATE_MARGIN = 8;
/** A handler that makes sound or PWM would use up the run. After this many runs, it gets a pause between them. */
const FAST_RUNS = 50_000;
const FAST_PERIOD_NS = MS / 5;
const PAUSE_NS = MS;

class Line implements BoardEvent {
  runs = 0;
  firstRunNs = 0;
  isSlowed = false;
  isHeldBack = false;
  /** The task of its last run, which the next takes over. */
  spareTask: Task | undefined = undefined;

  constructor(readonly interrupt: Interrupt) {}

  fire(board: Board): void {
    this.isHeldBack = false;
    board.interrupts.review();
  }
}

interface Active {
  line: Line;
  task: Task;
  level: number;
  enteredNs: number;
  /** When the first event after its start fired. */
  nextEventNs: number | undefined;
}

export class Interrupts {
  /** The processor's global enable bit. */
  areEnabled = true;
  /** The functions that are handlers of some source here. */
  readonly connected = new Set<number>();
  private readonly lines: Line[] = [];
  /** The handlers in progress, the innermost last. */
  private readonly active: Active[] = [];
  private mayBeDue = false;
  private last: Active | undefined = undefined;
  private leftNs = -1;
  private runsInARow = 0;
  private rowBeganNs = 0;

  constructor(private readonly board: Board) {}

  /** The handler that has the processor. */
  get running(): Task | undefined {
    return this.active.length === 0 ? undefined : this.active[this.active.length - 1].task;
  }

  /** How long the running handler has been at work. */
  get runningNs(): number {
    return this.board.now - (this.active.at(-1)?.enteredNs ?? this.board.now);
  }

  /** The handlers that the running one has interrupted, the outermost first. */
  get interrupted(): Task[] {
    return this.active.slice(0, -1).map(({ task }) => task);
  }

  /** Gives up the handlers in progress. */
  abandon(): void {
    for (const { task } of this.active.splice(0)) this.board.cancel(task);
  }

  /** Among sources of one level, the one that was added first goes first. */
  add(interrupt: Interrupt): void {
    this.lines.push(new Line(interrupt));
    this.connected.add(interrupt.routine);
    this.review();
  }

  remove(interrupt: Interrupt): void {
    const index = this.lines.findIndex((line) => line.interrupt === interrupt);
    if (index >= 0) this.board.cancel(this.lines.splice(index, 1)[0]);
  }

  /** Whether hardware that is not modelled may run that function as a handler. */
  mayRunUnseen(routine: number): boolean {
    if (!this.connected.has(routine)) return true;
    return this.lines.some(({ interrupt }) => interrupt.routine === routine && interrupt.hasOtherCauses?.(this.board));
  }

  /** Whether nothing but input pins run that function as a handler. */
  comesFromPins(routine: number): boolean {
    const own = this.lines.filter(({ interrupt }) => interrupt.routine === routine);
    return own.length > 0 && own.every(({ interrupt }) => interrupt.comesFromPin);
  }

  setEnabled(areEnabled: boolean): void {
    this.areEnabled = areEnabled;
    if (areEnabled) this.review();
    if (areEnabled && this.board.tasks.hasSeveral) this.board.needAttention();
  }

  /** A flag or an enable bit may have changed. */
  review(): void {
    if (this.lines.length === 0) return;
    this.mayBeDue = true;
    this.board.needAttention();
  }

  noteEvent(): void {
    if (this.active.length > 0) this.active[this.active.length - 1].nextEventNs ??= this.board.now;
  }

  /** Starts the handler that is due, if it may run now. */
  enterDue(): void {
    if (!this.mayBeDue || !this.areEnabled) return;
    this.mayBeDue = false;
    const { board } = this;
    const floor = this.active.at(-1)?.level ?? -Infinity;
    let chosen: Line | undefined;
    let highest = -Infinity;
    for (const line of this.lines) {
      const { interrupt } = line;
      if (line.isHeldBack || !interrupt.isDue(board)) continue;
      const level = interrupt.level?.(board) ?? 0;
      if (level > highest && (level > floor || interrupt.nests)) [chosen, highest] = [line, level];
    }
    if (chosen) this.enter(chosen, highest);
  }

  /** The running handler has returned. */
  leave(): void {
    const { board } = this;
    const active = this.active.pop()!;
    const { line, task } = active;
    line.interrupt.onLeave?.(board, task.result);
    line.spareTask = task;
    this.last = active;
    this.leftNs = board.now;
    if (line.isSlowed) {
      line.isHeldBack = true;
      board.schedule(line, board.now + Math.max(PAUSE_NS, board.now - active.enteredNs));
    }
    board.tasks.wakeIdle();
    this.review();
  }

  private enter(line: Line, level: number): void {
    const { board } = this;
    const { interrupt } = line;
    this.watchForStorm(line);
    this.watchRate(line);
    const task = line.spareTask ?? new Task(interrupt.name, interrupt, level, true);
    line.spareTask = task.thread = undefined;
    task.owedNs = Math.round(OVERHEAD_OPERATIONS * board.target.operationNs);
    this.active.push({ line, task, level, enteredNs: board.now, nextEventNs: undefined });
    board.spend(2);
    interrupt.onEnter?.(board);
  }

  private watchForStorm(line: Line): void {
    const { board, last } = this;
    this.runsInARow = board.now === this.leftNs ? this.runsInARow + 1 : 0;
    if (this.runsInARow === 0) this.rowBeganNs = board.now;
    const isLong = this.runsInARow > 2 && board.now - this.rowBeganNs > STORM_NS;
    if ((this.runsInARow < STORM_RUNS && !isLong) || !last) return;
    this.runsInARow = 0;
    const { name, routine } = line.interrupt;
    const periodNs = (last.nextEventNs ?? last.enteredNs) - last.enteredNs;
    const isCertain = periodNs * ESTIMATE_MARGIN < board.now - last.enteredNs && last.task.tally.displayWrites === 0;
    if (isCertain) {
      board.origin = board.code.routinePlace(routine);
      throw new LimitError(
        `Interrupt storm: ${name} is due again each time that it returns, so the rest of the program hardly runs. ` +
          'Its flag is never cleared, or its timer is too fast.',
      );
    }
    this.slowDown(
      line,
      `${name} may take longer than the time between its interrupts, which would be an interrupt storm.`,
    );
  }

  private watchRate(line: Line): void {
    const { board } = this;
    if (line.runs++ === 0) line.firstRunNs = board.now;
    if (line.runs !== FAST_RUNS || board.followToNs > 0) return;
    const periodNs = (board.now - line.firstRunNs) / FAST_RUNS;
    if (periodNs >= FAST_PERIOD_NS) return;
    const rate = withCommas(Number((1e9 / periodNs).toPrecision(2)));
    this.slowDown(line, `${line.interrupt.name} runs about ${rate} times a second.`);
  }

  private slowDown(line: Line, why: string): void {
    if (line.isSlowed) return;
    line.isSlowed = true;
    const runs = withCommas(line.runs);
    this.board.notes.add(`${why} After ${runs} runs it is run less often here, so what it counts is too low.`);
  }
}
