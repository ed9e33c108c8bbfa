/** What `Serial` and `Serial1` to `Serial3` receive (HardwareSerial.cpp of the AVR core). Sending is not modelled. */
import type { Board } from '../../board/board';
import { entryOf, type Part } from '../../board/part';
import type { Target } from '../../board/target';
import { Stream, STREAM_METHODS } from '../../parts/network/stream';

/** The AVR core's ring of 64 bytes keeps one free. The ESP cores have 256. Over USB, the sender waits for room. */
const BUFFER_SIZES = { usual: 63, esp: 256, usb: Infinity };
const PORT_NAMES = ['Serial', 'Serial1', 'Serial2', 'Serial3'];

function bufferSizeOf({ family, device }: Target, name: string): number {
  if (name === 'Serial' && (family.id === 'pico' || device === 'ATmega32U4')) return BUFFER_SIZES.usb;
  return family.id === 'esp' ? BUFFER_SIZES.esp : BUFFER_SIZES.usual;
}

/** `onEvent` is the sketch's `serialEvent` for that port. */
function newPortTable(): Map<string, { port: Stream; onEvent: number | undefined }> {
  return new Map();
}

function portNamed(board: Board, name: string): Stream {
  const ports = board.stateOf(newPortTable);
  if (!ports.has(name)) {
    const onEvent = board.code.functionNamed(name.replace('Serial', 'serialEvent'))?.routine;
    ports.set(name, { port: new Stream(board, name, bufferSizeOf(board.target, name)), onEvent });
  }
  return ports.get(name)!.port;
}

export const HARDWARE_SERIAL: Part = {
  isUsedBy: ({ isSketch }) => isSketch,
  functionNamed(name) {
    const [object, methodName = ''] = name.split('.');
    const method = PORT_NAMES.includes(object) ? entryOf(STREAM_METHODS, methodName) : undefined;
    return method && { ...method, run: (board, args, call) => method.run(board, portNamed(board, object), args, call) };
  },
};

/** A part of its own, so that other sketches pay nothing after each `loop`. */
export const SERIAL_EVENTS: Part = {
  isUsedBy: ({ isSketch, texts }) => isSketch && texts.some((text) => text.includes('serialEvent')),
  afterLoop(board) {
    for (const { port, onEvent } of board.stateOf(newPortTable).values()) {
      if (onEvent === undefined || !port.isOpen) continue;
      board.serial.noteRead(port, undefined, board.code.routinePlace(onEvent));
      if (port.bytes.length > 0) board.callBack(onEvent);
    }
  },
};
