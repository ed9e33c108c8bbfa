import * as vscode from 'vscode';

/** An entry of dist/examples.json, which the build writes. Paths start in the examples folder. */
interface Example extends vscode.QuickPickItem {
  /** The file to show. */
  path: string;
  files: string[];
}

export async function showWithPreview(file: vscode.Uri): Promise<void> {
  await vscode.window.showTextDocument(file, { viewColumn: vscode.ViewColumn.One, preview: false });
  await vscode.commands.executeCommand('lcdLens.openPreview', file);
}

/** `lcdLens.openExample(path?)` */
export function registerExamples(context: vscode.ExtensionContext): void {
  const { fs } = vscode.workspace;
  const shipped = (...path: string[]): Thenable<Uint8Array> =>
    fs.readFile(vscode.Uri.joinPath(context.extensionUri, ...path));
  const copyOf = (path: string): vscode.Uri => vscode.Uri.joinPath(context.globalStorageUri, 'examples', path);

  async function openExample(wanted?: unknown): Promise<void> {
    const examples = JSON.parse(new TextDecoder().decode(await shipped('dist', 'examples.json'))) as Example[];
    const example =
      examples.find(({ path }) => path === wanted) ??
      (await vscode.window.showQuickPick(examples, { placeHolder: 'Choose an example', matchOnDetail: true }));
    if (!example) return;
    // The user gets a copy to change, and keeps those changes.
    for (const file of example.files) {
      const exists = await fs.stat(copyOf(file)).then(Boolean, () => false);
      if (!exists) await fs.writeFile(copyOf(file), await shipped('examples', file));
    }
    await showWithPreview(copyOf(example.path));
  }

  context.subscriptions.push(vscode.commands.registerCommand('lcdLens.openExample', openExample));
}
