/**
 * The pins INT0 and INT1, which also gate timers 0 and 1.
 * Sources: Intel's MCS 51 user's manual, "External Interrupts"; the C8051F380's datasheet, IT01CF.
 */
import type { Board } from '../../board/board';
import type { PinSet } from '../../board/pins';
import { chipOf } from './chips';

const INT0_BIT = 2;
const IT01CF = { reset: 0x01, pin: 0x07, activeHigh: 0x08 };

export interface InterruptPin extends PinSet {
  isActiveHigh: boolean;
}

/** `index` is 0 for INT0, and 1 for INT1. */
export function interruptPin({ pins, registers, target }: Board, index: number): InterruptPin {
  if (chipOf(target).timer2 !== 'pipelined') {
    return { port: pins.port('3'), mask: 1 << (INT0_BIT + index), isActiveHigh: false };
  }
  const setting = (registers.isWritten('IT01CF') ? registers.get('IT01CF') : IT01CF.reset) >> (4 * index);
  return { port: pins.port('0'), mask: 1 << (setting & IT01CF.pin), isActiveHigh: (setting & IT01CF.activeHigh) !== 0 };
}

export function isActive({ mask, isActiveHigh }: InterruptPin, levels: number): boolean {
  return ((levels & mask) !== 0) === isActiveHigh;
}

/** Intel's timers run while the pin is high, and Silicon Labs' while it is active. */
export function isGateOpen(board: Board, index: number): boolean {
  const pin = interruptPin(board, index);
  return isActive(pin, board.pins.levels(pin.port)) === (chipOf(board.target).timer2 === 'pipelined');
}
