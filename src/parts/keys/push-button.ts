/** A button on a pin that a library reads. Its contacts do not bounce. */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { knownPins, type PinSet } from '../../board/port';
import { fit, Fitting } from './fittings';

export const PIN_MODES = Object.freeze({ input: 0, pullUp: 2, pullDown: 3 });

export class PushButton extends Fitting {
  /** For the button of a knob, which has no object of its own. */
  isOfKnob = false;

  constructor(
    readonly number: number,
    readonly pin: PinSet,
  ) {
    super(`button ${number}`);
  }
}

/** Libraries take -1 for "none", also as a byte. */
export function isPin(number: number | undefined): number is number {
  return number !== undefined && number >= 0 && number < 0xff;
}

export function fitButton(board: Board, number: number | undefined, owner: object, call: Call): PushButton | undefined {
  return isPin(number) ? fit(board, new PushButton(number, board.pins.numbered(number)), owner, call) : undefined;
}

/** The button under a knob, which rests at that level. */
export function fitKnobButton(
  board: Board,
  number: number | undefined,
  restsHigh: boolean,
  owner: object,
  call: Call,
): PushButton | undefined {
  const button = fitButton(board, number, owner, call);
  if (button) restAt(board, Object.assign(button, { isOfKnob: true }).pin, restsHigh);
  return button;
}

/** The level that the library expects while nobody touches the pin. Some resistor outside is taken to give it. */
export function restAt({ pins }: Board, pin: PinSet, high: boolean): void {
  pin.port.heldLevels &= ~pin.mask;
  pins.hold(pin, high);
}

export function isRestKnown({ port, mask }: PinSet): boolean {
  return (knownPins(port) & mask) !== 0;
}

export function isTouched({ port, mask }: PinSet): boolean {
  return (port.forced & mask) !== 0;
}

export function levelOf({ pins }: Board, { port, mask }: PinSet): boolean {
  return (pins.levels(port) & mask) !== 0;
}

/** A read of a button that is down at that level. One that has no pin is never down. */
export function readsDown(board: Board, button: PushButton | undefined, isActiveHigh: boolean): boolean {
  return button !== undefined && readLevel(board, button.pin) === isActiveHigh;
}

/** A read by the library, in which a hand may move. */
export function readLevel(board: Board, pin: PinSet): boolean {
  board.hand?.noteRead(pin.port, pin.mask);
  return levelOf(board, pin);
}
