/**
 * Ivan Seidel's DueTimer, whose methods can be chained. Source: DueTimer.cpp.
 * Not modelled: `getAvailable`, and the rounding of the period.
 */
import type { Board } from '../../board/board';
import type { Method, Part } from '../../board/part';
import { AlarmCounter } from './alarm-counter';
import { classOf, includes, method, type Methods, objectsOf } from './classes';

const OBJECTS = 'Timer. Timer0. Timer1. Timer2. Timer3. Timer4. Timer5. Timer6. Timer7. Timer8.';
const US_PER_SECOND = 1e6;

/** Without a period, it runs at 1 Hz. */
function create(): AlarmCounter {
  const timer = new AlarmCounter();
  timer.settings.alarm = US_PER_SECOND;
  return timer;
}

function chained(change: (board: Board, timer: AlarmCounter, value: number) => void): Method<AlarmCounter> {
  return method({ object: 'DueTimer' }, (board, timer, [value = 0], call) => {
    change(board, timer, value);
    return call.handleOf({ create }, timer);
  });
}

const METHODS: Methods<AlarmCounter> = {
  attachInterrupt: chained((board, timer, routine) => timer.attach(board, routine)),
  detachInterrupt: chained((board, timer) => timer.attach(board, 0)),
  setPeriod: chained((board, timer, us) => timer.change(board, { alarm: us })),
  setFrequency: chained((board, timer, hz) => timer.change(board, { alarm: US_PER_SECOND / (hz > 0 ? hz : 1) })),
  start: chained((board, timer, us) => {
    timer.change(board, { alarm: us > 0 ? us : timer.settings.alarm, count: 0, isCounting: true });
  }),
  stop: chained((board, timer) => timer.change(board, { isCounting: false })),
};

export const DUE_TIMER: Part = {
  isUsedBy: (program) => includes(program, 'duetimer.h'),
  functions: objectsOf(OBJECTS, create, METHODS),
  classes: [classOf('DueTimer', create, METHODS)],
};
