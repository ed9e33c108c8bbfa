/**
 * What the Arduino core does with an AVR's registers: `init` (wiring.c) and `attachInterrupt` (WInterrupts.c). Its
 * clocks do not follow timer 0, and `tone` and `analogWrite` leave the timers as they are.
 */
import type { Board } from '../../board/board';
import { action, type Builtin, type Builtins, query } from '../../board/part';
import { MS, US } from '../../text/units';
import { attachToPin, detachFromPin } from '../arduino/attach-interrupt';
import { ARDUINO_CALL_COST } from '../pin-calls';
import { attachableInterrupts, numberOfPin } from './arduino-pins';
import { chipOf, setBit, wordsIn } from './chip';
import { clocksOf } from './clocks';
import { externalInterrupt, pinChangeGroups, refreshPinSense } from './pin-interrupts';
import { retimeAll } from './timers';
import { connectEnabled, setHandler } from './vectors';
import { layoutOf } from './timer-layout';

/** Timer 0 is in fast PWM and the others in 8-bit phase-correct PWM, all at a 64th of the clock. The ADC is on. */
const BITS_SET_BY_INIT = `WGM01 WGM00 TOIE0 CS11 CS10 WGM10 CS22 WGM20 CS31 CS30 WGM30 CS41 CS40 WGM40 CS51 CS50 WGM50
  ADEN ADPS2 ADPS1 ADPS0`;
/** The pins of an Arduino Mega's interrupts 0 to 5. */
const MEGA_PINS = [2, 3, 21, 20, 19, 18];
/** From here on, an interrupt's number stands for a pin that has none on the board that was assumed. */
const FIRST_OTHER_PIN = 256;

export function initCore(board: Board): void {
  const chip = chipOf(board.target);
  const timer0 = chip.bit('AS0') ? 'CS02' : 'CS01 CS00';
  const timer4 = layoutOf(chip, 4).isHighSpeed ? 'CS42 PWM4A PWM4D' : '';
  const setBits = (): void => {
    for (const name of wordsIn(`${BITS_SET_BY_INIT} ${timer0} ${timer4}`)) setBit(board, name, true);
  };
  // A sketch that names no timer need not have them count.
  if (board.target.device === '') setBits();
  else retimeAll(board, setBits);
  board.interrupts.setEnabled(true);
}

function digitalPinToInterrupt({ target }: Board, [pin]: readonly number[]): number {
  const portPins = wordsIn(chipOf(target).device.interruptPins);
  const number = attachableInterrupts(target).findIndex((each) => numberOfPin(target, portPins[each]) === pin);
  return number < 0 ? FIRST_OTHER_PIN + pin : number;
}

/** The pin that a sketch for another board means. */
function otherPin(number: number): number {
  return MEGA_PINS[number] ?? number % FIRST_OTHER_PIN;
}

function attachInterrupt(board: Board, [number, routine, mode]: readonly number[]): void {
  const chip = chipOf(board.target);
  const interrupt = attachableInterrupts(board.target)[number];
  const name = board.routineName(routine);
  if (name === undefined || number < 0) return;
  if (interrupt === undefined) {
    const pin = otherPin(number);
    board.notes.add(
      `${name}() is attached to an interrupt that a board with the ${chip.name} does not have. ` +
        `The sketch is taken to be for another board, on which that is pin ${pin}.`,
    );
    return attachToPin(board, pin, { routine, args: [] }, mode);
  }
  setHandler(board, `INT${interrupt}`, externalInterrupt(chip, interrupt), { name: `${name}()`, routine });
  setBit(board, `ISC${interrupt}0`, (mode & 1) !== 0);
  setBit(board, `ISC${interrupt}1`, (mode & 2) !== 0);
  setBit(board, `INT${interrupt}`, true);
  refreshPinSense(board);
  connectEnabled(board);
}

/** An edge still sets the flag, so the handler runs as soon as it is attached again. */
function detachInterrupt(board: Board, [number]: readonly number[]): void {
  const interrupt = attachableInterrupts(board.target)[number];
  if (interrupt === undefined) detachFromPin(board, otherPin(number));
  else setBit(board, `INT${interrupt}`, false);
}

function pinChangeOf({ target }: Board, pin: number): { group: number; bit: number } {
  for (const [group, names] of pinChangeGroups(chipOf(target)).entries()) {
    const bit = names.findIndex((name) => numberOfPin(target, name) === pin);
    if (bit >= 0) return { group, bit };
  }
  return { group: 0, bit: 0 };
}

/** Timer 0 stands still in deep sleep, and so do the clocks that count its overflows. */
function coreClock(unitNs: number): Builtin {
  const read = (board: Board): number =>
    board.noteClockReading(Math.floor((board.now - clocksOf(board).stoppedNs) / unitNs) % 2 ** 32, unitNs);
  return { ...query('u32', read), isClock: true };
}

export const CORE_MACROS = {
  'digitalPinToPCICR(p)': '(&PCICR)',
  'digitalPinToPCMSK(p)': '(digitalPinToPCICRbit(p) == 0 ? &PCMSK0 : digitalPinToPCICRbit(p) == 1 ? &PCMSK1 : &PCMSK2)',
};

export const CORE_FUNCTIONS: Builtins = {
  init: action('void', (board) => {
    // Without a `main` of the sketch's own, the core has called its `init`, and this is some other function.
    if (board.code.functionNamed('main')) initCore(board);
  }),
  millis: coreClock(MS),
  micros: coreClock(US),
  attachInterrupt: action('void', attachInterrupt, ARDUINO_CALL_COST),
  detachInterrupt: action('void', detachInterrupt, ARDUINO_CALL_COST),
  digitalPinToInterrupt: query('int', digitalPinToInterrupt, 4),
  digitalPinToPCICRbit: query('int', (board, [pin]) => pinChangeOf(board, pin).group, 4),
  digitalPinToPCMSKbit: query('int', (board, [pin]) => pinChangeOf(board, pin).bit, 4),
};
