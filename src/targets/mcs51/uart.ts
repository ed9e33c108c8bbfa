/**
 * The serial port.
 * Sources: Intel's MCS 51 user's manual, "Serial Interface"; the C8051F380's datasheet, "UART0".
 * Not modelled: reception in mode 0, the ninth bit, and other baud rate generators, which leave the rate at 9600.
 */
import type { Board } from '../../board/board';
import { type Builtin, type Builtins, each } from '../../board/part';
import type { RegisterModel } from '../../board/register-map';
import type { SerialPort } from '../../board/serial';
import type { TimerModel } from '../../board/timer';
import { SECOND } from '../../text/units';
import { consoleMethods } from '../os/console';
import { chipOf } from './chips';
import { bitNamed } from './names';
import { T2, T2CON } from './reload-timers';
import { CLOCKS_PER_CYCLE, T1 } from './timers';

const [ES, RI, TI, REN, SM0, SM1, SMOD] = ['ES', 'RI', 'TI', 'REN', 'SM0', 'SM1', 'SMOD'].map(bitNamed);
/** With STC's bit S1ST2 or S1BRS, another timer gives the rate. */
const OTHER_GENERATOR = { register: 'AUXR', mask: 0x01 };

const NAME = 'UART';
const USUAL_BAUD = 9600;

function hasMode({ registers }: Board): boolean {
  return registers.has(SM0) || registers.has(SM1);
}

/** Where no mode was ever chosen, a library that is not here is taken to have turned the receiver on. */
function isReceiverOn(board: Board): boolean {
  return board.registers.has(REN) || !hasMode(board);
}

class Uart implements SerialPort {
  readonly name = NAME;
  received: number | undefined = undefined;
  isSending = false;

  isOnInterrupt({ registers }: Board): boolean {
    return registers.has(REN) && registers.has(ES);
  }

  /** A byte that comes while RI is still set is lost. */
  onReceived(board: Board, byte: number): void {
    const { registers } = board;
    if (!isReceiverOn(board) || registers.has(RI)) return;
    this.received = byte;
    registers.setBits(RI, true);
  }

  onSent({ registers }: Board): void {
    if (this.isSending) registers.setBits(TI, true);
    this.isSending = false;
  }
}

function newUart(board: Board): Uart {
  const uart = new Uart();
  board.serial.listeners.push(uart);
  return uart;
}

function noteRead(board: Board, standIn = 'SBUF'): void {
  if (isReceiverOn(board)) board.serial.noteRead(board.stateOf(newUart), standIn);
}

/** Infinite for a timer that stands still. */
function overflowsPerSecond(board: Board, timer: TimerModel): number {
  const { tickNs, top, restart = 0 } = timer.settings(board);
  return SECOND / (tickNs * (top + 1 - restart));
}

function baudOf(board: Board): number {
  const { registers, target } = board;
  const { timer2 } = chipOf(target);
  if (timer2 === 'pipelined') return overflowsPerSecond(board, T1) / 2;
  const divider = registers.has(SMOD) ? 16 : 32;
  if (!registers.has(SM1)) return target.clockHz / (registers.has(SM0) ? 2 * divider : CLOCKS_PER_CYCLE);
  if (timer2 && registers.get('T2CON') & (T2CON.RCLK | T2CON.TCLK)) return overflowsPerSecond(board, T2) / 16;
  // Only a timer in mode 2 keeps a rate without the program's help.
  const isSteady = T1.settings(board).top === 0xff && !registers.has(OTHER_GENERATOR);
  return isSteady ? overflowsPerSecond(board, T1) / divider : Infinity;
}

/** Call it after a change to a register that the rate depends on. */
export function updateBaud(board: Board): void {
  const { registers, serial } = board;
  if (!registers.isWritten('SCON')) return;
  // Mode 0 only shifts bytes out, so its rate is not that of what comes.
  if (!hasMode(board)) serial.setBaud(USUAL_BAUD, NAME);
  serial.setBaud(baudOf(board), hasMode(board) ? NAME : undefined);
}

export const SCON: RegisterModel = {
  size: 1,
  onRead(board, mask) {
    const { registers, serial } = board;
    if (mask === RI.mask) noteRead(board);
    const awaited = mask & ~registers.get('SCON');
    if (awaited & TI.mask && board.stateOf(newUart).isSending) board.awaitTime(serial.sentNs);
    else if (awaited & RI.mask) serial.notePoll('RI');
  },
  write(board, value) {
    board.stateOf(newUart);
    board.registers.set('SCON', value);
  },
};

export const SBUF: RegisterModel = {
  size: 1,
  value: (board) => board.stateOf(newUart).received ?? 0,
  onRead(board) {
    const { inputs, origin } = board;
    noteRead(board);
    if (board.stateOf(newUart).received === undefined) inputs.read(inputs.get('SBUF', 0, 'hardware'), origin);
  },
  write(board) {
    const uart = board.stateOf(newUart);
    // There is no queue: a byte that is written too early takes the place of the one on its way.
    if (!uart.isSending) board.serial.transmit();
    uart.isSending = true;
  },
};

const { getc, gets, scanf } = consoleMethods({
  endsAtReturn: true,
  take(board, call) {
    const { registers } = board;
    noteRead(board, call.inputName);
    if (!registers.has(RI)) return undefined;
    registers.setBits(RI, false);
    return board.stateOf(newUart).received;
  },
});

/** Without a receiver, the characters may come from code that is not here. */
function ifReceiving(builtin: Builtin): Builtin {
  const run: Builtin['run'] = (board, args, call) => {
    if (board.registers.has(REN)) return builtin.run(board, args, call);
    if (builtin !== getc) board.skip(call.place, `${call.name}(), which stores nothing here`);
    return call.standIn();
  };
  return { ...builtin, run };
}

/** Keil's standard input waits for RI. */
export const STANDARD_INPUT: Builtins = {
  ...each('_getkey getchar', ifReceiving(getc)),
  gets: ifReceiving(gets),
  scanf: ifReceiving(scanf),
};
