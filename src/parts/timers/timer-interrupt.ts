/**
 * Khoi Hoang's TimerInterrupt libraries. Sources: TimerInterrupt.h, ESP32TimerInterrupt.h and their kin. The one for
 * the AVR counts in milliseconds and defines its objects; the others count in microseconds.
 * Not modelled: the duration after which the AVR's stops by itself. The `ISR_Timer` classes are in simple-timer.ts.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { each, IGNORED, type Part } from '../../board/part';
import { MS, SECOND, US } from '../../text/units';
import { AlarmCounter } from './alarm-counter';
import { classOf, method, type Methods, objectsOf } from './classes';

const CLASSES =
  'ESP32Timer ESP32TimerInterrupt ESP8266Timer ESP8266TimerInterrupt RPI_PICO_Timer RPI_PICO_TimerInterrupt ' +
  'MBED_RPI_PICO_Timer STM32Timer STM32TimerInterrupt SAMDTimer NRF52Timer NRF52_MBED_Timer TeensyTimer';

function methodsOf(unitNs: number): Methods<AlarmCounter> {
  function start(board: Board, timer: AlarmCounter, periodNs: number, args: readonly number[], call: Call): boolean {
    const [, routine, parameter = 0] = args;
    timer.attach(board, routine, [parameter]);
    timer.startEvery(board, periodNs);
    if (args.length > 2) board.notes.add(`${call.name}() is taken to run its timer for ever, whatever its duration.`);
    return periodNs > 0;
  }
  return {
    ...each(
      'attachInterruptInterval setInterval',
      method<AlarmCounter>('bool', (board, timer, args, call) => start(board, timer, args[0] * unitNs, args, call)),
    ),
    ...each(
      'attachInterrupt setFrequency',
      method<AlarmCounter>('bool', (board, timer, args, call) => start(board, timer, SECOND / args[0], args, call)),
    ),
    ...each(
      'detachInterrupt disableTimer stopTimer pauseTimer',
      method<AlarmCounter>('void', (board, timer) => timer.change(board, { isCounting: false })),
    ),
    ...each(
      'reattachInterrupt enableTimer resumeTimer',
      method<AlarmCounter>('void', (board, timer) => timer.change(board, { isCounting: true })),
    ),
    restartTimer: method('void', (board, timer) => timer.change(board, { count: 0, isCounting: true })),
  };
}

export const TIMER_INTERRUPT: Part = {
  functions: {
    ...objectsOf('ITimer1. ITimer2. ITimer3. ITimer4. ITimer5.', () => new AlarmCounter(), methodsOf(MS)),
    ...each('ITimer1.init ITimer2.init ITimer3.init ITimer4.init ITimer5.init', IGNORED),
  },
  classes: [classOf(CLASSES, () => new AlarmCounter(), methodsOf(US))],
};
