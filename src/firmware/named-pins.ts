/** The wiring that `@lcd pins` spells out. */
import type { TranslationUnit } from '../c/ast';
import type { Span } from '../text/source';
import { didYouMean, nearest } from '../text/suggest';
import type { Line, Wiring } from '../wiring/wiring';

export interface Option {
  name: string;
  value: string;
  span: Span;
}

const DATA_NAMES = ['d0', 'd1', 'd2', 'd3', 'd4', 'd5', 'd6', 'd7'];
const SIGNALS = ['rs', 'rw', 'e', 'data', ...DATA_NAMES];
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

function lineNamed(text: string): Line | undefined {
  const numbered = /^(A|GP|GPIO_NUM_)?(\d+)$/.exec(text);
  const number = numbered && Number(numbered[2]) + (numbered[1] === 'A' ? 14 : 0);
  if (number !== null) return { port: `pin${number >> 5}`, bit: number & 31 };
  const groups = PORT_PIN.exec(text)?.groups;
  return groups && Number(groups.bit) < 32 ? { port: groups.port.toUpperCase(), bit: Number(groups.bit) } : undefined;
}

export function wiringFrom(
  options: Option[],
  units: readonly TranslationUnit[],
  fail: (span: Span, message: string) => void,
): Wiring | undefined {
  const lines = new Map<string, Line>();
  let isWhole = true;
  for (const { name: written, value, span } of options) {
    const name = written.toLowerCase().replace(/^en$/, 'e');
    const text = spelledOut(value, units);
    const port = name === 'data' ? new RegExp(`^${PORT}$`, 'i').exec(text)?.groups?.port.toUpperCase() : undefined;
    const line = name === 'data' ? undefined : lineNamed(text);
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
          : `"${value}" is not a pin, such as P3_0, PB1 or 12.`,
      );
    isWhole &&= SIGNALS.includes(name) && (port !== undefined || line !== undefined);
  }
  const data = DATA_NAMES.slice(lines.has('d0') ? 0 : 4);
  const missing = ['rs', 'e', ...data].filter((name) => !lines.has(name));
  if (isWhole && missing.length > 0) fail(options[0].span, `"pins" also needs ${missing.join(', ')}.`);
  return missing.length > 0
    ? undefined
    : { e: lines.get('e')!, rs: lines.get('rs'), rw: lines.get('rw'), data: data.map((name) => lines.get(name)) };
}
