/** The ways into the preview from a text editor. */
import * as vscode from 'vscode';
import type { Analyses } from './analysis/analyses';
import { SECTION } from './analysis/settings';
import { C_SELECTOR } from './languages';

const OPEN_PREVIEW = 'lcdLens.openPreview';

export function registerPreviewLinks(context: vscode.ExtensionContext, analyses: Analyses): void {
  registerLenses(context, analyses);
  registerTitleButton(context, analyses);
  registerAutoOpen(context, analyses);
}

function registerLenses(context: vscode.ExtensionContext, analyses: Analyses): void {
  const provider: vscode.CodeLensProvider = {
    onDidChangeCodeLenses: (listener) => analyses.onDidChange(() => listener()),
    async provideCodeLenses(document) {
      if (!vscode.workspace.getConfiguration(SECTION, document).get('codeLens')) return [];
      const lenses = await analyses.query(document, 'lenses', analyses.files.pathOf(document));
      return lenses?.map(({ span, title, entry }) => {
        const start = document.positionAt(span.start);
        const command = { title, command: OPEN_PREVIEW, arguments: entry ? [document.uri, entry] : [document.uri] };
        return new vscode.CodeLens(new vscode.Range(start, start), command);
      });
    },
  };
  context.subscriptions.push(vscode.languages.registerCodeLensProvider(C_SELECTOR, provider));
}

/** The manifest's menus show only on the files in this context key. */
function registerTitleButton(context: vscode.ExtensionContext, analyses: Analyses): void {
  const covered = new Set<vscode.TextDocument>();
  context.subscriptions.push(
    analyses.onDidChange((document) => {
      if (analyses.has(document) === covered.has(document)) return;
      if (!covered.delete(document)) covered.add(document);
      void vscode.commands.executeCommand(
        'setContext',
        'lcdLens.lcdFiles',
        [...covered].map(({ uri }) => uri),
      );
    }),
  );
}

function registerAutoOpen(context: vscode.ExtensionContext, analyses: Analyses): void {
  const listener = analyses.onDidChange((document) => {
    if (document !== vscode.window.activeTextEditor?.document || !analyses.has(document)) return;
    listener.dispose();
    if (vscode.workspace.getConfiguration(SECTION).get('autoOpenPreview')) {
      void vscode.commands.executeCommand(OPEN_PREVIEW, document.uri);
    }
  });
  context.subscriptions.push(listener);
}
