/**
 * The ESP32's general-purpose timers, through the Arduino core (versions 2 and 3), `gptimer` and the older timer group
 * driver; and the ESP8266's timer 1. Sources: esp32-hal-timer.c, gptimer.h, driver/timer.h and core_esp8266_timer.cpp.
 * Not modelled: counting down, the registers, and the counts in a `gptimer` callback's event data.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { action, type Builtin, type Builtins, constantsOf, each, IGNORED, type Part, query } from '../../board/part';
import { AlarmCounter, type CounterSettings } from '../../parts/timers/alarm-counter';
import { MS, SECOND, US } from '../../text/units';
import { ERRORS, HANDLE_SIZE, isEsp } from './names';

const APB_HZ = 80e6;
const APB_NS = SECOND / APB_HZ;
const COUNT_SIZE = 8;
const TIMERS_PER_GROUP = 2;
/** By the values of TIM_DIV1, TIM_DIV16 and TIM_DIV256. */
const TIMER1_DIVIDERS = [1, 16, 16, 256];

/** Finds the timer that a call's arguments name. */
type Locate = (board: Board, args: readonly number[]) => AlarmCounter;
type Changes = (args: readonly number[], call: Call) => Partial<CounterSettings>;

/** By handle, or by a timer's number, which is smaller than any handle. */
function newTimers(): Map<number, AlarmCounter> {
  return new Map();
}

const byHandle: Locate = (board, [handle]) => {
  const timers = board.stateOf(newTimers);
  if (!timers.has(handle)) timers.set(handle, new AlarmCounter());
  return timers.get(handle)!;
};
const byGroup: Locate = (board, [group, index]) => byHandle(board, [group * TIMERS_PER_GROUP + index]);
const timer1: Locate = (board) => byHandle(board, [1]);

function changing(locate: Locate, changes: Changes): Builtin {
  return action('int', (board, args, call) => locate(board, args).change(board, changes(args, call)));
}

/** The function stands at `index` among the arguments, and what to give it after that. */
function attaching(locate: Locate, index: number): Builtin {
  return action('int', (board, args) =>
    locate(board, args).attach(board, args[index] ?? 0, args.slice(index + 1, index + 2)),
  );
}

function newHandle(board: Board, settings: Partial<CounterSettings>): number {
  const handle = board.memory.allocate(HANDLE_SIZE);
  byHandle(board, [handle]).change(board, { isArmed: false, ...settings });
  return handle;
}

function reading(unitNs?: number, returns: Builtin['returns'] = 'u64'): Builtin {
  const run: Builtin['run'] = (board, args) => {
    const timer = byHandle(board, args);
    const count = timer.read(board);
    if (unitNs === undefined) return count;
    const time = (count * timer.settings.tickNs) / unitNs;
    return returns === 'float' ? time : board.noteClockReading(Math.floor(time), unitNs);
  };
  return { ...query(returns, run), isClock: true };
}

/** The count goes to the pointer that is the last argument. */
function readingInto(locate: Locate): Builtin {
  const run: Builtin['run'] = (board, args) =>
    board.memory.writeNumber(args[args.length - 1], COUNT_SIZE, locate(board, args).read(board));
  return { ...action('int', run), isClock: true };
}

/** Version 2 takes a timer's number, which gives the same handle each time. */
function newNumbered(): Map<number, number> {
  return new Map();
}

function timerBegin(board: Board, [numberOrHz, divider]: readonly number[]): number {
  if (divider === undefined) return newHandle(board, { tickNs: SECOND / numberOrHz, isCounting: true });
  const numbered = board.stateOf(newNumbered);
  const handle = numbered.get(numberOrHz) ?? newHandle(board, {});
  numbered.set(numberOrHz, handle);
  byHandle(board, [handle]).change(board, { tickNs: divider * APB_NS, count: 0, isCounting: true, isArmed: false });
  return handle;
}

const start = changing(byHandle, () => ({ isCounting: true }));
const stop = changing(byHandle, () => ({ isCounting: false }));
const setCount = changing(byHandle, ([, count = 0]) => ({ count }));

const ARDUINO_TIMERS: Builtins = {
  timerBegin: action('pointer', timerBegin),
  ...each('timerAttachInterrupt timerAttachInterruptArg timerDetachInterrupt', attaching(byHandle, 1)),
  timerAlarmWrite: changing(byHandle, ([, alarm, reloads]) => ({ alarm, reloads: reloads !== 0 })),
  timerAlarmEnable: changing(byHandle, () => ({ isArmed: true })),
  timerAlarmDisable: changing(byHandle, () => ({ isArmed: false })),
  timerAlarm: changing(byHandle, ([, alarm, reloads, reloadCount = 0]) => {
    return { alarm, reloads: reloads !== 0, reloadCount, isArmed: true };
  }),
  timerSetDivider: changing(byHandle, ([, divider]) => ({ tickNs: divider * APB_NS })),
  timerSetAutoReload: changing(byHandle, ([, reloads]) => ({ reloads: reloads !== 0 })),
  timerStart: start,
  ...each('timerStop timerEnd', stop),
  ...each('timerWrite timerRestart', setCount),
  timerRead: reading(),
  timerReadMicros: reading(US),
  ...each('timerReadMillis timerReadMilis', reading(MS)),
  timerReadSeconds: reading(SECOND, 'float'),
};

const GPTIMER: Builtins = {
  gptimer_new_timer: action('int', (board, [, handleAt], call) => {
    const handle = newHandle(board, { tickNs: SECOND / (call.member(0, 'resolution_hz') ?? 0) });
    board.memory.writeNumber(handleAt, HANDLE_SIZE, handle);
    return ERRORS.ESP_OK;
  }),
  gptimer_register_event_callbacks: action('int', (board, args, call) => {
    const [handle, , context] = args;
    const eventData = board.memory.allocate(2 * COUNT_SIZE);
    byHandle(board, args).attach(board, call.member(1, 'on_alarm') ?? 0, [handle, eventData, context]);
  }),
  gptimer_set_alarm_action: changing(byHandle, ([, config], call) => ({
    isArmed: config !== 0,
    alarm: call.member(1, 'alarm_count') ?? 0,
    reloadCount: call.member(1, 'reload_count') ?? 0,
    reloads: Boolean(call.member(1, 'flags.auto_reload_on_alarm')),
  })),
  ...each('gptimer_enable gptimer_disable', IGNORED),
  gptimer_start: start,
  ...each('gptimer_stop gptimer_del_timer', stop),
  gptimer_set_raw_count: setCount,
  gptimer_get_raw_count: readingInto(byHandle),
};

const ESP8266_TIMER1: Builtins = {
  ...each('timer1_attachInterrupt timer1_detachInterrupt', attaching(timer1, 0)),
  timer1_enable: changing(timer1, ([divider, , reloads]) => {
    return { tickNs: TIMER1_DIVIDERS[divider & 3] * APB_NS, reloads: reloads !== 0, isCounting: true };
  }),
  timer1_write: changing(timer1, ([alarm]) => ({ alarm, count: 0, isArmed: true })),
  timer1_disable: changing(timer1, () => ({ isCounting: false })),
};

export const HARDWARE_TIMERS: Part = {
  isUsedBy: isEsp,
  constants: { APB_CLK_FREQ: APB_HZ, ...constantsOf('TIM_DIV1=0 TIM_DIV16=1 TIM_DIV256=3 TIM_SINGLE=0 TIM_LOOP=1') },
  functions: { ...ARDUINO_TIMERS, ...GPTIMER, ...ESP8266_TIMER1 },
};

export const TIMER_GROUPS: Part = {
  isUsedBy: ({ headers }) => headers.includes('driver/timer.h'),
  constants: constantsOf(`
    TIMER_BASE_CLK=${APB_HZ} TIMER_GROUP_0=0 TIMER_GROUP_1=1 TIMER_0=0 TIMER_1=1 TIMER_PAUSE=0 TIMER_START=1
    TIMER_ALARM_DIS=0 TIMER_ALARM_EN=1 TIMER_AUTORELOAD_DIS=0 TIMER_AUTORELOAD_EN=1 TIMER_COUNT_UP=1`),
  functions: {
    timer_init: changing(byGroup, (_, call) => ({
      tickNs: (call.member(2, 'divider') ?? 0) * APB_NS,
      isCounting: Boolean(call.member(2, 'counter_en')),
      isArmed: Boolean(call.member(2, 'alarm_en')),
      reloads: Boolean(call.member(2, 'auto_reload')),
    })),
    timer_set_counter_value: changing(byGroup, ([, , count]) => ({ count, reloadCount: count })),
    timer_get_counter_value: readingInto(byGroup),
    timer_set_alarm_value: changing(byGroup, ([, , alarm]) => ({ alarm })),
    timer_group_set_alarm_value_in_isr: changing(byGroup, ([, , alarm]) => ({ alarm, isArmed: true })),
    timer_set_alarm: changing(byGroup, ([, , isArmed]) => ({ isArmed: isArmed !== 0 })),
    ...each('timer_isr_callback_add timer_isr_register timer_isr_callback_remove', attaching(byGroup, 2)),
    timer_start: changing(byGroup, () => ({ isCounting: true })),
    timer_pause: changing(byGroup, () => ({ isCounting: false })),
  },
};
