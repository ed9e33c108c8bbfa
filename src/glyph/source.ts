/** A glyph as it stands in a user's file, and the smallest edits that give it other dots. */
import type { Span, TextEdit } from '../text/source';
import { FULL_ROW, type Glyph, type Rows } from './bitmap';
import { readLiteral, spell, type Style, STYLES, type Syntax } from './styles';

export interface WrittenRow {
  span: Span;
  text: string;
  /** With its spare high bits; undefined if it is no constant. */
  value: number | undefined;
}

/** Where rows that the source leaves out can be added. */
export interface Growth {
  at: number;
  /** Around each new row. */
  before: string;
  after: string;
  /** Where the last row needs a comma first. */
  commaAt?: number;
}

export interface SourceGlyph extends Glyph {
  syntax: Syntax;
  /** From its name, or for one of several in an array from its first row, to its end. */
  span: Span;
  /** There may be fewer than `rows`. */
  written: WrittenRow[];
  growth?: Growth;
}

function ownStyle({ syntax }: SourceGlyph, { text, value }: WrittenRow): Style | undefined {
  const literal = readLiteral(text, syntax);
  return literal && literal.value === value ? literal.style : undefined;
}

/** Why a row cannot be painted, as a sentence; `undefined` if it can. */
export function lockOf(glyph: SourceGlyph, index: number): string | undefined {
  const { name, written, growth } = glyph;
  const row = written[index];
  if (!row) return growth ? undefined : `${name} has only ${written.length} rows in the source.`;
  const isShared = written.some((other) => other !== row && other.span.start === row.span.start);
  if (ownStyle(glyph, row) && !isShared && row.span.file === glyph.span.file) return undefined;
  const text = row.text.replace(/\s+/g, ' ');
  const shown = text.length > 40 ? `${text.slice(0, 39)}…` : text;
  return `Row ${index + 1} of ${name} is a macro or an expression: ${shown}.`;
}

/** A bare 0 and a missing row have no style of their own, and hex without letters has no case: the other rows tell. */
function styleFor(glyph: SourceGlyph, index: number): Style {
  const styles = glyph.written.map((row) => (row.text === '0' ? undefined : ownStyle(glyph, row)));
  const unwritten = glyph.written.length > 0 ? STYLES.decimal : glyph.syntax === 'c' ? STYLES.hex : STYLES.art;
  const style: Style = styles[index] ?? styles.findLast(Boolean) ?? unwritten;
  return { ...style, lowerCase: style.lowerCase ?? styles.find((other) => other?.lowerCase !== undefined)?.lowerCase };
}

function addedRows(glyph: SourceGlyph, rows: Rows): TextEdit[] {
  const added = rows.slice(glyph.written.length, rows.findLastIndex((row) => row !== 0) + 1);
  if (added.length === 0 || !glyph.growth) return [];
  const { at, before, after, commaAt } = glyph.growth;
  const insert = (offset: number, text: string): TextEdit => ({
    span: { file: glyph.span.file, start: offset, end: offset },
    text,
  });
  const text = added.map((row) => before + spell(row, styleFor(glyph, glyph.written.length)) + after).join('');
  if (commaAt === undefined) return [insert(at, text)];
  return commaAt === at ? [insert(at, `,${text}`)] : [insert(commaAt, ','), insert(at, text)];
}

/** Edits, in order, for the rows that differ. If one of those is locked, there are none at all. */
export function editsFor(glyph: SourceGlyph, rows: Rows): { edits: TextEdit[] } | { refusal: string } {
  const edits: TextEdit[] = [];
  for (const [index, dots] of rows.entries()) {
    if (dots === glyph.rows[index]) continue;
    const refusal = lockOf(glyph, index);
    if (refusal) return { refusal };
    const row = glyph.written[index];
    if (row) edits.push({ span: row.span, text: spell((row.value! & ~FULL_ROW) | dots, styleFor(glyph, index)) });
  }
  return { edits: [...edits, ...addedRows(glyph, rows)] };
}
