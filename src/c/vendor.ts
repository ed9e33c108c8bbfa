/** Code that the interpreter models, and that is therefore never read even where a project holds a copy. */
import { nameOf } from '../text/paths';
import type { SourceFile } from '../text/source';
import { isDisplayLibraryCopy } from './display-copies';

const SDK_FOLDER =
  /^(?:cmsis(?:_\w+)?|stm32\w*_(?:hal|stdperiph|ll)_(?:driver|lib)\w*|\w*stdperiph\w*|fwlib|freertos(?:-kernel)?|middlewares|pico-sdk|esp-idf|mbed(?:-os|-rtos|-dev|-src)?|driverlib|libopencm3|cores|\.pio|\.git|node_modules)$/i;

const DEVICE_FILE = new RegExp(
  `^(?:${[
    'stm(?:32[a-z]{1,2}\\d[\\da-z]*|8[sl][\\dx]*)(?:_hal(?!_msp)\\w*|_ll_\\w+|_discovery|_(?!it\\.|lcd|delay)[a-z\\d]{2,7})?',
    '(?:system|startup)_(?:stm32|lpc|tm4c|mk|sam|gd32|ch32)\\w*',
    'core_(?:cm|sc)\\w+|cmsis_\\w+',
    '(?:regx?5[12]|at89|stc(?:8|1\\d))[\\da-z]*|805[12]|intrins|absacc',
    'xc|htc|pic|(?:p(?:ic)?(?:1[0268]|24|3[023])[a-z]{1,2}(?:\\d|xx)|1[0268]l?[fc]\\d)[\\da-z]*',
    'lpc\\d[\\dx]+|(?:msp430[a-z]{1,2}|tm4c|mega|tiny|iom)\\d[\\da-z]*|msp430',
    'arduino|wprogram|pins_arduino|mbed',
    'wiringpi(?:i2c|spi)?|wiringserial|pigpio(?:d_if2)?|lgpio|bcm2835|gpiod',
    'std(?:io|lib|int|bool|def|arg)|inttypes',
  ].join('|')})\\.(?:h|c|cpp)$`,
  'i',
);

/** ST has only a header of such a name, so a source beside it is the project's own. */
const OWN_DEVICE_SOURCE = /^stm32[a-z]\d{3}x[\da-z]\.c$/i;

const CORE_FILE = /^(?:wire|print|wstring)\.(?:h|hpp|cpp)$/i;
const CORE_CLASS = /\bclass\s+(?:TwoWire|Print|String)\s*[:{]|\bTwoWire::TwoWire\b/;

/** CubeMX's `freertos.c` is not among them: it holds the user's tasks. */
const KERNEL_HEADER = /^(?:(?:arduino_|stm32)?freertos|rtthread)\.h$/i;

/** The kernels' files have names that users take too, so each must also hold the kernel's mark. */
const KERNEL_FILES = [
  {
    name: /^(?:tasks?|queue|semphr|timers|list|event_groups|croutine|(?:stream|message)_buffer|port(?:able|macro)?|projdefs|heap_\d|mpu_wrappers)\.[ch]$/i,
    mark: /\bFreeRTOS(?:\.org| Kernel)? (?:V\d|<DEVELOPMENT)/,
  },
  {
    // The headers of uC/OS are read, since they bring the port's types and the project's configuration.
    name: /^(?:ucos_ii|os_(?:core|task|time|tick|tmr|sem|mutex|mbox|q|msg|flag|mem|prio|int|stat|var|mon|dbg|pend_multi|cfg_app|cpu_c)|cpu_(?:core|c))\.c$/i,
    mark: /C\/(?:OS-II|CPU)/,
  },
];

/** Copies of libraries that need real hardware, a server or another library. Only the library itself has its mark. */
const PART_FILES = [
  { name: /^dht\.(?:h|cpp)$/i, mark: /\bexpectPulse\b|\bclass dht\b[^]*\bread22\b|\bdht::read11\b/ },
  { name: /^onewire\.(?:h|cpp)$/i, mark: /\bclass OneWire\b[^]*\bdepower\b|\bOneWire::depower\b/ },
  { name: /^dallastemperature\.(?:h|cpp)$/i, mark: /\bgetTempCByIndex\b/ },
  { name: /^hx711\.(?:h|cpp)$/i, mark: /\bclass HX711\b[^]*\bget_units\b|\bHX711::get_units\b/ },
  { name: /^hx711_adc\.(?:h|cpp)$/i, mark: /\btareNoDelay\b/ },
  { name: /^newping\.(?:h|cpp)$/i, mark: /\bping_median\b/ },
  { name: /^(?:rtclib|rtc_\w+)\.(?:h|cpp)$/i, mark: /\bAdafruit_I2CDevice\b|\bRTC_I2C::|\blastUnix\b/ },
  { name: /^adafruit_(?:bm[ep]280|bmp085)\.(?:h|cpp)$/i, mark: /\breadAltitude\b/ },
  { name: /^arduinojson\.h(?:pp)?$/i, mark: /\bBlanchon\b/i },
  { name: /^pubsubclient\.(?:h|cpp)$/i, mark: /\bMQTT_CONNECTION_TIMEOUT\b/ },
  { name: /^wifimanager\.(?:h|cpp)$/i, mark: /\bWiFiManagerParameter\b/ },
  { name: /^encoder\.(?:h|cpp)$/i, mark: /\bEncoder_internal_state_t\b/ },
  { name: /^esp32encoder\.(?:h|cpp)$/i, mark: /\battachHalfQuad\b/ },
  { name: /^gyver(?:button|encoder)\.(?:h|cpp)$/i, mark: /\b_pin_reg/ },
  { name: /^i2ckeypad\.(?:h|cpp)$/i, mark: /\bI2C_KEYPAD_NOKEY\b/ },
  { name: /^irremote\.(?:h|hpp|cpp)$/i, mark: /\bShirriff\b|\bArduino-IRremote\b/ },
  {
    name: /^mfrc522\.(?:h|cpp)$/i,
    mark: /\bclass MFRC522\b[^]*\bPICC_IsNewCardPresent\b|\bMFRC522::PICC_IsNewCardPresent\b/,
  },
  { name: /^eeprom\.h$/i, mark: /\bstruct EERef\b/ },
];

/** The headers that a kernel's own header includes from the project, by their usual places. */
const FREERTOS_CONFIGURATIONS = ['FreeRTOSConfig.h', 'FreeRTOS/FreeRTOSConfig.h'];
const CONFIGURATIONS = new Map([
  ['freertos.h', FREERTOS_CONFIGURATIONS],
  ['cmsis_os.h', FREERTOS_CONFIGURATIONS],
  ['cmsis_os2.h', FREERTOS_CONFIGURATIONS],
  ['rtthread.h', ['rtconfig.h']],
]);

export function isSdkFolder(name: string): boolean {
  return SDK_FOLDER.test(name);
}

export function isDeviceFile(path: string): boolean {
  const name = nameOf(path.replaceAll('\\', '/'));
  if (OWN_DEVICE_SOURCE.test(name)) return false;
  // People name their drivers after the chip, as in `pic16f877alcd.h`.
  return (DEVICE_FILE.test(name) && !/(?<!_hal_)lcd/i.test(name)) || KERNEL_HEADER.test(name);
}

/** For a header that is not read: the first of these that the project has is read in its place. */
export function configurationsOf(header: string): readonly string[] {
  const path = header.replaceAll('\\', '/').toLowerCase();
  // ESP-IDF makes its configuration from `sdkconfig`.
  return path === 'freertos/freertos.h' ? [] : (CONFIGURATIONS.get(nameOf(path)) ?? []);
}

export function isConfiguration(header: string): boolean {
  return [...CONFIGURATIONS.values()].some((names) => names.includes(header));
}

/** Many C drivers are named `hd44780.c` or `liquidcrystal_i2c.h` too, so the name alone does not decide. */
export function isModelledLibrary({ path, text }: SourceFile): boolean {
  if ([...KERNEL_FILES, ...PART_FILES].some(({ name, mark }) => name.test(nameOf(path)) && mark.test(text)))
    return true;
  if (!CORE_FILE.test(nameOf(path))) return isDisplayLibraryCopy(nameOf(path), text);
  return CORE_CLASS.test(text) && /\b(?:Print|Printable|Stream|Arduino\.h|__FlashStringHelper)\b/.test(text);
}
