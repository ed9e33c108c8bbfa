/**
 * The 16-bit timers that reload themselves: the 8052's timer 2, and Silicon Labs' timers 2 and 3.
 * Sources: the AT89S52's datasheet, "Timer 2"; the C8051F380's, "Timers".
 * Not modelled: the pins T2 and T2EX (counting, capture, counting down), split mode, and the external oscillator.
 */
import type { Board } from '../../board/board';
import type { RegisterModel } from '../../board/register-map';
import { countRegister, retime, type TimerModel, timerRegister, type TimerSettings } from '../../board/timer';
import { SECOND } from '../../text/units';
import { chipOf } from './chips';
import { type Source, TIMER_2, TIMER_3 } from './sources';
import { CLOCKS_PER_CYCLE, overflowOf } from './timers';

export const T2CON = { CP_RL2: 0x01, C_T2: 0x02, TR2: 0x04, TCLK: 0x10, RCLK: 0x20 };
const TMRnCN = { XCLK: 0x03, TR: 0x04, SPLIT: 0x08 };
const T3ML = 0x40;
const TOP = 0xffff;
const BAUD_MODE_CLOCKS = 2;

function wordOf({ registers }: Board, name: string): number {
  return (registers.get(`${name}H`) << 8) | registers.get(`${name}L`);
}

function tickNsOf({ target }: Board, clocks: number): number {
  return (clocks * SECOND) / target.clockHz;
}

function intelSettings(board: Board): TimerSettings {
  const { registers, target } = board;
  const control = registers.get('T2CON');
  const isBaudClock = (control & (T2CON.RCLK | T2CON.TCLK)) !== 0;
  const isFast = (registers.get('CKCON') & (chipOf(target).timer2FastMask ?? 0)) !== 0;
  let clocks = isFast ? 1 : CLOCKS_PER_CYCLE;
  if (isBaudClock) clocks = BAUD_MODE_CLOCKS;
  const countsTime = control & T2CON.TR2 && !(control & T2CON.C_T2);
  return {
    tickNs: countsTime ? tickNsOf(board, clocks) : 0,
    top: TOP,
    restart: control & T2CON.CP_RL2 && !isBaudClock ? 0 : wordOf(board, 'RCAP2'),
    signals: isBaudClock ? [] : overflowOf(board, TIMER_2, TOP),
  };
}

function pipelinedSettings(board: Board, source: Source, reload: string, fastMask: number): TimerSettings {
  const control = board.registers.get(source.flags.register);
  const isFast = (board.registers.get('CKCON') & fastMask) !== 0;
  const countsTime = control & TMRnCN.TR && !(control & TMRnCN.SPLIT) && (isFast || !(control & TMRnCN.XCLK));
  return {
    tickNs: countsTime ? tickNsOf(board, isFast ? 1 : CLOCKS_PER_CYCLE) : 0,
    top: TOP,
    restart: wordOf(board, reload),
    signals: overflowOf(board, source, TOP),
  };
}

export const T2: TimerModel = {
  settings(board) {
    const { timer2, timer2FastMask = 0 } = chipOf(board.target);
    return timer2 === 'pipelined' ? pipelinedSettings(board, TIMER_2, 'RCAP2', timer2FastMask) : intelSettings(board);
  },
};

export const T3: TimerModel = { settings: (board) => pipelinedSettings(board, TIMER_3, 'TMR3RL', T3ML) };

/** The reload value as two bytes, and as the one word that `sfr16` declares. */
function reloadRegisters(timer: TimerModel, name: string): Record<string, RegisterModel> {
  const [low, high] = [`${name}L`, `${name}H`];
  const write = (board: Board, value: number): void =>
    retime(board, [timer], () => {
      board.registers.set(low, value & 0xff);
      board.registers.set(high, value >> 8);
    });
  return {
    [low]: timerRegister(low, 1, [timer]),
    [high]: timerRegister(high, 1, [timer]),
    [name]: { size: 2, value: (board) => wordOf(board, name), write },
  };
}

export function timer2Registers(): Record<string, RegisterModel> {
  return {
    T2CON: timerRegister('T2CON', 1, [T2]),
    TL2: countRegister(T2, 1),
    TH2: countRegister(T2, 1, 8),
    TMR2: countRegister(T2, 2),
    ...reloadRegisters(T2, 'RCAP2'),
  };
}

export function timer3Registers(): Record<string, RegisterModel> {
  return {
    TMR3CN: timerRegister('TMR3CN', 1, [T3]),
    EIE1: timerRegister('EIE1', 1, [T3]),
    EIP1: { size: 1 },
    TMR3L: countRegister(T3, 1),
    TMR3H: countRegister(T3, 1, 8),
    TMR3: countRegister(T3, 2),
    ...reloadRegisters(T3, 'TMR3RL'),
  };
}
