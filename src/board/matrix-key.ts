/** One key of a matrix. Which of its pins is the row follows from what the program drives at the time. */
import type { Board } from './board';
import { drivenLevel, levelAtRest, pinId } from './contacts';
import type { Switch } from './control';
import { isHeard } from './pin-hearing';
import type { PinSet } from './port';

/** Whether the level of `pin` tells now if a contact to `source` is closed. */
function showsContact(pin: PinSet, source: PinSet): boolean {
  const level = drivenLevel(source);
  return level !== undefined && drivenLevel(pin) === undefined && level !== (levelAtRest(pin) ?? true);
}

export class MatrixKey implements Switch {
  readonly id: string;
  readonly pins: readonly [PinSet, PinSet];

  constructor(one: PinSet, other: PinSet) {
    this.pins = [one, other];
    this.id = this.pins.map(pinId).sort().join('+');
  }

  isReadBy(_: Board, source: object, mask: number): boolean {
    return this.pins.some(
      (pin, index) => source === pin.port && (mask & pin.mask) !== 0 && showsContact(pin, this.pins[1 - index]),
    );
  }

  isOnInterrupt(board: Board): boolean {
    return this.pins.some((pin, index) => isHeard(board, pin) && showsContact(pin, this.pins[1 - index]));
  }

  move({ pins }: Board, isDown: boolean): void {
    pins.contacts.set(this, isDown);
  }
}
