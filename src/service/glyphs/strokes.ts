/** Between the glyphs of one file and what the glyph editor shows and sends. */
import { fitRows, sameRows } from '../../glyph/bitmap';
import { editsFor, lockOf, type SourceGlyph } from '../../glyph/source';
import type { TextEdit } from '../../text/source';
import type { Change, FileGlyph } from './protocol';

/** A glyph is known by its name and, among those of that name, by its order. */
export function byKey(glyphs: readonly SourceGlyph[]): Map<string, SourceGlyph> {
  const counts = new Map<string, number>();
  return new Map(
    glyphs.map((glyph) => {
      const earlier = counts.get(glyph.name) ?? 0;
      counts.set(glyph.name, earlier + 1);
      return [`${earlier} ${glyph.name}`, glyph];
    }),
  );
}

export function fileGlyphs(glyphs: readonly SourceGlyph[]): FileGlyph[] {
  return [...byKey(glyphs)].map(([key, glyph]) => {
    const { name, slot, rows } = glyph;
    return { key, name, slot, rows, locks: rows.map((_, row) => lockOf(glyph, row) ?? '') };
  });
}

/** All the edits of one stroke, or the reason to make none. */
export function strokeEdits(
  glyphs: readonly SourceGlyph[],
  changes: readonly Change[],
): { edits: TextEdit[] } | { refusal: string } {
  const known = byKey(glyphs);
  const edits: TextEdit[] = [];
  for (const { key, before, after } of changes) {
    const glyph = known.get(key);
    if (!glyph) return { refusal: 'That glyph is no longer in the file.' };
    if (!sameRows(glyph.rows, before)) return { refusal: `${glyph.name} has changed in the source.` };
    const result = editsFor(glyph, fitRows(after, glyph.rows.length));
    if ('refusal' in result) return result;
    edits.push(...result.edits);
  }
  return { edits };
}
