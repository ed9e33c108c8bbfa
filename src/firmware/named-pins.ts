/** The wiring that `@lcd pins` spells out. */
import type { TranslationUnit } from '../c/ast';
import type { Span } from '../text/source';
import { didYouMean, nearest } from '../text/suggest';
import { hex } from '../text/units';
import {
  expanderOf,
  expanderPinName,
  expanderPort,
  I2C_EXPANDERS,
  isOnSpi,
  pinCountOf,
  SHIFT_PORT,
  SPI_EXPANDERS,
} from '../wiring/expanders';
import { directionPort, type Line, portOfDirections, type SerialLink, type Wiring } from '../wiring/wiring';

export interface Option {
  name: string;
  value: string;
  span: Span;
}

const DATA_NAMES = ['d0', 'd1', 'd2', 'd3', 'd4', 'd5', 'd6', 'd7'];
/** The chip's own pins that lead to a shift register or an SPI expander. */
const LINK_SIGNALS = ['select', 'clock', 'serial'];
const SIGNALS = ['rs', 'rw', 'e', 'e2', 'data', ...DATA_NAMES, ...LINK_SIGNALS];
const EXPANDERS = [...I2C_EXPANDERS, ...SPI_EXPANDERS];
const SHIFT_REGISTER = '74hc595';
const CHIPS = [...EXPANDERS, SHIFT_REGISTER, '74hc164'];
const MOST_OUTPUTS = 32;
const USUAL_ADDRESS = { backpack: 0x27, other: 0x20 };
const BY_DIRECTION = ':direction';
const PORT = String.raw`(?:PORT|LAT|GPIO|PIN_|P|R)?(?<port>[A-L]|\d)`;
const PORT_PIN = new RegExp(
  String.raw`^${PORT}(?:bits)?[._^]?(?:R[A-L]|LAT[A-L]|[FB](?=\d))?(?<bit>\d\d?)(?:_bit)?$`,
  'i',
);
const MOST_ALIASES = 4;
/** A project that has its own register map defines these as addresses and bit numbers, which name no pin. */
const VENDOR_NAME = /^(?:(?:PORT|LAT|GPIO)[A-L]|P[A-L]\d\d?|P\d(?:_\d)?)$/;
const ADDRESS_OR_NUMBER = /^\d|\*/;

/** What the program defines a name as: a macro's body, or what follows an `sbit` or a constant. */
function definitionOf(name: string, units: readonly TranslationUnit[]): string | undefined {
  for (const { macros, items, sources } of units) {
    if (macros.has(name)) return macros.get(name);
    for (const top of items) {
      const variable = top.declarations.find((each) => each.kind === 'variable' && each.name === name);
      const value = variable?.kind === 'variable' ? (variable.alias?.target ?? variable.initializer) : undefined;
      const span = value && top.spanOf(value);
      if (span) return sources.find(({ path }) => path === span.file)?.text.slice(span.start, span.end);
    }
  }
  return undefined;
}

function spelledOut(name: string, units: readonly TranslationUnit[]): string {
  let text = name;
  for (let depth = 0; depth < MOST_ALIASES; depth++) {
    const meaning = (definitionOf(text, units) ?? text).replace(/[\s()]/g, '');
    if (VENDOR_NAME.test(text) && ADDRESS_OR_NUMBER.test(meaning)) break;
    text = meaning;
  }
  return text;
}

export function lineNamed(text: string): Line | undefined {
  if (text.endsWith(BY_DIRECTION)) {
    const line = lineNamed(text.slice(0, -BY_DIRECTION.length));
    return line && { ...line, port: directionPort(line.port) };
  }
  const numbered = /^(A|GP|GPIO_NUM_)?(\d+)$/.exec(text);
  const number = numbered && Number(numbered[2]) + (numbered[1] === 'A' ? 14 : 0);
  if (number !== null) return { port: `pin${number >> 5}`, bit: number & 31 };
  const groups = PORT_PIN.exec(text)?.groups;
  return groups && Number(groups.bit) < 32 ? { port: groups.port.toUpperCase(), bit: Number(groups.bit) } : undefined;
}

/** A pin as `@lcd pins` spells it. */
export function pinNamed(name: string, units: readonly TranslationUnit[]): Line | undefined {
  return lineNamed(spelledOut(name, units));
}

type Fail = (span: Span, message: string) => void;

/** The port of the chip that `via` names. Undefined without one, and null after a mistake. */
function portOfChip(options: readonly Option[], fail: Fail): string | undefined | null {
  const [via, address] = ['via', 'address'].map((wanted) => options.find(({ name }) => name === wanted));
  if (!via && !address) return undefined;
  const chip = via?.value.toLowerCase() ?? 'pcf8574';
  if (via && !CHIPS.includes(chip)) {
    fail(via.span, `"${via.value}" is not a chip that a display can be behind. Use ${CHIPS.join(', ')}.`);
    return null;
  }
  const kind = EXPANDERS.find((each) => each === chip);
  if (!kind) return SHIFT_PORT;
  const usual = kind === 'pcf8574' ? USUAL_ADDRESS.backpack : USUAL_ADDRESS.other;
  const number = address ? Number(address.value || NaN) : usual;
  if (Number.isInteger(number) && number >= 0 && number <= 0x7f)
    return expanderPort(isOnSpi(kind) ? number & 7 : number, kind);
  fail(address!.span, `"${address!.value}" is not an address of 7 bits, such as 0x27.`);
  return null;
}

/** By their names in the datasheet. */
function outputsOf(port: string): string[] {
  const kind = expanderOf(port)?.kind;
  if (!kind) return Array.from({ length: MOST_OUTPUTS }, (_, bit) => `Q${bit}`);
  return Array.from({ length: pinCountOf(kind) }, (_, bit) => expanderPinName(kind, bit));
}

/** An expander has all of the display's lines, and its pins may go by number. Beside a shift register, some may be the chip's own. */
function lineBehind(port: string, text: string): Line | undefined {
  const outputs = outputsOf(port);
  const bit = outputs.findIndex(
    (name, index) => name === text.toUpperCase() || (port !== SHIFT_PORT && text === String(index)),
  );
  if (bit >= 0) return { port, bit };
  return port === SHIFT_PORT ? lineNamed(text) : undefined;
}

function linkOf(port: string | undefined, lines: ReadonlyMap<string, Line>): SerialLink | undefined {
  const [select, clock, data] = LINK_SIGNALS.map((name) => lines.get(name));
  const byHand = clock && data && { clock, data };
  if (port === SHIFT_PORT) return { kind: 'shift', width: MOST_OUTPUTS, select, byHand };
  const kind = expanderOf(port ?? '')?.kind;
  return kind && isOnSpi(kind) && select ? { kind, width: pinCountOf(kind), select, byHand } : undefined;
}

export function wiringFrom(options: Option[], units: readonly TranslationUnit[], fail: Fail): Wiring | undefined {
  const chipPort = portOfChip(options, fail);
  if (chipPort === null) return undefined;
  const lines = new Map<string, Line>();
  let isWhole = true;
  for (const { name: written, value, span } of options) {
    if (written === 'via' || written === 'address') continue;
    const name = written.toLowerCase().replace(/^en$/, 'e');
    const text = spelledOut(value, units);
    const port = name === 'data' ? new RegExp(`^${PORT}$`, 'i').exec(text)?.groups?.port.toUpperCase() : undefined;
    const behind = LINK_SIGNALS.includes(name) ? undefined : chipPort;
    const named = behind === undefined ? lineNamed(text) : lineBehind(behind, text);
    const line = name === 'data' ? undefined : named;
    const examples = behind === undefined ? 'P3_0, PB1 or 12' : outputsOf(behind)[1];
    if (!SIGNALS.includes(name))
      fail(
        span,
        `"${written}" is not a signal.${didYouMean(nearest(name, SIGNALS)) || ' Use rs, rw, e, data or d0 to d7.'}`,
      );
    else if (port) DATA_NAMES.forEach((each, bit) => lines.set(each, { port, bit }));
    else if (line) lines.set(name, line);
    else
      fail(
        span,
        name === 'data'
          ? `"${value}" is not a port, such as P1 or PORTD.`
          : `"${value}" is not a pin, such as ${examples}.`,
      );
    isWhole &&= SIGNALS.includes(name) && (port !== undefined || line !== undefined);
  }
  const data = DATA_NAMES.slice(lines.has('d0') ? 0 : 4);
  const missing = ['rs', 'e', ...data].filter((name) => !lines.has(name));
  if (isWhole && missing.length > 0) fail(options[0].span, `"pins" also needs ${missing.join(', ')}.`);
  if (missing.length > 0) return undefined;
  const [e, e2, rs, rw] = ['e', 'e2', 'rs', 'rw'].map((name) => lines.get(name));
  const link = linkOf(chipPort, lines);
  return { e: e!, rs, rw, data: data.map((name) => lines.get(name)), ...(e2 && { e2 }), ...(link && { link }) };
}

export function spellingOf({ port, bit }: Line): string {
  const directed = portOfDirections(port);
  if (directed !== undefined) return spellingOf({ port: directed, bit }) + BY_DIRECTION;
  if (port === SHIFT_PORT || expanderOf(port)) return outputsOf(port)[bit];
  if (port.startsWith('pin')) return String(Number(port.slice('pin'.length)) * 32 + bit);
  return /\d/.test(port) ? `P${port}_${bit}` : `P${port}${bit}`;
}

/** The annotation that names a wiring, for the user to correct. A line that was not found stands as `?`. */
export function pinsAnnotation({ e, e2, rs, rw, data }: Wiring, link: SerialLink | undefined): string {
  const expander = expanderOf(e.port);
  const isShifted = data.some((line) => line?.port === SHIFT_PORT);
  const chip = expander ? [`via=${expander.kind}`, `address=${hex(expander.address)}`] : [];
  const optional = { rw, e2, select: link?.select, clock: link?.byHand?.clock, serial: link?.byHand?.data };
  const lines: [string, Line | undefined][] = [
    ...Object.entries({ rs, e }),
    ...Object.entries(optional).filter(([, line]) => line),
    ...data.map((line, index): [string, Line | undefined] => [DATA_NAMES[8 - data.length + index], line]),
  ];
  const pins = lines.map(([name, line]) => `${name}=${line ? spellingOf(line) : '?'}`);
  return ['@lcd pins', ...(isShifted ? [`via=${SHIFT_REGISTER}`] : chip), ...pins].join(' ');
}
