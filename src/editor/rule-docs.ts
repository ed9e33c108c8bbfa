import * as vscode from 'vscode';

const COMMAND = 'lcdLens.openRuleDocs';

/** Opens the rule's entry in the manual that ships with the extension, so it needs no network. */
export function ruleLink(rule: string): vscode.Uri {
  return vscode.Uri.from({ scheme: 'command', path: COMMAND, query: JSON.stringify([rule]) });
}

export function registerRuleDocs(context: vscode.ExtensionContext): void {
  const page = vscode.Uri.joinPath(context.extensionUri, 'docs', 'rules.md');
  context.subscriptions.push(
    vscode.commands.registerCommand(COMMAND, (rule?: unknown) =>
      vscode.commands.executeCommand(
        'markdown.showPreviewToSide',
        page.with({ fragment: typeof rule === 'string' ? rule : '' }),
      ),
    ),
  );
}
