import { fitRows, type Height, slotCount } from '../../glyph/bitmap';
import { growthInBlock } from '../../glyph/growth';
import type { SourceGlyph } from '../../glyph/source';
import { allStatements } from '../../script/ast';
import { parseScript } from '../../script/parse';
import { lineEndOf } from '../../text/lines';
import type { SourceFile } from '../../text/source';

export function scriptGlyphs(source: SourceFile, height: Height): SourceGlyph[] {
  const { text } = source;
  const lineEnd = lineEndOf(text);
  const blocks = allStatements(parseScript(source).statements).filter((statement) => statement.kind === 'glyph');
  return blocks.map(({ slot, name, rows, span, block }) => ({
    name: name?.text ?? `glyph${slot?.value ?? ''}`,
    slot: slot && slot.value < slotCount(height) ? slot.value : undefined,
    rows: fitRows(
      rows.map(({ value }) => value),
      height,
    ),
    syntax: 'script',
    span: block,
    written: rows.slice(0, height).map(({ value, span, style }) => ({
      span,
      text: text.slice(span.start, span.end),
      value: style === 'invalid' ? undefined : value,
    })),
    growth: growthInBlock(
      text,
      span,
      rows.map((row) => row.span),
      lineEnd,
    ),
  }));
}
