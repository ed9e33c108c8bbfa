/** The level at which a pin rests while nobody touches it. */
import type { Board } from '../../../board/board';
import type { Input } from '../../../board/inputs';
import { type PinSet, pulledPins, restingLevels } from '../../../board/port';

export interface Rest {
  isHigh: boolean;
  /** `circuit` is a pull resistor, an interrupt's edge or a library. `tests` is what the program does with the level. */
  toldBy: 'user' | 'circuit' | 'tests' | 'guess';
}

const SUREST_FIRST: readonly Rest['toldBy'][] = ['user', 'circuit', 'tests', 'guess'];

/** The stand-ins through which the pin has been read, each with the pin's bit in its value. */
export function inputsOf({ port, mask }: PinSet): { input: Input; bit: number }[] {
  return [...port.pinsByInput].flatMap(([input, pins]) =>
    pins & mask ? { input, bit: input === port.input ? mask : 1 } : [],
  );
}

function restsOf(pin: PinSet): Rest[] {
  const { port, mask } = pin;
  const rests = inputsOf(pin).map(({ input, bit }): Rest => {
    const isHigh = input === port.input ? (Number(input.value) & bit) !== 0 : Number(input.value) !== 0;
    if (input.given) return { isHigh, toldBy: 'user' };
    return { isHigh, toldBy: input.undecided & bit ? 'guess' : 'tests' };
  });
  if ((pulledPins(port) | port.resting | port.held) & mask)
    rests.push({ isHigh: (restingLevels(port) & mask) !== 0, toldBy: 'circuit' });
  // Writing HIGH to an input is the older way to turn its pull-up on.
  else if (port.latch & ~port.outputs & mask && rests.length === 0) rests.push({ isHigh: true, toldBy: 'guess' });
  return rests;
}

/** What the views of one pin tell, in one run or in several. */
export function restOf(views: readonly PinSet[]): Rest | undefined {
  return surest(views.flatMap(restsOf));
}

/** Among equals, the first. */
export function surest(rests: readonly (Rest | undefined)[]): Rest | undefined {
  return SUREST_FIRST.map((toldBy) => rests.find((rest) => rest?.toldBy === toldBy)).find(Boolean);
}

/** From now on, no test of the pin turns its level. */
export function fixRest({ pins }: Board, pin: PinSet, isHigh: boolean): void {
  pins.hold(pin, isHigh);
  for (const { input, bit } of inputsOf(pin)) input.undecided &= ~bit;
}
