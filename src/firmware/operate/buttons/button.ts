/** What a hand does to a single pin. */
import type { Board } from '../../../board/board';
import type { Setting, Switch, Watched } from '../../../board/control';
import { isHeard } from '../../../board/pin-hearing';
import { type PinSet, pulledPins } from '../../../board/port';
import { fixRest, type Rest, restOf, surest } from './levels';

/** One pin, in each of the ways in which the program may reach it. */
abstract class HandledPin implements Watched {
  readonly id: string;

  /** `untouched` is its rest in the run that nobody touched, which knows it before this run does. */
  constructor(
    protected readonly views: readonly PinSet[],
    private readonly untouched: Rest | undefined,
  ) {
    this.id = `${views[0].port.name} ${views[0].mask}`;
  }

  /** The first read of a pin whose level nothing has told is the one that settles it. */
  isReadBy(_: Board, source: object, mask: number): boolean {
    const isRead = this.views.some((view) => view.port === source && (view.mask & mask) !== 0);
    return isRead && (this.untouched !== undefined || restOf(this.views) !== undefined);
  }

  isOnInterrupt(board: Board): boolean {
    return this.views.some((view) => isHeard(board, view));
  }

  /** Makes sure that each view is at rest there, so that a change makes the right edge. Gives whether that is high. */
  protected settle(board: Board): boolean {
    const { isHigh = false, toldBy } = surest([restOf(this.views), this.untouched]) ?? {};
    for (const view of this.views) {
      const { port, mask } = view;
      if (toldBy === 'user' || !(pulledPins(port) & mask)) fixRest(board, view, isHigh);
    }
    return isHigh;
  }

  protected force({ pins }: Board, isHigh: boolean | undefined): void {
    for (const view of this.views) pins.force(view, isHigh);
  }
}

export class PinButton extends HandledPin implements Switch {
  move(board: Board, isDown: boolean): void {
    this.force(board, isDown ? !this.settle(board) : undefined);
  }
}

/** It is set to a level, or has that while it is pressed. */
export class PinSetting extends HandledPin implements Setting, Switch {
  constructor(
    views: readonly PinSet[],
    untouched: Rest | undefined,
    private readonly isHigh: boolean,
  ) {
    super(views, untouched);
  }

  apply(board: Board): void {
    this.settle(board);
    this.force(board, this.isHigh);
  }

  move(board: Board, isDown: boolean): void {
    if (isDown) this.apply(board);
    else this.force(board, undefined);
  }
}
