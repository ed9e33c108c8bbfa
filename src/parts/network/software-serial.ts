/**
 * The serial ports that a sketch makes itself. The sizes of their buffers are those in SoftwareSerial.h, AltSoftSerial.cpp,
 * NeoSWSerial.cpp, and the ESP32's BluetoothSerial.cpp and HardwareSerial.cpp.
 * Not modelled: the time for which receiving keeps the processor, and sending.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import type { LibraryClass, Method, Part } from '../../board/part';
import { libraryClass, SUCCEEDS } from '../library/methods';
import { Stream, STREAM_METHODS } from './stream';

/** On an AVR, all software ports share one buffer, so only one listens at a time. */
function newListener(): { port: Stream | undefined } {
  return { port: undefined };
}

function listen(board: Board, port: Stream): void {
  const listener = board.stateOf(newListener);
  if (listener.port !== port) listener.port?.close();
  listener.port = port;
  port.isOpen = true;
}

function portClass(names: string, size: number, takesTurns = false): LibraryClass<Stream> {
  const opening = (own: Method<Stream>): Method<Stream> => ({
    ...own,
    run(board, port, args, call: Call) {
      if (takesTurns && board.target.family.id === 'avr') listen(board, port);
      return own.run(board, port, args, call);
    },
  });
  return libraryClass(names, (board) => new Stream(board, '', size), {
    ...STREAM_METHODS,
    // BluetoothSerial's says whether it has worked.
    begin: opening({ returns: 'bool', run: (...given) => STREAM_METHODS.begin.run(...given) ?? true }),
    listen: opening(SUCCEEDS),
    isListening: SUCCEEDS,
  });
}

export const SOFTWARE_SERIAL: Part = {
  isUsedBy: ({ isSketch }) => isSketch,
  classes: [
    portClass('SoftwareSerial NeoSWSerial NewSoftSerial', 63, true),
    portClass('AltSoftSerial', 79),
    portClass('BluetoothSerial', 512),
    portClass('HardwareSerial', 256),
  ],
};
