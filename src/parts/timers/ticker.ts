/**
 * The Ticker of the ESP8266 and ESP32 cores. Source: Ticker.h of both.
 * Not modelled: callbacks that are bound with `std::bind`.
 */
import { each, type Method, type Part } from '../../board/part';
import { MS, SECOND, US } from '../../text/units';
import { classOf, getter, method } from './classes';
import { SystemTimer } from './system-timer';

function starter(unitNs: number, repeats: boolean): Method<SystemTimer> {
  return method('void', (board, timer, [period, routine, argument = 0]) => {
    timer.attach(board, routine, [argument]);
    timer.start(board, Math.round((period * unitNs) / US) * US, repeats);
  });
}

export const TICKER: Part = {
  // Mbed has a Ticker too, which takes the function first.
  isUsedBy: ({ headers }) => !headers.includes('mbed.h'),
  classes: [
    classOf('Ticker', () => new SystemTimer(), {
      ...each('attach attach_scheduled', starter(SECOND, true)),
      ...each('attach_ms attach_ms_scheduled attach_ms_scheduled_accurate', starter(MS, true)),
      attach_us: starter(US, true),
      ...each('once once_scheduled', starter(SECOND, false)),
      ...each('once_ms once_ms_scheduled', starter(MS, false)),
      once_us: starter(US, false),
      detach: method('void', (board, timer) => timer.stop(board)),
      active: getter('bool', (timer) => timer.isRunning),
    }),
  ],
};
