/** The makings of GPIO and I2C functions, which differ between vendors mostly in how they name a pin. */
import type { Board } from '../board/board';
import type { Call, Place } from '../board/call';
import { action, type Builtin, query } from '../board/part';
import type { PinSet } from '../board/pins';

/** Finds the pins that a call's arguments name. */
export type Locate = (board: Board, args: readonly number[]) => PinSet | undefined;

/** A function whose arguments name pins, so that the pins can be told from the text of a call. */
export interface PinFunction extends Builtin {
  pins: {
    locate: Locate;
    use: 'read' | 'write';
    /** How many of the arguments name them. By default all do. */
    argumentCount?: number;
  };
}

export function isPinFunction(builtin: Builtin): builtin is PinFunction {
  return 'pins' in builtin;
}

/** `digitalWrite` on an Uno takes about 5 µs. */
export const ARDUINO_CALL_COST = 40;
export const VENDOR_CALL_COST = 12;

export const byNumber: Locate = ({ pins }, [pin]) => pins.numbered(pin);

/** Port A is 0. */
export function portLetter(index: number): string {
  return String.fromCharCode(65 + index);
}

export function portIndex(letter: string): number {
  return letter.toUpperCase().charCodeAt(0) - 65;
}

/** `level` is the index of the argument that holds it, or what the call does by itself. */
export function writePin(
  locate: Locate,
  level: number | 'high' | 'low' | 'toggle',
  cost = VENDOR_CALL_COST,
): PinFunction {
  const run: Builtin['run'] = (board, args) => {
    const pins = locate(board, args);
    if (!pins) return;
    if (level === 'toggle') board.pins.drive(pins.port, pins.port.latch ^ pins.mask, pins.mask);
    else board.pins.driveMasked(pins, typeof level === 'number' ? args[level] !== 0 : level === 'high');
  };
  const argumentCount = typeof level === 'number' ? level : undefined;
  return { ...action('int', run, cost), pins: { locate, use: 'write', argumentCount } };
}

/** Gives each of the pins its own bit of the argument at `valueAt`. */
export function writePins(locate: Locate, valueAt: number): Builtin {
  const run: Builtin['run'] = (board, args) => {
    const pins = locate(board, args);
    if (pins) board.pins.drive(pins.port, (pins.port.latch & ~pins.mask) | (args[valueAt] & pins.mask));
  };
  return action('void', run, VENDOR_CALL_COST);
}

/** By call, and by its one argument. A loop reads a pin very often, and a new string would be hashed each time. */
const spelled = new WeakMap<Place, Map<number, string>>();

/** The call as `@lcd assume` spells it, with a pin's name where it has one. */
export function inputName(call: Call, args: readonly number[]): string {
  const spell = (): string => `${call.name}(${args.map((value, index) => call.labelOf(index) ?? value).join(',')})`;
  if (args.length !== 1 || args[0] !== (args[0] & 0xff)) return spell();
  let names = spelled.get(call.place);
  if (!names) spelled.set(call.place, (names = new Map()));
  if (!names.has(args[0])) names.set(args[0], spell());
  return names.get(args[0])!;
}

export function readPin(locate: Locate): PinFunction {
  const run: Builtin['run'] = (board, args, call) => {
    const pins = locate(board, args);
    return pins ? board.pins.senseOne(pins, inputName(call, args), call) : 0;
  };
  return { ...query('int', run, ARDUINO_CALL_COST), isInput: true, pins: { locate, use: 'read' } };
}

export const startI2c = action('int', ({ i2c }) => i2c.start());
export const stopI2c = action('int', ({ i2c }) => i2c.stop());

/** Sends the byte that stands so many places from the end of the arguments. */
export function putI2c(fromEnd: number): Builtin {
  return action('int', ({ i2c }, args) => i2c.put(args.at(-fromEnd) ?? 0));
}

/** The number that follows a prefix, as 13 in `GPIO_PIN_13`. */
export function numberAfter(prefix: string, name: string): number | undefined {
  const digits = name.startsWith(prefix) ? name.slice(prefix.length) : '';
  return /^\d\d?$/.test(digits) ? Number(digits) : undefined;
}
