/**
 * Marcello Romani's SimpleTimer, and its forks: BlynkTimer and the `ISR_Timer` classes. Sources: SimpleTimer.cpp and
 * BlynkTimer.cpp. Alexander Kiryanenko's class of the same name has one interval, which `isReady` tests.
 * Not modelled: the methods of a `BlynkTimer::Handle`, and the burst of calls with which the original catches up.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import type { Method, Part, Result } from '../../board/part';
import { MS } from '../../text/units';
import { classOf, getter, method, type Methods } from './classes';
import { clockNs, Job } from './jobs';
import { FREE_SLOT, onSlot, RUN_SLOTS, Slots } from './slots';

const CLASSES =
  'SimpleTimer BlynkTimer ISR_Timer ESP32_ISR_Timer ESP8266_ISR_Timer STM32_ISR_Timer RPI_PICO_ISR_Timer SAMD_ISR_Timer';
/** The original has 10. */
const MOST_TIMERS = 16;

class Timer extends Job {
  isEnabled = true;

  /** One that is disabled keeps its pace. */
  begin(board: Board): void {
    const { intervalNs, sinceNs } = this;
    if (intervalNs > 0) this.sinceNs += Math.floor((board.now - sinceNs) / intervalNs) * intervalNs;
    if (!this.isEnabled) return;
    this.runsLeft--;
    board.callBack(this.routine, this.args);
  }
}

class SimpleTimer extends Slots<Timer> {
  /** For `isReady`. */
  intervalNs = 0;
  sinceNs = 0;
}

function create(board: Board, [ms = 0]: readonly number[]): SimpleTimer {
  return Object.assign(new SimpleTimer(MOST_TIMERS), { intervalNs: ms * MS, sinceNs: clockNs(board) });
}

function add(board: Board, timers: SimpleTimer, args: readonly number[], call: Call, runsLeft: number): number {
  const [ms, routine, parameter = 0] = args;
  const timer = Object.assign(new Timer(call.place), { routine, args: [parameter], runsLeft });
  [timer.intervalNs, timer.sinceNs] = [Math.floor(ms) * MS, clockNs(board)];
  return timers.add(board, timer);
}

function setAllEnabled(isEnabled: boolean): Method<SimpleTimer> {
  return method('void', (_, timers) => {
    for (const timer of timers.used) if (timer.runsLeft === Infinity) timer.isEnabled = isEnabled;
  });
}

const METHODS: Methods<SimpleTimer> = {
  run: RUN_SLOTS,
  setInterval: method('int', (board, timers, args, call) => {
    if (args.length > 1) return add(board, timers, args, call, Infinity);
    timers.intervalNs = args[0] * MS;
    return 0;
  }),
  setTimeout: method('int', (board, timers, args, call) => add(board, timers, args, call, 1)),
  setTimer: method('int', (board, timers, args, call) => add(board, timers, args, call, args.at(-1) || Infinity)),
  deleteTimer: FREE_SLOT,
  restartTimer: onSlot((timer, board) => (timer.sinceNs = clockNs(board))),
  changeInterval: onSlot((timer, board, [, ms]) => {
    [timer.intervalNs, timer.sinceNs] = [ms * MS, clockNs(board)];
  }, 'bool'),
  enable: onSlot((timer: Timer) => (timer.isEnabled = true)),
  disable: onSlot((timer: Timer) => (timer.isEnabled = false)),
  toggle: onSlot((timer: Timer) => (timer.isEnabled = !timer.isEnabled)),
  enableAll: setAllEnabled(true),
  disableAll: setAllEnabled(false),
  isEnabled: { returns: 'bool', isQuery: true, run: (_, timers, [id]): Result => timers.at(id)?.isEnabled ?? false },
  getNumTimers: getter('int', ({ used }) => used.length),

  isReady: getter('bool', ({ sinceNs, intervalNs }, board) => {
    if (board.now < sinceNs + intervalNs) board.awaitTime(sinceNs + intervalNs);
    return board.now >= sinceNs + intervalNs;
  }),
  reset: method('void', (board, timer) => {
    timer.sinceNs = clockNs(board);
    board.awaitTime(timer.sinceNs + timer.intervalNs);
  }),
};

export const SIMPLE_TIMER: Part = { classes: [classOf(CLASSES, create, METHODS)] };
