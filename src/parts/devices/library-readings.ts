/**
 * The C functions of compilers and SDKs that hand a reading over through a pointer or in their own unit: ESP-IDF's ADC
 * drivers, the `dht` component of esp-idf-lib, the Pico SDK's clock and ADC, CCS's ADC,
 * and CodeVision's DS1820 library. From their headers.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { action, type Builtin, constantsOf, each, type Part, query } from '../../board/part';
import { fieldsOf, secondsOf } from '../clocks/calendar';
import { chipClock } from '../clocks/clock';
import { readingOf } from '../sensors/readings';

const ESP_FULL_SCALE = 4095;
/** With the greatest attenuation, which is the usual one. */
const ESP_FULL_SCALE_MV = 3100;

function millivoltsOf(raw: number): number {
  return Math.round((raw * ESP_FULL_SCALE_MV) / ESP_FULL_SCALE);
}

function readChannel({ inputs }: Board, [, channel, out]: readonly number[], call: Call): void {
  const pin = inputs.analog.channel(`ADC${channel}`, channel, ESP_FULL_SCALE);
  const raw = inputs.measureOn(pin, `${call.name}(${channel})`, (ESP_FULL_SCALE + 1) / 2, 'hardware', call.place);
  if (out !== 0) call.setPointee(2, raw);
}

function readingDht(stepsPerUnit: number | undefined): Builtin {
  return action('int', (board, args, call) => {
    for (const [index, quantity] of [[2, 'humidity'] as const, [3, 'temperature'] as const]) {
      const value = readingOf(board, quantity, call.place);
      if (args[index]) call.setPointee(index, stepsPerUnit ? Math.round(value * stepsPerUnit) : value);
    }
  });
}

const ESP_READINGS: Part = {
  isUsedBy: (_, { family }) => family.id === 'esp',
  constants: constantsOf('DHT_TYPE_DHT11=0 DHT_TYPE_AM2301=1 DHT_TYPE_SI7021=2'),
  functions: {
    adc_oneshot_read: action('int', readChannel),
    adc_cali_raw_to_voltage: action('int', (_, [, raw], call) => call.setPointee(2, millivoltsOf(raw))),
    dht_read_data: readingDht(10),
    dht_read_float_data: readingDht(undefined),
  },
};

const DATETIME = { year: 0, month: 2, day: 3, dotw: 4, hour: 5, min: 6, sec: 7 };

function setPicoClock(board: Board, [address]: readonly number[]): boolean {
  const { memory } = board;
  if (!memory.holds(address, 8)) return false;
  const [month, day, , hour, minute, second] = memory.readBytes(address + DATETIME.month, 6);
  chipClock(board).set(board, secondsOf({ year: memory.readNumber(address, 2), month, day, hour, minute, second }));
  return true;
}

function readPicoClock(board: Board, [address]: readonly number[], { place }: Call): boolean {
  const { year, month, day, weekday, hour, minute, second } = fieldsOf(chipClock(board).read(board, place));
  board.memory.writeBytes(address, [year & 0xff, year >> 8, month, day, weekday, hour, minute, second]);
  return true;
}

/** The weekday follows from the date. */
const PICO_CLOCK: Part = {
  isUsedBy: ({ headers }) => headers.includes('hardware/rtc.h'),
  layouts: {
    datetime_t: {
      name: 'datetime_t',
      size: 8,
      offsets: DATETIME,
      types: { year: 'u16', ...each('month day dotw hour min sec', 'u8' as const) },
    },
  },
  functions: { rtc_set_datetime: action('bool', setPicoClock), rtc_get_datetime: action('bool', readPicoClock) },
};

const CODEVISION_DS1820: Part = {
  isUsedBy: ({ headers }) => headers.includes('ds1820.h'),
  functions: {
    ds1820_temperature_10: action('int', (board, _, { place }) =>
      Math.round(readingOf(board, 'temperature', place) * 10),
    ),
  },
};

/** The sensor on the ADC's last input gives 0.706 V at 27 °C (RP2040 datasheet, 4.9.5). */
const PICO_SENSOR = { input: 4, volts: 0.706, celsius: 27, voltsPerKelvin: -0.001721, countsPerVolt: 4096 / 3.3 };

function readPicoAdc(board: Board, _: readonly number[], call: Call): number {
  const { input, volts, celsius, voltsPerKelvin, countsPerVolt } = PICO_SENSOR;
  if (call.isAssumed || board.inputs.analog.selected !== input) return call.standIn();
  return Math.round((volts + (readingOf(board, 'temperature', call.place) - celsius) * voltsPerKelvin) * countsPerVolt);
}

const PICO_ADC: Part = {
  isUsedBy: (_, { family }) => family.id === 'pico',
  functions: {
    adc_select_input: action('void', ({ inputs }, [input]) => void (inputs.analog.selected = input)),
    adc_read: { ...query('u16', readPicoAdc), isInput: true },
  },
};

/** CCS's `read_adc` gives eight bits, unless `#device ADC=` asks for more. */
const CCS_NARROW_ADC: Part = {
  isUsedBy: ({ directives }, { isCcs }) => isCcs && !directives.some((line) => /^device\b.*\badc\s*=\s*1/i.test(line)),
  powerOn: ({ inputs }) => void inputs.replaced.set('read_adc', 128),
};

export const LIBRARY_READINGS: readonly Part[] = [
  ESP_READINGS,
  PICO_ADC,
  CCS_NARROW_ADC,
  PICO_CLOCK,
  CODEVISION_DS1820,
];
