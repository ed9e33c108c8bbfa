/** Hovers and inlay hints. */
import * as vscode from 'vscode';
import type { Analyses } from './analysis/analyses';
import { SECTION } from './analysis/settings';
import { SELECTOR } from './languages';

export function registerExplanations(context: vscode.ExtensionContext, analyses: Analyses): void {
  const { files } = analyses;
  const hovers: vscode.HoverProvider = {
    async provideHover(document, position) {
      const found = await analyses.query(document, 'hoverAt', files.pathOf(document), document.offsetAt(position));
      return found && new vscode.Hover(new vscode.MarkdownString(found.markdown), files.locate(found.span)?.range);
    },
  };
  const hints: vscode.InlayHintsProvider = {
    onDidChangeInlayHints: (listener) => analyses.onDidChange(() => listener()),
    async provideInlayHints(document, range) {
      if (!vscode.workspace.getConfiguration(SECTION, document).get('inlayHints')) return [];
      const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
      const found = await analyses.query(document, 'inlayHints', files.pathOf(document), start, end);
      return found?.map(({ offset, label, tooltip }) =>
        Object.assign(new vscode.InlayHint(document.positionAt(offset), label), { tooltip, paddingLeft: true }),
      );
    },
  };
  context.subscriptions.push(
    vscode.languages.registerHoverProvider(SELECTOR, hovers),
    vscode.languages.registerInlayHintsProvider(SELECTOR, hints),
  );
}
