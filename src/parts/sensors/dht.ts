/**
 * The libraries for the DHT11 and DHT22: Adafruit's, DHTlib, DHTesp, SimpleDHT and the two named after the DHT11.
 * Source for the first: DHT.cpp. Not modelled: the time that a reading takes, and a DHT11's coarser steps.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, each, type LibraryClass, type Method, type Part } from '../../board/part';
import {
  asking,
  fixed,
  giving,
  includes,
  libraryClass,
  type Methods,
  NO_EFFECT,
  stateless,
  status,
  SUCCEEDS,
} from '../library/methods';
import { structOf, structResult } from '../library/structs';
import { celsiusOf, fahrenheitOf, measuring, readingOf } from './readings';

/** The formula of the US National Weather Service, in degrees Fahrenheit. */
function heatIndexOf(t: number, rh: number): number {
  const simple = 0.5 * (t + 61 + (t - 68) * 1.2 + rh * 0.094);
  if (simple <= 79) return simple;
  const linear = -42.379 + 2.04901523 * t + 10.14333127 * rh - 0.22475541 * t * rh;
  const squares = -0.00683783 * t * t - 0.05481717 * rh * rh;
  const index = linear + squares + t * rh * (0.00122874 * t + 0.00085282 * rh - 0.00000199 * t * rh);
  if (rh < 13 && t >= 80 && t <= 112) return index - ((13 - rh) / 4) * Math.sqrt((17 - Math.abs(t - 95)) / 17);
  return rh > 85 && t >= 80 && t <= 87 ? index + ((rh - 85) / 10) * ((87 - t) / 5) : index;
}

/** `usesFahrenheit` is the scale of a call that names none. */
function heatIndex(usesFahrenheit: boolean): Method<unknown> {
  return asking('float', (board, _, args, { place }) => {
    const isFahrenheit = Boolean((args.length < 2 ? args[0] : args[2]) ?? usesFahrenheit);
    const given = isFahrenheit ? args[0] : fahrenheitOf(args[0]);
    const index =
      args.length < 2
        ? heatIndexOf(fahrenheitOf(readingOf(board, 'temperature', place)), readingOf(board, 'humidity', place))
        : heatIndexOf(given, args[1]);
    return isFahrenheit ? index : celsiusOf(index);
  });
}

const TEMPERATURE = measuring('temperature');
const HUMIDITY = measuring('humidity');
const TO_FAHRENHEIT = asking('float', (_, __, [celsius]) => fahrenheitOf(celsius));
const TO_CELSIUS = asking('float', (_, __, [fahrenheit]) => celsiusOf(fahrenheit));

const ADAFRUIT: Methods<unknown> = {
  ...each('begin setup', NO_EFFECT),
  read: SUCCEEDS,
  ...each('readHumidity getHumidity', HUMIDITY),
  getTemperature: TEMPERATURE,
  // A value for the call is in degrees Celsius, whichever scale the program asks for.
  readTemperature: {
    ...TEMPERATURE,
    run(board, self, args, call) {
      const celsius = Number(TEMPERATURE.run(board, self, args, call));
      return args[0] ? fahrenheitOf(celsius) : celsius;
    },
  },
  ...each('convertCtoF toFahrenheit', TO_FAHRENHEIT),
  ...each('convertFtoC toCelsius', TO_CELSIUS),
  computeHeatIndex: heatIndex(true),
  getMinimumSamplingPeriod: fixed('int', 2000),
  getStatus: status('int', 0),
  getStatusString: giving('text', () => 'OK'),
};

const PAIR = structOf('TempAndHumidity', { temperature: 'float', humidity: 'float' });

type Pair = Record<'temperature' | 'humidity', number>;

/** A member could be assumed by its own name, as in `DHT.humidity=60`, before its library was modelled. */
function pairOf(board: Board, { inputName, place }: Call): Pair {
  const object = inputName.slice(0, inputName.lastIndexOf('.') + 1);
  const [temperature, humidity] = (['temperature', 'humidity'] as const).map((quantity) =>
    board.inputs.isGivenInFull(object + quantity)
      ? board.inputs.measure(object + quantity, 0, 'hardware', place)
      : readingOf(board, quantity, place),
  );
  return { temperature, humidity };
}

const DHT_ESP: Methods<unknown> = {
  ...ADAFRUIT,
  computeHeatIndex: heatIndex(false),
  getTempAndHumidity: asking({ layout: 'TempAndHumidity' }, (board, _, __, call) =>
    structResult(board, PAIR, pairOf(board, call)),
  ),
};

/** A class whose `read` gives a status of 0, and leaves the readings in two members. */
function withMembers(names: string, type: 'float' | 'int'): LibraryClass<Pair> {
  const round = type === 'int' ? Math.trunc : Math.fround;
  const read = asking<Pair>('int', (board, self, _, call) => {
    const { temperature, humidity } = pairOf(board, call);
    Object.assign(self, { temperature: round(temperature), humidity: round(humidity) });
    return 0;
  });
  const methods = {
    ...each('read read11 read12 read21 read22 read33 read44', read),
    getTemperature: TEMPERATURE,
    getHumidity: HUMIDITY,
  };
  return libraryClass(names, (): Pair => ({ temperature: 0, humidity: 0 }), methods, {
    fields: ['temperature', 'humidity'],
    fieldTypes: { temperature: type, humidity: type },
  });
}

/** Writes both readings through the first two pointers, and gives a status of 0. */
const READ_BOTH = asking('int', (board, _, __, call) => {
  const { temperature, humidity } = pairOf(board, call);
  const first = call.kinds[0] === 'integer' ? 1 : 0;
  call.setPointee(first, temperature);
  call.setPointee(first + 1, humidity);
  return 0;
});

export const DHT: Part = {
  isUsedBy: (program) => includes(program, 'dht.h', 'dht_u.h', 'dht11.h', 'dhtesp.h', 'simpledht.h', 'dhtstable.h'),
  constants: constantsOf(`DHT11=11 DHT12=12 DHT21=21 DHT22=22 AM2301=21 DHTLIB_OK=0 DHTLIB_ERROR_CHECKSUM=-1
    DHTLIB_ERROR_TIMEOUT=-2 DHTLIB_ERROR_CONNECT=-3 DHTLIB_ERROR_ACK_L=-4 DHTLIB_ERROR_ACK_H=-5 SimpleDHTErrSuccess=0
    DHTesp::DHT11=1 DHTesp::DHT22=2`),
  layouts: { TempAndHumidity: PAIR },
  classes: [
    libraryClass('DHT', stateless, ADAFRUIT),
    libraryClass('DHTesp', stateless, DHT_ESP),
    withMembers('dht DHTStable', 'float'),
    withMembers('dht11', 'int'),
    libraryClass('SimpleDHT11 SimpleDHT22', stateless, each('read read2', READ_BOTH)),
    libraryClass('DHT11', stateless, {
      readTemperature: measuring('temperature', undefined, 'int'),
      readHumidity: measuring('humidity', undefined, 'int'),
      readTemperatureHumidity: { ...READ_BOTH, byReference: [0, 1] },
    }),
  ],
};
