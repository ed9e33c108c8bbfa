/** What to assume for a value that only the hardware knows, going by its name. */
import type { Origin } from '../language/origin';
import type { InputSource } from '../machine/inputs';

const STAND_INS: [RegExp, number | string][] = [
  [/^(HAL_|LL_|esp_|nvs_|i2c_|gpio_|uart_)(?!.*(GetValue|get_raw))|err|fail|lost|halt/i, 0],
  [/(begin|init|connect(ed)?|isrunning|exists|success|ok|verifyPassword|CheckEvent|^Serial\d?)$/i, 1],
  [/(readString\w*|toString|SSID|localIP|macAddress|getFormatted\w+|get\w+Str)$/, ''],
  [/temp(erature|C|F)?(ByIndex)?$|celsius/i, 21.5],
  [/humid/i, 45.5],
  [/^ADC[HL]$|^ADRES[HL]$/, 2],
  [/^(ADCW?|ADRES)$|adc_?read|read_?adc|adc\w*(GetValue|get_raw)|ADC\d?->DR/i, 512],
];

const PERSON =
  /available|key|button|btn|press|card|touch|getc|kbhit|decode|Data_Ready|^RI$|^RXC|RC\d?IF|^(?!.*(SPI|I2C)).*RXNE|UART\w*(Read|Receive)/i;

export function standInFor(name: string): number | string {
  // A constant such as WL_CONNECTED equals the stand-in for the status that it is compared with.
  if (/^[A-Z\d]+_[A-Z\d_]+$/.test(name)) return 0;
  return STAND_INS.find(([pattern]) => pattern.test(name))?.[1] ?? 0;
}

export function sourceOf(name: string): InputSource {
  return PERSON.test(name) ? 'person' : 'hardware';
}

/** Most unknown names in capitals are a vendor's constants and set-up registers, which nobody would want to change. */
export function isWorthListing(name: string): boolean {
  return (
    standInFor(name) !== 0 || /^[a-z]\w*(\.|->|$)|^(TCNT|TMR|UDR|RCREG|SBUF|T[HL]\d|ICR)|->(DR|CNT|RDR)$/.test(name)
  );
}

/** For `level = digitalRead(pin)`: if the next test of `level` looks for low, low is what a press gives. */
export function isTestedForLow({ statementText, span, placement }: Origin): boolean {
  const name = /(\w+)\s*=(?!=)\s*\w+\s*\(/.exec(statementText)?.[1];
  const after = placement.sources.get(span.file)?.text.slice(span.end, span.end + 2000) ?? '';
  const test = name && new RegExp(String.raw`\bif\s*\(+\s*(!)?\s*${name}\s*(?:==\s*(\w+)|[)&|])`).exec(after);
  return Boolean(test && (test[1] ?? /^(LOW|0|false|\w*RESET)$/.test(test[2])));
}
