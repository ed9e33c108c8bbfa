/**
 * Timers 0 to 4 and 6 of the 8-bit PICs, and the compare modes of CCP1 and CCP2; names.ts lists the datasheets.
 * Not modelled: counting pulses on a pin, gates, capture, CCPTMRS, and the pins that compare and PWM drive.
 */
import type { Board } from '../../../board/board';
import { action, type Builtin, query } from '../../../board/part';
import type { RegisterModel } from '../../../board/register-map';
import { timerOf, type TimerModel, timerRegister, type TimerSignal } from '../../../board/timer';
import { SECOND } from '../../../text/units';
import { bitOf, fieldOf } from '../bit-names';
import { has } from '../chip';
import { runningCycleNs } from '../sleep';
import { arming } from '../vectors';
import { BITS, type SourceBits } from './sources';

export interface PicTimer extends TimerModel {
  /** The period of its clock before the prescaler. Undefined for a clock that is not modelled. */
  clockNs(board: Board): number | undefined;
}

const CRYSTAL_NS = SECOND / 32_768;
const LFINTOSC_NS = SECOND / 31_000;
const MFINTOSC_NS = SECOND / 500_000;
const CLOCKS_PER_CYCLE = 4;
const SPECIAL_EVENT = 0b1011;
const COMPARE_MODES = [0b0010, 0b1000, 0b1001, 0b1010, SPECIAL_EVENT];
/** A high byte that is read this soon after the low byte belongs to the same reading. */
const PAIRED_READ_OPERATIONS = 32;

function signalOf(board: Board, { flag, enable }: SourceBits, count: number): TimerSignal {
  return { count, flag, interrupts: board.registers.has(enable) };
}

function isSet(board: Board, register: string, bit: number): boolean {
  return fieldOf(board, register, bit, 1) === 1;
}

/** The clocks of T1CLK and T2CLKCON: a pin, Fosc/4, Fosc, HFINTOSC (taken to be Fosc), LFINTOSC and MFINTOSC. */
function selectedClockNs(board: Board, register: string): number | undefined {
  const cycleNs = runningCycleNs(board);
  const fastNs = board.target.cycleNs / CLOCKS_PER_CYCLE;
  return [undefined, cycleNs, cycleNs / CLOCKS_PER_CYCLE, fastNs, LFINTOSC_NS, MFINTOSC_NS][
    fieldOf(board, register, 0, 4)
  ];
}

/** OPTION_REG and T0CON agree in their low six bits. */
export function timer0Control({ target }: Board): string {
  return has(target, 'pic18') ? 'T0CON' : 'OPTION_REG';
}

function isTimer0Wide(board: Board): boolean {
  if (has(board.target, 'T0CON1')) return isSet(board, 'T0CON0', 4);
  return has(board.target, 'pic18') && !isSet(board, 'T0CON', 6);
}

/** The count at which the newest timer 0 starts again. In 8-bit mode, TMR0H holds it. */
function timer0Top(board: Board): number {
  if (isTimer0Wide(board)) return 0xffff;
  return has(board.target, 'T0CON1') ? board.registers.get('TMR0H') : 0xff;
}

function timer0Prescaler(board: Board): number {
  if (has(board.target, 'T0CON1')) return isSet(board, 'T0CON0', 7) ? 2 ** fieldOf(board, 'T0CON1', 0, 4) : 0;
  const control = timer0Control(board);
  if (control === 'T0CON' && !isSet(board, control, 7)) return 0;
  return isSet(board, control, 3) ? 1 : 2 << fieldOf(board, control, 0, 3);
}

export const TIMER0: PicTimer = {
  clockNs(board) {
    const cycleNs = runningCycleNs(board);
    if (!has(board.target, 'T0CON1')) return isSet(board, timer0Control(board), 5) ? undefined : cycleNs;
    const fastNs = board.target.cycleNs / CLOCKS_PER_CYCLE;
    return [undefined, undefined, cycleNs, fastNs, LFINTOSC_NS][fieldOf(board, 'T0CON1', 5, 3)];
  },
  // With a postscaler, the count here runs on through all its rounds.
  settings(board) {
    const top = (timer0Top(board) + 1) * (fieldOf(board, 'T0CON0', 0, 4) + 1) - 1;
    const tickNs = (TIMER0.clockNs(board) ?? 0) * timer0Prescaler(board);
    return { tickNs, top, signals: [signalOf(board, BITS.TMR0, top)] };
  },
};

export function isComparing(board: Board, unit: number): boolean {
  return COMPARE_MODES.includes(fieldOf(board, `CCP${unit}CON`, 0, 4));
}

/** On an older PIC18, T3CCP2 gives both CCP modules to timer 3, and T3CCP1 only the second. */
function timerOfCcp(board: Board, unit: number): number {
  const { target } = board;
  if (has(target, 'enhanced') || has(target, 'T1CLK')) return 1;
  return isSet(board, 'T3CON', 6) || (unit === 2 && isSet(board, 'T3CON', 3)) ? 3 : 1;
}

function oddTimer(unit: 1 | 3): PicTimer {
  const control = `T${unit}CON`;
  const clockNs = (board: Board): number | undefined => {
    if (has(board.target, 'T1CLK')) return selectedClockNs(board, `T${unit}CLK`);
    const cycleNs = runningCycleNs(board);
    const crystalNs = isSet(board, 'T1CON', 3) ? CRYSTAL_NS : undefined;
    if (!has(board.target, 'enhanced')) return isSet(board, control, 1) ? crystalNs : cycleNs;
    const ownCrystalNs = isSet(board, control, 3) ? CRYSTAL_NS : undefined;
    return [cycleNs, cycleNs / CLOCKS_PER_CYCLE, ownCrystalNs][fieldOf(board, control, 6, 2)];
  };
  return {
    clockNs,
    settings(board) {
      const signals = [signalOf(board, BITS[`TMR${unit}`], 0xffff)];
      let top = 0xffff;
      for (const ccp of [1, 2] as const) {
        if (!isComparing(board, ccp) || timerOfCcp(board, ccp) !== unit) continue;
        const match = board.registers.get(`CCPR${ccp}`);
        const resets = fieldOf(board, `CCP${ccp}CON`, 0, 4) === SPECIAL_EVENT;
        if (resets) top = Math.min(top, match);
        signals.push(signalOf(board, BITS[`CCP${ccp}`], resets ? match : (match - 1) & 0xffff));
      }
      const prescaler = isSet(board, control, 0) ? 1 << fieldOf(board, control, 4, 2) : 0;
      return { tickNs: (clockNs(board) ?? 0) * prescaler, top, largest: 0xffff, signals };
    },
  };
}

/** The prescaler, which is 0 while the timer is off, and the postscaler. */
function scalersOf(board: Board, control: string): [prescaler: number, postscaler: number] {
  const { target } = board;
  if (has(target, 'T2CLKCON')) {
    return [isSet(board, control, 7) ? 1 << fieldOf(board, control, 4, 3) : 0, fieldOf(board, control, 0, 4) + 1];
  }
  const largest = has(target, 'enhanced') && !has(target, 'pic18') ? 64 : 16;
  const prescaler = [1, 4, 16, largest][fieldOf(board, control, 0, 2)];
  return [isSet(board, control, 2) ? prescaler : 0, fieldOf(board, control, 3, 4) + 1];
}

function evenTimer(unit: 2 | 4 | 6): PicTimer {
  const clockNs = (board: Board): number | undefined =>
    has(board.target, 'T2CLKCON') ? selectedClockNs(board, `T${unit}CLKCON`) : runningCycleNs(board);
  return {
    clockNs,
    // The count here runs on through all the rounds of the postscaler.
    settings(board) {
      const [prescaler, postscaler] = scalersOf(board, `T${unit}CON`);
      const top = (board.registers.get(`PR${unit}`) + 1) * postscaler - 1;
      return { tickNs: (clockNs(board) ?? 0) * prescaler, top, signals: [signalOf(board, BITS[`TMR${unit}`], top)] };
    },
  };
}

export const TIMERS = { 0: TIMER0, 1: oddTimer(1), 2: evenTimer(2), 3: oddTimer(3), 4: evenTimer(4), 6: evenTimer(6) };
export type TimerUnit = keyof typeof TIMERS;

/** What the timer's count registers show together. */
export function countOf(board: Board, unit: TimerUnit): number {
  const count = timerOf(board, TIMERS[unit]).countNow(board);
  if (unit === 0) return count % (timer0Top(board) + 1);
  return unit % 2 === 0 ? count % (board.registers.get(`PR${unit}`) + 1) : count;
}

export function setCount(board: Board, unit: TimerUnit, count: number): void {
  const isWide = unit === 0 ? isTimer0Wide(board) : unit % 2 === 1;
  timerOf(board, TIMERS[unit]).setCount(board, count & (isWide ? 0xffff : 0xff));
}

/** A count that hangs on a pin is listed as an input. */
function noteReading(board: Board, unit: TimerUnit, name: string, value: number, ticks = 1): void {
  const { inputs } = board;
  if (TIMERS[unit].clockNs(board) === undefined) inputs.read(inputs.get(name, 0, 'hardware'), board.origin);
  else timerOf(board, TIMERS[unit]).noteReading(board, value, ticks);
}

function wholeCount(unit: TimerUnit, size: 1 | 2): RegisterModel {
  return {
    size,
    value: (board) => countOf(board, unit),
    onRead: (board) => noteReading(board, unit, `TMR${unit}`, countOf(board, unit)),
    write: (board, value) => setCount(board, unit, value),
  };
}

/** Whether the high byte goes through a buffer, so that both bytes move at once with the low byte. */
function isBuffered(board: Board, unit: TimerUnit): boolean {
  if (unit === 0) return isTimer0Wide(board);
  const { target } = board;
  const isNewer = has(target, 'enhanced') || has(target, 'T1CLK');
  return has(target, 'pic18') && board.registers.has(bitOf(`T${unit}CON`, isNewer ? 1 : 7));
}

function newReadTimes(): Map<TimerUnit, number> {
  return new Map();
}

function lowByte(unit: TimerUnit): RegisterModel {
  const high = `TMR${unit}H`;
  return {
    size: 1,
    value: (board) => countOf(board, unit) & 0xff,
    onRead(board) {
      const count = countOf(board, unit);
      noteReading(board, unit, `TMR${unit}L`, count & 0xff);
      if (!isBuffered(board, unit)) return;
      board.registers.set(high, count >> 8);
      board.stateOf(newReadTimes).set(unit, board.now);
    },
    write(board, value) {
      const upper = isBuffered(board, unit) ? board.registers.get(high) : countOf(board, unit) >> 8;
      setCount(board, unit, (upper << 8) | value);
    },
  };
}

/** A compiler may read the bytes of `TMR0H << 8 | TMR0L` in either order, so a high byte by itself is read afresh. */
function highByte(unit: TimerUnit): RegisterModel {
  const name = `TMR${unit}H`;
  const buffer = timerRegister(name, 1, [TIMERS[unit]]);
  const isCount = (board: Board): boolean => unit !== 0 || isTimer0Wide(board);
  const value = (board: Board): number => {
    const sinceNs = board.now - (board.stateOf(newReadTimes).get(unit) ?? -Infinity);
    const isLatched = sinceNs <= PAIRED_READ_OPERATIONS * board.target.operationNs;
    return isLatched || !isCount(board) ? board.registers.get(name) : countOf(board, unit) >> 8;
  };
  return {
    size: 1,
    value,
    onRead: (board) => noteReading(board, unit, name, value(board), 0x100),
    write(board, written) {
      if (unit === 0 || isBuffered(board, unit)) buffer.write!(board, written);
      else setCount(board, unit, (written << 8) | (countOf(board, unit) & 0xff));
    },
  };
}

function compareRegisters(unit: number): Record<string, RegisterModel> {
  const name = `CCPR${unit}`;
  const whole = timerRegister(name, 2, [TIMERS[1], TIMERS[3]]);
  const byteAt = (shift: number): RegisterModel => ({
    size: 1,
    value: (board) => fieldOf(board, name, shift, 8),
    write: (board, value) => whole.write!(board, (board.registers.get(name) & ~(0xff << shift)) | (value << shift)),
  });
  return { [name]: whole, [`${name}L`]: byteAt(0), [`${name}H`]: byteAt(8) };
}

/** All but OPTION_REG, which also concerns the pins. */
export function timerRegisters(): Record<string, RegisterModel> {
  const registers = { ...compareRegisters(1), ...compareRegisters(2) };
  const addSettings = (names: string, timers: readonly TimerModel[]): void => {
    for (const name of names.split(' ')) registers[name] = arming(name, timerRegister(name, 1, timers));
  };
  addSettings('T0CON T0CON0 T0CON1', [TIMER0]);
  addSettings('T1CON T3CON T1CLK T3CLK CCP1CON CCP2CON', [TIMERS[1], TIMERS[3]]);
  for (const unit of [0, 1, 3] as const) {
    registers[`TMR${unit}`] = wholeCount(unit, 2);
    registers[`TMR${unit}L`] = lowByte(unit);
    registers[`TMR${unit}H`] = highByte(unit);
  }
  for (const unit of [2, 4, 6] as const) {
    addSettings(`T${unit}CON T${unit}CLKCON PR${unit}`, [TIMERS[unit]]);
    registers[`TMR${unit}`] = wholeCount(unit, 1);
  }
  return registers;
}

/** A PIC16's timer 0, which is one byte wide. */
export const NARROW_TMR0 = wholeCount(0, 1);

/** A library's call that reads the count. Where the user gives its result, or a pin clocks it, it is an input. */
export function countReader(unit: TimerUnit, returns: 'u8' | 'u16'): Builtin {
  const run: Builtin['run'] = (board, _, call) => {
    if (call.isAssumed || TIMERS[unit].clockNs(board) === undefined) return call.standIn();
    const count = countOf(board, unit);
    timerOf(board, TIMERS[unit]).noteReading(board, count);
    return count;
  };
  return { ...query(returns, run, 2), isClock: true, isInput: true };
}

export function countWriter(unit: TimerUnit): Builtin {
  return action('void', (board, [count = 0]) => setCount(board, unit, count), 2);
}
