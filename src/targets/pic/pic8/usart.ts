/**
 * The first USART of an 8-bit PIC in asynchronous mode; names.ts lists the datasheets, and ../uart.ts what is left out.
 * The calls are those of mikroC's UART library and of C18's usart.h.
 */
import type { Board } from '../../../board/board';
import type { Call } from '../../../board/call';
import { action, type Builtins, each, query } from '../../../board/part';
import type { RegisterModel } from '../../../board/register-map';
import type { SerialPort } from '../../../board/serial';
import { bitOf, writeBits } from '../bit-names';
import { awaitSent, isSending, receivedBytes, receiveRegister, sendByte } from '../uart';
import { BITS } from './sources';

const TXEN = bitOf('TXSTA', 5);
const BRGH = bitOf('TXSTA', 2);
const TRMT = bitOf('TXSTA', 1);
const CREN = bitOf('RCSTA', 4);
const OERR = bitOf('RCSTA', 1);
const BRG16 = bitOf('BAUDCON', 3);
const FIFO_SIZE = 2;

/** RCIF and TXIF show a state, so a write does not change them. */
export function followUsart(board: Board): void {
  const { registers } = board;
  registers.setBits(BITS.RC.flag, receivedBytes(board).length > 0);
  registers.setBits(BITS.TX.flag, registers.has(TXEN) && !isSending(board));
}

/** Where RCSTA is never written, a library is taken to have turned the receiver on. */
function isReceiverOn({ registers }: Board): boolean {
  return !registers.isWritten('RCSTA') || registers.has(CREN);
}

export const USART: SerialPort = Object.freeze({
  name: 'USART',
  isOnInterrupt: (board: Board) => isReceiverOn(board) && board.registers.has(BITS.RC.enable),
  onReceived(board: Board, byte: number) {
    const { registers } = board;
    if (!isReceiverOn(board) || registers.has(OERR)) return;
    // A third byte is an overrun, which stops the receiver until CREN is cleared.
    if (receivedBytes(board).length < FIFO_SIZE) receivedBytes(board).push(byte);
    else if (registers.isWritten('RCSTA')) registers.setBits(OERR, true);
    followUsart(board);
  },
  onSent: followUsart,
});

function noteRead(board: Board, standIn?: string): void {
  if (isReceiverOn(board)) board.serial.noteRead(USART, standIn);
}

/** A library's test for a received byte, which stays an input that the user can set. */
export function hasReceived(board: Board, call: Call): number {
  noteRead(board, call.inputName);
  return receivedBytes(board).length > 0 ? 1 : call.standIn();
}

/** A library's read, which is taken to clear an overrun. */
export function readByte(board: Board, call: Call): number | undefined {
  noteRead(board, call.inputName);
  if (board.registers.has(OERR)) board.registers.setBits(OERR, false);
  return takeReceived(board);
}

function takeReceived(board: Board): number | undefined {
  const byte = receivedBytes(board).shift();
  board.tally.effects++;
  followUsart(board);
  return byte;
}

/** The program has read these bits of PIR1. */
export function noteUsartPoll(board: Board, mask: number): void {
  if (mask === BITS.RC.flag.mask) noteRead(board);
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
    ...Object.fromEntries(['BAUDCON', 'SPBRG', 'SPBRGH'].map((name) => [name, setting(name)])),
    RCSTA: {
      size: 1,
      write(board, value) {
        const overrun = value & CREN.mask ? board.registers.get('RCSTA') & OERR.mask : 0;
        setting('RCSTA').write!(board, (value & ~OERR.mask) | overrun);
      },
    },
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
    RCREG: receiveRegister('RCREG', 1, noteRead, takeReceived),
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
    ...action('u8', (board, _, call) => readByte(board, call) ?? call.standIn()),
    isInput: true,
  }),
};
