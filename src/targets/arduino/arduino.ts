/** The Arduino core's functions for pins and time, on any chip. wiringPi and Energia use the same names. */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { clockOf, delay, delayOf } from '../../board/delays';
import { action, constantsOf, each, type Part, query } from '../../board/part';
import type { Pull } from '../../board/pins';
import type { Target } from '../../board/target';
import { hasKeypadShield } from '../../parts/displays/liquid-crystal';
import { LOOKAHEAD } from '../../parts/network/stream';
import { LONGEST_MICROSECONDS } from '../../rig/cause';
import { MS, US } from '../../text/units';
import { ARDUINO_CALL_COST, byNumber, inputName, portIndex, readPin, writePin } from '../pin-calls';
import { ATTACH_INTERRUPT } from './attach-interrupt';
import { HARDWARE_SERIAL, SERIAL_EVENTS } from './hardware-serial';
import { OWN_YIELD, YIELD } from './yield';

const MODES = constantsOf('INPUT=0 OUTPUT=1 INPUT_PULLUP=2 INPUT_PULLDOWN=3');
const PULLS = new Map<number, Pull>([
  [MODES.INPUT_PULLUP, 'up'],
  [MODES.INPUT_PULLDOWN, 'down'],
]);
const FIRST_ANALOG_PIN = 14;
const MEGA_FIRST_ANALOG_PIN = 54;
/** Pins such as `PB12` get numbers of their own, 16 to a port. */
const FIRST_PORT_PIN = 64;
/** As on an Uno. Other boards have other numbers, which are not modelled. */
const BUS_PINS = constantsOf('SS=10 MOSI=11 MISO=12 SCK=13 SDA=18 SCL=19');
const CONVERSION_NS = 120 * US;
export const ANALOG = { middle: 512, fullScale: 1023, bits: 10, bitsOfEsp32: 12 };
/** The lowest key of a resistor ladder reads under this, and a ladder has at least so many keys. */
const LADDER = { lowestKey: 200, keys: 3 };

export function pinNamed(name: string): number | undefined {
  if (Object.hasOwn(BUS_PINS, name)) return BUS_PINS[name];
  const match = /^(A|D|P[A-F])(\d\d?)$/.exec(name);
  if (!match) return undefined;
  const [, prefix, number] = match;
  if (prefix === 'D') return Number(number);
  if (prefix === 'A') return FIRST_ANALOG_PIN + Number(number);
  return FIRST_PORT_PIN + 16 * portIndex(prefix[1]) + Number(number);
}

function pinMode({ pins }: Board, [pin, mode]: readonly number[]): void {
  const set = pins.numbered(pin);
  const isOutput = mode === MODES.OUTPUT;
  if (!isOutput) pins.presetLatch(set, mode === MODES.INPUT_PULLUP);
  pins.setPull(set, PULLS.get(mode) ?? 'none');
  pins.setDirection(set.port, set.mask, isOutput ? -1 : 0);
}

/** Keys on a resistor ladder read as full scale while none is down. They show by being sorted into many bands. */
function isLadder(board: Board, pin: number, { comparedWith }: Call): boolean {
  if (pin % FIRST_ANALOG_PIN === 0 && hasKeypadShield(board)) return true;
  const bounds = comparedWith.filter((bound) => bound < ANALOG.fullScale);
  const [lowest, highest] = [Math.min(...bounds), Math.max(...bounds)];
  return bounds.length >= LADDER.keys && lowest < LADDER.lowestKey && highest > ANALOG.middle;
}

/** On an AVR, `analogRead` takes a channel's number as well as its pin's. */
export function analogPinId(target: Target, pin: number): string {
  if (isOnAvr(target) && pin >= MEGA_FIRST_ANALOG_PIN) return `A${pin - MEGA_FIRST_ANALOG_PIN}`;
  if (isOnAvr(target)) return `A${pin < FIRST_ANALOG_PIN ? pin : pin - FIRST_ANALOG_PIN}`;
  if (target.device === 'esp8266') return 'A0';
  return String(pin);
}

export function analogScaleOf({ inputs, target }: Board): number {
  return 2 ** (inputs.analog.bits ?? (target.device === 'esp32' ? ANALOG.bitsOfEsp32 : ANALOG.bits)) - 1;
}

function analogRead(board: Board, [pin]: readonly number[], call: Call): number {
  const { inputs, target } = board;
  const { analog } = inputs;
  const name = inputName(call, [pin]);
  const channel = analog.channel(analogPinId(target, pin), pin, analogScaleOf(board));
  const restsHigh = !inputs.find(name) && isLadder(board, pin, call);
  board.now += CONVERSION_NS;
  return inputs.measureOn(channel, name, restsHigh ? ANALOG.fullScale : ANALOG.middle, 'person', call.place);
}

function isOnAvr({ isSketch, family }: Target): boolean {
  return isSketch && family.id === 'avr';
}

const delayMicroseconds = query('void', (board, [given], { place }) => {
  const overflows = isOnAvr(board.target) && given > LONGEST_MICROSECONDS;
  if (overflows) {
    board.display.recorder.report({ kind: 'delay-overflow', microseconds: given, cause: { site: place.site('raw') } });
  }
  delay(board, place, 'cycles', (overflows ? given % (LONGEST_MICROSECONDS + 1) : given) * US, US);
});

const DELAY = delayOf(MS, 'platform');

const ARDUINO: Part = {
  constants: {
    ...MODES,
    ...constantsOf('HIGH=1 LOW=0 LED_BUILTIN=13 DEC=10 HEX=16 OCT=8 BIN=2 LSBFIRST=0 MSBFIRST=1'),
    ...LOOKAHEAD,
  },
  constantNamed: (name, { isSketch }) => (isSketch ? pinNamed(name) : undefined),
  // Outside a sketch, `delay` is somebody's own function, with a unit of their choice.
  functionNamed: (name, { isSketch }) => (name === 'delay' && isSketch ? DELAY : undefined),
  functions: {
    ...each('digitalWrite digitalWriteFast', writePin(byNumber, 1, ARDUINO_CALL_COST)),
    ...each('digitalRead digitalReadFast', readPin(byNumber)),
    pinMode: action('void', pinMode, ARDUINO_CALL_COST),
    analogRead: { ...query('int', analogRead), isInput: true },
    delayMicroseconds,
    millis: clockOf(MS),
    micros: clockOf(US),
    ...each(
      'interrupts sei',
      action('void', ({ interrupts }) => interrupts.setEnabled(true), 1),
    ),
    ...each(
      'noInterrupts cli',
      action('void', ({ interrupts }) => interrupts.setEnabled(false), 1),
    ),
  },
};

export const ARDUINO_SDKS: readonly Part[] = [
  OWN_YIELD,
  ARDUINO,
  YIELD,
  ATTACH_INTERRUPT,
  HARDWARE_SERIAL,
  SERIAL_EVENTS,
];
