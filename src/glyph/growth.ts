/** Where and how to add the rows that a glyph's source leaves out, following the layout of those that it has. */
import type { Span } from '../text/source';
import type { Growth } from './source';

/** The line end and the blanks before an offset, if nothing else stands there. */
function lineStartBefore(text: string, offset: number): string | undefined {
  let start = offset;
  while (/[^\S\r\n]/.test(text[start - 1] ?? '')) start--;
  const lineEnd = /\r?\n$|\r$/.exec(text.slice(Math.max(0, start - 2), start))?.[0];
  return lineEnd && lineEnd + text.slice(start, offset);
}

function restOfLine(text: string, offset: number): string {
  const rest = /[^\r\n]*/y;
  rest.lastIndex = offset;
  return rest.exec(text)![0];
}

function separatorOf(text: string, rows: readonly Span[], usual: string): string {
  const between = rows.length > 1 ? text.slice(rows.at(-2)!.end, rows.at(-1)!.start) : '';
  return /^ *,? *$/.test(between) && between !== '' ? between : usual;
}

/** `list` runs from brace to brace. */
export function growthInList(text: string, list: Span, rows: readonly Span[]): Growth | undefined {
  if (text[list.start] !== '{' || text[list.end - 1] !== '}') return undefined;
  const last = rows.at(-1);
  if (!last) return { at: list.start + 1, before: '', after: ', ' };
  const [lineStart, rest] = [lineStartBefore(text, last.start), restOfLine(text, last.end)];
  // A comment stays with the row that it is about.
  const tail = /^\s*(,)?\s*(?:\/\/.*[^\\]|\/\*(?:(?!\*\/).)*\*\/\s*)?$/.exec(rest);
  if (!lineStart || !tail) return { at: last.end, before: separatorOf(text, rows, ', '), after: '' };
  return { at: last.end + rest.length, before: lineStart, after: ',', commaAt: tail[1] ? undefined : last.end };
}

/** `header` is the first line of a script's `glyph` block. */
export function growthInBlock(text: string, header: Span, rows: readonly Span[], lineEnd: string): Growth {
  const last = rows.at(-1);
  const before = last ? lineStartBefore(text, last.start) : `${lineStartBefore(text, header.start) ?? lineEnd}  `;
  const { end } = last ?? header;
  if (before === undefined) return { at: end, before: separatorOf(text, rows, ' '), after: '' };
  return { at: end + restOfLine(text, end).length, before, after: '' };
}
