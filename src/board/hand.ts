/**
 * The board's side of a person at the controls. It counts the program's reads of the control in hand, and makes a move
 * in the very read that is to see it. Only a run that is operated has one.
 */
import { MS } from '../text/units';
import type { Board } from './board';
import type { Watched } from './control';

/** A debounce has seen enough after this many reads. */
export const DEBOUNCE_READS = 3;
/** A debounce that counts the passes of a loop gets this long after a move. */
const SETTLING_NS = 100 * MS;

/** A `pause` is the end of a pass of a loop that keeps the program going, or a wait for the outside world. */
export type Occasion = 'read' | 'pause' | 'time';

/** It is only held while an action is played, and a run is only copied between actions. So it may be made of closures. */
export interface Cue {
  isDue(occasion: Occasion): boolean;
  move(): void;
}

export class Hand {
  /** The control in hand. */
  target: Watched | undefined = undefined;
  cue: Cue | undefined = undefined;
  /** Of the target, since it was taken in hand or last moved. */
  reads = 0;
  firstReadNs = 0;
  lastReadNs = 0;
  pauses = 0;
  pausesSinceRead = 0;
  movedNs = -Infinity;
  /** Whether the program has got past its set-up, or waits within it. */
  hasEverPaused = false;
  /** How long the last pass of a main loop took, without the time that it was idle. */
  lastPassNs = 0;
  /** The times that the loop was last seen to wait for, with a control in hand. */
  deadlinesNs: readonly number[] = [];
  /** Counts the moves, so that a loop that had come to repeat itself is looked at anew. */
  moves = 0;
  /** The releases that the program has yet to read often enough, by id. */
  private readonly unread = new Map<string, { target: Watched; reads: number }>();

  constructor(private readonly board: Board) {}

  /** While this holds, a loop runs in full for as long as its variables change. */
  get isAtWork(): boolean {
    return this.board.now < this.movedNs + SETTLING_NS || (this.target !== undefined && this.reads > 0);
  }

  take(target: Watched | undefined): void {
    this.target = target;
    this.restartCounts();
  }

  /** Call it before the value is taken. */
  noteRead(source: object, mask = -1): void {
    const { board, target } = this;
    if (target?.isReadBy(board, source, mask)) {
      if (this.cue?.isDue('read')) this.move();
      if (this.reads++ === 0) this.firstReadNs = board.now;
      this.lastReadNs = board.now;
      this.pausesSinceRead = 0;
      if (this.reads === DEBOUNCE_READS && this.cue) board.pauseSoon();
    }
    if (this.unread.size > 0) this.countUnread(source, mask);
  }

  notePause(): void {
    this.hasEverPaused = true;
    this.noteDeadlines();
    this.pauses++;
    this.pausesSinceRead++;
    if (this.cue?.isDue('pause')) this.move();
  }

  noteDeadlines(): void {
    const { pending } = this.board.task.deadlines;
    if (this.target && pending.size > 0) this.deadlinesNs = [...pending.values()];
  }

  /** Makes the move of the cue, and pauses the run so that the next can be set. */
  move(): void {
    const { board, cue } = this;
    this.cue = undefined;
    cue!.move();
    board.pauseSoon();
  }

  /** Something outside has changed. */
  noteChange(): void {
    this.moves++;
    this.movedNs = this.board.now;
    this.restartCounts();
    this.board.tasks.wakeIdle();
  }

  /** The target was let go while the program looked elsewhere. Its next press waits until the program has seen that. */
  oweReads(): void {
    const { target, reads } = this;
    if (target && reads < DEBOUNCE_READS) this.unread.set(target.id, { target, reads });
  }

  owesReads({ id }: Watched): boolean {
    return this.unread.has(id);
  }

  private countUnread(source: object, mask: number): void {
    for (const [id, release] of this.unread) {
      if (release.target.isReadBy(this.board, source, mask) && ++release.reads >= DEBOUNCE_READS)
        this.unread.delete(id);
    }
  }

  private restartCounts(): void {
    this.reads = this.pauses = this.pausesSinceRead = 0;
    this.lastReadNs = this.board.now;
  }
}
