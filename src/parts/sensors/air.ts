/**
 * Adafruit's libraries for pressure, humidity and temperature, and SparkFun's for the BMP180.
 * Source for the altitude: the BMP180 datasheet. Not modelled: oversampling, filters and heaters.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { each, type Method, type Part } from '../../board/part';
import { asking, fixed, libraryClass, type Methods, NO_EFFECT, stateless, SUCCEEDS } from '../library/methods';
import { structOf } from '../library/structs';
import { fahrenheitOf, measuring, memberReading, type Quantity, readingOf } from './readings';

const SEA_LEVEL_HPA = 1013.25;
const PA_PER_HPA = 100;
const TEMPERATURE = measuring('temperature');

function altitudeOf(pressure: number, atSeaLevel: number): number {
  return 44330 * (1 - (pressure / atSeaLevel) ** (1 / 5.255));
}

function seaLevelOf(pressure: number, altitude: number): number {
  return pressure / (1 - altitude / 44330) ** 5.255;
}

const COMMON: Methods<unknown> = {
  ...each('begin takeForcedMeasurement', SUCCEEDS),
  ...each('setSampling heater', NO_EFFECT),
  readTemperature: TEMPERATURE,
  readHumidity: measuring('humidity'),
};

const BMP085: Methods<unknown> = {
  ...COMMON,
  readPressure: measuring('pressure', (hPa) => Math.round(hPa * PA_PER_HPA), 'i32'),
  readSealevelPressure: measuring(
    'pressure',
    (hPa, _, [altitude = 0]) => seaLevelOf(hPa * PA_PER_HPA, altitude),
    'i32',
  ),
  readAltitude: measuring('pressure', (hPa, _, [pa = SEA_LEVEL_HPA * PA_PER_HPA]) => altitudeOf(hPa * PA_PER_HPA, pa)),
};

const BMP280: Methods<unknown> = {
  ...COMMON,
  readPressure: measuring('pressure', (hPa) => hPa * PA_PER_HPA),
  readAltitude: measuring('pressure', (hPa, _, [atSeaLevel = SEA_LEVEL_HPA]) => altitudeOf(hPa, atSeaLevel)),
  seaLevelForAltitude: asking('float', (_, __, [altitude, pressure]) => seaLevelOf(pressure, altitude)),
};

/** A method that writes a reading to its first argument, and gives true. */
function filling(quantity: Quantity, byReference?: number[]): Method<unknown> {
  const own = asking('u8', (board, _, __, call) => {
    call.setPointee(0, readingOf(board, quantity, call.place));
    return true;
  });
  return { ...own, byReference };
}

const SPARKFUN_BMP180: Methods<unknown> = {
  begin: SUCCEEDS,
  // These give the milliseconds to wait.
  startTemperature: fixed('u8', 5),
  startPressure: fixed('u8', 26),
  getTemperature: filling('temperature', [0]),
  getPressure: filling('pressure', [0]),
  sealevel: asking('float', (_, __, [pressure, altitude]) => seaLevelOf(pressure, altitude)),
  altitude: asking('float', (_, __, [pressure, atSeaLevel]) => altitudeOf(pressure, atSeaLevel)),
};

/** In the library these members overlap, and it has more. */
const EVENT = structOf('sensors_event_t', { temperature: 'float', relative_humidity: 'float', pressure: 'float' });

function fillEvent(board: Board, call: Call, index: number, quantity: Quantity): boolean {
  const member = quantity === 'humidity' ? 'relative_humidity' : quantity;
  call.setMember(index, member, readingOf(board, quantity, call.place));
  return true;
}

/** `getEvent` takes one event for each of the quantities. */
function eventsOf(...quantities: Quantity[]): Method<unknown> {
  return asking('bool', (board, _, __, call) =>
    quantities.every((quantity, index) => fillEvent(board, call, index, quantity)),
  );
}

const UNIFIED_BMP085: Methods<unknown> = {
  begin: SUCCEEDS,
  getEvent: eventsOf('pressure'),
  getTemperature: filling('temperature'),
  getPressure: asking('void', (board, _, __, call) =>
    call.setPointee(0, readingOf(board, 'pressure', call.place) * PA_PER_HPA),
  ),
  pressureToAltitude: asking('float', (_, __, [atSeaLevel, pressure]) => altitudeOf(pressure, atSeaLevel)),
};

/** One quantity of a sensor that measures several. */
const CHANNEL = libraryClass(
  'Adafruit_Sensor',
  (): Quantity => 'temperature',
  { getEvent: asking('bool', (board, quantity, _, call) => fillEvent(board, call, 0, quantity)) },
  { isValue: true },
);

function channelOf(quantity: Quantity): Method<unknown> {
  return asking({ object: 'Adafruit_Sensor' }, (_, __, ___, call) => call.handleOf(CHANNEL, quantity));
}

const INFRARED: Methods<unknown> = {
  begin: SUCCEEDS,
  ...each('readAmbientTempC readObjectTempC', TEMPERATURE),
  ...each('readAmbientTempF readObjectTempF', measuring('temperature', fahrenheitOf)),
};

type Members = Record<'temperature' | 'humidity' | 'pressure' | 'gas_resistance', number>;

/** In ohms, for clean air. */
const GAS_RESISTANCE = 120_000;

const PERFORM_READING = asking<Members>('bool', (board, self, _, call) => {
  const { inputs } = board;
  const object = call.inputName.slice(0, call.inputName.lastIndexOf('.') + 1);
  self.temperature = memberReading(board, call, 'temperature', () => readingOf(board, 'temperature', call.place));
  self.humidity = memberReading(board, call, 'humidity', () => readingOf(board, 'humidity', call.place));
  // The member is in pascals, and the quantity of the same name in hectopascals.
  self.pressure = inputs.isGivenInFull(`${object}pressure`)
    ? inputs.measure(`${object}pressure`, 0, 'hardware', call.place)
    : readingOf(board, 'pressure', call.place) * PA_PER_HPA;
  self.gas_resistance = inputs.measure(`${object}gas_resistance`, GAS_RESISTANCE, 'hardware', call.place);
  return true;
});

const BME680 = libraryClass(
  'Adafruit_BME680',
  (): Members => ({ temperature: 0, humidity: 0, pressure: 0, gas_resistance: 0 }),
  { ...BMP280, ...each('performReading endReading', PERFORM_READING) },
  {
    fields: ['temperature', 'humidity', 'pressure', 'gas_resistance'],
    fieldTypes: { temperature: 'float', humidity: 'float', pressure: 'u32', gas_resistance: 'u32' },
  },
);

const SHT1X: Methods<unknown> = {
  readTemperatureC: TEMPERATURE,
  readTemperatureF: measuring('temperature', fahrenheitOf),
  readHumidity: measuring('humidity'),
};

export const AIR_SENSORS: readonly Part[] = [
  {
    classes: [
      libraryClass('Adafruit_BMP085', stateless, BMP085),
      libraryClass('Adafruit_BMP280 Adafruit_BME280', stateless, BMP280),
      libraryClass('Adafruit_SHT31 Adafruit_HTU21DF Adafruit_Si7021 Adafruit_AM2320', stateless, COMMON),
      libraryClass('SFE_BMP180', stateless, SPARKFUN_BMP180),
      libraryClass('Adafruit_MLX90614', stateless, INFRARED),
      libraryClass('SHT1x', stateless, SHT1X),
      BME680,
    ],
  },
  {
    // Other libraries fill the same struct with other members.
    isUsedBy: ({ headers }) => headers.some((header) => /^(adafruit_(ahtx0|sht4x|bmp085_u)|dht_u)\.h$/.test(header)),
    typedConstants: { SENSORS_PRESSURE_SEALEVELHPA: { type: 'float', value: SEA_LEVEL_HPA } },
    layouts: { sensors_event_t: EVENT },
    classes: [
      libraryClass('Adafruit_AHTX0 Adafruit_SHT4x', stateless, {
        begin: SUCCEEDS,
        getEvent: eventsOf('humidity', 'temperature'),
      }),
      libraryClass('Adafruit_BMP085_Unified', stateless, UNIFIED_BMP085),
      libraryClass('DHT_Unified', stateless, {
        begin: NO_EFFECT,
        temperature: channelOf('temperature'),
        humidity: channelOf('humidity'),
      }),
      CHANNEL,
    ],
  },
];
