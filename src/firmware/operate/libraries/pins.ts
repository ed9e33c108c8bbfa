/** The buttons and knobs that libraries read on pins. A hand moves the pins, so the program's own reads agree. */
import type { Board } from '../../../board/board';
import type { Knob, Switch } from '../../../board/control';
import { type PinSet, restingLevels } from '../../../board/port';
import { fittingsOf } from '../../../parts/keys/fittings';
import { isRestKnown, levelOf, type PushButton, restAt } from '../../../parts/keys/push-button';
import { Quadrature } from '../../../parts/keys/quadrature';

function restsHigh({ port, mask }: PinSet): boolean {
  return (restingLevels(port) & mask) !== 0;
}

function isAmong({ port, mask }: PinSet, source: object, read: number): boolean {
  return source === port && (read & mask) !== 0;
}

function interrupts({ port, mask }: PinSet): boolean {
  return ((port.resting | port.onBothEdges) & mask) !== 0;
}

/** `button` may be of another run, for a `hold` that comes before this one has set it up. */
export function buttonSwitch(board: Board, button: PushButton): Switch {
  const pin = board.pins.numbered(button.number);
  return {
    id: `${pin.port.name} ${pin.mask}`,
    isReadBy: (_, source, mask) => isAmong(pin, source, mask),
    isOnInterrupt: () => interrupts(pin),
    move(_, isDown): void {
      if (!isRestKnown(pin)) restAt(board, pin, restsHigh(button.pin));
      board.pins.force(pin, isDown ? !restsHigh(pin) : undefined);
    },
  };
}

/** `leading` is the pin that changes first on a positive step. */
export function knobOf(board: Board, { id, numbers }: Quadrature, leading = 1): Knob {
  const pins = numbers.map((number) => board.pins.numbered(number));
  return {
    id,
    isReadBy: (_, source, mask) => pins.some((pin) => isAmong(pin, source, mask)),
    isOnInterrupt(): boolean {
      const own = fittingsOf(board).get(id);
      return (own instanceof Quadrature && own.isLatched) || pins.some(interrupts);
    },
    step(_, direction, phase): void {
      const pin = pins[(leading + phase + (direction < 0 ? 1 : 0)) % 2];
      const high = !levelOf(board, pin);
      board.pins.force(pin, high === restsHigh(pin) ? undefined : high);
    },
  };
}
