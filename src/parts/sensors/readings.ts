/** What the sensors measure. Each quantity is one input, whichever sensor or library reads it. */
import type { Board } from '../../board/board';
import type { Call, Place } from '../../board/call';
import type { Method, PlainType } from '../../board/part';

/** A room near sea level, by the names that `@lcd assume` takes. */
const USUAL_READINGS = {
  /** Degrees Celsius. */
  temperature: 21.5,
  /** Percent. */
  humidity: 45.5,
  /** Hectopascals. */
  pressure: 1008.5,
  /** Grams. The pan is empty. */
  weight: 0,
  /** Centimetres. */
  distance: 42,
  /** Lux. */
  light: 320,
  /** Volts. */
  voltage: 3.7,
  /** Milliamperes. */
  current: 120,
  /** Volts and amperes, as their root mean square. */
  mainsVoltage: 230,
  mainsCurrent: 1.5,
} as const;

export type Quantity = keyof typeof USUAL_READINGS;

/** The least and the most that the usual sensors give, and a step that shows. */
export const RANGES: Readonly<Record<Quantity, readonly [least: number, most: number, step: number]>> = {
  temperature: [-40, 125, 0.5],
  humidity: [0, 100, 0.5],
  pressure: [300, 1100, 0.5],
  weight: [0, 5000, 1],
  distance: [2, 400, 1],
  light: [0, 10_000, 10],
  voltage: [0, 26, 0.1],
  current: [0, 3200, 10],
  mainsVoltage: [80, 260, 1],
  mainsCurrent: [0, 100, 0.1],
};

/** Reads and lists the quantity, in the unit above. */
export function readingOf(board: Board, quantity: Quantity, place: Place | undefined = board.origin): number {
  const { inputs } = board;
  return Number(inputs.read(inputs.get(quantity, USUAL_READINGS[quantity], 'hardware'), place)) || 0;
}

/** What a call leaves in a public member of its object. A value for the member, as in `bme.humidity=60`, comes first. */
export function memberReading(board: Board, { inputName, place }: Call, member: string, read: () => number): number {
  const name = inputName.slice(0, inputName.lastIndexOf('.') + 1) + member;
  return board.inputs.isGiven(name) ? board.inputs.measure(name, 0, 'hardware', place) : read();
}

/** Turns a reading into what a library's method gives. */
export type Conversion<State> = (reading: number, self: State, args: readonly number[], board: Board) => number;

/** A method that measures. A value for the call itself, as in `dht.readHumidity=60`, comes first. */
export function measuring<State>(
  quantity: Quantity,
  convert: Conversion<State> = (reading): number => reading,
  returns: PlainType = 'float',
): Method<State> {
  const run: Method<State>['run'] = (board, self, args, call) => {
    if (!call.isAssumed) return convert(readingOf(board, quantity, call.place), self, args, board);
    board.inputs.quantitiesOfCalls.set(call.inputName, quantity);
    return call.standIn();
  };
  return { returns, isQuery: true, isInput: true, run };
}

/** The nearest value that a sensor with that resolution can give. */
export function inSteps(value: number, step: number): number {
  return Math.round(value / step) * step;
}

export function fahrenheitOf(celsius: number): number {
  return celsius * 1.8 + 32;
}

export function celsiusOf(fahrenheit: number): number {
  return (fahrenheit - 32) / 1.8;
}
