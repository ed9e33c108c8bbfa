import type * as vscode from 'vscode';
import type { FoundGlyphs } from '../../service/glyphs/find';
import type { Analyses } from '../analysis/analyses';

export const OPEN_GLYPH_EDITOR = 'lcdLens.openGlyphEditor';

/** The glyphs that stand in a document's present text, in order. */
export async function glyphsIn(analyses: Analyses, document: vscode.TextDocument): Promise<FoundGlyphs | undefined> {
  for (;;) {
    const { version } = document;
    const found = await analyses.query(document, 'glyphs', analyses.files.pathOf(document));
    if (document.version === version) return found;
  }
}
