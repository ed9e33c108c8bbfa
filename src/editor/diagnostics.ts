import * as vscode from 'vscode';
import type { Severity } from '../lint/diagnostic';
import type { QueryResult } from '../service/queries';
import type { Analyses } from './analysis/analyses';

export const SOURCE = 'LCD Lens';

const SEVERITIES: Record<Severity, vscode.DiagnosticSeverity> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
};

interface Placed {
  uri: vscode.Uri;
  diagnostic: vscode.Diagnostic;
  /** Equal for the same finding, whichever analysis made it. */
  key: string;
}

/** An analysis reports into any file that it read, and several may read one driver. */
export function registerDiagnostics(context: vscode.ExtensionContext, analyses: Analyses): void {
  const collection = vscode.languages.createDiagnosticCollection('lcdLens');
  const byDocument = new Map<vscode.TextDocument, Placed[]>();

  function place({ rule, severity, span, message, related }: QueryResult<'diagnostics'>[number]): Placed[] {
    const location = analyses.files.locate(span);
    if (!location) return [];
    const diagnostic = new vscode.Diagnostic(location.range, message, SEVERITIES[severity]);
    diagnostic.source = SOURCE;
    diagnostic.code = rule;
    diagnostic.relatedInformation = related.flatMap((other) => {
      const at = analyses.files.locate(other.span);
      return at ? [new vscode.DiagnosticRelatedInformation(at, other.message)] : [];
    });
    return [{ uri: location.uri, diagnostic, key: `${rule} ${span.start} ${span.end} ${span.file}` }];
  }

  async function update(document: vscode.TextDocument): Promise<void> {
    const found = (await analyses.query(document, 'diagnostics'))?.flatMap(place) ?? [];
    const touched = [...(byDocument.get(document) ?? []), ...found];
    if (found.length > 0) byDocument.set(document, found);
    else byDocument.delete(document);
    const all = [...new Map([...byDocument.values()].flat().map((placed) => [placed.key, placed])).values()];
    for (const [name, uri] of new Map(touched.map(({ uri }) => [uri.toString(), uri]))) {
      const here = all.filter((placed) => placed.uri.toString() === name);
      collection.set(
        uri,
        here.map(({ diagnostic }) => diagnostic),
      );
    }
  }

  context.subscriptions.push(collection, analyses.onDidChange(update));
}
