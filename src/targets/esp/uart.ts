/**
 * Reception through ESP-IDF's UART driver. Source: uart.c.
 * Not modelled: the event queue, pattern detection, and sending.
 */
import type { Board } from '../../board/board';
import { BufferedPort } from '../../board/buffered-port';
import type { Call } from '../../board/call';
import { action, AGAIN, constantsOf, each, type Part, type Result } from '../../board/part';
import { ERRORS, isEsp } from './names';

const PORT_MAX_DELAY = 0xffffffff;
const SIZE_T_SIZE = 4;
/** The hardware's FIFO fills once the driver's ring is full. */
const FIFO_SIZE = 128;

function newPorts(): Map<number, BufferedPort> {
  return new Map();
}

function portOf(board: Board, number: number): BufferedPort {
  const ports = board.stateOf(newPorts);
  if (!ports.has(number)) ports.set(number, new BufferedPort(board, `UART_NUM_${number}`, 2 * FIFO_SIZE));
  return ports.get(number)!;
}

/** Waits for the whole length, and gives what has come when the time is up. */
function readBytes(board: Board, [number, buffer, length, ticks]: readonly number[], call: Call): Result {
  const port = portOf(board, number);
  port.noteRead(board, call);
  const given = board.inputs.measure(call.inputName, 0, 'person', call.place);
  if (call.isAssumed) return given;
  const timeoutNs = ticks >>> 0 === PORT_MAX_DELAY ? Infinity : ticks * board.tasks.tickNs;
  const isWaiting = port.bytes.length < Math.min(length, port.size);
  if (isWaiting && board.tasks.waitFor(port, timeoutNs, call.place)) return AGAIN;
  const bytes = port.take(board, length);
  board.memory.writeBytes(buffer, bytes);
  return bytes.length;
}

function setBaud(board: Board, number: number, baud = 0): void {
  board.serial.setBaud(baud, portOf(board, number).name);
}

export const ESP_UART: Part = {
  isUsedBy: isEsp,
  constants: constantsOf('UART_NUM_0=0 UART_NUM_1=1 UART_NUM_2=2'),
  functions: {
    uart_driver_install: action('int', (board, [number, size]) => void (portOf(board, number).size = size + FIFO_SIZE)),
    uart_param_config: action('int', (board, [number], call) => setBaud(board, number, call.member(1, 'baud_rate'))),
    uart_set_baudrate: action('int', (board, [number, baud]) => setBaud(board, number, baud)),
    uart_read_bytes: { returns: 'int', isQuery: true, isInput: true, mayWait: true, run: readBytes },
    uart_get_buffered_data_len: action('int', (board, [number, lengthAt], call) => {
      const port = portOf(board, number);
      port.noteRead(board, call);
      board.serial.notePoll(call.inputName);
      board.memory.writeNumber(lengthAt, SIZE_T_SIZE, port.bytes.length);
      return ERRORS.ESP_OK;
    }),
    ...each(
      'uart_flush uart_flush_input',
      action('int', (board, [number]) => void portOf(board, number).bytes.splice(0)),
    ),
  },
};
