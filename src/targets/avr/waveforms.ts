/**
 * How a timer counts, from the datasheets' "Waveform Generation Mode" and "Clock Select" tables. The PLL clock of the
 * high-speed timers is not modelled, nor is a clock on a T pin.
 */
import type { Board } from '../../board/board';
import { SECOND } from '../../text/units';
import { chipOf, isSet, numberIn } from './chip';
import { layoutOf, type TimerLayout } from './timer-layout';

/** `ctc` overflows only at the largest count, `fast` at its top, and `dual` back at zero after counting down. */
type Slope = 'ctc' | 'fast' | 'dual';
type Mode = [slope: Slope, top: number | 'OCRA' | 'ICR'];

export interface Waveform {
  slope: Slope;
  top: number;
  largest: number;
  /** The bits of a compare register that count. */
  compareMask: number;
  capturesAtTop: boolean;
}

const MODES_8_BIT: Record<number, Mode> = {
  0: ['ctc', 0xff],
  1: ['dual', 0xff],
  2: ['ctc', 'OCRA'],
  3: ['fast', 0xff],
  5: ['dual', 'OCRA'],
  7: ['fast', 'OCRA'],
};
const MODES_16_BIT: Record<number, Mode> = {
  0: ['ctc', 0xffff],
  1: ['dual', 0xff],
  2: ['dual', 0x1ff],
  3: ['dual', 0x3ff],
  4: ['ctc', 'OCRA'],
  5: ['fast', 0xff],
  6: ['fast', 0x1ff],
  7: ['fast', 0x3ff],
  8: ['dual', 'ICR'],
  9: ['dual', 'OCRA'],
  10: ['dual', 'ICR'],
  11: ['dual', 'OCRA'],
  12: ['ctc', 'ICR'],
  14: ['fast', 'ICR'],
  15: ['fast', 'OCRA'],
};

const PRESCALERS = [0, 1, 8, 64, 256, 1024];
const ASYNCHRONOUS_PRESCALERS = [0, 1, 8, 32, 64, 128, 256, 1024];
const WATCH_CRYSTAL_NS = SECOND / 32768;

function layoutOn({ target }: Board, timer: number): TimerLayout {
  return layoutOf(chipOf(target), timer);
}

export function isOnCrystal(board: Board, timer: number): boolean {
  const { asynchronous } = layoutOn(board, timer);
  return asynchronous !== undefined && board.registers.has(asynchronous);
}

/** Undefined while it counts the edges on a pin. */
export function prescalerOf(board: Board, timer: number): number | undefined {
  const { clockSelect, isHighSpeed, asynchronous } = layoutOn(board, timer);
  const select = numberIn(board, clockSelect);
  if (isHighSpeed) return (1 << select) >> 1;
  return (asynchronous ? ASYNCHRONOUS_PRESCALERS : PRESCALERS).at(select);
}

/** The time of one count; 0 for a timer that stands still. */
export function tickNsOf(board: Board, timer: number): number {
  return (prescalerOf(board, timer) ?? 0) * (isOnCrystal(board, timer) ? WATCH_CRYSTAL_NS : board.target.cycleNs);
}

export function compareValue(board: Board, timer: number, channel: string): number {
  return board.registers.get(layoutOn(board, timer).compareRegisters[channel]);
}

function highSpeedWaveform(board: Board, timer: number): Waveform {
  const hasTenBits = chipOf(board.target).register(`TC${timer}H`) !== undefined;
  const isPwm = [...'ABD'].some((channel) => isSet(board, `PWM${timer}${channel}`));
  const largest = hasTenBits ? 0x3ff : 0xff;
  const hasTop = (hasTenBits || isPwm || isSet(board, `CTC${timer}`)) && board.registers.isWritten(`OCR${timer}C`);
  const top = hasTop ? compareValue(board, timer, 'C') : 0xff;
  const singleSlope = hasTenBits || isPwm ? 'fast' : 'ctc';
  const slope = isPwm && isSet(board, `WGM${timer}0`) ? 'dual' : singleSlope;
  return { slope, top, largest, compareMask: largest, capturesAtTop: false };
}

export function waveformOf(board: Board, timer: number): Waveform {
  const { isHighSpeed, is16Bit, waveformMode } = layoutOn(board, timer);
  if (isHighSpeed) return highSpeedWaveform(board, timer);
  const [modes, largest] = is16Bit ? [MODES_16_BIT, 0xffff] : [MODES_8_BIT, 0xff];
  const [slope, limit] = modes[numberIn(board, waveformMode)] ?? modes[0];
  if (typeof limit === 'number') return { slope, top: limit, largest, compareMask: limit, capturesAtTop: false };
  const capturesAtTop = limit === 'ICR';
  const top = capturesAtTop ? board.registers.get(`ICR${timer}`) : compareValue(board, timer, 'A');
  return { slope, top, largest, compareMask: largest, capturesAtTop };
}
