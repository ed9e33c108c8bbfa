/**
 * Reception through ESP-IDF's UART driver. Source: uart.c.
 * Not modelled: other events than UART_DATA, pattern detection, and sending.
 */
import type { Board } from '../../board/board';
import { BufferedPort } from '../../board/buffered-port';
import type { Call, Place } from '../../board/call';
import type { BoardEvent } from '../../board/events';
import { action, AGAIN, constantsOf, each, type Part, type Result } from '../../board/part';
import { writeHandle } from '../../parts/rtos/core/calls';
import { register } from '../../parts/rtos/core/kernel';
import { Queue } from '../../parts/rtos/core/queue';
import { noWait } from '../../parts/rtos/core/waiting';
import { structOf } from '../os/calls';
import { ERRORS, isEsp } from './names';

const PORT_MAX_DELAY = 0xffffffff;
const SIZE_T_SIZE = 4;
/** The hardware's FIFO fills once the driver's ring is full. */
const FIFO_SIZE = 128;

/** The driver reports data when the FIFO holds this many bytes, or the line has been quiet for this many. */
const [FULL_THRESHOLD, QUIET_BYTES] = [120, 10];
const EVENT_SIZE = 12;

class Port extends BufferedPort implements BoardEvent {
  events: { queue: Queue; place: Place } | undefined = undefined;
  private unreported = 0;

  override onReceived(board: Board, byte: number): void {
    if (this.bytes.length < this.size) this.unreported++;
    super.onReceived(board, byte);
    if (!this.events) return;
    const quietNs = this.unreported < FULL_THRESHOLD ? QUIET_BYTES * board.serial.incomingByteNs : 0;
    board.schedule(this, board.now + quietNs);
  }

  override isOnInterrupt(board: Board): boolean {
    const { events } = this;
    return super.isOnInterrupt(board) || board.tasks.all.some(({ channel }) => events && channel === events.queue);
  }

  fire(board: Board): void {
    const { queue, place } = this.events!;
    // The members `type`, `size` and `timeout_flag`.
    const event = [0, 0, 0, 0, this.unreported, 0, 0, 0, Number(this.unreported < FULL_THRESHOLD), 0, 0, 0];
    if (this.unreported > 0) queue.put(board, event, noWait(place));
    this.unreported = 0;
  }
}

function newPorts(): Map<number, Port> {
  return new Map();
}

function portOf(board: Board, number: number): Port {
  const ports = board.stateOf(newPorts);
  if (!ports.has(number)) ports.set(number, new Port(board, `UART_NUM_${number}`, 2 * FIFO_SIZE));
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

function install(board: Board, args: readonly number[], call: Call): void {
  const [number, size, , queueLength, queueAt] = args;
  const port = portOf(board, number);
  port.size = size + FIFO_SIZE;
  if (!queueLength || !queueAt) return;
  port.events = { queue: new Queue(queueLength, EVENT_SIZE), place: call.place };
  writeHandle(board, args, call, 4, register(board, port.events.queue));
}

function setBaud(board: Board, number: number, baud = 0): void {
  board.serial.setBaud(baud, portOf(board, number).name);
}

export const ESP_UART: Part = {
  isUsedBy: isEsp,
  constants: constantsOf(`
    UART_NUM_0=0 UART_NUM_1=1 UART_NUM_2=2 UART_DATA=0 UART_BREAK=1 UART_BUFFER_FULL=2 UART_FIFO_OVF=3 UART_FRAME_ERR=4
    UART_PARITY_ERR=5 UART_DATA_BREAK=6 UART_PATTERN_DET=7`),
  layouts: structOf('uart_event_t', 'type size timeout_flag'),
  functions: {
    uart_driver_install: action('int', install),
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
