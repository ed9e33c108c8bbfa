/** String and character literals. */
import type { StringPiece, StringValue } from './ast';
import { fail, type Line, quote, type Token } from './line';

export const GLYPH_NAME = /[\p{L}_][\p{L}\p{N}_-]*/u;

const ESCAPE = /\\(?:x[\da-fA-F]{1,2}|[0-7]{1,3}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^]?)/gu;
const ESCAPE_OR_GLYPH = new RegExp(`${ESCAPE.source}|\\{${GLYPH_NAME.source}\\}`, 'gu');

const CHARACTER_ESCAPES = new Map([...'\\"\'?{}'].map((each) => [each, each])).set('n', '\n');
CHARACTER_ESCAPES.set('r', '\r').set('t', '\t');
/** Nobody means a bell or a form feed on this display: these are codes of custom characters. */
const CODE_ESCAPES = new Map(Object.entries({ a: 7, b: 8, v: 11, f: 12, e: 27 }));

export function isCharacterLiteral({ kind, text }: Token): boolean {
  return kind === 'quoted' && "'‘’".includes(text[0]);
}

/** With `glyphs`, `{name}` stands for a glyph. */
export function parseQuoted(line: Line, token: Token, glyphs: boolean): StringValue {
  const body = token.text.slice(1, -1);
  const origin = token.span.start + 1;
  const pieces: StringPiece[] = [];
  let done = 0;
  const textUpTo = (end: number): void => {
    if (end === done) return;
    pieces.push({ kind: 'text', text: body.slice(done, end), span: line.spanOf(origin + done, origin + end) });
  };
  if (body.includes('\\') || (glyphs && body.includes('{'))) {
    for (const { 0: text, index } of body.matchAll(glyphs ? ESCAPE_OR_GLYPH : ESCAPE)) {
      textUpTo(index);
      done = index + text.length;
      const span = line.spanOf(origin + index, origin + done);
      pieces.push(text[0] === '{' ? { kind: 'glyph', name: text.slice(1, -1), span } : parseEscape(text, span));
    }
  }
  textUpTo(body.length);

  const isCharacter = isCharacterLiteral(token);
  if (isCharacter && !isOneCharacter(pieces)) {
    const advice = 'Single quotes hold one character; a string takes double quotes.';
    fail(token.span, advice, body === '' || body.includes('"') ? undefined : `"${body}"`);
  }
  const straight = isCharacter ? `'${body}'` : `"${body}"`;
  if (token.text[0] !== straight[0] || token.text.at(-1) !== straight[0]) {
    const message = `These are curly quotes, as web pages and word processors write them. Use straight ones: ${straight[0]}`;
    line.problems.push({ rule: 'syntax', span: token.span, message, suggestion: straight });
  }
  return { kind: 'string', pieces, span: token.span };
}

function isOneCharacter(pieces: readonly StringPiece[]): boolean {
  return pieces.length === 1 && (pieces[0].kind !== 'text' || [...pieces[0].text.normalize('NFC')].length === 1);
}

function parseEscape(text: string, span: Token['span']): StringPiece {
  const letter = text.slice(1);
  const character = CHARACTER_ESCAPES.get(letter);
  if (character) return { kind: 'escape', text: character, span };
  if (/^[uU]./.test(letter)) {
    const codePoint = parseInt(letter.slice(1), 16);
    if (codePoint > 0x10ffff) fail(span, `${quote(text)} is not a Unicode character.`);
    return { kind: 'escape', text: String.fromCodePoint(codePoint), span };
  }
  const value = CODE_ESCAPES.get(letter) ?? (letter[0] === 'x' ? parseInt(letter.slice(1), 16) : parseInt(letter, 8));
  if (value <= 0xff) return { kind: 'number', value, span };
  if (value > 0xff) fail(span, `${quote(text)} is ${value}, which does not fit in a byte.`);
  const digits = { x: 'one or two', u: 'four', U: 'eight' }[letter];
  if (digits) fail(span, `${quote(text)} needs ${digits} hex digits.`);
  return fail(span, `Unknown escape ${quote(text)}. A backslash itself is written "\\\\".`, `\\${text}`);
}
