/** Espressif's ESP32 and ESP8266, with ESP-IDF or the Arduino core. */
import { clockOf, delayOf } from '../../board/delays';
import { each, type Part } from '../../board/part';
import type { Evidence, Family } from '../../board/target';
import { US } from '../../text/units';
import { byNumber, numberAfter, readPin, writePin } from '../pin-calls';
import { ESP_GPIO } from './gpio';
import { HARDWARE_TIMERS, TIMER_GROUPS } from './hardware-timers';
import { ESP_I2C } from './i2c';
import { ERRORS } from './names';
import { SOFTWARE_TIMERS } from './software-timers';
import { ESP_TOUCH } from './touch';
import { ESP_UART } from './uart';

const NOT_AN_UNO =
  /#\s*include\s*[<"](ESP|esp_|WiFi\.h|WebServer|BluetoothSerial|BlynkSimpleEsp)|\bledc(Write|Setup)\b/;

/** Functions that a sketch can call without an include. */
const ESP32_NAMES = ['timerAttachInterrupt', 'timerAlarmWrite', 'timerAlarm', 'esp_timer_create'];
const ESP8266_NAMES = ['timer1_attachInterrupt', 'os_timer_setfn'];

function isHeader(header: string): boolean {
  return /^(esp|driver\/|freertos\/|wifi\.h|webserver|bluetoothserial|blynksimpleesp|sdkconfig)/.test(header);
}

function isEsp8266({ macroValues, headers, usesName }: Evidence): boolean {
  const hasHeader = headers.some((header) => header.includes('esp8266'));
  return hasHeader || macroValues('ESP8266').length > 0 || ESP8266_NAMES.some(usesName);
}

function runsSketch(program: Evidence): boolean {
  const { macroValues, headers, usesName } = program;
  return macroValues('ESP32').length > 0 || headers.some(isHeader) || ESP32_NAMES.some(usesName) || isEsp8266(program);
}

export const ESP: Family = {
  id: 'esp',
  core: { label: 'ESP', wordSize: 4, defaultHz: 80e6, clocksPerCycle: 1, cyclesPerOperation: 4 },
  ports: { width: 32, inputPrefix: 'GPIO' },
  hasHeader: isHeader,
  runsSketch,
  variantOf: (program) => ({ device: isEsp8266(program) ? 'esp8266' : 'esp32' }),
  predefinedMacros(text, isSketch) {
    if (!isSketch || !NOT_AN_UNO.test(text)) return undefined;
    const chip = text.includes('ESP8266') && !text.includes('ESP32') ? 'ESP8266' : 'ESP32';
    return { [chip]: '1', [`ARDUINO_ARCH_${chip}`]: '1' };
  },
};

const ESP_IDF: Part = {
  constants: ERRORS,
  constantNamed: (name) => numberAfter('GPIO_NUM_', name),
  functions: {
    gpio_set_level: writePin(byNumber, 1),
    gpio_get_level: readPin(byNumber),
    esp_timer_get_time: clockOf(US, 'i64'),
    ...each('ets_delay_us esp_rom_delay_us os_delay_us', delayOf(US, 'clock')),
  },
};

export const ESP_SDKS: readonly Part[] = [
  ESP_IDF,
  ESP_GPIO,
  ESP_I2C,
  ESP_UART,
  ESP_TOUCH,
  SOFTWARE_TIMERS,
  HARDWARE_TIMERS,
  TIMER_GROUPS,
];
