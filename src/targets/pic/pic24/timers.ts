/**
 * Timers 1 to 5 of the 16-bit PICs ("Timers" in the PIC24F Family Reference Manual, DS39704).
 * Not modelled: counting pulses on a pin, and the gate.
 */
import type { Board } from '../../../board/board';
import type { RegisterModel } from '../../../board/register-map';
import { timerOf, type TimerModel, timerRegister } from '../../../board/timer';
import { SECOND } from '../../../text/units';
import { bitOf, fieldOf } from '../bit-names';
import { runningCycleNs } from '../sleep';
import { arming } from '../vectors';
import { bitsOf } from './sources';

export const UNITS = [1, 2, 3, 4, 5] as const;
type Unit = (typeof UNITS)[number];

const [TON, TGATE, T32, TCS] = [15, 6, 3, 1];
const PRESCALERS = [1, 8, 64, 256];
const CRYSTAL_NS = SECOND / 32_768;
const WORD = 0x10000;

function isSet(board: Board, unit: number, bit: number): boolean {
  return board.registers.has(bitOf(`T${unit}CON`, bit));
}

/** Timers 2 and 4 may take the next as their high word, and then use its flag. */
function isLowWord(board: Board, unit: number): boolean {
  return unit % 2 === 0 && isSet(board, unit, T32);
}

function isHighWord(board: Board, unit: number): boolean {
  return unit > 1 && isLowWord(board, unit - 1);
}

/** Undefined for a clock that is not modelled. Timer 1's external clock is taken to be a watch crystal. */
export function clockNs(board: Board, unit: number): number | undefined {
  if (isHighWord(board, unit)) return clockNs(board, unit - 1);
  if (isSet(board, unit, TCS)) return unit === 1 ? CRYSTAL_NS : undefined;
  return isSet(board, unit, TGATE) ? undefined : runningCycleNs(board);
}

function timerModel(unit: Unit): TimerModel {
  return {
    settings(board) {
      const { registers, target } = board;
      const isPair = isLowWord(board, unit);
      const top = registers.get(`PR${unit}`) + (isPair ? registers.get(`PR${unit + 1}`) * WORD : 0);
      const { flag, enable } = bitsOf(target, `T${(isPair ? unit + 1 : unit) as Unit}`);
      // A period of 0 holds the count, and sets no flag.
      const isRunning = isSet(board, unit, TON) && !isHighWord(board, unit) && top > 0;
      const tickNs = isRunning ? (clockNs(board, unit) ?? 0) * PRESCALERS[fieldOf(board, `T${unit}CON`, 4, 2)] : 0;
      const signals = [{ count: top, flag, interrupts: registers.has(enable) }];
      return { tickNs, top, largest: (isPair ? WORD * WORD : WORD) - 1, signals };
    },
  };
}

export const TIMERS = UNITS.map(timerModel);

/** The model that counts for this timer. */
function modelOf(board: Board, unit: number): TimerModel {
  return TIMERS[isHighWord(board, unit) ? unit - 2 : unit - 1];
}

function countRegister(unit: Unit): RegisterModel {
  const name = `TMR${unit}`;
  const stepOf = (board: Board): number => (isHighWord(board, unit) ? WORD : 1);
  const countOf = (board: Board): number => timerOf(board, modelOf(board, unit)).countNow(board);
  const value = (board: Board): number => Math.floor(countOf(board) / stepOf(board)) % WORD;
  const holding = `TMR${unit + 1}HLD`;
  return {
    size: 2,
    value,
    onRead(board) {
      const { inputs, registers } = board;
      if (isLowWord(board, unit)) registers.set(holding, Math.floor(countOf(board) / WORD));
      if (clockNs(board, unit) === undefined) inputs.read(inputs.get(name, 0, 'hardware'), board.origin);
      else timerOf(board, modelOf(board, unit)).noteReading(board, value(board), stepOf(board));
    },
    write(board, written) {
      const others = isLowWord(board, unit)
        ? board.registers.get(holding) * WORD
        : countOf(board) - value(board) * stepOf(board);
      timerOf(board, modelOf(board, unit)).setCount(board, others + written * stepOf(board));
      if (isHighWord(board, unit)) board.registers.set(`${name}HLD`, written);
    },
  };
}

export function timerRegisters(): Record<string, RegisterModel> {
  const registers: Record<string, RegisterModel> = { TMR3HLD: { size: 2 }, TMR5HLD: { size: 2 } };
  for (const unit of UNITS) {
    const pair = unit === 1 ? [TIMERS[0]] : TIMERS.slice((unit & ~1) - 1, (unit & ~1) + 1);
    for (const name of [`T${unit}CON`, `PR${unit}`]) registers[name] = arming(name, timerRegister(name, 2, pair));
    registers[`TMR${unit}`] = countRegister(unit);
  }
  return registers;
}
