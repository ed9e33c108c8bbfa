import * as vscode from 'vscode';
import type { FoundGlyphs } from '../../service/glyphs/find';
import type { Analyses } from '../analysis/analyses';
import { isC } from '../languages';

export const OPEN_GLYPH_EDITOR = 'lcdLens.openGlyphEditor';

function isHeader(document: vscode.TextDocument): boolean {
  return isC(document) && /\.(h|hh|hpp|inc)$/i.test(document.uri.path);
}

/** The documents whose analyses may know a document's glyphs: only the code that includes a header shows what it loads. */
function witnessesOf(document: vscode.TextDocument): vscode.TextDocument[] {
  if (!isHeader(document)) return [document];
  const inputs = vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ input }) => input));
  const shown = new Set(inputs.map((input) => input instanceof vscode.TabInputText && input.uri.toString()));
  const sources = vscode.workspace.textDocuments.filter(
    (other) => isC(other) && !isHeader(other) && shown.has(other.uri.toString()),
  );
  return [document, ...sources];
}

/** The glyphs that stand in a document's present text, in order. */
export async function glyphsIn(analyses: Analyses, document: vscode.TextDocument): Promise<FoundGlyphs | undefined> {
  const path = analyses.files.pathOf(document);
  for (;;) {
    const { version } = document;
    let best: FoundGlyphs | undefined;
    for (const witness of witnessesOf(document)) {
      const found = await analyses.query(witness, 'glyphs', path);
      const count = found?.glyphs.length ?? 0;
      if (witness === document || (count > 0 && count >= (best?.glyphs.length ?? 0))) best = found;
    }
    if (document.version === version) return best;
  }
}

/** Whether a new analysis of `analysed` may change what `glyphsIn` says of `document`. */
export function bearsOn(analysed: vscode.TextDocument, document: vscode.TextDocument): boolean {
  return analysed === document || (isHeader(document) && isC(analysed));
}
