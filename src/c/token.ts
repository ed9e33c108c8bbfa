import { LIMITS } from '../text/limits';
import type { Span } from '../text/source';

/** `assembly` holds a whole block of it; `interrupt` marks a handler and holds its vector. */
export type TokenKind = 'name' | 'number' | 'string' | 'character' | 'symbol' | 'invalid' | 'assembly' | 'interrupt';

export const SPACED = 1;
export const LINE_START = 2;
/** The token's span is not its own text: a macro or a dialect rule made it. */
export const MADE = 4;
/** Met inside its own expansion, so never expanded again. */
export const PAINTED = 8;
/** From a file that is not Unicode, which decides the bytes of a literal. */
export const LEGACY = 16;
/** The indentation of the token's line is kept above the flags. */
export const INDENT_SHIFT = 8;

/** One use of a macro that takes no arguments, and the use that its name came out of. */
export interface Expansion {
  name: string;
  within: Expansion | undefined;
}

/** Its span is where the user wrote it or, for a token from a macro's body, that macro's use. */
export interface Token extends Span {
  kind: TokenKind;
  text: string;
  flags: number;
  /** The outermost macro use that it came out of. */
  use: Span | undefined;
  /** The innermost such use that it came out of. */
  madeBy: Expansion | undefined;
}

/** A place, which may lie in what a macro gave. */
export type TokenPlace = Span & Partial<Pick<Token, 'madeBy'>>;

export function makeToken(kind: TokenKind, text: string, place: TokenPlace, flags: number, use?: Span): Token {
  return { kind, text, file: place.file, start: place.start, end: place.end, flags, use, madeBy: place.madeBy };
}

/** A token that stands in the place of another. */
export function standIn(kind: TokenKind, text: string, original: Token): Token {
  return makeToken(kind, text, original, original.flags | MADE, original.use);
}

export function spanOfToken({ file, start, end }: Span): Span {
  return { file, start, end };
}

export function startsLine(token: Token): boolean {
  return (token.flags & LINE_START) !== 0;
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, index) => (index > 0 && token.flags & SPACED ? ' ' : '') + token.text).join('');
}

/** The index of the `)` that closes the `(` at `open`, or -1. */
export function closingParenthesis(tokens: readonly Token[], open: number, reach = 2_000): number {
  if (tokens[open]?.text !== '(') return -1;
  const end = Math.min(tokens.length, open + reach);
  for (let index = open, depth = 0; index < end; index++) {
    if (tokens[index].text === '(' && ++depth > LIMITS.nesting) break;
    if (tokens[index].text === ')' && --depth === 0) return index;
  }
  return -1;
}
