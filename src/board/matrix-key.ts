/** One key of a matrix. Which of its pins is the row follows from what the program drives at the time. */
import { MS } from '../text/units';
import type { Board } from './board';
import type { Place } from './call';
import { drivenLevel, levelAtRest, pinId } from './contacts';
import type { Switch } from './control';
import { isHeard } from './pin-hearing';
import type { PinSet } from './port';
import type { FirstRead } from './read-survey';

/** A statement that reads again sooner than this is still finding out which key it is. */
const SHORTEST_LOOK_NS = MS;

/** Whether the level of `pin` tells now if a contact to `source` is closed. */
function showsContact(pin: PinSet, source: PinSet): boolean {
  const level = drivenLevel(source);
  return level !== undefined && drivenLevel(pin) === undefined && level !== (levelAtRest(pin) ?? true);
}

export class MatrixKey implements Switch {
  readonly id: string;
  readonly pins: readonly [PinSet, PinSet];
  readonly isScanned = true;
  /** The statements of the look in progress, each with the time of its first read. */
  private readonly look = new Map<Place | undefined, number>();
  private hasWaited = false;

  constructor(one: PinSet, other: PinSet) {
    this.pins = [one, other];
    this.id = this.pins.map(pinId).sort().join('+');
  }

  /** The pin whose level in this read tells whether the key is down. */
  pinSeenBy(source: object, mask: number): PinSet | undefined {
    return this.pins.find(
      (pin, index) => source === pin.port && (mask & pin.mask) !== 0 && showsContact(pin, this.pins[1 - index]),
    );
  }

  /** Only the read that begins a look counts: the first, and then each at which the program has come round again. */
  isReadBy(board: Board, source: object, mask: number): boolean {
    const { look } = this;
    const { origin, now } = board;
    const pin = this.pinSeenBy(source, mask);
    if (!pin || (look.size === 0 && this.joinsHalfway(board, pin))) return false;
    const sinceNs = look.get(origin);
    const isAgain = sinceNs !== undefined && now - sinceNs >= SHORTEST_LOOK_NS;
    const begins = look.size === 0 || isAgain;
    if (begins || origin === look.keys().next().value) look.clear();
    look.set(origin, begins ? now : (sinceNs ?? now));
    return begins;
  }

  isOnInterrupt(board: Board): boolean {
    return this.pins.some((pin, index) => isHeard(board, pin) && showsContact(pin, this.pins[1 - index]));
  }

  move({ pins }: Board, isDown: boolean): void {
    pins.contacts.set(this, isDown);
  }

  /** A scan that reads the rows and then the columns must not meet the key in its second half. */
  private joinsHalfway({ pins }: Board, pin: PinSet): boolean {
    const isIn = ({ port, mask }: FirstRead, each: PinSet): boolean =>
      port === each.port.name && (mask & each.mask) !== 0;
    const first = pins.survey.reads.find((read) => this.pins.some((each) => isIn(read, each)));
    const isHalfway = !this.hasWaited && first !== undefined && !isIn(first, pin);
    this.hasWaited = true;
    return isHalfway;
  }
}
