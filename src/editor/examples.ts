import * as vscode from 'vscode';
import { decodeSource } from '../text/encoding';

const EXAMPLE_FILE = /\.(lcd|ino|c|cpp)$/;
const PROGRAM_FILE = /\.ino$|^main\.(c|cpp)$/;

interface Example extends vscode.QuickPickItem {
  /** The file to show, from the examples folder. */
  path: string;
}

/** `lcdLens.openExample(path?)` */
export function registerExamples(context: vscode.ExtensionContext): void {
  const shipped = vscode.Uri.joinPath(context.extensionUri, 'examples');

  async function openExample(wanted?: unknown): Promise<void> {
    const examples = await listExamples(shipped, '');
    const example =
      examples.find(({ path }) => path === wanted) ??
      (await vscode.window.showQuickPick(examples, { placeHolder: 'Choose an example', matchOnDetail: true }));
    if (!example) return;
    // The user gets a copy to change, and keeps those changes.
    const copy = vscode.Uri.joinPath(context.globalStorageUri, 'examples');
    await copyMissing(vscode.Uri.joinPath(shipped, example.label), vscode.Uri.joinPath(copy, example.label));
    const uri = vscode.Uri.joinPath(copy, example.path);
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.One, preview: false });
    await vscode.commands.executeCommand('lcdLens.openPreview', uri);
  }

  context.subscriptions.push(vscode.commands.registerCommand('lcdLens.openExample', openExample));
}

/** A folder that holds a program is one example; in any other, each file is. */
async function listExamples(root: vscode.Uri, folder: string): Promise<Example[]> {
  const entries = await vscode.workspace.fs.readDirectory(vscode.Uri.joinPath(root, folder));
  entries.sort(([a], [b]) => a.localeCompare(b));
  const program = folder && entries.find(([name]) => PROGRAM_FILE.test(name));
  if (program) return [await describe(root, folder.slice(0, -1), folder + program[0])];
  const found = entries.map(async ([name, type]) => {
    if (type & vscode.FileType.Directory) return listExamples(root, `${folder}${name}/`);
    return EXAMPLE_FILE.test(name) ? [await describe(root, folder + name, folder + name)] : [];
  });
  return (await Promise.all(found)).flat();
}

async function describe(root: vscode.Uri, label: string, path: string): Promise<Example> {
  const { text } = decodeSource(path, await vscode.workspace.fs.readFile(vscode.Uri.joinPath(root, path)));
  return { label, path, detail: /^\/[/*]+\s*(.*?)\s*(?:\*\/)?$/m.exec(text)?.[1] };
}

async function copyMissing(from: vscode.Uri, to: vscode.Uri): Promise<void> {
  const { fs } = vscode.workspace;
  if ((await fs.stat(from)).type & vscode.FileType.Directory) {
    for (const [name] of await fs.readDirectory(from)) {
      await copyMissing(vscode.Uri.joinPath(from, name), vscode.Uri.joinPath(to, name));
    }
    return;
  }
  await fs.stat(to).then(undefined, async () => fs.writeFile(to, await fs.readFile(from)));
}
