/**
 * UART1 of the 16-bit PICs ("UART" in the PIC24F Family Reference Manual, DS39708); ../uart.ts says what is left out.
 * Each byte that arrives or leaves sets its flag, whatever URXISEL and UTXISEL say.
 */
import type { Board } from '../../../board/board';
import type { RegisterModel } from '../../../board/register-map';
import type { SerialListener } from '../../../board/serial';
import { SECOND } from '../../../text/units';
import { bitOf } from '../bit-names';
import { awaitSent, isSending, keepReceived, receivedBytes, receiveRegister, sendByte } from '../uart';
import { bitsOf } from './sources';

const UARTEN = bitOf('U1MODE', 15);
const BRGH = bitOf('U1MODE', 3);
const [UTXEN, UTXBF, TRMT, URXDA] = [1 << 10, 1 << 9, 1 << 8, 1 << 0];

export const UART: SerialListener = Object.freeze({
  onReceived(board: Board, byte: number) {
    // Where U1MODE is never written, a library is taken to have turned the UART on.
    if (board.registers.isWritten('U1MODE') && !board.registers.has(UARTEN)) return;
    keepReceived(board, byte);
    board.registers.setBits(bitsOf(board.target, 'U1RX').flag, true);
  },
  onSent: noteRoomToSend,
});

function noteRoomToSend({ registers, target }: Board): void {
  registers.setBits(bitsOf(target, 'U1TX').flag, true);
}

/** The program has read these bits of IFS0. */
export function noteUartPoll(board: Board, mask: number): void {
  if (mask === bitsOf(board.target, 'U1RX').flag.mask) board.serial.notePoll('U1RXIF');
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
    if (mask === URXDA) board.serial.notePoll('U1STAbits.URXDA');
    else awaitSent(board);
  },
  write(board, value) {
    if (value & ~board.registers.get('U1STA') & UTXEN) noteRoomToSend(board);
    board.registers.set('U1STA', value & ~(UTXBF | TRMT | URXDA));
  },
};

export function uartRegisters(): Record<string, RegisterModel> {
  return {
    U1MODE: rateSetting('U1MODE'),
    U1BRG: rateSetting('U1BRG'),
    U1STA: STATUS,
    U1TXREG: { size: 2, write: sendByte },
    U1RXREG: receiveRegister('U1RXREG', 2, (board) => {
      receivedBytes(board).shift();
      board.tally.effects++;
    }),
  };
}
