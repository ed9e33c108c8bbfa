/** How a row is spelled: reading a literal, and writing another value the same way. */
import { WIDTH } from './bitmap';

export interface Style {
  radix: 2 | 8 | 10 | 16;
  prefix: string;
  suffix: string;
  /** The least number of digits. */
  digits: number;
  /** Undefined where the literal had no letter to tell by. */
  lowerCase?: boolean;
  /** Digit separators, each with the number of digits to its right, leftmost first. */
  separators?: [mark: string, digitsAfter: number][];
  /** Dot art: what stands for 0 and for 1. */
  marks?: string;
}

export interface Literal {
  value: number;
  style: Style;
}

/** In C a leading zero means octal; in a script it does not. */
export type Syntax = 'c' | 'script';

export const STYLES = {
  binary: { radix: 2, prefix: '0b', suffix: '', digits: WIDTH },
  hex: { radix: 16, prefix: '0x', suffix: '', digits: 2 },
  decimal: { radix: 10, prefix: '', suffix: '', digits: 1 },
  arduino: { radix: 2, prefix: 'B', suffix: '', digits: WIDTH },
  art: { radix: 2, prefix: '', suffix: '', digits: WIDTH, marks: '.#' },
} as const satisfies Record<string, Style>;

export type StyleName = keyof typeof STYLES;

/** Each captures prefix, digits and suffix. */
const FORMS: [RegExp, Style['radix'], Syntax?][] = [
  [/^(0x)([\da-f][\da-f'_]*)(u8|[ul]*)$/i, 16],
  [/^()(\d[\da-f]*)(h)$/i, 16],
  [/^(\$)([\da-f]+)()$/i, 16],
  [/^(0b)([01][01'_]*)(u8|[ul]*)$/i, 2],
  [/^(b|%)([01]{1,8})()$/i, 2],
  [/^(b')([01]+)(')$/i, 2],
  [/^()([01]{5,8})(b)$/i, 2],
  [/^('?\\x)([\da-fA-F]+)('?)$/, 16],
  [/^('?\\)([0-7]{1,3})('?)$/, 8],
  [/^(0)([0-7]+)([ul]*)$/i, 8, 'c'],
  [/^()(\d+)(u8|[ul]*)$/i, 10],
];

export function readLiteral(text: string, syntax: Syntax): Literal | undefined {
  if (/^[.#]{1,8}$/.test(text)) {
    const bits = text.padEnd(WIDTH, '.').replaceAll('.', '0').replaceAll('#', '1');
    return { value: parseInt(bits, 2), style: { ...STYLES.art, digits: bits.length } };
  }
  for (const [form, radix, only = syntax] of FORMS) {
    const match = only === syntax && form.exec(text);
    if (!match) continue;
    const [, prefix, body, suffix] = match;
    const digitsOf = (part: string): string => part.replace(/['_]/g, '');
    const digits = digitsOf(body);
    const style: Style = { radix, prefix, suffix, digits: digits.length };
    if (radix === 10 && !digits.startsWith('0')) style.digits = 1;
    // A shorter octal escape would swallow a digit that follows it.
    if (radix === 8 && prefix === '\\') style.digits = 3;
    if (/[a-f]/i.test(digits)) style.lowerCase = /[a-f]/.test(digits);
    style.separators = [...body.matchAll(/['_]/g)].map((mark) => [mark[0], digitsOf(body.slice(mark.index)).length]);
    return { value: parseInt(digits, radix), style };
  }
  return undefined;
}

export function spell(value: number, style: Style): string {
  const { radix, prefix, suffix, marks } = style;
  const digits = value.toString(radix).padStart(style.digits, '0');
  if (marks) return digits.replace(/[01]/g, (bit) => marks[Number(bit)]);
  let body = style.lowerCase ? digits : digits.toUpperCase();
  // "Ah" would be a name.
  if (prefix === '' && /^[a-f]/i.test(body)) body = `0${body}`;
  for (const [mark, digitsAfter] of style.separators ?? []) {
    const at = body.length - digitsAfter;
    body = body.slice(0, at) + mark + body.slice(at);
  }
  return prefix + body + suffix;
}
