import * as vscode from 'vscode';
import { having, isText } from '../../service/preview/checks';
import { isSavedState, type Subject } from '../../service/preview/protocol';
import type { RunOptions } from '../../service/protocol';
import { refusalOf } from '../../text/other-languages';
import { extensionOf } from '../../text/paths';
import type { Analyses } from '../analysis/analyses';
import { isSupported } from '../languages';
import { PreviewPanel } from './panel';

const VIEW_TYPE = 'lcdLens.preview';

/** A function's name, or `{ scenario }`. The editor-title button passes its group there. */
function optionsFor(part: unknown): RunOptions {
  if (having({ scenario: isText })(part)) return { entry: undefined, scenario: part.scenario, actions: undefined };
  return { entry: isText(part) ? part : undefined };
}

/** There is one panel, which follows the active file. */
export function registerPreview(context: vscode.ExtensionContext, analyses: Analyses): void {
  let current: PreviewPanel | undefined;

  function adopt(panel: vscode.WebviewPanel): PreviewPanel {
    // VS Code restores a panel only when its tab is shown, by which time there may be a newer one.
    current?.dispose();
    const preview = new PreviewPanel(panel, context.extensionUri, analyses);
    panel.onDidDispose(() => current === preview && (current = undefined));
    return (current = preview);
  }

  async function open(uri?: unknown, part?: unknown): Promise<void> {
    const document =
      uri instanceof vscode.Uri
        ? await vscode.workspace.openTextDocument(uri)
        : vscode.window.activeTextEditor?.document;
    const refusal =
      document &&
      !isSupported(document) &&
      (refusalOf(document.languageId) ?? refusalOf(extensionOf(document.uri.path)));
    if (refusal) return void vscode.window.showInformationMessage(refusal);
    const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const preview = current ?? adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'LCD Preview', beside));
    preview.open(document, optionsFor(part));
  }

  async function restore(panel: vscode.WebviewPanel, state: unknown): Promise<void> {
    const subject: Subject | undefined = isSavedState(state) ? state.subject : undefined;
    await adopt(panel).restore(subject);
  }

  context.subscriptions.push(
    vscode.commands.registerCommand('lcdLens.openPreview', open),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, { deserializeWebviewPanel: restore }),
  );
}
