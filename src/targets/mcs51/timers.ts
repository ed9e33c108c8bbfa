/**
 * Timers 0 and 1.
 * Sources: Intel's MCS 51 user's manual, "Timer/Counters"; the datasheets named in chips.ts.
 * Not modelled: Silicon Labs' external oscillator as a clock, clock outputs, and the STC15's mode 3.
 */
import { constantsOf } from '../../board/part';
import type { Board } from '../../board/board';
import type { RegisterModel } from '../../board/register-map';
import type { Bits } from '../../board/registers';
import { retime, type TimerModel, timerOf, type TimerSettings } from '../../board/timer';
import { SECOND } from '../../text/units';
import { chipOf } from './chips';
import { isGateOpen } from './input-pins';
import { bitNamed } from './names';
import { isEnabled, type Source, TIMER_0, TIMER_1 } from './sources';

/** One timer's half of TMOD. */
export const TMOD = constantsOf('MODE=3 COUNTER=4 GATE=8');
export const CLOCKS_PER_CYCLE = 12;
/** By CKCON's SCA bits. The last is the external oscillator. */
const PRESCALERS = [12, 4, 48, 0];
/** In mode 0, the low byte has so many bits. */
const MODE_0_LOW_BITS = 5;

type Mode = '13-bit' | '16-bit' | '8-bit reload' | 'split' | '16-bit reload';
const MODES: readonly Mode[] = ['13-bit', '16-bit', '8-bit reload', 'split'];

export interface BasicTimer extends TimerModel {
  index: number;
  low: string;
  high: string;
  /** The STC15's hidden registers, which keep what was last written to `low` and `high`. */
  lowReload: string;
  highReload: string;
  run: Bits;
  source: Source;
}

function basicTimer(index: number, source: Source): BasicTimer {
  const timer: BasicTimer = {
    index,
    low: `TL${index}`,
    high: `TH${index}`,
    lowReload: `RL_TL${index}`,
    highReload: `RL_TH${index}`,
    run: bitNamed(`TR${index}`),
    source,
    settings: (board) => settingsOf(board, timer),
  };
  return timer;
}

export const T0 = basicTimer(0, TIMER_0);
export const T1 = basicTimer(1, TIMER_1);

/** In mode 3, TH0 is a timer of its own, which takes TR1 and TF1 from timer 1. */
export const SPLIT_TH0: TimerModel = {
  settings(board) {
    const runs = modeOf(board, T0) === 'split' && board.registers.has(T1.run);
    return { tickNs: runs ? tickNsOf(board, T0) : 0, top: 0xff, signals: overflowOf(board, TIMER_1, 0xff) };
  },
};

export const BASIC_TIMERS = [T0, T1, SPLIT_TH0];

export function controlOf({ registers }: Board, { index }: BasicTimer): number {
  return registers.get('TMOD') >> (4 * index);
}

function modeOf(board: Board, timer: BasicTimer): Mode {
  const mode = MODES[controlOf(board, timer) & TMOD.MODE];
  if (mode !== '13-bit') return mode;
  // The 13-bit mode is hardly ever meant by a program that sets AUXR up.
  return (chipOf(board.target).reloadsInMode0 ?? board.registers.isWritten('AUXR')) ? '16-bit reload' : mode;
}

/** Tells the user of a running timer whose mode is a guess. */
export function noteGuessedModes(board: Board): void {
  if (chipOf(board.target).reloadsInMode0 !== undefined) return;
  for (const timer of [T0, T1]) {
    if (modeOf(board, timer) !== '16-bit reload' || !board.registers.has(timer.run)) continue;
    board.notes.add(
      `The program sets AUXR, so mode 0 of timer ${timer.index} is taken to reload 16 bits, as on an STC15.`,
    );
  }
}

function tickNsOf({ registers, target }: Board, { index }: BasicTimer): number {
  const { fastClock, hasPrescaler } = chipOf(target);
  const setting = registers.get(fastClock.register);
  const slow = hasPrescaler ? PRESCALERS[setting & 3] : CLOCKS_PER_CYCLE;
  return ((setting & fastClock.masks[index] ? 1 : slow) * SECOND) / target.clockHz;
}

export function overflowOf(board: Board, source: Source, top: number): TimerSettings['signals'] {
  return [{ count: top, flag: source.flags, interrupts: isEnabled(board, source) }];
}

/** Whether it counts its clock, which in counter mode is a pin. */
export function isRunning(board: Board, timer: BasicTimer): boolean {
  if (timer === T1 && modeOf(board, T1) === 'split') return false;
  if (timer === T1 && modeOf(board, T0) === 'split') return true;
  if (!board.registers.has(timer.run)) return false;
  return !(controlOf(board, timer) & TMOD.GATE) || isGateOpen(board, timer.index);
}

function settingsOf(board: Board, timer: BasicTimer): TimerSettings {
  const { registers } = board;
  const mode = modeOf(board, timer);
  const countsTime = isRunning(board, timer) && !(controlOf(board, timer) & TMOD.COUNTER);
  let [top, restart] = [0xffff, 0];
  if (mode === '13-bit') top = 0x1fff;
  else if (mode === 'split') top = 0xff;
  else if (mode === '8-bit reload') [top, restart] = [0xff, registers.get(timer.high)];
  else if (mode === '16-bit reload') restart = (registers.get(timer.highReload) << 8) | registers.get(timer.lowReload);
  const hasFlag = timer === T0 || modeOf(board, T0) !== 'split';
  const signals = hasFlag ? overflowOf(board, timer.source, top) : [];
  return { tickNs: countsTime ? tickNsOf(board, timer) : 0, top, restart, signals };
}

/** How many bits of the count the low byte holds, where the high byte holds the rest. */
function lowBitsIn(mode: Mode): number | undefined {
  if (mode === '8-bit reload' || mode === 'split') return undefined;
  return mode === '13-bit' ? MODE_0_LOW_BITS : 8;
}

/** Brings the kept values of TL and TH up to date. */
function storeCount(board: Board, timer: BasicTimer): void {
  const { registers } = board;
  const mode = modeOf(board, timer);
  const count = timerOf(board, timer).countNow(board);
  const lowBits = lowBitsIn(mode);
  registers.set(timer.low, count % (1 << (lowBits ?? 8)));
  if (lowBits) registers.set(timer.high, count >> lowBits);
  else if (timer === T0 && mode === 'split') registers.set(T0.high, timerOf(board, SPLIT_TH0).countNow(board));
}

/** Has the timer go on from the kept values of TL and TH. */
function loadCount(board: Board, timer: BasicTimer): void {
  const mode = modeOf(board, timer);
  const [low, high] = [board.registers.get(timer.low), board.registers.get(timer.high)];
  const lowBits = lowBitsIn(mode);
  timerOf(board, timer).setCount(board, lowBits ? (high << lowBits) | (low % (1 << lowBits)) : low);
  if (timer === T0 && mode === 'split') timerOf(board, SPLIT_TH0).setCount(board, high);
}

/** For a change that may give the bytes of the counts another meaning. */
export function changeModes(board: Board, change: () => void): void {
  for (const timer of [T0, T1]) storeCount(board, timer);
  retime(board, BASIC_TIMERS, change);
  for (const timer of [T0, T1]) loadCount(board, timer);
}

/** A falling edge on the timer's own pin. */
export function countPulse(board: Board, timer: BasicTimer): void {
  if (!(controlOf(board, timer) & TMOD.COUNTER) || !isRunning(board, timer)) return;
  const { top, restart = 0, signals } = timer.settings(board);
  const count = timerOf(board, timer).countNow(board);
  timerOf(board, timer).setCount(board, count < top ? count + 1 : restart);
  if (count >= top) for (const { flag } of signals) board.registers.setBits(flag, true);
}

function noteReading(board: Board, timer: BasicTimer, name: string): void {
  const mode = modeOf(board, timer);
  const value = board.registers.get(name);
  const lowBits = lowBitsIn(mode);
  if (name === timer.low) timerOf(board, timer).noteReading(board, value);
  else if (lowBits) timerOf(board, timer).noteReading(board, value, 1 << lowBits);
  else if (timer === T0 && mode === 'split') timerOf(board, SPLIT_TH0).noteReading(board, value);
}

/** TL or TH. */
export function countByte(timer: BasicTimer, half: 'low' | 'high'): RegisterModel {
  const name = timer[half];
  const reloadName = half === 'low' ? timer.lowReload : timer.highReload;
  return {
    size: 1,
    value(board) {
      storeCount(board, timer);
      return board.registers.get(name);
    },
    onRead(board) {
      // What a counter has counted comes from outside, so the user may want to set it.
      if (controlOf(board, timer) & TMOD.COUNTER)
        board.inputs.read(board.inputs.get(name, 0, 'hardware'), board.origin);
      else noteReading(board, timer, name);
    },
    write(board, value) {
      const { registers } = board;
      const mode = modeOf(board, timer);
      storeCount(board, timer);
      registers.set(reloadName, value);
      if (mode !== '16-bit reload' || !registers.has(timer.run)) registers.set(name, value);
      if (mode === '16-bit reload' || mode === '8-bit reload') timerOf(board, timer).refresh(board);
      loadCount(board, timer);
    },
  };
}
