/**
 * Teensy's IntervalTimer. Source: IntervalTimer.h of the Teensy core.
 * Not modelled: priorities, and the limit of four timers. `update` changes the period that is in progress, too.
 */
import type { Part } from '../../board/part';
import { US } from '../../text/units';
import { AlarmCounter } from './alarm-counter';
import { classOf, method } from './classes';

export const INTERVAL_TIMER: Part = {
  classes: [
    classOf('IntervalTimer', () => new AlarmCounter(), {
      begin: method('bool', (board, timer, [routine, us]) => {
        timer.attach(board, routine);
        timer.startEvery(board, us * US);
        return us > 0;
      }),
      update: method('void', (board, timer, [us]) => timer.change(board, { alarm: us })),
      end: method('void', (board, timer) => timer.change(board, { isCounting: false })),
    }),
  ],
};
