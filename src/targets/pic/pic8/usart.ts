/**
 * The first USART of an 8-bit PIC in asynchronous mode; names.ts lists the datasheets, and ../uart.ts what is left out.
 * The calls are those of mikroC's UART library and of C18's usart.h.
 */
import type { Board } from '../../../board/board';
import { action, type Builtins, each, query } from '../../../board/part';
import type { RegisterModel } from '../../../board/register-map';
import type { SerialListener } from '../../../board/serial';
import { bitOf, writeBits } from '../bit-names';
import { awaitSent, hasReceived, isSending, keepReceived, receivedBytes, receiveRegister, sendByte } from '../uart';
import { BITS } from './sources';

const TXEN = bitOf('TXSTA', 5);
const BRGH = bitOf('TXSTA', 2);
const TRMT = bitOf('TXSTA', 1);
const CREN = bitOf('RCSTA', 4);
const BRG16 = bitOf('BAUDCON', 3);

/** RCIF and TXIF show a state, so a write does not change them. */
export function followUsart(board: Board): void {
  const { registers } = board;
  registers.setBits(BITS.RC.flag, receivedBytes(board).length > 0);
  registers.setBits(BITS.TX.flag, registers.has(TXEN) && !isSending(board));
}

export const USART: SerialListener = Object.freeze({
  onReceived(board: Board, byte: number) {
    // Where RCSTA is never written, a library is taken to have turned the receiver on.
    if (board.registers.isWritten('RCSTA') && !board.registers.has(CREN)) return;
    keepReceived(board, byte);
    followUsart(board);
  },
  onSent: followUsart,
});

export function takeReceived(board: Board): number | undefined {
  const byte = receivedBytes(board).shift();
  board.tally.effects++;
  followUsart(board);
  return byte;
}

/** The program has read these bits of PIR1. */
export function noteUsartPoll(board: Board, mask: number): void {
  if (mask === BITS.RC.flag.mask) board.serial.notePoll('RCIF');
  else if (mask === BITS.TX.flag.mask) awaitSent(board);
}

function followBaudRate(board: Board): void {
  const { registers, target } = board;
  if (!registers.isWritten('SPBRG')) return;
  const isWide = registers.has(BRG16);
  const divisor = (isWide ? registers.get('SPBRGH') << 8 : 0) + registers.get('SPBRG') + 1;
  const clocksPerCount = [64, 16, 4][Number(isWide) + Number(registers.has(BRGH))];
  board.serial.setBaud(target.clockHz / (clocksPerCount * divisor));
}

function setting(name: string): RegisterModel {
  return {
    size: 1,
    write(board, value) {
      board.registers.set(name, value);
      followBaudRate(board);
      followUsart(board);
    },
  };
}

export function usartRegisters(): Record<string, RegisterModel> {
  return {
    ...Object.fromEntries(['RCSTA', 'BAUDCON', 'SPBRG', 'SPBRGH'].map((name) => [name, setting(name)])),
    TXSTA: {
      ...setting('TXSTA'),
      value: (board) => (board.registers.get('TXSTA') & ~TRMT.mask) | (isSending(board) ? 0 : TRMT.mask),
      onRead: awaitSent,
    },
    TXREG: {
      size: 1,
      write(board) {
        sendByte(board);
        followUsart(board);
      },
    },
    RCREG: receiveRegister('RCREG', 1, takeReceived),
  };
}

/** What a library's set-up does. */
export function openUsart(board: Board, baud: number): void {
  board.serial.setBaud(baud);
  board.registers.setBits(CREN, true);
  writeBits(board, TXEN, true);
}

export const USART_CALLS: Builtins = {
  ...each(
    'UART1_Init Usart_Init',
    action('void', (board, [baud]) => openUsart(board, baud)),
  ),
  ...each('UART1_Data_Ready UART_Data_Ready Usart_Data_Ready DataRdyUSART DataRdy1USART', {
    ...query('u8', (board, _, call) => hasReceived(board, call)),
    isInput: true,
  }),
  ...each('UART1_Read UART_Read Usart_Read ReadUSART Read1USART getcUSART getc1USART', {
    ...action('u8', (board, _, call) => takeReceived(board) ?? call.standIn()),
    isInput: true,
  }),
};
