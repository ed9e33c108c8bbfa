/** Completion and folding. */
import * as vscode from 'vscode';
import type { Completion } from '../service/language/completion';
import type { Analyses } from './analysis/analyses';
import { isScript, SELECTOR } from './languages';

const ICONS: Record<Completion['kind'], vscode.CompletionItemKind> = {
  statement: vscode.CompletionItemKind.Keyword,
  setting: vscode.CompletionItemKind.Property,
  value: vscode.CompletionItemKind.EnumMember,
  glyph: vscode.CompletionItemKind.Constant,
  rule: vscode.CompletionItemKind.Issue,
};

export function registerEditingHelp(context: vscode.ExtensionContext, analyses: Analyses): void {
  const completion: vscode.CompletionItemProvider = {
    async provideCompletionItems(document, position, _token, { triggerCharacter }) {
      const before = document.lineAt(position).text.slice(0, position.character);
      const isIndenting = triggerCharacter !== undefined && before.trim() === '';
      if (isIndenting || !(isScript(document) || /@lcd/i.test(before))) return undefined;
      const found = await analyses.query(document, 'completions', document.offsetAt(position));
      const range = found && new vscode.Range(document.positionAt(found.start), position);
      return found?.items.map(({ label, kind, insert, detail, description, continues }, index) => ({
        label: { label, detail: detail && ` ${detail}` },
        kind: ICONS[kind],
        insertText: insert,
        documentation: description,
        range,
        sortText: String(index).padStart(3, '0'),
        command: continues ? { title: 'Suggest', command: 'editor.action.triggerSuggest' } : undefined,
      }));
    },
  };
  const folding: vscode.FoldingRangeProvider = {
    async provideFoldingRanges(document) {
      return (await analyses.query(document, 'folds'))?.map(
        ({ first, last, isComment }) =>
          new vscode.FoldingRange(first, last, isComment ? vscode.FoldingRangeKind.Comment : undefined),
      );
    },
  };
  context.subscriptions.push(
    vscode.languages.registerCompletionItemProvider(SELECTOR, completion, ' ', '=', '{'),
    vscode.languages.registerFoldingRangeProvider('lcd', folding),
  );
}
