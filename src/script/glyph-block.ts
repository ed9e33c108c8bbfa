/** The first line and the rows of a `glyph` block. */
import { CELL_WIDTH } from '../module/screen';
import type { GlyphRow, GlyphStatement } from './ast';
import { attempt, fail, type Line, quote } from './line';
import { GLYPH_NAME } from './strings';
import { parseByte, parseLiteral, parseNumber } from './values';
import { usageOf } from './vocabulary';

const WHOLE_NAME = new RegExp(`^${GLYPH_NAME.source}$`, 'u');

/** `line` has given its keyword. */
export function parseGlyphHeader(line: Line, glyph: GlyphStatement): void {
  attempt(line.problems, () => {
    glyph.slot = parseNumber(line, 'a slot from 0 to 7');
    if (line.done) return;
    const { text, span } = line.take('');
    if (!WHOLE_NAME.test(text)) {
      const bare = text.slice(1, -1);
      const advice = 'A glyph name is a letter, then letters, digits, "_" or "-".';
      fail(span, `${quote(text)} is not a name. ${advice}`, WHOLE_NAME.test(bare) ? bare : undefined);
    }
    glyph.name = { text, span };
    line.finish(usageOf('glyph'));
  });
}

/** A row that cannot be read is blank, so that those below it stay in place. */
export function parseGlyphRows(line: Line, rows: GlyphRow[]): void {
  while (!line.done) {
    const { start } = line.peek()!.span;
    const row = attempt(line.problems, () => parseRow(line));
    rows.push(row ?? { value: 0, span: { ...line.span, start }, style: 'invalid' });
    if (!row) return;
  }
}

function parseRow(line: Line): GlyphRow {
  const { text, span } = line.peek()!;
  if (/^[.#]+$/.test(text)) {
    line.take('');
    if (text.length > CELL_WIDTH) fail(span, `A row has ${CELL_WIDTH} dots; this one has ${text.length}.`);
    const bits = text.padEnd(CELL_WIDTH, '.').replaceAll('.', '0').replaceAll('#', '1');
    return { value: parseInt(bits, 2), span, style: 'art' };
  }
  if (/^[01]{5}$/.test(text) && Number(text) > 1) {
    fail(span, `${quote(text)} would be decimal. Did you mean "0b${text}"?`, `0b${text}`);
  }
  if (/[.#…]/.test(text) || /^[xo*_@-]{5}$/i.test(text)) {
    const art = text.replaceAll('…', '...').replace(/[_-]/g, '.');
    const suggestion = art.length === CELL_WIDTH ? art.replace(/[^.]/g, '#') : undefined;
    fail(span, `A row of dots holds only "." and "#", not ${quote(text)}.`, suggestion);
  }
  const row = parseByte(line, 'a row of "." and "#", a number, or "end"');
  const isLiteral = row.span.end === span.end && parseLiteral(text) !== undefined;
  return { value: row.value, span: row.span, style: isLiteral ? 'number' : 'expression' };
}
