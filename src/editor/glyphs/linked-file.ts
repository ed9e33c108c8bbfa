import * as vscode from 'vscode';
import type { FoundGlyphs } from '../../service/glyphs/find';
import type { Change, GlyphFile } from '../../service/glyphs/protocol';
import { byKey, fileGlyphs, strokeEdits } from '../../service/glyphs/strokes';
import { nameOf } from '../../text/paths';
import type { Analyses } from '../analysis/analyses';
import { glyphsIn } from './found';

/** The file whose glyphs the editor paints. Every stroke is checked against its present text. */
export class LinkedFile implements vscode.Disposable {
  private readonly disposables: vscode.Disposable[];

  constructor(
    private document: vscode.TextDocument,
    private readonly analyses: Analyses,
    changed: () => void,
  ) {
    const { uri } = document;
    const watcher = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*'),
    );
    const cameOrWent = (other: vscode.Uri): unknown => other.toString() === uri.toString() && changed();
    this.disposables = [
      analyses.pin(document),
      analyses.onDidChange((analysed) => analysed === this.document && changed()),
      watcher,
      watcher.onDidCreate(cameOrWent),
      watcher.onDidDelete(cameOrWent),
    ];
  }

  get uri(): vscode.Uri {
    return this.document.uri;
  }

  async read(): Promise<GlyphFile> {
    const found = await this.find();
    return { name: nameOf(this.uri.path), glyphs: fileGlyphs(found?.glyphs ?? []), display: found?.display };
  }

  /** Makes one undoable edit, or says why it made none. */
  async paint(changes: Change[]): Promise<string | undefined> {
    const found = await this.find();
    if (!found) return `${nameOf(this.uri.path)} has moved or gone.`;
    const result = strokeEdits(found.glyphs, changes);
    if ('refusal' in result) return result.refusal;
    // VS Code refuses the edit if the text has changed since this version of it.
    const applied = await vscode.workspace.applyEdit(this.analyses.files.workspaceEdit(result.edits));
    return applied ? undefined : `${nameOf(this.uri.path)} is read-only, or was changed at the same moment.`;
  }

  /** VS Code undoes only in the editor that has the focus. */
  async step(command: 'undo' | 'redo'): Promise<void> {
    if (!(await this.isThere())) return;
    await this.showText();
    if (vscode.window.activeTextEditor?.document === this.document) await vscode.commands.executeCommand(command);
  }

  async reveal(key: string): Promise<void> {
    const glyph = byKey((await this.find())?.glyphs ?? []).get(key);
    const start = glyph && this.document.positionAt(glyph.span.start);
    if (start) await this.showText(new vscode.Range(start, start));
  }

  dispose(): void {
    for (const disposable of this.disposables) disposable.dispose();
  }

  private async showText(selection?: vscode.Range): Promise<void> {
    const visible = vscode.window.visibleTextEditors.find(({ document }) => document === this.document);
    const viewColumn = visible?.viewColumn ?? vscode.ViewColumn.One;
    await vscode.window.showTextDocument(this.document, { viewColumn, selection });
  }

  private async find(): Promise<FoundGlyphs | undefined> {
    return (await this.isThere()) ? glyphsIn(this.analyses, this.document) : undefined;
  }

  /** An editor keeps the text of a deleted file, and VS Code closes a document that no tab shows. */
  private async isThere(): Promise<boolean> {
    if (this.document.isUntitled) return !this.document.isClosed;
    try {
      await vscode.workspace.fs.stat(this.uri);
      if (this.document.isClosed) this.document = await vscode.workspace.openTextDocument(this.uri);
      return true;
    } catch {
      return false;
    }
  }
}
