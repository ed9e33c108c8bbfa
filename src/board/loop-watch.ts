/** Watches a loop that has a way out. It may be plain work, a delay, a wait for the outside world, or endless after all. */
import { MS, SECOND, US } from '../text/units';
import type { Board } from './board';
import type { Place } from './call';
import { EndlessLoop } from './endless-loop';
import { Pass } from './passes';
import { RepeatFinder } from './repeats';

/** What the text of a loop tells. It holds no run state. */
export interface LoopFacts {
  readonly place: Place;
  readonly isEmpty: boolean;
  /** Its function goes on to read the same input once for each bit, as from an HX711. */
  readonly precedesBitReads: boolean;
  /** The handlers that assign to a variable of its condition. */
  readonly endingHandlers: readonly number[];
}

/** What the language saw of the pass that has just ended. */
export interface PassEnd {
  /** The reads that the last test of the condition made. */
  inputReads: number;
  firmReads: number;
  pinReads: number;
  /** The pass brought a counter nearer to the bound in the condition. */
  isCounting: boolean;
}

/** After this many passes that reach the outside world, a loop is followed like a main loop. */
const ENDLESS_PASSES = 300;
/** A loop whose condition reads an input is a wait after this many passes, even if it counts them. */
const WAITING_PASSES = 6;
/** The same, for one that draws its progress meanwhile. */
const DRAWING_WAIT_PASSES = 20;
/** A loop that counts is taken to end, unless it is still going after this long. */
const LONGEST_COUNT_NS = 60 * SECOND;
/** Timers get this long to end a wait on a variable, before a handler that does not run here is taken to. */
const LONGEST_TIMER_WAIT_NS = 10 * SECOND;
/** The same, where a handler that sets the variable is known to have a source that is not modelled. */
const SHARED_HANDLER_WAIT_NS = 2 * SECOND;
/** How long a wait on hardware is shown to take. No rule relies on it. */
const HARDWARE_WAIT_NS = 100 * US;
/** A loop that lasts this long is no longer a piece of work between two looks at the controls. */
const ATTENTIVE_NS = 100 * MS;

/** Most loops only count, and need no closer look. */
export function needsWatching(passes: number, isCounting: boolean, inputReads: number): boolean {
  return !isCounting || inputReads > 0 || passes >= ENDLESS_PASSES;
}

export class LoopWatch {
  private watchedPasses = 0;
  private quietPasses = 0;
  private reachesOut = false;
  private screen = 0;
  private readonly startNs: number;
  private readonly pass: Pass;
  private repeats: RepeatFinder | undefined = undefined;
  private endless: EndlessLoop | undefined = undefined;

  /** Make it at the end of a pass. */
  constructor(
    board: Board,
    private readonly facts: LoopFacts,
    private passes: number,
  ) {
    this.startNs = board.now;
    this.pass = new Pass(board);
  }

  /** Gives whether to leave the loop. It may also leave the task idle, or throw `Stop`. */
  endPass(board: Board, end: PassEnd): boolean {
    this.passes++;
    this.watchedPasses++;
    const { pass } = this;
    pass.measure(board);
    if (!pass.drew && !pass.signalled && this.pollsChip(board)) return false;
    this.reachesOut ||= pass.drew || pass.inputReads > 0 || pass.readClock || pass.waitedNs > 0 || board.isLive;
    const isQuiet = !pass.drew || (board.display.isProbing && pass.inputReads > 0);
    this.quietPasses = isQuiet ? this.quietPasses + 1 : 0;

    if (this.drawsProgressOfHardware(board, end)) return this.cutShort(board);
    if (this.awaitsHandlerThatNeverRuns(board, end)) return this.cutShort(board);
    if (board.hand && !this.endless && this.isAttentive(board, end)) board.hand.notePause();
    else board.hand?.noteDeadlines();
    if (this.endless) this.endless.endPass(board);
    else if (this.awaitsTime(end)) pass.idle(board);
    else if (this.isStuck(board, end)) {
      if (this.awaitsHardware(board, end)) return this.cutShort(board);
      this.stayStuck(board, end);
    }
    if (!this.endless && this.seemsEndless(board, end)) this.endless = new EndlessLoop(board, this.facts.place);
    return false;
  }

  /** Whether a person would take the program to be waiting for them, as in a menu with a loop of its own. */
  private isAttentive(board: Board, { isCounting }: PassEnd): boolean {
    const { pass, facts, screen } = this;
    if (board.task.isHandler || board.tally.namedDelays > 0 || board.now - this.startNs < ATTENTIVE_NS) return false;
    if (pass.firmReads > 0) return true;
    const isDelay = pass.readClock && (facts.isEmpty || !board.hand!.hasEverPaused);
    if (isCounting || isDelay) return false;
    if (!pass.drew) return true;
    this.screen = board.display.sceneHash();
    return this.screen === screen;
  }

  /** Whether the loop waits for a chip on a pin, which will answer. Passes that would change nothing are skipped. */
  private pollsChip(board: Board): boolean {
    const { pass } = this;
    const { tally, task, pins } = board;
    if (!pass.readChip) return pass.pinReads > 0 && pins.chips.takePoll();
    if (pass.onlyReadChip && pass.waitedNs === 0 && !pass.changedLocals(board)) {
      const untilNs = Math.min(tally.chipChangeNs, pass.readClock ? task.deadlines.nearestNs : Infinity);
      board.now = Math.max(board.now, untilNs);
    }
    task.deadlines.clear();
    return true;
  }

  /** As in `while (WiFi.status() != WL_CONNECTED) lcd.print(".");`. */
  private drawsProgressOfHardware(board: Board, end: PassEnd): boolean {
    return this.pass.drew && this.passes > DRAWING_WAIT_PASSES && end.inputReads > 0 && !this.awaitsPerson(board, end);
  }

  /** As in `while (!done);`, where the handler that sets `done` belongs to hardware that is not modelled. */
  private awaitsHandlerThatNeverRuns(board: Board, { inputReads, isCounting }: PassEnd): boolean {
    if (inputReads > 0 || isCounting || this.quietPasses !== WAITING_PASSES || this.pass.firmReads > 0) return false;
    const { endingHandlers } = this.facts;
    return endingHandlers.length > 0 && !endingHandlers.some((handler) => board.interrupts.connected.has(handler));
  }

  /** As in `while (millis() < end);`, or a poll of a timer's flag. A loop with a delay in it lets time pass by itself. */
  private awaitsTime({ isCounting }: PassEnd): boolean {
    const { pass } = this;
    return pass.readClock && !pass.drew && pass.waitedNs === 0 && !isCounting;
  }

  /** Nothing that the loop does itself will end it. */
  private isStuck(board: Board, end: PassEnd): boolean {
    const { pass, quietPasses } = this;
    if (quietPasses === 0 || board.display.isPolling || pass.readClock) return false;
    if (end.inputReads > 0 && (this.facts.isEmpty || quietPasses >= WAITING_PASSES)) return true;
    if (board.isLive && !pass.hadEffects && !end.isCounting && !pass.changedLocals(board)) return !pass.wasInterrupted;
    if (pass.inputReads === 0 && quietPasses <= WAITING_PASSES) return false;
    this.repeats ??= new RepeatFinder();
    if (!this.repeats.isRepeat(board, 0)) return false;
    this.repeats.reset();
    return true;
  }

  private awaitsHardware(board: Board, end: PassEnd): boolean {
    if (this.pass.inputReads > 0) return !this.awaitsPerson(board, end);
    // It waits on a variable, which only other code can change.
    const { place, endingHandlers } = this.facts;
    const awaitsPins =
      endingHandlers.length > 0 && endingHandlers.every((each) => board.interrupts.comesFromPins(each));
    if (awaitsPins) return !hasAskedPerson(board) || board.pins.wasSignalling(this.startNs);
    const suspects = endingHandlers.length > 0 ? endingHandlers : board.code.handlers.map(({ routine }) => routine);
    if (!suspects.some((routine) => board.interrupts.mayRunUnseen(routine))) return false;
    const patienceNs = endingHandlers.length > 0 ? SHARED_HANDLER_WAIT_NS : LONGEST_TIMER_WAIT_NS;
    return !board.isLive || board.cutAt.includes(place) || board.now - this.startNs >= patienceNs;
  }

  /** Where the condition itself reads inputs, those decide. Else all that the pass reads does. */
  private awaitsPerson(board: Board, end: PassEnd): boolean {
    const { firmReads, pinReads } = end.inputReads > 0 ? end : this.pass;
    if (firmReads === 0) return false;
    const readsOnlyPins = firmReads === pinReads && !board.tally.lastInput?.given;
    return !readsOnlyPins || isPersonsPin(board, this.facts, this.startNs, this.pass.movedPins);
  }

  /** A loop that counts its passes may yet give up, and one that blocks leaves the time to others. */
  private stayStuck(board: Board, { inputReads }: PassEnd): void {
    const { facts, pass } = this;
    const mayGiveUp = inputReads > 0 && !facts.isEmpty;
    if (mayGiveUp || pass.blocked) return;
    const input = pass.inputReads > 0 ? board.tally.lastInput?.name : undefined;
    const { where } = facts.place;
    pass.idle(
      board,
      input ? `The program waits ${where} for ${input} to change.` : `The program stays in the loop ${where}.`,
    );
  }

  private seemsEndless(board: Board, { isCounting }: PassEnd): boolean {
    if (this.passes < ENDLESS_PASSES || !this.reachesOut || board.display.isPolling) return false;
    const elapsedNs = board.now - this.startNs;
    if (isCounting) return elapsedNs > LONGEST_COUNT_NS;
    // A quiet loop among running timers is mostly a delay that counts their ticks, or a long computation.
    const isQuiet = this.quietPasses === this.watchedPasses && this.pass.firmReads === 0;
    return !(isQuiet && board.isLive) || elapsedNs > LONGEST_TIMER_WAIT_NS + SECOND;
  }

  private cutShort(board: Board): true {
    const { tally, pins } = board;
    tally.cutWaits++;
    // A delay function that promises a time takes that time as a whole.
    if (tally.namedDelays === 0) board.now += HARDWARE_WAIT_NS;
    if (this.pass.pinReads > 0) pins.noteSignal();
    if (board.i2c.isOpen) return true;
    board.display.noteUnknownDelay();
    if (!board.cutAt.includes(this.facts.place)) board.cutAt.push(this.facts.place);
    return true;
  }
}

/**
 * Whether a wait on a pin that began at `startNs` is for a person, and not for a sensor. `isScanning` says that the
 * loop drives pins as it waits, as the scan of a keypad does.
 */
export function isPersonsPin(board: Board, facts: LoopFacts, startNs: number, isScanning: boolean): boolean {
  const { pins } = board;
  if (pins.hasReadForced) return true;
  if (!hasAskedPerson(board)) return false;
  if (pins.hasReadButton || pins.survey.hasReadKeys) return true;
  return isScanning || (!facts.precedesBitReads && !pins.wasSignalling(startNs));
}

/** Nobody is asked to press anything before there is text to read. */
function hasAskedPerson({ display }: Board): boolean {
  return !display.isProbing && display.hasText;
}
