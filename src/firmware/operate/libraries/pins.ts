/** The buttons and knobs that libraries read on pins. A hand moves the pins, so the program's own reads agree. */
import type { Board } from '../../../board/board';
import type { Knob, Setting, Switch } from '../../../board/control';
import { isHeard } from '../../../board/pin-hearing';
import { type PinSet, restingLevels } from '../../../board/port';
import { levelOf, type PushButton, restAt } from '../../../parts/keys/push-button';
import type { Quadrature } from '../../../parts/keys/quadrature';
import { PinButton, PinSetting } from '../buttons/button';
import type { Rest } from '../buttons/levels';
import { idOf, pinOn, viewsOf } from '../pins/spellings';

function restsHigh({ port, mask }: PinSet): boolean {
  return (restingLevels(port) & mask) !== 0;
}

/** The pin by its number, and as a bit of a port where the board keeps that apart. */
export function viewsOfPin(board: Board, number: number): PinSet[] {
  return viewsOf(board.target, idOf(board.pins.numbered(number))).map((view) => pinOn(board, view));
}

/** The button may be of another run, for a `hold` that comes before this one has set it up. */
function restOfButton({ pin }: PushButton): Rest {
  return { isHigh: restsHigh(pin), toldBy: 'circuit' };
}

export function buttonSwitch(board: Board, button: PushButton): Switch {
  return new PinButton(viewsOfPin(board, button.number), restOfButton(button));
}

export function buttonSetting(board: Board, button: PushButton, isHigh: boolean): Setting {
  return new PinSetting(viewsOfPin(board, button.number), restOfButton(button), isHigh);
}

export class LibraryKnob implements Knob {
  readonly id: string;
  private readonly pins: PinSet[][];

  /** `leading` is the pin that changes first on a positive step. */
  constructor(
    board: Board,
    { id, numbers }: Quadrature,
    private readonly leading: number,
  ) {
    this.id = id;
    this.pins = numbers.map((number) => viewsOfPin(board, number));
  }

  isReadBy(_: Board, source: object, read: number): boolean {
    return this.pins.some((views) => views.some(({ port, mask }) => source === port && (read & mask) !== 0));
  }

  isOnInterrupt(board: Board): boolean {
    return this.pins.some((views) => views.some((view) => isHeard(board, view)));
  }

  step(board: Board, direction: 1 | -1, phase: number): void {
    const views = this.pins[(this.leading + phase + (direction < 0 ? 1 : 0)) % 2];
    const [isHigh, rest] = [!levelOf(board, views[0]), restsHigh(views[0])];
    for (const view of views) {
      restAt(board, view, rest);
      board.pins.force(view, isHigh === rest ? undefined : isHigh);
    }
  }
}
