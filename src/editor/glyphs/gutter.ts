import * as vscode from 'vscode';
import type { Analyses } from '../analysis/analyses';
import { isSupported } from '../languages';
import { glyphsIn } from './found';

/** Each picture costs the editor a style rule, so a large font table gets only those near the viewport. */
const MOST_PICTURES = 128;

/** Shows each glyph beside its first line. */
export class Gutter implements vscode.Disposable {
  /** By picture. */
  private readonly types = new Map<string, vscode.TextEditorDecorationType>();
  private readonly shown = new Map<vscode.TextEditor, { pictures: Set<string>; partial: boolean }>();
  private readonly listeners: vscode.Disposable[];

  constructor(private readonly analyses: Analyses) {
    this.listeners = [
      analyses.onDidChange((analysed) => this.updateWhere(({ document }) => document === analysed)),
      vscode.window.onDidChangeVisibleTextEditors(() => this.updateWhere((editor) => !this.shown.has(editor))),
      vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
        if (this.shown.get(textEditor)?.partial) void this.update(textEditor);
      }),
    ];
  }

  dispose(): void {
    for (const disposable of [...this.listeners, ...this.types.values()]) disposable.dispose();
  }

  private updateWhere(isStale: (editor: vscode.TextEditor) => boolean): void {
    this.dropUnused();
    for (const editor of vscode.window.visibleTextEditors) {
      if (isSupported(editor.document) && isStale(editor)) void this.update(editor);
    }
  }

  private async update(editor: vscode.TextEditor): Promise<void> {
    const found = await glyphsIn(this.analyses, editor.document);
    const ranges = new Map<string, vscode.Range[]>();
    if (found && found.glyphs.length > 0) {
      const { gutterPicture } = await import('../../service/glyphs/pictures');
      const top = editor.document.offsetAt(editor.visibleRanges[0]?.start ?? new vscode.Position(0, 0));
      const first = found.glyphs.length > MOST_PICTURES ? found.glyphs.findIndex(({ span }) => span.end >= top) : 0;
      const lines = new Set<number>();
      for (const glyph of found.glyphs.slice(first, first + MOST_PICTURES)) {
        const start = editor.document.positionAt(glyph.span.start);
        if (lines.has(start.line)) continue;
        lines.add(start.line);
        const picture = gutterPicture(glyph, found.display);
        ranges.set(picture, [...(ranges.get(picture) ?? []), new vscode.Range(start, start)]);
      }
    }
    if (!vscode.window.visibleTextEditors.includes(editor)) return;
    for (const picture of new Set([...ranges.keys(), ...(this.shown.get(editor)?.pictures ?? [])])) {
      editor.setDecorations(this.typeOf(picture), ranges.get(picture) ?? []);
    }
    this.shown.set(editor, { pictures: new Set(ranges.keys()), partial: (found?.glyphs.length ?? 0) > MOST_PICTURES });
    this.dropUnused();
  }

  private typeOf(picture: string): vscode.TextEditorDecorationType {
    const type =
      this.types.get(picture) ??
      vscode.window.createTextEditorDecorationType({
        gutterIconPath: vscode.Uri.parse(picture),
        gutterIconSize: 'contain',
        rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
      });
    this.types.set(picture, type);
    return type;
  }

  private dropUnused(): void {
    for (const editor of this.shown.keys()) {
      if (!vscode.window.visibleTextEditors.includes(editor)) this.shown.delete(editor);
    }
    for (const [picture, type] of this.types) {
      if ([...this.shown.values()].some(({ pictures }) => pictures.has(picture))) continue;
      type.dispose();
      this.types.delete(picture);
    }
  }
}
