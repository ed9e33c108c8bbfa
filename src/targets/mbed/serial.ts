/**
 * What Mbed's serial ports receive. Sources: the headers of these classes in drivers/. A port without a buffer has the
 * LPC1768's FIFO. Not modelled: the time of sending, and its interrupt.
 */
import type { Board } from '../../board/board';
import { BufferedPort } from '../../board/buffered-port';
import { AGAIN, type Builtin, constantsOf, each, type LibraryClass, type Method, type Part } from '../../board/part';
import { classOf, getter, method } from '../../parts/timers/classes';
import { waitInVain } from '../os/calls';
import { type Console, consoleFunctions, consoleMethods } from '../os/console';
import { type Callback, callbackAt, invoke } from './callbacks';

const WOULD_BLOCK = -11;
const CONSTANTS = constantsOf('RxIrq=0 TxIrq=1');
const SIZES = { fifo: 16, buffer: 256, usb: Infinity };

class Port extends BufferedPort {
  override readonly description = 'a byte on the serial port';
  isBlocking = true;
  baud = 9600;
  /** What `sigio` was given, or `attach` through an event queue. */
  onByte: Callback | undefined = undefined;

  override onReceived(board: Board, byte: number): void {
    super.onReceived(board, byte);
    if (this.onByte) invoke(board, this.onByte);
  }

  override isOnInterrupt(board: Board): boolean {
    return this.onByte !== undefined || super.isOnInterrupt(board);
  }
}

/** The rate is set at each use, since a port has no name before its first. */
function using(own: Method<Port>): Method<Port> {
  const run: Method<Port>['run'] = (board, port, args, call) => {
    port.nameAfter(call);
    const result = own.run(board, port, args, call);
    board.serial.setBaud(port.baud, port.name);
    return result;
  };
  return { ...own, run };
}

function consoleOf(portOf: (board: Board) => BufferedPort): Console {
  return {
    channelOf: portOf,
    take(board, call) {
      portOf(board).noteRead(board, call);
      board.display.noteUnknownDelay();
      return portOf(board).takeOne(board);
    },
  };
}

function asInStdio(name: 'getc' | 'fgets' | 'scanf'): Method<Port> {
  const builtinOf = (port: Port): Builtin => consoleMethods(consoleOf(() => port))[name];
  const returns = name === 'fgets' ? 'text' : 'int';
  return using({ returns, mayWait: true, run: (board, port, args, call) => builtinOf(port).run(board, args, call) });
}

const read: Method<Port>['run'] = (board, port, [buffer, length], call) => {
  if (call.isAssumed) return call.standIn();
  port.noteRead(board, call);
  const bytes = port.take(board, length);
  board.memory.writeBytes(buffer, bytes);
  if (bytes.length > 0) return bytes.length;
  // A thread that waits here must leave the processor to those of lower priority.
  if (port.isBlocking && board.tasks.hasSeveral && port.blocks(board, Infinity, call)) return AGAIN;
  return waitInVain(board, call, port.description, port.isBlocking ? Infinity : 0) ?? WOULD_BLOCK;
};

const readable: Method<Port>['run'] = (board, port, _, call) => {
  if (call.isAssumed) return call.standIn();
  port.noteRead(board, call);
  board.serial.notePoll(call.inputName);
  return port.bytes.length > 0;
};

const attach: Method<Port>['run'] = (board, port, args, call) => {
  const [callback, next] = callbackAt(args, call);
  if (args[next] === CONSTANTS.TxIrq) return;
  port.onByte = callback.queue === undefined ? undefined : callback;
  port.setHandler(board, callback.queue === undefined ? callback : { routine: 0, args: [] });
  port.setInterrupts(board, callback.routine !== 0);
};

const METHODS: Record<string, Method<Port>> = {
  ...each(
    'printf puts putc write',
    getter<unknown>('int', (_, { display }) => display.noteUnknownDelay()),
  ),
  readable: using({ returns: 'int', isQuery: true, isInput: true, run: readable }),
  read: using({ returns: 'int', mayWait: true, run: read }),
  getc: asInStdio('getc'),
  gets: asInStdio('fgets'),
  scanf: asInStdio('scanf'),
  attach: using(method('void', attach)),
  sigio: using(method('void', (_, port, args, call) => void (port.onByte = callbackAt(args, call)[0]))),
  ...each('baud set_baud', using(method('void', (_, port, [baud]) => void (port.baud = baud)))),
  set_blocking: method('int', (_, port, [isBlocking]) => void (port.isBlocking = isBlocking !== 0)),
  ...each(
    'writeable writable',
    getter<unknown>('int', () => 1),
  ),
  ...each(
    'format set_format sync enable_input enable_output',
    getter<unknown>('int', () => 0),
  ),
};

/** The constructors take two pins, perhaps a name, and perhaps the rate. */
function portClass(names: string, size: number): LibraryClass<Port> {
  const create: LibraryClass<Port>['create'] = (board, args, call) => {
    const port = new Port(board, '', size);
    if (size !== SIZES.usb && args.length > 2 && call.kinds.at(-1) === 'integer') port.baud = args.at(-1) || port.baud;
    return port;
  };
  return classOf(names, create, METHODS);
}

function newStandardInput(board: Board): Port {
  return new Port(board, 'stdin', SIZES.fifo);
}

export const SERIAL: Part = {
  constants: CONSTANTS,
  functions: consoleFunctions(consoleOf((board) => board.stateOf(newStandardInput))),
  classes: [
    portClass('Serial RawSerial UnbufferedSerial', SIZES.fifo),
    portClass('BufferedSerial UARTSerial', SIZES.buffer),
    portClass('USBSerial', SIZES.usb),
  ],
};
