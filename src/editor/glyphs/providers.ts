import * as vscode from 'vscode';
import type { SourceGlyph } from '../../glyph/source';
import type { Analyses } from '../analysis/analyses';
import { SECTION } from '../analysis/settings';
import { glyphsIn, OPEN_GLYPH_EDITOR } from './found';

export function lensProvider(analyses: Analyses, changes: vscode.Event<void>): vscode.CodeLensProvider {
  return {
    onDidChangeCodeLenses: changes,
    async provideCodeLenses(document) {
      if (!vscode.workspace.getConfiguration(SECTION, document).get('codeLens')) return [];
      const lenses: vscode.CodeLens[] = [];
      for (const { span } of (await glyphsIn(analyses, document))?.glyphs ?? []) {
        const start = document.positionAt(span.start);
        const command = { title: 'Edit glyph', command: OPEN_GLYPH_EDITOR, arguments: [document.uri, span.start] };
        const last = lenses.at(-1);
        if (last?.range.start.line === start.line) last.command!.title = 'Edit glyphs';
        else lenses.push(new vscode.CodeLens(new vscode.Range(start, start), command));
      }
      return lenses;
    },
  };
}

/** The glyph under the pointer, or else those of the array or script glyph whose name it is on. */
function glyphsAt(glyphs: SourceGlyph[], document: vscode.TextDocument, position: vscode.Position): SourceGlyph[] {
  const offset = document.offsetAt(position);
  const here = glyphs.find(({ span }) => span.start <= offset && offset < span.end);
  const wordRange = document.getWordRangeAtPosition(position, /\w+/);
  if (here || !wordRange) return here ? [here] : [];
  const word = document.getText(wordRange);
  return glyphs.filter(({ name }) => name === word || name.startsWith(`${word}[`));
}

export function hoverProvider(analyses: Analyses): vscode.HoverProvider {
  return {
    async provideHover(document, position) {
      const found = await glyphsIn(analyses, document);
      const glyphs = found ? glyphsAt(found.glyphs, document, position) : [];
      if (!found || glyphs.length === 0) return undefined;
      const { hoverPicture } = await import('../../service/glyphs/pictures');
      const [{ name, slot, span }] = glyphs;
      const caption =
        glyphs.length > 1 ? `${glyphs.length} glyphs` : slot === undefined ? name : `${name}, slot ${slot}`;
      const link = encodeURIComponent(JSON.stringify([document.uri, span.start]))
        .replaceAll('(', '%28')
        .replaceAll(')', '%29');
      const text = new vscode.MarkdownString(`![Glyph](${hoverPicture(glyphs, found.display)})\n\n`)
        .appendText(caption)
        .appendMarkdown(` · [Edit glyph](command:${OPEN_GLYPH_EDITOR}?${link})`);
      text.isTrusted = { enabledCommands: [OPEN_GLYPH_EDITOR] };
      return new vscode.Hover(text);
    },
  };
}
