/** The built-in functions of CCS C. */
import { cyclesOf } from '../../board/delays';
import { action, type Builtins, type Part, query } from '../../board/part';
import { type Locate, type PinFunction, portIndex, portLetter, readPin, writePin } from '../pin-calls';
import { has } from './chip';

/** CCS numbers a pin by its port's address and its bit. */
const FIRST_PIN = 40;
/** PIN_A0 in a header that the project brings, for a PIC18 and an enhanced mid-range device, and then here. */
const FIRST_PINS = [0xf80 * 8, 0x0c * 8, FIRST_PIN];

const byCcsNumber: Locate = ({ pins }, [pin]) => {
  const first = FIRST_PINS.find((each) => pin >= each) ?? FIRST_PIN;
  return { port: pins.port(portLetter(((pin - first) >> 3) & 15)), mask: 1 << (pin & 7) };
};

function portCalls(letter: string): Builtins {
  const name = letter.toUpperCase();
  const input: PinFunction = {
    ...query('u8', ({ pins }) => pins.sense(pins.port(name), true), 2),
    pins: { locate: ({ pins }) => ({ port: pins.port(name), mask: 0xff }), use: 'read' },
  };
  return {
    [`output_${letter}`]: action('void', ({ pins }, [value]) => pins.drive(pins.port(name), value & 0xff), 2),
    [`input_${letter}`]: input,
    // CCS also sets a pin's direction at each use, unless it is told not to.
    [`set_tris_${letter}`]: action('void', ({ pins, target }, [inputs]) => {
      if (has(target, `fast_io(${letter})`)) pins.setDirection(pins.port(name), 0xff, ~inputs);
    }),
  };
}

export const CCS: Part = {
  constantNamed(name) {
    const match = /^PIN_([A-G])([0-7])$/i.exec(name);
    return match ? FIRST_PIN + 8 * portIndex(match[1]) + Number(match[2]) : undefined;
  },
  functions: {
    output_high: writePin(byCcsNumber, 'high', 2),
    output_low: writePin(byCcsNumber, 'low', 2),
    output_toggle: writePin(byCcsNumber, 'toggle', 2),
    output_bit: writePin(byCcsNumber, 1, 3),
    output_float: action('void', (board, args) => board.pins.chips.float(byCcsNumber(board, args)!), 2),
    input: readPin(byCcsNumber),
    input_state: readPin(byCcsNumber),
    ...Object.assign({}, ...[...'abcde'].map(portCalls)),
    delay_cycles: cyclesOf(1),
  },
};
