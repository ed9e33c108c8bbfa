/**
 * UART1 of the 16-bit PICs ("UART" in the PIC24F Family Reference Manual, DS39708); ../uart.ts says what is left out.
 * Each byte that arrives or leaves sets its flag, whatever URXISEL and UTXISEL say.
 */
import type { Board } from '../../../board/board';
import type { RegisterModel } from '../../../board/register-map';
import type { SerialPort } from '../../../board/serial';
import { SECOND } from '../../../text/units';
import { bitOf } from '../bit-names';
import { awaitSent, isSending, receivedBytes, receiveRegister, sendByte } from '../uart';
import { bitsOf } from './sources';

const UARTEN = bitOf('U1MODE', 15);
const BRGH = bitOf('U1MODE', 3);
const [UTXEN, UTXBF, TRMT, OERR, URXDA] = [1 << 10, 1 << 9, 1 << 8, 1 << 1, 1 << 0];
/** Four bytes wait in the FIFO, and one in the shift register. */
const RECEIVE_DEPTH = 5;

/** Where U1MODE is never written, a library is taken to have turned the UART on. */
function isOn({ registers }: Board): boolean {
  return !registers.isWritten('U1MODE') || registers.has(UARTEN);
}

export const UART: SerialPort = Object.freeze({
  name: 'UART1',
  isOnInterrupt: (board: Board) => isOn(board) && board.registers.has(bitsOf(board.target, 'U1RX').enable),
  onReceived(board: Board, byte: number) {
    const { registers, target } = board;
    if (!isOn(board) || registers.get('U1STA') & OERR) return;
    // The fifth byte is an overrun, which stops the receiver until OERR is cleared.
    if (receivedBytes(board).push(byte) === RECEIVE_DEPTH) registers.setBits({ register: 'U1STA', mask: OERR }, true);
    registers.setBits(bitsOf(target, 'U1RX').flag, true);
  },
  onSent: noteRoomToSend,
});

function noteRead(board: Board, standIn?: string): void {
  if (isOn(board)) board.serial.noteRead(UART, standIn);
}

function notePoll(board: Board, name: string): void {
  noteRead(board);
  board.serial.notePoll(name);
}

function noteRoomToSend({ registers, target }: Board): void {
  registers.setBits(bitsOf(target, 'U1TX').flag, true);
}

/** The program has read these bits of IFS0. */
export function noteUartPoll(board: Board, mask: number): void {
  if (mask === bitsOf(board.target, 'U1RX').flag.mask) notePoll(board, 'U1RXIF');
  else if (mask === bitsOf(board.target, 'U1TX').flag.mask) awaitSent(board);
}

function rateSetting(name: string): RegisterModel {
  return {
    size: 2,
    write(board, value) {
      const { registers, target } = board;
      registers.set(name, value);
      const cyclesPerBit = (registers.has(BRGH) ? 4 : 16) * (registers.get('U1BRG') + 1);
      if (registers.isWritten('U1BRG')) board.serial.setBaud(SECOND / (cyclesPerBit * target.cycleNs));
    },
  };
}

const STATUS: RegisterModel = {
  size: 2,
  value: (board) =>
    board.registers.get('U1STA') | (isSending(board) ? UTXBF : TRMT) | (receivedBytes(board).length > 0 ? URXDA : 0),
  onRead(board, mask) {
    if (mask === URXDA) notePoll(board, 'U1STAbits.URXDA');
    else awaitSent(board);
  },
  write(board, value) {
    if (value & ~board.registers.get('U1STA') & UTXEN) noteRoomToSend(board);
    const overrun = board.registers.get('U1STA') & OERR;
    if (overrun & ~value) receivedBytes(board).length = 0;
    board.registers.set('U1STA', value & ~(UTXBF | TRMT | URXDA) & (overrun | ~OERR));
  },
};

export function uartRegisters(): Record<string, RegisterModel> {
  return {
    U1MODE: rateSetting('U1MODE'),
    U1BRG: rateSetting('U1BRG'),
    U1STA: STATUS,
    U1TXREG: { size: 2, write: sendByte },
    U1RXREG: receiveRegister('U1RXREG', 2, noteRead, (board) => {
      receivedBytes(board).shift();
      board.tally.effects++;
    }),
  };
}
