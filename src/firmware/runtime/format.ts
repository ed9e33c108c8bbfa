/** printf's format language. */
import { intType, type Type, wrapOf } from '../../c/types/types';
import type { Machine } from '../machine/machine';
import { fixed, inBase, WIDEST } from './number-text';

export interface FormatArgument {
  type: Type;
  value: number;
}

const CONVERSION = /%([-+ #0]*)(\*|\d+)?(?:\.(\*|\d*))?(hh|h|ll|l|L|b(?=[duxX])|z|j|t)?([a-zA-Z%])/g;
const BASES: Record<string, number> = { d: 10, i: 10, u: 10, x: 16, X: 16, o: 8, p: 16 };

export function format(m: Machine, text: string, args: readonly FormatArgument[]): string {
  let next = 0;
  const take = (): FormatArgument => args[next++] ?? { type: m.program.model.int, value: 0 };
  const figure = (written: string): number =>
    Math.max(-WIDEST, Math.min(WIDEST, written === '*' ? take().value : Number(written)));
  return text.replace(
    CONVERSION,
    (_, flags: string, widthText = '0', precisionText?: string, length = '', letter = '') => {
      if (letter === '%') return '%';
      const width = figure(widthText);
      const precision = precisionText === undefined ? undefined : figure(precisionText);
      const argument = take();
      const body = convert(m, letter, length, flags, precision, argument);
      if (flags.includes('-') || width < 0) return body.padEnd(Math.abs(width));
      const zeroes =
        flags.includes('0') &&
        /\d/.test(body) &&
        !'sSc'.includes(letter) &&
        !(letter in BASES && precision !== undefined);
      const sign = zeroes ? /^[-+ ]?(0[xX])?/.exec(body)![0] : '';
      return sign + body.slice(sign.length).padStart(width - sign.length, zeroes ? '0' : ' ');
    },
  );
}

function convert(
  m: Machine,
  letter: string,
  length: string,
  flags: string,
  precision: number | undefined,
  { type, value }: FormatArgument,
): string {
  const { target } = m;
  const plus = ['+', ' '].find((flag) => flags.includes(flag)) ?? '';
  const signed = (digits: string): string => (digits.startsWith('-') ? digits : plus + digits);
  if (letter === 'c') return String.fromCharCode(value & 0xff);
  if (letter === 's' || letter === 'S')
    return (type.kind === 'string' ? m.texts.textOf(value) : m.memory.readText(value)).slice(0, precision);
  if (Object.hasOwn(BASES, letter)) {
    const isSigned = letter === 'd' || letter === 'i';
    const size = { hh: 1, b: 1, h: 2, l: 4, L: 4, ll: 8 }[length] ?? m.program.model.int.size;
    const whole = wrapOf(intType(size, isSigned))(value);
    const digits = inBase(Math.abs(whole), BASES[letter], size).padStart(precision ?? 1, '0');
    const prefix = flags.includes('#') && whole !== 0 ? { x: '0x', X: '0x', o: '0' }[letter] : '';
    const text = (whole < 0 ? '-' : '') + (prefix ?? '') + digits;
    if (letter === 'X') return text.toUpperCase();
    return isSigned ? signed(text) : text;
  }
  // Arduino's AVR core links the printf that has no floats.
  if (target.isSketch && target.family.id === 'avr') return '?';
  return signed(floatText(value, letter.toLowerCase(), precision ?? 6, target.wordSize === 4));
}

function floatText(value: number, letter: string, precision: number, halfEven: boolean): string {
  const exponential = (digits: number): string =>
    value.toExponential(Math.max(0, Math.min(digits, 60))).replace(/(e[-+])(\d)$/, '$10$2');
  if (letter === 'f' || !Number.isFinite(value)) return fixed(value, precision, halfEven);
  if (letter === 'e') return exponential(precision);
  const digits = Math.max(1, precision);
  const exponent = Number(exponential(digits - 1).split('e')[1]);
  const text =
    exponent < -4 || exponent >= digits ? exponential(digits - 1) : fixed(value, digits - 1 - exponent, halfEven);
  return text.includes('.') ? text.replace(/\.?0*(?=e|$)/, '') : text;
}
