/** How to write a character code at a place in the user's file. */
import type { Analysis } from '../../analyze';
import { romCharacter, romCode, type RomName } from '../../chip/rom';
import type { Span } from '../../text/source';
import { hex } from '../../text/units';
import { commentsAndLiterals } from './lexemes';

const CLOSED = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\/\*[^]*\*\/)$/;

/** The text of the literal or comment that is open at `offset`, up to there. */
function openAt(text: string, offset: number): string | undefined {
  for (const lexeme of commentsAndLiterals(text)) {
    if (lexeme.start >= offset) break;
    const end = lexeme.start + lexeme.text.length;
    if (offset < end || (offset === end && !CLOSED.test(lexeme.text))) return text.slice(lexeme.start, offset);
  }
  return undefined;
}

/** A number that would run into its neighbours is set apart from them. */
function asNumber(code: number, before: string, after: string): string {
  return (/[\w"']$/.test(before) ? ' ' : '') + hex(code) + (/^[\w"']/.test(after) ? ' ' : '');
}

/** The character, if it is ASCII, has this code, and could not lengthen an escape before it. */
function asAscii(rom: RomName, code: number, open: string): string | undefined {
  const character = romCharacter(rom, code);
  if (character.charCodeAt(0) !== code || code >= 0x7f) return undefined;
  if (/\\(?:x[\da-f]*|\d{1,2})$/i.test(open) && /[\da-f]/i.test(character)) return undefined;
  return character === open[0] || character === '\\' ? `\\${character}` : character;
}

function inScript(rom: RomName, code: number, line: string, after: string): string {
  const open = openAt(line + after, line.length);
  if (open === undefined || open[0] === '/') return asNumber(code, line, after);
  const character = romCharacter(rom, code);
  const isPrint = /^\s*print\b/i.test(line);
  // Only `print` maps Unicode to the ROM, and only there do braces name a glyph.
  if (isPrint && open[0] === '"' && character > '\x7f' && romCode(rom, character) === code) return character;
  const escape = `\\x${hex(code).slice(2)}`;
  return isPrint && '{}'.includes(character) ? escape : (asAscii(rom, code, open) ?? escape);
}

export function characterSpelling({ trace, sources }: Analysis, at: Span, isScript: boolean, code: number): string {
  const { rom } = trace.setup;
  const text = sources.find(({ path }) => path === at.file)?.text ?? '';
  const [after] = text.slice(at.end, at.end + 200).split(/[\r\n]/, 1);
  const lineStart = Math.max(...['\n', '\r'].map((end) => text.slice(0, at.start).lastIndexOf(end))) + 1;
  const line = text.slice(lineStart, at.start);
  const open = isScript ? undefined : openAt(text, at.start);
  if (isScript || open?.[0] === '/') return inScript(rom, code, line.replace(/^.*?\/[/*]\s*@lcd/i, ''), after);
  if (open === undefined) return asNumber(code, line, after);
  // A zero would end the string, and code 8 is the same glyph. Octal, unlike \x, stops after three digits.
  const value = code === 0 && open[0] === '"' ? 8 : code;
  return asAscii(rom, code, open) ?? `\\${value.toString(8).padStart(3, '0')}`;
}
