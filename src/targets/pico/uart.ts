/**
 * Reception through the Pico SDK's UART functions and standard input. Sources: hardware/uart.h and pico/stdio.h.
 * Both UARTs and the USB port are one port here.
 * Not modelled: the FIFO's trigger level, so each byte interrupts at once; the interrupt for sending; the registers.
 */
import type { Board } from '../../board/board';
import { BufferedPort } from '../../board/buffered-port';
import type { Call } from '../../board/call';
import { action, AGAIN, type Builtin, constantsOf, type Part, type PlainType, type Result } from '../../board/part';
import { US } from '../../text/units';
import { type Console, consoleFunctions } from '../os/console';
import { isPico } from './names';

const FIFO_SIZE = 32;
const CONSTANTS = constantsOf('PICO_OK=0 PICO_ERROR_TIMEOUT=-1 uart0=0x40034000 uart1=0x40038000');

/** Until a UART is set up, the bytes come over USB, where the sender waits for room. */
class Receiver extends BufferedPort {
  /** What `uart_read_blocking` has taken so far. */
  taken = 0;
}

function newReceiver(board: Board): Receiver {
  return new Receiver(board, 'stdin', Infinity);
}

const CONSOLE: Console = {
  channelOf: (board) => board.stateOf(newReceiver),
  take(board, call) {
    const receiver = board.stateOf(newReceiver);
    receiver.noteRead(board, call);
    return receiver.takeOne(board);
  },
};

export function hasUartInterrupt(board: Board): boolean {
  const { interrupts, bytes } = board.stateOf(newReceiver);
  return interrupts && bytes.length > 0;
}

type Receive = (board: Board, receiver: Receiver, args: readonly number[], call: Call) => Result;

/** A value that the user gives for the call takes the place of the line. `quiet` is what it gives with no byte. */
function receiving(returns: PlainType, quiet: number, receive: Receive): Builtin {
  const run: Builtin['run'] = (board, args, call) => {
    board.stateOf(newReceiver).noteRead(board, call);
    const given = board.inputs.measure(call.inputName, quiet, 'person', call.place);
    return call.isAssumed ? given : receive(board, board.stateOf(newReceiver), args, call);
  };
  return { returns, run, isQuery: true, isInput: true, mayWait: true };
}

const readBlocking: Receive = (board, receiver, [, buffer, length], call) => {
  while (receiver.taken < length && receiver.bytes.length > 0) {
    board.memory.writeNumber(buffer + receiver.taken++, 1, receiver.takeOne(board)!);
  }
  if (receiver.taken < length && receiver.blocks(board, Infinity, call)) return AGAIN;
  receiver.taken = 0;
  return 0;
};

const setBaud = action('u32', (board, [, baud]) => {
  const receiver = board.stateOf(newReceiver);
  receiver.size = FIFO_SIZE;
  if (!board.serial.reader) receiver.name = 'uart';
  board.serial.setBaud(baud);
  return baud;
});

export const PICO_UART: Part = {
  isUsedBy: isPico,
  constants: CONSTANTS,
  functions: {
    ...consoleFunctions(CONSOLE),
    uart_init: setBaud,
    uart_set_baudrate: setBaud,
    uart_set_irq_enables: action('void', (board, [, onReceive]) =>
      board.stateOf(newReceiver).setInterrupts(board, onReceive !== 0),
    ),
    uart_is_readable: receiving('bool', 0, (_, { bytes }) => bytes.length > 0),
    uart_is_readable_within_us: receiving('bool', 0, (board, receiver, [, us], call) =>
      receiver.blocks(board, us * US, call) ? AGAIN : receiver.bytes.length > 0,
    ),
    uart_getc: receiving('u8', 0, (board, receiver, _, call) =>
      receiver.blocks(board, Infinity, call) ? AGAIN : receiver.takeOne(board),
    ),
    uart_read_blocking: receiving('void', 0, readBlocking),
    getchar_timeout_us: receiving('int', CONSTANTS.PICO_ERROR_TIMEOUT, (board, receiver, [us], call) =>
      receiver.blocks(board, us * US, call) ? AGAIN : (receiver.takeOne(board) ?? CONSTANTS.PICO_ERROR_TIMEOUT),
    ),
  },
};
