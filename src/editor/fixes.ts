import * as vscode from 'vscode';
import type { Diagnostic } from '../lint/diagnostic';
import { diagnosticsAt, safeEdits } from '../service/diagnostics';
import type { Analyses } from './analysis/analyses';
import { SELECTOR } from './languages';
import type { ScenarioResults } from './scenarios/results';

const FIX_ALL = vscode.CodeActionKind.SourceFixAll.append('lcdLens');
/** Fixes that overlap take a pass each; this many is never reached unless a fix fails to fix. */
const MOST_PASSES = 10;

/** `reportersOf` gives the documents whose analyses have something to say about a file, its own first. */
export function registerFixes(
  context: vscode.ExtensionContext,
  analyses: Analyses,
  scenarios: ScenarioResults,
  reportersOf: (document: vscode.TextDocument) => vscode.TextDocument[],
): void {
  const ofScenarios = (reporter: vscode.TextDocument): { diagnostics: Diagnostic[] } => ({
    diagnostics: scenarios.findingsOf(reporter),
  });

  async function fixAll(uri?: unknown): Promise<void> {
    const document =
      uri instanceof vscode.Uri
        ? await vscode.workspace.openTextDocument(uri)
        : vscode.window.activeTextEditor?.document;
    if (!document) return;
    let changed = false;
    for (const reporter of reportersOf(document)) {
      // First, since any edit outdates these.
      const led = safeEdits(ofScenarios(reporter), analyses.files.pathOf(document));
      if (led.length > 0 && (await vscode.workspace.applyEdit(analyses.files.workspaceEdit(led)))) changed = true;
      for (let pass = 0; pass < MOST_PASSES; pass++) {
        const { version } = document;
        const edits = await analyses.query(reporter, 'safeEdits', analyses.files.pathOf(document));
        if (document.version !== version) continue;
        if (!edits?.length || !(await vscode.workspace.applyEdit(analyses.files.workspaceEdit(edits)))) break;
        changed = true;
      }
    }
    if (!changed) vscode.window.setStatusBarMessage('LCD Lens: no wait to add or lengthen in this file.', 5000);
  }

  function fixAllAction({ uri }: vscode.TextDocument, kind: vscode.CodeActionKind): vscode.CodeAction {
    const action = new vscode.CodeAction('Fix all waits in this file', kind);
    action.command = { title: action.title, command: 'lcdLens.fixAll', arguments: [uri] };
    return action;
  }

  function quickFixes({ rule, span, fixes }: Diagnostic, shown: readonly vscode.Diagnostic[]): vscode.CodeAction[] {
    const range = analyses.files.locate(span)?.range;
    return fixes.map(({ title, edits }, index) => {
      const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
      action.edit = analyses.files.workspaceEdit(edits);
      action.isPreferred = index === 0;
      action.diagnostics = shown.filter(
        (each) => typeof each.code === 'object' && each.code.value === rule && range?.isEqual(each.range),
      );
      return action;
    });
  }

  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range, { only, diagnostics: shown }) {
      const file = analyses.files.pathOf(document);
      const span = { file, start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
      const found = new Map<string, Diagnostic>();
      let waits = 0;
      for (const reporter of reportersOf(document)) {
        const onShow = (await analyses.query(reporter, 'diagnosticsAt', span)) ?? [];
        for (const diagnostic of [...diagnosticsAt(ofScenarios(reporter), span), ...onShow]) {
          found.set(`${diagnostic.rule} ${diagnostic.span.start}`, diagnostic);
        }
        if (only || found.size > 0) {
          const count = (await analyses.query(reporter, 'countSafeEdits', file)) ?? 0;
          waits = Math.max(waits, count + safeEdits(ofScenarios(reporter), file).length);
        }
      }
      if (only?.intersects(FIX_ALL)) return waits > 0 ? [fixAllAction(document, FIX_ALL)] : [];
      const actions = [...found.values()].flatMap((diagnostic) => quickFixes(diagnostic, shown));
      const isWait = [...found.values()].some(({ fixes }) => fixes.some(({ safe }) => safe));
      return isWait && waits > 1 ? [...actions, fixAllAction(document, vscode.CodeActionKind.QuickFix)] : actions;
    },
  };

  context.subscriptions.push(
    vscode.commands.registerCommand('lcdLens.fixAll', fixAll),
    vscode.languages.registerCodeActionsProvider(SELECTOR, provider, {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix, FIX_ALL],
    }),
  );
}
