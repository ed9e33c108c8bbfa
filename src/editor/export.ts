import * as vscode from 'vscode';
import type { ExportTarget } from '../script/export';
import type { Analyses } from './analysis/analyses';
import { isScript } from './languages';
import { warn } from './notifications';

const TARGETS: (vscode.QuickPickItem & { target: ExportTarget; language: string })[] = [
  {
    target: 'c',
    language: 'c',
    label: 'Portable C',
    detail: 'A table with its waits, and a player over your own write and delay functions',
  },
  { target: 'arduino', language: 'cpp', label: 'Arduino sketch', detail: 'A whole sketch that drives the display' },
];

/** The code opens unsaved, so nothing is overwritten. */
export function registerExport(context: vscode.ExtensionContext, analyses: Analyses): void {
  async function exportAsCode(): Promise<void> {
    const script = vscode.window.activeTextEditor?.document;
    if (!script || !isScript(script)) return warn('Open a .lcd script to export it as code.');
    const choice = await vscode.window.showQuickPick(TARGETS, { placeHolder: 'Export the script as' });
    if (!choice) return;
    const result = await analyses.query(script, 'exportCode', choice.target);
    if (!result || 'error' in result) return warn(result?.error ?? 'This script could not be read.');
    const code = await vscode.workspace.openTextDocument({ language: choice.language, content: result.code });
    await vscode.window.showTextDocument(code);
  }

  context.subscriptions.push(vscode.commands.registerCommand('lcdLens.exportAsCode', exportAsCode));
}
