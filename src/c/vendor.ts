/** Code that the interpreter models, and that is therefore never read even where a project holds a copy. */
import { nameOf } from '../text/paths';
import type { SourceFile } from '../text/source';

const SDK_FOLDER =
  /^(?:cmsis(?:_\w+)?|stm32\w*_(?:hal|stdperiph|ll)_(?:driver|lib)\w*|\w*stdperiph\w*|fwlib|freertos(?:-kernel)?|middlewares|pico-sdk|esp-idf|mbed-os|driverlib|libopencm3|cores|\.pio|\.git|node_modules)$/i;

const DEVICE_FILE = new RegExp(
  `^(?:${[
    'stm(?:32[a-z]{1,2}\\d[\\da-z]*|8[sl][\\dx]*)(?:_hal(?!_msp)\\w*|_ll_\\w+|_discovery|_(?!it\\.|lcd|delay)[a-z\\d]{2,7})?',
    '(?:system|startup)_(?:stm32|lpc|tm4c|mk|sam|gd32|ch32)\\w*',
    'core_(?:cm|sc)\\w+|cmsis_\\w+',
    '(?:regx?5[12]|at89|stc(?:8|1\\d))[\\da-z]*|805[12]|intrins|absacc',
    'xc|htc|pic|(?:p(?:ic)?(?:1[0268]|24|3[023])[a-z]{1,2}(?:\\d|xx)|1[0268]l?[fc]\\d)[\\da-z]*',
    'lpc\\d[\\dx]+|(?:msp430[a-z]{1,2}|tm4c|mega|tiny|iom)\\d[\\da-z]*|msp430',
    'arduino|wprogram|pins_arduino|freertos(?:config)?',
    'std(?:io|lib|int|bool|def|arg)|inttypes',
  ].join('|')})\\.(?:h|c|cpp)$`,
  'i',
);

const LIBRARY_FILE = /^(?:liquid_?crystal\w*|hd44780\w*|rgb_lcd|wire|print|wstring|lcd)\.(?:h|hpp|cpp)$/i;
const LIBRARY_CLASS =
  /\bclass\s+(?:LiquidCrystal(?:_I2C|_PCF8574)?|hd44780(?:_I2Cexp|_pinIO|_I2Clcd)?|rgb_lcd|TwoWire|Print|String)\s*[:{]|\b(LiquidCrystal(?:_I2C|_PCF8574)?|hd44780|rgb_lcd|TwoWire)::\1\b/;
/** The base class of the "New LiquidCrystal" fork is named just `LCD`. */
const FORK_BASE_CLASS = /\bLCD::setBacklight\b|\bt_backlighPol\b|\bt_backlightPol\b/;

export function isSdkFolder(name: string): boolean {
  return SDK_FOLDER.test(name);
}

export function isDeviceFile(path: string): boolean {
  const name = nameOf(path.replaceAll('\\', '/'));
  // People name their drivers after the chip, as in `pic16f877alcd.h`.
  return DEVICE_FILE.test(name) && !/(?<!_hal_)lcd/i.test(name);
}

/** Many C drivers are named `hd44780.c` or `liquidcrystal_i2c.h` too, so the name alone does not decide. */
export function isModelledLibrary({ path, text }: SourceFile): boolean {
  if (!LIBRARY_FILE.test(nameOf(path))) return false;
  if (FORK_BASE_CLASS.test(text)) return true;
  return (
    LIBRARY_CLASS.test(text) && /\b(?:Print|Printable|Stream|LCD|hd44780|Arduino\.h|__FlashStringHelper)\b/.test(text)
  );
}
