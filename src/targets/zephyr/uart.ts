/**
 * Reception through Zephyr's UART and console APIs. Sources: drivers/uart.h and console/console.h. All devices are one port.
 * Not modelled: the asynchronous API, the interrupt for sending, and each chip's own FIFO: it is taken to hold 32 bytes.
 */
import type { Board } from '../../board/board';
import { BufferedPort } from '../../board/buffered-port';
import { AGAIN, each, type Part } from '../../board/part';
import { asking, blocking, changing } from '../../parts/rtos/core/calls';
import { giving } from '../os/calls';
import { type Console, consoleFunctions, consoleMethods } from '../os/console';

const FIFO_SIZE = 32;
const USUAL_BAUD = 115200;
/** CONFIG_CONSOLE_INPUT_MAX_LINE_LEN by default. */
const LINE_SIZE = 128;

function newPort(board: Board): BufferedPort {
  board.serial.setBaud(USUAL_BAUD);
  return new BufferedPort(board, 'uart', FIFO_SIZE);
}

function newLine({ memory }: Board): number {
  return memory.allocate(LINE_SIZE);
}

const CONSOLE: Console = {
  endsAtReturn: true,
  channelOf: (board) => board.stateOf(newPort),
  take(board, call) {
    const port = board.stateOf(newPort);
    port.noteRead(board, call);
    board.display.noteUnknownDelay();
    return port.takeOne(board);
  },
};

const { getc, gets } = consoleMethods(CONSOLE);

const pollIn = asking('int', (board, [, out], call) => {
  const port = board.stateOf(newPort);
  port.noteRead(board, call);
  board.serial.notePoll(call.name);
  if (port.bytes.length === 0) return -1;
  board.memory.writeBytes(out, port.take(board, 1));
  return 0;
});

export const UART: Part = {
  functions: {
    ...consoleFunctions(CONSOLE),
    console_getchar: getc,
    console_getline: blocking('text', (board, _, call) => {
      const result = gets.run(board, [board.stateOf(newLine), LINE_SIZE], call);
      return result === AGAIN ? AGAIN : board.stateOf(newLine);
    }),
    uart_poll_in: { ...pollIn, isInput: true },
    ...each(
      'uart_irq_callback_set uart_irq_callback_user_data_set',
      changing('int', (board, [device, routine, data = 0]) =>
        board.stateOf(newPort).setHandler(board, { routine, args: [device, data] }),
      ),
    ),
    uart_irq_rx_enable: changing('void', (board) => board.stateOf(newPort).setInterrupts(board, true)),
    uart_irq_rx_disable: changing('void', (board) => board.stateOf(newPort).setInterrupts(board, false)),
    ...each(
      'uart_irq_rx_ready uart_irq_is_pending',
      asking('int', (board) => board.stateOf(newPort).bytes.length > 0),
    ),
    uart_fifo_read: changing('int', (board, [, buffer, size]) => {
      const bytes = board.stateOf(newPort).take(board, size);
      board.memory.writeBytes(buffer, bytes);
      return bytes.length;
    }),
    ...giving(1, 'uart_irq_update'),
    ...giving(0, 'uart_configure uart_irq_tx_ready console_init console_getline_init'),
  },
};
