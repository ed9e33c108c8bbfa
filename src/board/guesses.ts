/**
 * Every guess that goes by a name. They are a last resort, for functions and values whose source is not at hand, and
 * they match whole words: `showTemporary` holds no "tempo". What they decide is listed among the run's assumptions.
 */
import { MS, SECOND, US } from '../text/units';
import { wordSet } from '../text/words';
import type { InputSource } from './inputs';

/** `readTempC` is read, temp, c. `HAL_ADC_GetValue` is hal, adc, get, value. `Delay10ms` is delay, 10, ms. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).map((word) => word.toLowerCase());
}

function hasAny(words: readonly string[], wanted: ReadonlySet<string>): boolean {
  return words.some((word) => wanted.has(word));
}

const DELAY_WORDS = 'delays delay dly wait pause sleep retardo espera atraso bekle tempo attente'.split(' ');
const TIME_UNITS = new Map([
  ...[...wordSet('m ms msec msecs milli millis millisec millisecond milliseconds')].map((word) => [word, MS] as const),
  ...[...wordSet('u us usec usecs micro micros microsec microsecond microseconds')].map((word) => [word, US] as const),
  ...[...wordSet('s sec secs second seconds')].map((word) => [word, SECOND] as const),
]);

/** People also write `delayms`, `msdelay` and `lcddelay`. Gives what is glued to a delay word, which may be nothing. */
function gluedToDelay(word: string): string | undefined {
  for (const delay of DELAY_WORDS) {
    if (!word.startsWith(delay) && !word.endsWith(delay)) continue;
    const rest = word.replace(delay, '');
    if (rest === '' || rest === 'lcd' || TIME_UNITS.has(rest)) return rest;
  }
  return undefined;
}

/** As in `delay_ms`, `LCD_Wait` and `msdelay`. */
export function isDelayName(name: string): boolean {
  return wordsOf(name).some((word) => gluedToDelay(word) !== undefined);
}

/** What one unit of `delay_ms`, `DelayUs` or `Delay10ms` is. */
export function unitInName(name: string): number | undefined {
  if (!isDelayName(name)) return undefined;
  // `mS` and `uS` would come apart at their capital.
  const words = wordsOf(name.replace(/([mu])S(?![a-z])/, '$1s')).map((word) => gluedToDelay(word) ?? word);
  const index = words.findIndex((word) => TIME_UNITS.has(word));
  return index < 0 ? undefined : TIME_UNITS.get(words[index])! * (Number(words[index - 1]) || 1);
}

const SDK_PREFIXES = wordSet('hal ll esp nvs gpio uart');
const FAILURES = wordSet('err error errors fail failed failure lost halt');
const SUCCESSES = wordSet('begin init connect connected isrunning running exists success ok');
const TEMPERATURES = wordSet('temp temperature temperatures tempc tempf celsius');
const TEMPERATURE_ENDINGS = wordSet('c f by index');
const HUMIDITIES = wordSet('humid humidity');
const ADC_READS = wordSet('read value raw dr');
const GLUED_ADC_READS = wordSet('adcread readadc');
/** Library functions, by their exact names. */
const SUCCEEDS = /(verifyPassword|CheckEvent|^Serial\d?)$/;
const GIVES_TEXT = /(readString\w*|toString|SSID|localIP|macAddress|getFormatted\w+|get\w+Str)$/;
const VENDOR_CONSTANT = /^[A-Z\d]+_[A-Z\d_]+$/;
const ADC_RESULTS = new Map([
  ...['ADC', 'ADCW', 'ADRES'].map((name) => [name, 512] as const),
  ...['ADCH', 'ADCL', 'ADRESH', 'ADRESL'].map((name) => [name, 2] as const),
]);

/** What to assume for a value that only the hardware knows: 1 for `begin`, 21.5 for `readTemperature`, mostly 0. */
export function standInFor(name: string): number | string {
  // A constant such as WL_CONNECTED equals the stand-in for the status that it is compared with.
  if (VENDOR_CONSTANT.test(name)) return 0;
  const words = wordsOf(name);
  const isAdcRead = (words.includes('adc') && hasAny(words, ADC_READS)) || hasAny(words, GLUED_ADC_READS);
  // The calls of an SDK give a status, in which 0 is success.
  const isStatus = (SDK_PREFIXES.has(words[0]) && name.includes('_')) || name.toLowerCase().startsWith('i2c_');
  if ((isStatus && !isAdcRead) || hasAny(words, FAILURES)) return 0;
  if (SUCCESSES.has(words.at(-1) ?? '') || SUCCEEDS.test(name)) return 1;
  if (GIVES_TEXT.test(name)) return '';
  if (TEMPERATURES.has(words.findLast((word) => !TEMPERATURE_ENDINGS.has(word)) ?? '')) return 21.5;
  if (hasAny(words, HUMIDITIES)) return 45.5;
  return isAdcRead ? 512 : (ADC_RESULTS.get(name) ?? 0);
}

const BY_HAND = wordSet(
  'key keys keypad getkey button buttons btn press pressed click clicked card touch touched available decode ' +
    'getc getch getchar kbhit',
);
const SERIAL_PORTS = wordSet('uart usart');
const RECEIVING = wordSet('read receive ready');
/** The flags of the vendors' UARTs that say "a byte has come". */
const RECEIVE_FLAG = /^RI$|^RXC|RC\d?IF|^(?!.*(SPI|I2C)).*RXNE/;

/** `getKey` and `available` hang on a person; `isReady` does not. */
export function sourceOf(name: string): InputSource {
  const words = wordsOf(name);
  const isSerial = hasAny(words, SERIAL_PORTS) && hasAny(words, RECEIVING);
  return hasAny(words, BY_HAND) || isSerial || RECEIVE_FLAG.test(name) ? 'person' : 'hardware';
}

/** As in `waitForKey` and `wait_for_button`. */
export function waitsForPerson(name: string): boolean {
  return wordsOf(name).includes('wait') && sourceOf(name) === 'person';
}

/** As in `lcd_puts`, `LCDPrint` and `lcdinit`, but not `glcd_puts`, which is for a graphic display. */
export function mayDraw(name: string): boolean {
  return wordsOf(name).some((word) => word.startsWith('lcd') || (word.endsWith('lcd') && word !== 'glcd'));
}

/** Most unknown names in capitals are a vendor's constants and set-up registers, which nobody would want to change. */
export function isWorthListing(name: string): boolean {
  const isVariable = /^[a-z]\w*(\.|->|$)/.test(name);
  const holdsData = /^(TCNT|TMR|UDR|RCREG|SBUF|T[HL]\d|ICR)|->(DR|CNT|RDR)$/.test(name);
  return isVariable || holdsData || standInFor(name) !== 0;
}
