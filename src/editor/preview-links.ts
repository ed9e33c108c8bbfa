/** The ways into the preview from a text editor. */
import * as vscode from 'vscode';
import type { Verdict } from '../service/scenarios/verdict';
import type { Analyses } from './analysis/analyses';
import { SECTION } from './analysis/settings';
import { C_SELECTOR } from './languages';
import type { ScenarioResults } from './scenarios/results';

const OPEN_PREVIEW = 'lcdLens.openPreview';

export function registerPreviewLinks(
  context: vscode.ExtensionContext,
  analyses: Analyses,
  scenarios: ScenarioResults,
): void {
  registerLenses(context, analyses, scenarios);
  registerTitleButton(context, analyses);
  registerAutoOpen(context, analyses);
}

/** A lens drops plain spaces around an icon. */
function resultText(verdict: Verdict | undefined): string {
  if (!verdict) return '';
  if (verdict.failures.length > 0) return ':\u00a0$(error)\u00a0failed';
  return verdict.hasExpect ? ':\u00a0$(pass)\u00a0passed' : ': played, expects nothing';
}

function registerLenses(context: vscode.ExtensionContext, analyses: Analyses, scenarios: ScenarioResults): void {
  const provider: vscode.CodeLensProvider = {
    onDidChangeCodeLenses: (listener) =>
      vscode.Disposable.from(
        analyses.onDidChange(() => listener()),
        scenarios.onDidChange(() => listener()),
      ),
    async provideCodeLenses(document) {
      if (!vscode.workspace.getConfiguration(SECTION, document).get('codeLens')) return [];
      const lenses = await analyses.query(document, 'lenses', analyses.files.pathOf(document));
      return lenses?.map(({ span, title, entry, scenario }) => {
        const start = document.positionAt(span.start);
        const result = scenario === undefined ? '' : resultText(scenarios.lastVerdict(document, scenario));
        const part = scenario === undefined ? entry : { scenario };
        const command = {
          title: title + result,
          command: OPEN_PREVIEW,
          arguments: part ? [document.uri, part] : [document.uri],
        };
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
