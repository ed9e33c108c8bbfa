/** `esp_timer` on the ESP32 and `os_timer` on the ESP8266. Sources: esp_timer.h and osapi.h. */
import type { Board } from '../../board/board';
import { action, type Builtin, constantsOf, each, type Part, query } from '../../board/part';
import { SystemTimer } from '../../parts/timers/system-timer';
import { MS, US } from '../../text/units';
import { ERRORS, HANDLE_SIZE } from './names';

/** By handle, or by the address of an `os_timer_t`. */
function newTimers(): Map<number, SystemTimer> {
  return new Map();
}

function timerAt(board: Board, key: number): SystemTimer {
  const timers = board.stateOf(newTimers);
  if (!timers.has(key)) timers.set(key, new SystemTimer());
  return timers.get(key)!;
}

/** `change` is made only if the timer runs, or only if it does not. */
function whenRunning(isRunning: boolean, change: (board: Board, timer: SystemTimer, ns: number) => void): Builtin {
  return action('int', (board, [handle, us]) => {
    const timer = timerAt(board, handle);
    if (timer.isRunning !== isRunning) return ERRORS.ESP_ERR_INVALID_STATE;
    change(board, timer, us * US);
    return ERRORS.ESP_OK;
  });
}

function armer(unitNs: number): Builtin {
  return action('void', (board, [address, time, repeats]) =>
    timerAt(board, address).start(board, time * unitNs, repeats !== 0),
  );
}

export const SOFTWARE_TIMERS: Part = {
  constants: constantsOf('ESP_TIMER_TASK=0 ESP_TIMER_ISR=1'),
  functions: {
    esp_timer_create: action('int', (board, [, handleAt], call) => {
      const handle = board.memory.allocate(HANDLE_SIZE);
      board.memory.writeNumber(handleAt, HANDLE_SIZE, handle);
      timerAt(board, handle).attach(board, call.member(0, 'callback') ?? 0, [call.member(0, 'arg') ?? 0]);
      return ERRORS.ESP_OK;
    }),
    esp_timer_start_periodic: whenRunning(false, (board, timer, ns) => timer.start(board, ns)),
    esp_timer_start_once: whenRunning(false, (board, timer, ns) => timer.start(board, ns, false)),
    esp_timer_restart: whenRunning(true, (board, timer, ns) => timer.start(board, ns, timer.isPeriodic)),
    esp_timer_stop: whenRunning(true, (board, timer) => timer.stop(board)),
    esp_timer_delete: whenRunning(false, (board, timer) => timer.detach(board)),
    esp_timer_is_active: query('bool', (board, [handle]) => timerAt(board, handle).isRunning),

    ...each(
      'os_timer_setfn ets_timer_setfn',
      action('void', (board, [address, routine, argument]) =>
        timerAt(board, address).attach(board, routine, [argument]),
      ),
    ),
    ...each('os_timer_arm ets_timer_arm', armer(MS)),
    os_timer_arm_us: armer(US),
    ...each(
      'os_timer_disarm ets_timer_disarm',
      action('void', (board, [address]) => timerAt(board, address).stop(board)),
    ),
  },
};
