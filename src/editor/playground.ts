/** The folder that `npm start` prepares opens its first example by itself, which a remote `code` cannot always do. */
import * as vscode from 'vscode';
import { showWithPreview } from './examples';

/** Holds the name of the file to show. The manifest activates the extension in a folder that has it. */
const MARKER = '.vscode/lcd-lens-playground';

export function registerPlayground(): void {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const isInUse = vscode.window.tabGroups.all.some(({ tabs }) => tabs.some(isTextTab));
  // Any other folder has no marker to read.
  if (folder && !isInUse) openFirstExample(folder).catch(() => undefined);
}

async function openFirstExample(folder: vscode.Uri): Promise<void> {
  const name = new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, MARKER)));
  if (/^([\w-]+\/)?[\w-]+\.(lcd|ino)$/.test(name)) await showWithPreview(vscode.Uri.joinPath(folder, name));
}

function isTextTab({ input }: vscode.Tab): boolean {
  return input instanceof vscode.TabInputText;
}
