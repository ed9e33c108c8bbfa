/** Numbers, times and lists of values. */
import { didYouMean, nearest } from '../text/suggest';
import type { Span } from '../text/source';
import { hex, parseTime } from '../text/units';
import type { NumberValue, Value } from './ast';
import { fail, type Line, quote, type Token, unexpected } from './line';
import { isCharacterLiteral, parseQuoted } from './strings';

const TIME_UNITS = ['ns', 'us', 'ms', 's'];
const LAST_ASCII = 0x7f;

/** `56`, `0x38`, `38h`, `$38`, `0b00111000` or `B00111000`. */
export function parseLiteral(text: string): number | undefined {
  if (/^(?:\d+|0x[\da-f]+|0b[01]+)$/i.test(text)) return Number(text);
  if (/^[\da-f]+h$/i.test(text)) return parseInt(text, 16);
  if (/^\$[\da-f]+$/i.test(text)) return parseInt(text.slice(1), 16);
  return /^b[01]+$/i.test(text) ? parseInt(text.slice(1), 2) : undefined;
}

function notANumber(token: Token, wanted: string): never {
  const { text, span } = token;
  if (token.kind === 'mark' || /^(#|\/|--)$/.test(text)) unexpected(token, `Expected ${wanted}.`);
  if (/^[-−]\d/.test(text)) fail(span, `${quote(text)} is negative. Expected ${wanted}.`);
  const digits = /^(?:[0o]?[x×х]|#)?([\da-f]{1,2})$/i.exec(text)?.[1];
  const suggestion = digits && hex(parseInt(digits, 16));
  return fail(span, `Expected ${wanted}, not ${quote(text)}.${didYouMean(suggestion)}`, suggestion);
}

function parseTerm(line: Line, wanted: string): number {
  const token = line.take(wanted);
  if (!isCharacterLiteral(token)) return parseLiteral(token.text) ?? notANumber(token, wanted);
  const [piece] = parseQuoted(line, token, false).pieces;
  const code = piece.kind === 'number' ? piece.value : piece.kind === 'glyph' ? NaN : piece.text.codePointAt(0)!;
  if (piece.kind === 'number' || code <= LAST_ASCII) return code;
  return fail(token.span, `${token.text} is not ASCII, so it has no one number. Write its code.`);
}

function parseSum(line: Line, wanted: string): number {
  let sum = parseTerm(line, wanted);
  while (line.accept('+')) sum += parseTerm(line, 'a number after "+"');
  return sum;
}

/** As in C, `+` binds tighter than `|`. */
export function parseNumber(line: Line, wanted: string): NumberValue {
  const first = line.peek();
  let value = parseSum(line, wanted);
  while (line.accept('|')) {
    const next = parseSum(line, 'a number after "|"');
    // Past 31 bits the operator would wrap, and hide a value that is far out of range.
    value = Math.max(value, next) > 0x7fffffff ? Math.max(value, next) : value | next;
  }
  return { kind: 'number', value, span: line.since(first!) };
}

export function parseByte(line: Line, wanted = 'a byte'): NumberValue {
  const byte = parseNumber(line, wanted);
  if (byte.value <= 0xff) return byte;
  const text = line.textOf(byte.span);
  const suggestion = /^[01]{4,8}$/.test(text) ? `0b${text}` : undefined;
  return fail(byte.span, `${quote(text)} does not fit in a byte (0 to 255).${didYouMean(suggestion)}`, suggestion);
}

/** Strings and bytes, up to the end of the line. */
export function parseValues(line: Line, glyphs = false): Value[] {
  const values: Value[] = [];
  do {
    const token = line.peek();
    const joined = line.peek(1)?.text === '|' || line.peek(1)?.text === '+';
    if (token?.kind !== 'quoted' || (joined && isCharacterLiteral(token))) {
      values.push(parseByte(line, 'a byte, or a string in quotes'));
      continue;
    }
    const value = parseQuoted(line, line.take(''), glyphs);
    if (joined) fail(line.take('').span, 'Strings are not joined: write one value after the other.');
    if (value.pieces.length > 0) values.push(value);
  } while (!line.done);
  return values;
}

/** `4.1ms` or `4.1 ms`. */
export function parseDuration(line: Line): { ns: number; span: Span } {
  const wanted = 'a time, such as 2ms';
  const first = line.take(wanted);
  if (first.kind === 'mark') unexpected(first, `Expected ${wanted}.`);
  if (/^[\d.]+$/.test(first.text) && line.peek()?.kind === 'word') line.take('');
  const span = line.since(first);
  const text = line.textOf(span);
  const ns = parseTime(text);
  if (ns !== undefined) return { ns, span };
  const [, amount, unit] = /^(\d+(?:\.\d*)?|\.\d+)\s*(\p{L}*)$/u.exec(text) ?? [];
  if (/^\d+,\d/.test(text)) fail(span, 'A time takes a decimal point, not a comma.', text.replace(',', '.'));
  if (amount === undefined) fail(span, `Expected ${wanted}, not ${quote(text)}.`);
  if (unit === '') fail(span, `${quote(text)} needs a unit: ns, us, ms or s.`, `${amount}ms`);
  // A valid time that is too long to count runs into the limit on simulated time.
  if (parseTime(`1${unit}`) !== undefined) return { ns: Infinity, span };
  const spelledOut = { mi: /^mic/i.test(unit) ? 'us' : /^mil/i.test(unit) ? 'ms' : '', na: 'ns', se: 's' };
  const meant = spelledOut[unit.slice(0, 2).toLowerCase() as keyof typeof spelledOut] ?? nearest(unit, TIME_UNITS);
  const suggestion = meant ? amount + meant : undefined;
  return fail(span, `Unknown unit ${quote(unit)}.${didYouMean(suggestion) || ' Use ns, us, ms or s.'}`, suggestion);
}
