/**
 * avr-libc's avr/sleep.h (ATmega328P datasheet, "Power Management and Sleep Modes"). Any handler that runs wakes the
 * chip. Start-up times and the power reduction register are not modelled.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { action, AGAIN, type Builtins, each, IGNORED, query, type Result, waiting } from '../../board/part';
import type { Target } from '../../board/target';
import { startConversion } from './adc';
import { chipOf, fieldValue, isSet, setBit } from './chip';
import { clocksOf } from './clocks';
import { CORE_PRESCALER, retimeAll } from './timers';
import { hasHandler, isAnyDue } from './vectors';

/** By the SM bits. */
const MODES = ['IDLE', 'ADC', 'PWR_DOWN', 'PWR_SAVE', '', '', 'STANDBY', 'EXT_STANDBY'];
const CRYSTAL_RUNS_IN = ['IDLE', 'ADC', 'PWR_SAVE', 'EXT_STANDBY'];
const MODE_BITS = ['SM0', 'SM1', 'SM2'];
/** The Arduino core's handler of timer 0 runs once in so many cycles. */
const CORE_TICK_CYCLES = CORE_PRESCALER * 256;

/** A sleep that a library sets up: one of `MODES`, and when the watchdog ends it. */
export interface Nap {
  mode: string;
  longestNs: number;
}

class Sleep {
  /** When it began, and how often another task or a handler had run by then. */
  since: { timeNs: number; switches: number } | undefined = undefined;
  wakeNs = Infinity;
  wasPendingAtSei = false;
}

function newSleep(): Sleep {
  return new Sleep();
}

export function sleepModeNamed(name: string, target: Target): number | undefined {
  const mode = name.startsWith('SLEEP_MODE_') ? MODES.indexOf(name.slice('SLEEP_MODE_'.length)) : -1;
  if (mode < 0) return undefined;
  const masks = MODE_BITS.map((bit, index) => (mode & (1 << index) ? (chipOf(target).bit(bit)?.mask ?? 0) : 0));
  return masks.reduce((all, mask) => all | mask);
}

function setSleepMode(board: Board, [value]: readonly number[]): void {
  for (const name of MODE_BITS) setBit(board, name, (value & (chipOf(board.target).bit(name)?.mask ?? 0)) !== 0);
}

function setClocks(board: Board, mode: string): void {
  const clocks = clocksOf(board);
  if (mode === 'IDLE' && !clocks.isIoStopped) return;
  retimeAll(board, () => {
    clocks.isIoStopped = mode !== 'IDLE';
    clocks.isCrystalStopped = !CRYSTAL_RUNS_IN.includes(mode);
  });
}

function nextCoreTickNs(board: Board): number {
  const { target, now } = board;
  const isTicking = target.isSketch && isSet(board, 'TOIE0') && !hasHandler(board, 'TIMER0_OVF');
  if (!isTicking || !board.interrupts.areEnabled || clocksOf(board).isIoStopped) return Infinity;
  const periodNs = CORE_TICK_CYCLES * target.cycleNs;
  return Math.ceil((Math.floor(now / periodNs) + 1) * periodNs);
}

function fallAsleep(board: Board, sleep: Sleep, { mode, longestNs }: Nap): void {
  sleep.since = { timeNs: board.now, switches: board.switches };
  setClocks(board, mode);
  sleep.wakeNs = Math.min(nextCoreTickNs(board), board.now + longestNs);
  if (mode === 'ADC') startConversion(board);
}

/** As with a wait on a variable, a handler whose hardware is not modelled is taken to end it. */
function awaitsUnknownHardware(board: Board, { wakeNs }: Sleep): boolean {
  const { code, interrupts } = board;
  return (
    wakeNs === Infinity && !board.isLive && code.handlers.some(({ routine }) => !interrupts.connected.has(routine))
  );
}

export function sleepUntilInterrupt(board: Board, { place }: Call, nap?: Nap): Result {
  const sleep = board.stateOf(newSleep);
  if (!sleep.since) fallAsleep(board, sleep, nap ?? { mode: MODES[fieldValue(board, 'SM')], longestNs: Infinity });
  const { timeNs, switches } = sleep.since!;
  if (board.switches === switches && board.now < sleep.wakeNs && board.mayPause) {
    if (!awaitsUnknownHardware(board, sleep)) {
      board.tasks.idleUntil(sleep.wakeNs, `The program sleeps ${place.where}, and no interrupt comes to wake it.`);
      return AGAIN;
    }
    board.display.noteUnknownDelay();
    if (!board.cutAt.includes(place)) board.cutAt.push(place);
  }
  sleep.since = undefined;
  if (clocksOf(board).isIoStopped) clocksOf(board).stoppedNs += board.now - timeNs;
  setClocks(board, 'IDLE');
}

/** The instruction after `sei` runs before any handler. If it is `sleep`, a handler that was pending ends it at once. */
function enableInterrupts(board: Board): void {
  const { interrupts } = board;
  if (!interrupts.areEnabled && isSet(board, 'SE')) board.stateOf(newSleep).wasPendingAtSei = isAnyDue(board);
  interrupts.setEnabled(true);
}

function sleepCpu(board: Board, _: readonly number[], call: Call): Result {
  const sleep = board.stateOf(newSleep);
  const { wasPendingAtSei } = sleep;
  sleep.wasPendingAtSei = false;
  if (sleep.since || (isSet(board, 'SE') && !wasPendingAtSei)) return sleepUntilInterrupt(board, call);
}

function sleepMode(board: Board, _: readonly number[], call: Call): Result {
  const result = sleepUntilInterrupt(board, call);
  setBit(board, 'SE', result === AGAIN);
  return result;
}

/** CodeVision's wizard writes this in assembly, for a conversion with the noise canceller. */
function sleepForConversion(board: Board, args: readonly number[], call: Call): Result {
  for (const name of MODE_BITS) setBit(board, name, name === 'SM0');
  return sleepMode(board, args, call);
}

function setSleepEnable(board: Board, isEnabled: boolean): void {
  board.stateOf(newSleep).wasPendingAtSei = false;
  setBit(board, 'SE', isEnabled);
}

export const SLEEP_FUNCTIONS: Builtins = {
  set_sleep_mode: query('void', setSleepMode, 3),
  sleep_enable: query('void', (board) => setSleepEnable(board, true), 3),
  sleep_disable: query('void', (board) => setSleepEnable(board, false), 3),
  sleep_bod_disable: IGNORED,
  sleep_cpu: waiting('void', sleepCpu, 1),
  sleep_mode: waiting('void', sleepMode, 7),
  __sm_adc_noise_red: waiting('void', sleepForConversion, 7),
  ...each('sei interrupts __enable_interrupt', action('void', enableInterrupts, 1)),
};
