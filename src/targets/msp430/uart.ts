/**
 * The USCI_A and eUSCI_A as a UART.
 * Sources: SLAU144 and SLAU208, "UART Mode"; SLAU445, "eUSCI UART Mode".
 * Not modelled: modulation, error flags, the transmit buffer's head start of one byte, and the 1xx's USART.
 */
import type { Board } from '../../board/board';
import type { RegisterModel } from '../../board/register-map';
import type { SerialPort } from '../../board/serial';
import { clocksOf } from './clocks';
import { connectArmed, type Source } from './vectors';

const RXIFG = 0x01;
const TXIFG = 0x02;
/** IFG2 also holds the flags of USCI_B0, whose transmitter is ready after reset. */
const UCB0TXIFG = 0x08;
const UCSWRST = 0x01;
const UCOS16 = 0x01;
const UCSYNC = 0x01;

class Line implements SerialPort {
  received: number | undefined = undefined;
  isSending = false;

  /** `name` is as in `UCA0`. */
  constructor(readonly name: string) {}

  isOnInterrupt(board: Board): boolean {
    return (board.registers.get(`${this.name}IE`) & RXIFG) !== 0 && !isSynchronous(board, this.name);
  }

  onReceived({ registers }: Board, byte: number): void {
    if (registers.get(`${this.name}CTL1`) & UCSWRST) return;
    this.received = byte;
    registers.setBits({ register: `${this.name}IFG`, mask: RXIFG }, true);
  }

  onSent({ registers }: Board): void {
    if (this.isSending) registers.setBits({ register: `${this.name}IFG`, mask: TXIFG }, true);
    this.isSending = false;
  }
}

function newLines(): Map<string, Line> {
  return new Map();
}

function lineOf(board: Board, unit: string): Line {
  const lines = board.stateOf(newLines);
  let line = lines.get(unit);
  if (!line) {
    lines.set(unit, (line = new Line(unit)));
    board.serial.listeners.push(line);
    board.registers.set(`${unit}IFG`, unit === 'UCA0' ? TXIFG | UCB0TXIFG : TXIFG);
  }
  return line;
}

/** As an SPI master, the unit has nothing to do with the serial line. */
function isSynchronous({ registers }: Board, unit: string): boolean {
  return (registers.get(`${unit}CTL0`) & UCSYNC) !== 0;
}

function noteRead(board: Board, unit: string): void {
  if (!isSynchronous(board, unit)) board.serial.noteRead(lineOf(board, unit));
}

function pendingOf({ registers }: Board, unit: string): number {
  return registers.get(`${unit}IFG`) & registers.get(`${unit}IE`) & (RXIFG | TXIFG);
}

function source(name: string, unit: string, mask: number): Source {
  return {
    names: [name, `E${name}`],
    isDue: (board) => (pendingOf(board, unit) & mask) !== 0 && !isSynchronous(board, unit),
    isArmed: (board) => (board.registers.get(`${unit}IE`) & mask) !== 0 && !isSynchronous(board, unit),
  };
}

export function uartSources(): Source[] {
  return [
    source('USCIAB0RX', 'UCA0', RXIFG),
    source('USCIAB0TX', 'UCA0', TXIFG),
    ...[0, 1, 2, 3].map((index) => source(`USCI_A${index}`, `UCA${index}`, RXIFG | TXIFG)),
  ];
}

/** The rate counts from when the unit is let out of reset. */
function setControl(board: Board, unit: string, value: number): void {
  const { registers } = board;
  lineOf(board, unit);
  registers.set(`${unit}CTL1`, value & 0xff);
  if (value & UCSWRST || isSynchronous(board, unit)) return;
  const { aclk, smclk } = clocksOf(board);
  const divider = registers.get(`${unit}BRW`) || (registers.get(`${unit}BR1`) << 8) | registers.get(`${unit}BR0`);
  const oversampling = (registers.get(`${unit}MCTL`) | registers.get(`${unit}MCTLW`)) & UCOS16 ? 16 : 1;
  board.serial.setBaud([0, aclk, smclk, smclk][(value >> 6) & 3] / divider / oversampling, unit);
}

function flagRegister(unit: string): RegisterModel {
  const name = `${unit}IFG`;
  return {
    size: 1,
    value(board) {
      lineOf(board, unit);
      return board.registers.get(name);
    },
    onRead(board, mask) {
      if (mask === RXIFG) noteRead(board, unit);
      const awaited = mask & ~board.registers.get(name);
      if (awaited & TXIFG && lineOf(board, unit).isSending) board.awaitTime(board.serial.sentNs);
      else if (awaited & RXIFG && !isSynchronous(board, unit)) board.serial.notePoll(`${unit}RXIFG`);
    },
    write(board, value) {
      lineOf(board, unit);
      board.registers.set(name, value);
    },
  };
}

/** `suffix` is what follows the unit's name. Undefined for a register that only keeps its value. */
export function uartRegister(unit: string, suffix: string): RegisterModel | undefined {
  const name = unit + suffix;
  const clear = (board: Board, mask: number): void => board.registers.setBits({ register: `${unit}IFG`, mask }, false);
  const mostUrgent = (board: Board): number => pendingOf(board, unit) & RXIFG || pendingOf(board, unit);
  switch (suffix) {
    case 'CTL1':
      return { size: 1, write: (board, value) => setControl(board, unit, value) };
    case 'CTLW0':
      return {
        size: 2,
        value: ({ registers }) => (registers.get(`${unit}CTL0`) << 8) | registers.get(`${unit}CTL1`),
        write(board, value) {
          board.registers.set(`${unit}CTL0`, value >> 8);
          setControl(board, unit, value);
        },
      };
    case 'IFG':
      return flagRegister(unit);
    case 'IE':
      return {
        size: 1,
        write(board, value) {
          lineOf(board, unit);
          board.registers.set(name, value);
          connectArmed(board);
        },
      };
    case 'IV':
      return { size: 2, value: (board) => 2 * mostUrgent(board), onRead: (board) => clear(board, mostUrgent(board)) };
    case 'RXBUF':
      return {
        size: 1,
        value: (board) => lineOf(board, unit).received ?? 0,
        onRead(board) {
          noteRead(board, unit);
          clear(board, RXIFG);
        },
      };
    case 'TXBUF':
      return {
        size: 1,
        write(board, byte) {
          if (isSynchronous(board, unit)) return void board.spi.transfer(byte);
          lineOf(board, unit).isSending = true;
          clear(board, TXIFG);
          board.serial.transmit();
        },
      };
    default:
      return undefined;
  }
}
