/**
 * Reception through the Pico SDK's UART functions and standard input. Sources: hardware/uart.h and pico/stdio.h.
 * Both UARTs and the USB port share the board's one serial line.
 * Not modelled: the FIFO's trigger level, so each byte interrupts at once; the interrupt for sending; the registers.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { action, AGAIN, type Builtin, constantsOf, type Part, type PlainType, type Result } from '../../board/part';
import type { SerialListener } from '../../board/serial';
import type { Channel } from '../../board/task';
import { US } from '../../text/units';
import { isPico } from './names';

const FIFO_SIZE = 32;
const CONSTANTS = constantsOf('PICO_OK=0 PICO_ERROR_TIMEOUT=-1');

class Receiver implements SerialListener, Channel {
  readonly description = 'a byte from the serial port';
  readonly fifo: number[] = [];
  interrupts = false;
  /** What `uart_read_blocking` has taken so far. */
  taken = 0;

  onReceived(board: Board, byte: number): void {
    if (this.fifo.length < FIFO_SIZE) this.fifo.push(byte);
    board.tasks.wake(this);
  }

  take(board: Board): number | undefined {
    if (this.fifo.length > 0) board.tally.effects++;
    return this.fifo.shift();
  }

  /** Gives whether the task is now blocked. */
  blocks(board: Board, timeoutNs: number, call: Call): boolean {
    return this.fifo.length === 0 && board.tasks.waitFor(this, timeoutNs, call.place);
  }
}

function newReceiver(board: Board): Receiver {
  const receiver = new Receiver();
  board.serial.listeners.push(receiver);
  return receiver;
}

export function hasUartInterrupt(board: Board): boolean {
  const { interrupts, fifo } = board.stateOf(newReceiver);
  return interrupts && fifo.length > 0;
}

type Receive = (board: Board, receiver: Receiver, args: readonly number[], call: Call) => Result;

/** A value that the user gives for the call takes the place of the line. `quiet` is what it gives with no byte. */
function receiving(returns: PlainType, quiet: number, receive: Receive): Builtin {
  const run: Builtin['run'] = (board, args, call) => {
    const given = board.inputs.measure(call.inputName, quiet, 'person', call.place);
    return call.isAssumed ? given : receive(board, board.stateOf(newReceiver), args, call);
  };
  return { returns, run, isQuery: true, isInput: true, mayWait: true };
}

const readBlocking: Receive = (board, receiver, [, buffer, length], call) => {
  while (receiver.taken < length && receiver.fifo.length > 0) {
    board.memory.writeNumber(buffer + receiver.taken++, 1, receiver.take(board)!);
  }
  if (receiver.taken < length && receiver.blocks(board, Infinity, call)) return AGAIN;
  receiver.taken = 0;
  return 0;
};

const setBaud = action('u32', (board, [, baud]) => {
  board.stateOf(newReceiver);
  board.serial.setBaud(baud);
  return baud;
});

export const PICO_UART: Part = {
  isUsedBy: isPico,
  constants: CONSTANTS,
  functions: {
    uart_init: setBaud,
    uart_set_baudrate: setBaud,
    uart_set_irq_enables: action('void', (board, [, onReceive]) => {
      board.stateOf(newReceiver).interrupts = onReceive !== 0;
      board.interrupts.review();
    }),
    uart_is_readable: receiving('bool', 0, (_, { fifo }) => fifo.length > 0),
    uart_is_readable_within_us: receiving('bool', 0, (board, receiver, [, us], call) =>
      receiver.blocks(board, us * US, call) ? AGAIN : receiver.fifo.length > 0,
    ),
    uart_getc: receiving('u8', 0, (board, receiver, _, call) =>
      receiver.blocks(board, Infinity, call) ? AGAIN : receiver.take(board),
    ),
    uart_read_blocking: receiving('void', 0, readBlocking),
    getchar_timeout_us: receiving('int', CONSTANTS.PICO_ERROR_TIMEOUT, (board, receiver, [us], call) =>
      receiver.blocks(board, us * US, call) ? AGAIN : (receiver.take(board) ?? CONSTANTS.PICO_ERROR_TIMEOUT),
    ),
  },
};
