/**
 * The HardwareTimer of STM32duino, and its forerunner in the Maple core. Source: HardwareTimer.cpp of both.
 * Not modelled: PWM, input capture, and the compare value, so a channel's callback runs at each overflow.
 */
import type { Board } from '../../board/board';
import { constantsOf, each, type Part, type Result } from '../../board/part';
import { SECOND, US } from '../../text/units';
import { AlarmCounter } from './alarm-counter';
import { classOf, getter, method, type Methods } from './classes';

const FORMATS = constantsOf('TICK_FORMAT=0 MICROSEC_FORMAT=1 HERTZ_FORMAT=2');
const FULL_COUNT = 0x10000;
/** A Blue Pill's. */
const USUAL_HZ = 72e6;

/** A sketch shows no chip, so the clock of its target is an Uno's. */
function timerHz({ target }: Board): number {
  return target.clockIsKnown && target.family.id !== 'avr' ? target.clockHz : USUAL_HZ;
}

function create(board: Board): AlarmCounter {
  const timer = new AlarmCounter();
  timer.change(board, { tickNs: SECOND / timerHz(board), alarm: FULL_COUNT });
  return timer;
}

/** Takes the smallest prescaler with which the period fits in 16 bits. */
function setPeriod(board: Board, timer: AlarmCounter, periodNs: number): void {
  const clockNs = SECOND / timerHz(board);
  const tickNs = (Math.floor(periodNs / clockNs / FULL_COUNT) + 1) * clockNs;
  timer.change(board, { tickNs, alarm: periodNs / tickNs });
}

function setOverflow(board: Board, timer: AlarmCounter, [value, format]: readonly number[]): void {
  if (format === FORMATS.MICROSEC_FORMAT) setPeriod(board, timer, value * US);
  else if (format === FORMATS.HERTZ_FORMAT) setPeriod(board, timer, SECOND / value);
  else timer.change(board, { alarm: value });
}

function ticksPerUnit({ settings }: AlarmCounter, format: number): number {
  return format === FORMATS.MICROSEC_FORMAT ? US / settings.tickNs : 1;
}

const METHODS: Methods<AlarmCounter> = {
  setOverflow: method('void', setOverflow),
  setPeriod: method('void', (board, timer, [us]) => setPeriod(board, timer, us * US)),
  setPrescaleFactor: method('void', (board, timer, [factor]) => {
    board.notes.add(`HardwareTimer is taken to have a clock of ${timerHz(board) / 1e6} MHz.`);
    timer.change(board, { tickNs: (factor * SECOND) / timerHz(board) });
  }),
  getTimerClkFreq: getter('u32', (_, board) => timerHz(board)),
  ...each(
    'attachInterrupt attachCompare1Interrupt',
    method<AlarmCounter>('void', (board, timer, args) => timer.attach(board, args[args.length - 1])),
  ),
  detachInterrupt: method('void', (board, timer) => timer.attach(board, 0)),
  resume: method('void', (board, timer) => timer.change(board, { isCounting: true })),
  pause: method('void', (board, timer) => timer.change(board, { isCounting: false })),
  refresh: method('void', (board, timer) => timer.change(board, { count: 0 })),
  isRunning: getter('bool', ({ settings }) => settings.isCounting),
  setCount: method('void', (board, timer, [count, format]) => {
    timer.change(board, { count: count * ticksPerUnit(timer, format) });
  }),
  getCount: {
    returns: 'u32',
    isQuery: true,
    isClock: true,
    run: (board, timer, [format]): Result => Math.floor(timer.read(board) / ticksPerUnit(timer, format)),
  },
};

export const HARDWARE_TIMER: Part = {
  isUsedBy: ({ isSketch, texts }) => isSketch && texts.some((text) => text.includes('HardwareTimer')),
  constants: FORMATS,
  classes: [classOf('HardwareTimer', create, METHODS)],
};
