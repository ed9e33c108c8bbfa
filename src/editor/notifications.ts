import * as vscode from 'vscode';

/** A notification turns `[text](command:...)` into a link, and a message may quote a file's text. */
export function warn(message: string): void {
  void vscode.window.showWarningMessage(`LCD Lens: ${message.replaceAll('](', '] (')}`);
}
