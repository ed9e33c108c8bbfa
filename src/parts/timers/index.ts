import type { Part } from '../../board/part';
import { ARDUINO_THREAD } from './arduino-thread';
import { ARDUINO_TIMERS } from './arduino-timer';
import { CHRONO } from './chrono';
import { DUE_TIMER } from './due-timer';
import { EVENT_TIMER } from './event-timer';
import { HARDWARE_TIMER } from './hardware-timer';
import { INTERVAL_TIMER } from './interval-timer';
import { METRO } from './metro';
import { MS_TIMER2 } from './ms-timer2';
import { SIMPLE_TIMER } from './simple-timer';
import { ESP8266_LOOP } from './system-timer';
import { TASK_SCHEDULER } from './task-scheduler';
import { TICK_TWO } from './tick-two';
import { TICKER } from './ticker';
import { TIME_ALARMS } from './time-alarms';
import { TIMER_INTERRUPT } from './timer-interrupt';
import { TIMER_ONE } from './timer-one';
import { UNKNOWN_TIMERS } from './unknown-library';

/** Where two libraries have a class of one name, the one with the clearer signs stands first. */
export const TIMERS: readonly Part[] = [
  // Those that the program polls.
  ARDUINO_THREAD,
  TASK_SCHEDULER,
  SIMPLE_TIMER,
  ...ARDUINO_TIMERS,
  EVENT_TIMER,
  TIME_ALARMS,
  TICK_TWO,
  METRO,
  CHRONO,

  // Those that call from an interrupt.
  TIMER_ONE,
  MS_TIMER2,
  TICKER,
  ESP8266_LOOP,
  TIMER_INTERRUPT,
  HARDWARE_TIMER,
  INTERVAL_TIMER,
  DUE_TIMER,

  ...UNKNOWN_TIMERS,
];
