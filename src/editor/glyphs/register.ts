import * as vscode from 'vscode';
import type { Analyses } from '../analysis/analyses';
import { SELECTOR } from '../languages';
import { OPEN_GLYPH_EDITOR } from './found';
import { Gutter } from './gutter';
import type { GlyphPanel } from './panel';
import { hoverProvider, lensProvider } from './providers';

const VIEW_TYPE = 'lcdLens.glyphEditor';

/** Beside the code, but not on top of the preview, which shows what a stroke does to the screen. */
function freeColumn(): vscode.ViewColumn {
  const preview = vscode.window.tabGroups.all.find(
    ({ activeTab }) =>
      activeTab?.input instanceof vscode.TabInputWebview && activeTab.input.viewType.endsWith('lcdLens.preview'),
  );
  return preview ? preview.viewColumn + 1 : vscode.ViewColumn.Beside;
}

export function registerGlyphs(context: vscode.ExtensionContext, analyses: Analyses): void {
  let current: Promise<GlyphPanel> | undefined;
  const adopt = (view: vscode.WebviewPanel): Promise<GlyphPanel> => {
    view.onDidDispose(() => (current = undefined));
    return (current = import('./panel').then(({ GlyphPanel }) => new GlyphPanel(view, context, analyses)));
  };

  /** `offset` is a place in the file, and picks the glyph there. */
  const open = async (uri?: unknown, offset?: unknown): Promise<void> => {
    const editor = vscode.window.activeTextEditor;
    const document = uri instanceof vscode.Uri ? await vscode.workspace.openTextDocument(uri) : editor?.document;
    const caret = editor && editor.document === document ? document.offsetAt(editor.selection.active) : 0;
    const panel = await (current ?? adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'Glyph Editor', freeColumn())));
    await panel.show(document, typeof offset === 'number' ? offset : caret, editor);
  };

  const lensChanges = new vscode.EventEmitter<void>();
  context.subscriptions.push(
    lensChanges,
    new Gutter(analyses),
    analyses.onDidChange(() => lensChanges.fire()),
    vscode.languages.registerCodeLensProvider(SELECTOR, lensProvider(analyses, lensChanges.event)),
    vscode.languages.registerHoverProvider(SELECTOR, hoverProvider(analyses)),
    vscode.commands.registerCommand(OPEN_GLYPH_EDITOR, open),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      // A panel that waited unseen since a reload is one too many once the command has opened another.
      deserializeWebviewPanel: async (view) => (current ? view.dispose() : (await adopt(view)).restore()),
    }),
  );
}
