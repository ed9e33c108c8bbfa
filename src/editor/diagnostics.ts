import * as vscode from 'vscode';
import type { Severity } from '../lint/diagnostic';
import { onceEach } from '../lint/merge';
import type { QueryResult } from '../service/queries';
import type { Analyses } from './analysis/analyses';
import { registerFixes } from './fixes';
import { ruleLink } from './rule-docs';
import type { ScenarioResults } from './scenarios/results';

const SEVERITIES: Record<Severity, vscode.DiagnosticSeverity> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
};

interface Placed {
  file: string;
  uri: vscode.Uri;
  diagnostic: vscode.Diagnostic;
  /** Equal for the same finding in a file, whichever analysis made it. */
  key: string;
}

/** An analysis reports into any file that it read, and several may read one driver. */
export function registerDiagnostics(
  context: vscode.ExtensionContext,
  analyses: Analyses,
  scenarios: ScenarioResults,
): void {
  const collection = vscode.languages.createDiagnosticCollection('lcdLens');
  const byReporter = new Map<vscode.TextDocument, Placed[]>();

  function place({ rule, severity, span, message, related }: QueryResult<'diagnostics'>[number]): Placed[] {
    const location = analyses.files.locate(span);
    if (!location) return [];
    const diagnostic = new vscode.Diagnostic(location.range, message, SEVERITIES[severity]);
    diagnostic.source = 'LCD Lens';
    diagnostic.code = { value: rule, target: ruleLink(rule) };
    diagnostic.relatedInformation = related.flatMap((other) => {
      const at = analyses.files.locate(other.span);
      return at ? [new vscode.DiagnosticRelatedInformation(at, other.message)] : [];
    });
    // By line and column, which typing further down leaves alone while another analysis has yet to catch up.
    const { line, character } = location.range.start;
    return [{ file: span.file, uri: location.uri, diagnostic, key: `${rule} ${line} ${character}` }];
  }

  function publish(file: string, uri: vscode.Uri): void {
    const here = [...byReporter.values()].flat().filter((placed) => placed.file === file);
    collection.set(uri, [...new Map(here.map(({ key, diagnostic }) => [key, diagnostic])).values()]);
  }

  async function update(document: vscode.TextDocument): Promise<void> {
    // A query would start the analysis of a closed tab again.
    const answer = analyses.has(document) ? await analyses.query(document, 'diagnostics') : undefined;
    const all = answer && analyses.has(document) ? onceEach([...answer, ...scenarios.findingsOf(document)]) : [];
    const found = all.flatMap(place);
    const touched = [...(byReporter.get(document) ?? []), ...found];
    byReporter.delete(document);
    // What the others said about this file was of its text before the edit.
    for (const [reporter, placed] of byReporter) {
      if (analyses.isFresh(reporter)) continue;
      const own = analyses.files.pathOf(document);
      touched.push(...placed.filter(({ file }) => file === own));
      byReporter.set(
        reporter,
        placed.filter(({ file }) => file !== own),
      );
    }
    if (found.length > 0) byReporter.set(document, found);
    for (const [file, uri] of new Map(touched.map(({ file, uri }) => [file, uri]))) publish(file, uri);
  }

  context.subscriptions.push(collection, analyses.onDidChange(update), scenarios.onDidChange(update));
  registerFixes(context, analyses, scenarios, (document) => {
    const path = analyses.files.pathOf(document);
    const others = [...byReporter].filter(([, placed]) => placed.some(({ file }) => file === path));
    return [...new Set([document, ...others.map(([reporter]) => reporter)])];
  });
}
