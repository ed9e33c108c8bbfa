/**
 * The DHT11 and DHT22, through Adafruit's DHT class. Source: its DHT.cpp.
 * Not modelled: the signals on the pin, a failed reading, and `computeHeatIndex`.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, entryOf, type Method, type Part } from '../../board/part';

const ROOM = { celsius: 21.5, humidity: 45.5 };

/** The value is an input that goes by the call's name, as in `@lcd assume dht.readHumidity=60`. */
function measure(board: Board, call: Call, usual: number): number {
  // The library may talk to the sensor, or give its last reading at once.
  board.display.noteUnknownDelay();
  return board.inputs.measure(call.inputName, usual, 'hardware', call.place);
}

function reading(run: Method<unknown>['run']): Method<unknown> {
  return { returns: 'float', isQuery: true, isInput: true, run };
}

const METHODS: Record<string, Method<unknown>> = {
  begin: { returns: 'void', run: ({ display }) => display.noteUnknownDelay() },
  readHumidity: reading((board, _, __, call) => measure(board, call, ROOM.humidity)),
  // The input is in degrees Celsius, whichever scale the program asks for.
  readTemperature: reading((board, _, [inFahrenheit], call) => {
    const celsius = measure(board, call, ROOM.celsius);
    return inFahrenheit ? celsius * 1.8 + 32 : celsius;
  }),
};

export const DHT: Part = {
  isUsedBy: ({ headers }) => headers.includes('dht.h'),
  constants: constantsOf('DHT11=11 DHT12=12 DHT21=21 DHT22=22 AM2301=21'),
  classes: [{ isNamed: (name) => name === 'DHT', create: () => ({}), methodNamed: (name) => entryOf(METHODS, name) }],
};
