/** Completion and folding. */
import * as vscode from 'vscode';
import { type Completion, type Completions, rowCompletions } from '../service/language/completion-item';
import type { Analyses } from './analysis/analyses';
import { isScript, SELECTOR } from './languages';
import type { ScenarioResults } from './scenarios/results';

const ICONS: Record<Completion['kind'], vscode.CompletionItemKind> = {
  statement: vscode.CompletionItemKind.Keyword,
  setting: vscode.CompletionItemKind.Property,
  value: vscode.CompletionItemKind.EnumMember,
  glyph: vscode.CompletionItemKind.Constant,
  rule: vscode.CompletionItemKind.Issue,
  control: vscode.CompletionItemKind.Event,
};

export function registerEditingHelp(
  context: vscode.ExtensionContext,
  analyses: Analyses,
  scenarios: ScenarioResults,
): void {
  /** For an `expect`, the rows that its own scenario comes to beat those of the run on show. */
  async function itemsOf(document: vscode.TextDocument, found: Completions): Promise<Completion[]> {
    if (found.scenario === undefined) return found.items;
    const verdict = await scenarios.runs.verdictOf(document, found.scenario).catch(() => undefined);
    const file = analyses.files.pathOf(document);
    const screen = verdict?.screens.findLast(({ span }) => span.file === file && span.start < found.start);
    return screen ? rowCompletions(screen.rows, found.isClosed) : found.items;
  }

  const completion: vscode.CompletionItemProvider = {
    async provideCompletionItems(document, position, _token, { triggerCharacter }) {
      const before = document.lineAt(position).text.slice(0, position.character);
      const isIndenting = triggerCharacter !== undefined && before.trim() === '';
      if (isIndenting || !(isScript(document) || /@lcd/i.test(before))) return undefined;
      const found = await analyses.query(document, 'completions', document.offsetAt(position));
      if (!found) return undefined;
      const range = new vscode.Range(document.positionAt(found.start), position);
      return (await itemsOf(document, found)).map(({ label, kind, insert, detail, description, continues }, index) => ({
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
