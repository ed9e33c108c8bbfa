/** Ends a run that has used up its steps. That is a fault only if the program is doing nothing but compute. */
import { LimitError, LIMITS } from '../text/limits';
import { formatTime } from '../text/units';
import { withCommas } from '../text/words';
import type { Board } from './board';
import { Stop } from './stop';

/** The last part of the steps, in which the program must show that it is at work on its hardware. */
const WATCHED_SHARE = 0.1;

export class StepLimit {
  /** Call `check` once the run has taken more steps than this. */
  nextCheck: number;
  private readonly most: number;
  private countedFrom = 0;
  private dealingsBefore: number | undefined = undefined;

  constructor(private readonly hasGivenTime: boolean) {
    this.most = hasGivenTime ? LIMITS.stepsToTime : LIMITS.steps;
    this.nextCheck = this.most * (1 - WATCHED_SHARE);
  }

  renew(steps: number): void {
    this.countedFrom = steps;
    this.nextCheck = steps + this.most * (1 - WATCHED_SHARE);
    this.dealingsBefore = undefined;
  }

  check(board: Board): void {
    const dealings = board.pins.changes + board.switches + board.tally.inputReads + board.display.activity;
    this.dealingsBefore ??= dealings;
    this.nextCheck = this.countedFrom + this.most;
    if (board.steps <= this.nextCheck) return;
    const steps = `${withCommas(this.most)} steps`;
    if (this.hasGivenTime || !board.display.hasText || dealings === this.dealingsBefore)
      throw new LimitError(`The program runs for more than ${steps}.`);
    throw new Stop(
      `The program was followed to ${formatTime(board.now)}, where it is still busy after ${steps}. Any later screens are missing.`,
    );
  }
}
