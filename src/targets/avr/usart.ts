/**
 * The USARTs in asynchronous mode (ATmega328P datasheet, "USART0"). A frame is always ten bits.
 * Parity, errors, the synchronous modes and the receive buffer's overrun flag are not modelled.
 */
import type { Board } from '../../board/board';
import type { BoardEvent } from '../../board/events';
import type { Part } from '../../board/part';
import type { RegisterModel } from '../../board/register-map';
import type { SerialPort } from '../../board/serial';
import { isCodeVision } from '../../board/target';
import { consoleMethods } from '../os/console';
import { byteOf, type Chip, isSet } from './chip';
import type { Source, Unit } from './vectors';

/** The bits of UCSRnA. */
const [RXC, TXC, UDRE] = [0x80, 0x40, 0x20];
const WRITABLE_STATUS = 0x03;
/** Two bytes wait in the buffer, and one in the shift register. */
const RECEIVE_DEPTH = 3;
/** With this bit, a write to the address of UBRRH goes to UCSRC. */
const URSEL = 0x80;

/** avr-libc's util/setbaud.h, without double speed. */
export const SETBAUD_MACROS = {
  UBRR_VALUE: '(((F_CPU) + 8UL * (BAUD)) / (16UL * (BAUD)) - 1UL)',
  UBRRL_VALUE: '(UBRR_VALUE & 0xff)',
  UBRRH_VALUE: '(UBRR_VALUE >> 8)',
};

class Usart implements SerialPort, BoardEvent {
  readonly name: string;
  readonly received: number[] = [];
  lastReceived: number | undefined = undefined;
  /** When UDR can take the next byte, and when TXC is set. */
  emptyNs = 0;
  completeNs = Infinity;

  /** `unit` is the number in the names of its registers, which a device with one USART leaves out. */
  constructor(private readonly unit: string) {
    this.name = `USART${unit}`;
  }

  isOnInterrupt(board: Board): boolean {
    return isSet(board, `RXEN${this.unit}`) && isSet(board, `RXCIE${this.unit}`);
  }

  noteRead(board: Board): void {
    if (isSet(board, `RXEN${this.unit}`)) board.serial.noteRead(this, `UDR${this.unit}`);
  }

  onReceived(board: Board, byte: number): void {
    if (isSet(board, `RXEN${this.unit}`) && this.received.length < RECEIVE_DEPTH) this.received.push(byte);
  }

  flags({ now }: Board): number {
    return (this.received.length > 0 ? RXC : 0) | (now >= this.completeNs ? TXC : 0) | (now >= this.emptyNs ? UDRE : 0);
  }

  /** A byte that is written while the buffer is full is lost. */
  send(board: Board): void {
    const { serial, now } = board;
    if (now < this.emptyNs) return;
    this.emptyNs = Math.max(now, serial.sentNs);
    serial.transmit();
    if (now < this.completeNs) this.completeNs = serial.sentNs;
    board.schedule(this, this.emptyNs);
  }

  /** The buffer has emptied. */
  fire(board: Board): void {
    board.interrupts.review();
  }
}

function newUsartTable(): Map<string, Usart> {
  return new Map();
}

function usartOf(board: Board, unit: string): Usart {
  const usarts = board.stateOf(newUsartTable);
  let usart = usarts.get(unit);
  if (!usart) {
    usarts.set(unit, (usart = new Usart(unit)));
    board.serial.listeners.push(usart);
  }
  return usart;
}

function updateBaud(board: Board, unit: string): void {
  const { registers, serial, target } = board;
  if (!registers.isWritten(`UBRR${unit}`)) return;
  const clocksPerBit = isSet(board, `U2X${unit}`) ? 8 : 16;
  serial.setBaud(target.clockHz / clocksPerBit / ((registers.get(`UBRR${unit}`) & 0xfff) + 1), `USART${unit}`);
}

function statusRegister(name: string, unit: string): RegisterModel {
  /** The user can set this input to let a wait for a byte end. */
  const isAssumedFull = ({ inputs }: Board): boolean =>
    inputs.isGiven(`RXC${unit}`) && inputs.get(`RXC${unit}`, 0, 'person').value !== 0;
  return {
    size: 1,
    value: (board) => board.registers.get(name) | usartOf(board, unit).flags(board) | (isAssumedFull(board) ? RXC : 0),
    onRead(board, mask) {
      const usart = usartOf(board, unit);
      if (mask & RXC && !(mask & UDRE)) usart.noteRead(board);
      const awaited = mask & ~usart.flags(board);
      if (awaited & UDRE) board.awaitTime(usart.emptyNs);
      else if (awaited & TXC && usart.completeNs < Infinity) board.awaitTime(usart.completeNs);
      else if (awaited & RXC) board.serial.notePoll(`RXC${unit}`);
    },
    write(board, value) {
      const usart = usartOf(board, unit);
      if (value & usart.flags(board) & TXC) clearComplete(board, usart);
      board.registers.set(name, value & WRITABLE_STATUS);
      updateBaud(board, unit);
    },
  };
}

function clearComplete({ serial, now }: Board, usart: Usart): void {
  usart.completeNs = serial.sentNs > now ? serial.sentNs : Infinity;
}

function dataRegister(name: string, unit: string): RegisterModel {
  return {
    size: 1,
    value(board) {
      const { received, lastReceived } = usartOf(board, unit);
      return received[0] ?? lastReceived ?? 0;
    },
    onRead(board) {
      const usart = usartOf(board, unit);
      usart.noteRead(board);
      if (usart.received.length > 0) board.tally.effects++;
      usart.lastReceived = usart.received.shift() ?? usart.lastReceived;
      if (usart.lastReceived === undefined && board.origin) board.inputs.measure(name, 0, 'hardware', board.origin);
    },
    write: (board) => usartOf(board, unit).send(board),
  };
}

function controlRegister(name: string, unit: string): RegisterModel {
  return {
    size: 1,
    write(board, value) {
      board.registers.set(name, value);
      const usart = usartOf(board, unit);
      if (!isSet(board, `RXEN${unit}`)) usart.received.length = 0;
    },
  };
}

function baudRegister(unit: string, byte: string): RegisterModel {
  const name = `UBRR${unit}`;
  const whole: RegisterModel = {
    size: 2,
    write(board, value) {
      if ((value >> 8) & URSEL) return;
      board.registers.set(name, value);
      updateBaud(board, unit);
    },
  };
  return byte === '' ? whole : byteOf(name, whole, byte === 'H' ? 8 : 0);
}

function registerNamed(name: string, chip: Chip): RegisterModel | undefined {
  const match = /^(UDR|UBRR|UCSR)(\d?)([ABHL]?)$/.exec(name);
  if (!match || !chip.register(`UDR${match[2]}`)) return undefined;
  const [, kind, unit, letter] = match;
  if (kind === 'UDR') return dataRegister(name, unit);
  if (kind === 'UBRR') return baudRegister(unit, letter);
  return letter === 'A' ? statusRegister(name, unit) : controlRegister(name, unit);
}

function sourceOf(vector: string, chip: Chip): Source | undefined {
  if (!vector.startsWith('USART')) return undefined;
  const [number, event] = vector.slice('USART'.length).split('_');
  const unit = chip.register('UDR') ? '' : number;
  const sourceWith = (enable: string, flag: number): Source => ({
    enable: chip.bit(enable + unit)!,
    isRequested: (board) => (usartOf(board, unit).flags(board) & flag) !== 0,
  });
  if (event === 'RX') return sourceWith('RXCIE', RXC);
  if (event === 'UDRE') return sourceWith('UDRIE', UDRE);
  return { ...sourceWith('TXCIE', TXC), onEnter: (board) => clearComplete(board, usartOf(board, unit)) };
}

export const USARTS: Unit = { registerNamed, sourceOf };

const { getc, gets, scanf } = consoleMethods({
  take(board) {
    const usart = usartOf(board, board.registers.isWritten('UCSRB') ? '' : '0');
    usart.noteRead(board);
    return usart.received.shift();
  },
});

/** CodeVision's standard input polls the first USART. */
export const CODEVISION_INPUT: Part = {
  isUsedBy: (_, target) => isCodeVision(target),
  functions: { getchar: getc, gets, scanf },
};
