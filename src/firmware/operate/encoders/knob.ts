/**
 * A mechanical encoder with one whole cycle for each detent, as an EC11 or a KY-040 has: both contacts rest alike, and
 * one changes a quarter of a cycle before the other. Bounce is not modelled.
 */
import type { Board } from '../../../board/board';
import { levelAtRest, pinId } from '../../../board/contacts';
import type { Knob } from '../../../board/control';
import { isHeard } from '../../../board/pin-hearing';
import { type PinAddress, pinAt } from '../../../board/pin-masks';
import { type PinSet, pulledPins } from '../../../board/port';
import { viewsOf } from '../pins/spellings';

/** One pin, in each of the ways in which the program may reach it. */
export type Contact = readonly PinSet[];

/** For each phase, whether the leading and the trailing pin are away from their rest. */
const PHASES = [
  [true, false],
  [true, true],
  [false, true],
  [false, false],
];

export function contactAt(board: Board, pin: PinAddress): Contact {
  return viewsOf(board.target, pin).map((view) => pinAt(board, view));
}

function isPulled({ port, mask }: PinSet): boolean {
  return (pulledPins(port) & mask) !== 0;
}

function isRestKnown(pin: PinSet): boolean {
  return isPulled(pin) || (pin.port.resting & pin.mask) !== 0;
}

export class PinKnob implements Knob {
  readonly id: string;
  /** The first changes first on a positive step. */
  readonly contacts: readonly Contact[];
  /** A pass may read both pins, and is still one look. So only the pin that was read first counts. */
  private polled: PinSet | undefined = undefined;

  constructor(board: Board, pins: readonly PinAddress[]) {
    this.contacts = pins.map((pin) => contactAt(board, pin));
    const ids = this.contacts.map(([pin]) => pinId(pin));
    this.id = ids.sort().join(' and ');
  }

  isReadBy(_: Board, source: object, mask: number): boolean {
    const isRead = (pin: PinSet): boolean => source === pin.port && (mask & pin.mask) !== 0;
    this.polled ??= this.contacts.flat().find(isRead);
    return this.polled !== undefined && isRead(this.polled);
  }

  isOnInterrupt(board: Board): boolean {
    return this.contacts.some((contact) => contact.some((pin) => isHeard(board, pin)));
  }

  step(board: Board, direction: 1 | -1, phase: number): void {
    const [leading, trailing] = direction > 0 ? this.contacts : [...this.contacts].reverse();
    const [isLeadingAway, isTrailingAway] = PHASES[phase];
    this.move(board, trailing, isTrailingAway);
    this.move(board, leading, isLeadingAway);
  }

  /** Takes one pin from its rest, or back. */
  move({ pins }: Board, contact: Contact, isAway: boolean): void {
    // The program's first read, in the middle of a detent, must not be taken for their rest.
    const all = this.contacts.flat();
    if (all.every((pin) => levelAtRest(pin) === undefined)) for (const pin of all) pins.hold(pin, true);
    const restsHigh = this.restOf(contact);
    const isLetGo = !isAway && contact.every((pin) => isRestKnown(pin) && levelAtRest(pin) === restsHigh);
    for (const pin of contact) pins.force(pin, isLetGo ? undefined : restsHigh !== isAway);
  }

  /** Where nothing shows a pin's level, it rests as its partner does. */
  private restOf(contact: Contact): boolean {
    const all = this.contacts.flat();
    const told = contact.find(isPulled) ?? [...contact, ...all].find(isRestKnown);
    return levelAtRest(told ?? this.polled ?? all[0]) ?? true;
  }
}
