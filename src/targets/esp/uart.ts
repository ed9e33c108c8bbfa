/**
 * Reception through ESP-IDF's UART driver. Source: uart.c. All ports share the board's one serial line.
 * Not modelled: the event queue, pattern detection, and sending.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { action, AGAIN, each, type Part, type Result } from '../../board/part';
import type { SerialListener } from '../../board/serial';
import type { Channel } from '../../board/task';
import { ERRORS, isEsp } from './names';

const PORT_MAX_DELAY = 0xffffffff;
const SIZE_T_SIZE = 4;

class Receiver implements SerialListener, Channel {
  readonly description = 'a byte from the serial port';
  readonly bytes: number[] = [];
  size = 256;

  onReceived(board: Board, byte: number): void {
    if (this.bytes.length < this.size) this.bytes.push(byte);
    board.tasks.wake(this);
  }
}

function newReceiver(board: Board): Receiver {
  const receiver = new Receiver();
  board.serial.listeners.push(receiver);
  return receiver;
}

/** Waits for the whole length, and gives what has come when the time is up. */
function readBytes(board: Board, [, buffer, length, ticks]: readonly number[], call: Call): Result {
  const receiver = board.stateOf(newReceiver);
  const given = board.inputs.measure(call.inputName, 0, 'person', call.place);
  if (call.isAssumed) return given;
  const timeoutNs = ticks >>> 0 === PORT_MAX_DELAY ? Infinity : ticks * board.tasks.tickNs;
  if (receiver.bytes.length < length && board.tasks.waitFor(receiver, timeoutNs, call.place)) return AGAIN;
  const bytes = receiver.bytes.splice(0, length);
  board.memory.writeBytes(buffer, bytes);
  if (bytes.length > 0) board.tally.effects++;
  return bytes.length;
}

export const ESP_UART: Part = {
  isUsedBy: isEsp,
  functions: {
    uart_driver_install: action('int', (board, [, size]) => void (board.stateOf(newReceiver).size = size)),
    uart_param_config: action('int', ({ serial }, _, call) => serial.setBaud(call.member(1, 'baud_rate') ?? 0)),
    uart_set_baudrate: action('int', ({ serial }, [, baud]) => serial.setBaud(baud)),
    uart_read_bytes: { returns: 'int', isQuery: true, isInput: true, mayWait: true, run: readBytes },
    uart_get_buffered_data_len: action('int', (board, [, lengthAt], call) => {
      board.serial.notePoll(call.inputName);
      board.memory.writeNumber(lengthAt, SIZE_T_SIZE, board.stateOf(newReceiver).bytes.length);
      return ERRORS.ESP_OK;
    }),
    ...each(
      'uart_flush uart_flush_input',
      action('int', (board) => void board.stateOf(newReceiver).bytes.splice(0)),
    ),
  },
};
