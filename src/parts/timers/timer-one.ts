/**
 * TimerOne and TimerThree. Source: Paul Stoffregen's TimerOne.h.
 * Not modelled: PWM, the rounding of the period, and the extra interrupt that an AVR may give as the timer starts.
 */
import type { Board } from '../../board/board';
import type { Part } from '../../board/part';
import { AlarmCounter } from './alarm-counter';
import { includes, method, type Methods, objectsOf } from './classes';

const DEFAULT_PERIOD_US = 1_000_000;
/** An AVR counts 16 bits up and down again, behind a prescaler of at most 1,024. */
const LONGEST_PERIOD_CLOCKS = 2 * 0xffff * 1024;

function setPeriod(board: Board, timer: AlarmCounter, us: number): void {
  const { family, clockHz } = board.target;
  const longestUs = family.id === 'avr' ? (LONGEST_PERIOD_CLOCKS * 1e6) / clockHz : Infinity;
  timer.change(board, { alarm: Math.min(us, longestUs), isCounting: true });
}

const restart = method<AlarmCounter>('void', (board, timer) => timer.change(board, { count: 0, isCounting: true }));

const METHODS: Methods<AlarmCounter> = {
  initialize: method('void', (board, timer, [us = DEFAULT_PERIOD_US]) => setPeriod(board, timer, us)),
  setPeriod: method('void', (board, timer, [us]) => setPeriod(board, timer, us)),
  attachInterrupt: method('void', (board, timer, [routine, us = 0]) => {
    if (us > 0) setPeriod(board, timer, us);
    timer.attach(board, routine);
  }),
  detachInterrupt: method('void', (board, timer) => timer.attach(board, 0)),
  start: restart,
  restart,
  stop: method('void', (board, timer) => timer.change(board, { isCounting: false })),
  resume: method('void', (board, timer) => timer.change(board, { isCounting: true })),
};

export const TIMER_ONE: Part = {
  isUsedBy: (program) => includes(program, 'timerone.h', 'timerthree.h'),
  functions: objectsOf('Timer1. Timer3.', () => new AlarmCounter(), METHODS),
};
