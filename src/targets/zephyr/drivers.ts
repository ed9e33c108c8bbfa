/** Zephyr's sensor, ADC, RTC, PWM and logging APIs. Sources: their headers. A healthy device stands behind each. */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, each, type Part, query } from '../../board/part';
import { fieldsOf, secondsOf } from '../../parts/clocks/calendar';
import { chipClock } from '../../parts/clocks/clock';
import { changing } from '../../parts/rtos/core/calls';
import { type Quantity, readingOf } from '../../parts/sensors/readings';
import { giving, logging, setWords, structOf, wordsAt } from '../os/calls';

const CHANNELS = constantsOf(`
  SENSOR_CHAN_ACCEL_X=0 SENSOR_CHAN_ACCEL_Y=1 SENSOR_CHAN_ACCEL_Z=2 SENSOR_CHAN_ACCEL_XYZ=3 SENSOR_CHAN_DIE_TEMP=12
  SENSOR_CHAN_AMBIENT_TEMP=13 SENSOR_CHAN_PRESS=14 SENSOR_CHAN_PROX=15 SENSOR_CHAN_HUMIDITY=16 SENSOR_CHAN_LIGHT=17
  SENSOR_CHAN_DISTANCE=26`);
/** Each with the factor to Zephyr's unit: kilopascals and metres. */
const QUANTITIES = new Map<number, [Quantity, number]>([
  [CHANNELS.SENSOR_CHAN_DIE_TEMP, ['temperature', 1]],
  [CHANNELS.SENSOR_CHAN_AMBIENT_TEMP, ['temperature', 1]],
  [CHANNELS.SENSOR_CHAN_PRESS, ['pressure', 0.1]],
  [CHANNELS.SENSOR_CHAN_HUMIDITY, ['humidity', 1]],
  [CHANNELS.SENSOR_CHAN_LIGHT, ['light', 1]],
  [CHANNELS.SENSOR_CHAN_DISTANCE, ['distance', 0.01]],
]);
const MILLION = 1e6;
const ADC = { bits: 12, referenceMillivolts: 3300 };
const TIME_MEMBERS = 'sec min hour mday mon year wday yday isdst nsec'.split(' ').map((name) => `tm_${name}`);

function readChannel(board: Board, [, channel, out]: readonly number[], call: Call): void {
  const [quantity, factor = 1] = QUANTITIES.get(channel) ?? [];
  const reading = quantity
    ? readingOf(board, quantity, call.place)
    : board.inputs.measure(`sensor(${call.labelOf(1) ?? channel})`, 0, 'hardware', call.place);
  const millionths = Math.round(reading * factor * MILLION);
  setWords(board, out, [Math.trunc(millionths / MILLION), millionths % MILLION]);
}

function sensorValue(board: Board, address: number): number {
  const [whole = 0, millionths = 0] = wordsAt(board, address, 2);
  return whole + millionths / MILLION;
}

/** Each sample has 16 bits, and reads half the scale. */
function readAdc(board: Board, [, sequence]: readonly number[], { place }: Call): void {
  const [, channels = 1, buffer = 0, size = 0, bits] = wordsAt(board, sequence, 5);
  const name = `adc_read(${31 - Math.clz32(channels & -channels || 1)})`;
  const sample = board.inputs.measure(name, 2 ** ((bits || ADC.bits) - 1), 'person', place);
  board.display.noteUnknownDelay();
  if (!board.memory.holds(buffer, size)) return;
  for (let at = 0; at + 2 <= size; at += 2) board.memory.writeNumber(buffer + at, 2, sample);
}

function readTime(board: Board, [, out]: readonly number[], { place }: Call): void {
  const { year, month, day, hour, minute, second, weekday } = fieldsOf(chipClock(board).read(board, place));
  setWords(board, out, [second, minute, hour, day, month - 1, year - 1900, weekday, -1, -1, 0]);
}

function setTime(board: Board, [, time]: readonly number[]): void {
  const [second = 0, minute = 0, hour = 0, day = 1, month = 0, year = 100] = wordsAt(board, time, 6);
  chipClock(board).set(board, secondsOf({ year: year + 1900, month: month + 1, day, hour, minute, second }));
}

export const DRIVERS: Part = {
  constants: CHANNELS,
  layouts: {
    ...structOf('sensor_value', 'val1 val2', { val1: 'i32', val2: 'i32' }),
    ...structOf('adc_dt_spec', 'dev channel_id resolution', { dev: { pointerTo: 'device' } }),
    ...structOf('adc_sequence', 'options channels buffer buffer_size resolution oversampling calibrate', {
      buffer: 'pointer',
    }),
    ...structOf('pwm_dt_spec', 'dev channel period flags', { dev: { pointerTo: 'device' } }),
    ...structOf('rtc_time', TIME_MEMBERS.join(' '), each(TIME_MEMBERS.join(' '), 'i32')),
  },
  functions: {
    sensor_channel_get: changing('int', readChannel),
    ...each(
      'sensor_value_to_double sensor_value_to_float',
      query('float', (board, [address]) => sensorValue(board, address)),
    ),
    sensor_value_to_milli: query('i64', (board, [address]) => Math.trunc(sensorValue(board, address) * 1000)),
    ...each('adc_read adc_read_dt', changing('int', readAdc)),
    adc_sequence_init_dt: changing('int', (board, [spec, sequence]) => {
      const [, channel = 0, bits = 0] = wordsAt(board, spec, 3);
      setWords(board, sequence + 4, [1 << channel]);
      setWords(board, sequence + 16, [bits]);
    }),
    adc_raw_to_millivolts_dt: changing('int', (_, __, call) => {
      call.setPointee(1, ((call.pointee(1) ?? 0) * ADC.referenceMillivolts) >> ADC.bits);
    }),
    rtc_get_time: changing('int', readTime),
    rtc_set_time: changing('int', setTime),
    ...logging('sensor_sample_fetch sensor_sample_fetch_chan uart_poll_out'),
    ...logging('printk LOG_ERR LOG_WRN LOG_INF LOG_DBG LOG_HEXDUMP_INF LOG_HEXDUMP_DBG'),
    ...giving(
      0,
      `adc_channel_setup adc_channel_setup_dt pwm_set pwm_set_dt pwm_set_pulse_dt pwm_set_cycles PWM_SEC PWM_MSEC PWM_USEC
      PWM_NSEC PWM_HZ PWM_KHZ usb_enable`,
    ),
  },
};
