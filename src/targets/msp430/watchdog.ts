/**
 * The watchdog as an interval timer.
 * Sources: SLAU144, "Watchdog Timer+"; SLAU208, "Watchdog Timer (WDT_A)".
 * Not modelled: resets, whether by a timeout or by a wrong password.
 */
import type { Board } from '../../board/board';
import type { RegisterModel } from '../../board/register-map';
import type { Bits } from '../../board/registers';
import { retime, type TimerModel, timerOf, timerRegister } from '../../board/timer';
import { SECOND } from '../../text/units';
import { clocksOf, VLO_HZ } from './clocks';
import { generationOf, isLater } from './generations';
import { connectArmed, hasHandler, type Source } from './vectors';

const WDTCTL = { SSEL: 0x04, CNTCL: 0x08, TMSEL: 0x10, HOLD: 0x80, READS_AS: 0x6900 };
/** The length of an interval in bits, by WDTIS. */
const EARLY_INTERVALS = [15, 13, 9, 6];
const LATER_INTERVALS = [31, 27, 23, 19, 15, 13, 9, 6];

/** WDTIE and WDTIFG. The later generations call their registers SFRIE1 and SFRIFG1. */
const ENABLE: Bits = Object.freeze({ register: 'IE1', mask: 1 });
const FLAG: Bits = Object.freeze({ register: 'IFG1', mask: 1 });

export const WATCHDOG: TimerModel = {
  settings(board) {
    const { registers, target } = board;
    const control = registers.get('WDTCTL');
    const { aclk, smclk } = clocksOf(board);
    const [hz, bits] = isLater(generationOf(target))
      ? [[smclk, aclk, VLO_HZ, VLO_HZ][(control >> 5) & 3], LATER_INTERVALS[control & 7]]
      : [control & WDTCTL.SSEL ? aclk : smclk, EARLY_INTERVALS[control & 3]];
    const runs = control & WDTCTL.TMSEL && !(control & WDTCTL.HOLD);
    const top = 2 ** bits - 1;
    const interrupts = registers.has(ENABLE) && hasHandler(board, 'WDT');
    return { tickNs: runs ? SECOND / hz : 0, top, signals: [{ count: top, flag: FLAG, interrupts }] };
  },
};

export const WATCHDOG_SOURCE: Source = {
  names: ['WDT'],
  isDue: ({ registers }) => registers.has(ENABLE) && registers.has(FLAG),
  isArmed: (board) => board.registers.has(ENABLE) && WATCHDOG.settings(board).tickNs > 0,
  onEnter: (board) => timerOf(board, WATCHDOG).clearFlag(board, FLAG),
};

function write(board: Board, name: string, value: number): void {
  retime(board, [WATCHDOG], () => board.registers.set(name, value));
  connectArmed(board);
}

export const WATCHDOG_REGISTERS: Readonly<Record<string, RegisterModel>> = {
  WDTCTL: {
    size: 2,
    value: ({ registers }) => WDTCTL.READS_AS | registers.get('WDTCTL'),
    write(board, value) {
      write(board, 'WDTCTL', value & 0xff & ~WDTCTL.CNTCL);
      if (value & WDTCTL.CNTCL) timerOf(board, WATCHDOG).setCount(board, 0);
    },
  },
  IE1: { size: 2, write: (board, value) => write(board, 'IE1', value) },
  IFG1: timerRegister('IFG1', 2, [WATCHDOG]),
};
