/** The chips that a program talks to on its pins, and Arduino's functions for reading them (wiring_pulse.c, wiring_shift.c). */
import type { Board } from '../../../board/board';
import type { Call } from '../../../board/call';
import { action, type Builtin, each, type Part } from '../../../board/part';
import { SECOND, US } from '../../../text/units';
import { recogniserOf } from './recogniser';

const USUAL_PULSE_US = 1000;
const MADE_UP_WAIT_NS = 120 * US;
/** What `digitalWrite` costs, for each of the three calls that a bit takes. */
const SHIFT_COST = 8 * 3 * 40;

function inputNameOf(call: Call, name: string, pin: number): string {
  return `${name}(${call.labelOf(0) ?? pin})`;
}

function pulseIn(board: Board, [pin, level = 1, timeoutUs = SECOND / US]: readonly number[], call: Call): number {
  const { inputs, pins } = board;
  const name = inputNameOf(call, call.name, pin);
  const startNs = board.now;
  const lengthNs = inputs.isGiven(name)
    ? undefined
    : recogniserOf(board).measurePulse(board, pins.numbered(pin), level !== 0, startNs + timeoutUs * US);
  if (lengthNs !== undefined) {
    board.tally.waitedNs += board.now - startNs;
    return Math.round(lengthNs / US);
  }
  if (inputs.isGiven(name)) inputs.quantitiesOfCalls.set(name, 'distance');
  board.now += MADE_UP_WAIT_NS;
  return inputs.measure(name, USUAL_PULSE_US, 'person', call.place);
}

function shiftIn({ pins }: Board, [data, clock, isMsbFirst]: readonly number[], call: Call): number {
  if (call.isAssumed) return call.standIn();
  let value = 0;
  for (let bit = 0; bit < 8; bit++) {
    pins.driveMasked(pins.numbered(clock), true);
    const level = pins.senseOne(pins.numbered(data), inputNameOf(call, 'digitalRead', data), { isTestedForLow: false });
    value |= level << (isMsbFirst ? 7 - bit : bit);
    pins.driveMasked(pins.numbered(clock), false);
  }
  return value;
}

const PULSE_IN: Builtin = { returns: 'i32', run: pulseIn, isInput: true };

export const PIN_CHIPS: Part = {
  functions: {
    ...each('pulseIn pulseInLong', PULSE_IN),
    shiftIn: { ...action('u8', shiftIn, SHIFT_COST), isInput: true },
  },
  powerOn(board) {
    board.pins.chips.model = recogniserOf(board);
  },
};
