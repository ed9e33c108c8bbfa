/** The Test Explorer's entries: a file, then its scenarios. They come from a look at the text, with no analysis. */
import * as vscode from 'vscode';
import { scenariosIn } from '../../service/scenarios/sniff';
import { decodeSource } from '../../text/encoding';

const EXTENSIONS = ['ino', 'pde', 'c', 'cc', 'cpp', 'cxx', 'h', 'hh', 'hpp'];
const SOURCE = new RegExp(`\\.(?:${EXTENSIONS.join('|')})$`, 'i');
/** A vendor's SDK in the workspace must not be read whole. Nearer files come first. */
const MOST = { folders: 1000, files: 2000, bytes: 1_000_000 };

export class TestTree implements vscode.Disposable {
  private watcher: vscode.FileSystemWatcher | undefined;
  private isDisposed = false;

  constructor(private readonly controller: vscode.TestController) {}

  itemOf(uri: vscode.Uri): vscode.TestItem | undefined {
    return this.controller.items.get(uri.toString());
  }

  /** Entries that stay are kept as they are, with their results. A scenario's id is its name. */
  update(uri: vscode.Uri, text: string): void {
    const { controller } = this;
    const scenarios = scenariosIn(text);
    if (this.isDisposed) return;
    if (scenarios.size === 0) return controller.items.delete(uri.toString());
    const file = this.itemOf(uri) ?? this.addFile(uri);
    const items = [...scenarios].map(([name, { start, end }], index) => {
      const item = file.children.get(name) ?? controller.createTestItem(name, asText(name), uri);
      item.range = new vscode.Range(start.line, start.column, end.line, end.column);
      item.sortText = String(index).padStart(5, '0');
      return item;
    });
    file.children.replace(items);
  }

  /** Unsaved text beats the disk. */
  async read(uri: vscode.Uri): Promise<void> {
    const saved = openDocument(uri) ? '' : await savedText(uri);
    this.update(uri, openDocument(uri)?.getText() ?? saved);
  }

  async searchWorkspace(): Promise<void> {
    this.watch();
    const folders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri);
    let files = 0;
    for (const folder of folders) {
      const entries = await vscode.workspace.fs.readDirectory(folder).then(undefined, () => []);
      for (const [name, type] of entries.filter(([each]) => isSearched(each))) {
        if (this.isDisposed || files >= MOST.files) return;
        const uri = vscode.Uri.joinPath(folder, name);
        // A link has a type of its own, and is not followed.
        if (type === vscode.FileType.Directory && folders.length < MOST.folders) folders.push(uri);
        if (type !== vscode.FileType.File || !SOURCE.test(name)) continue;
        files++;
        await this.read(uri);
      }
    }
  }

  dispose(): void {
    this.isDisposed = true;
    this.watcher?.dispose();
  }

  private addFile(uri: vscode.Uri): vscode.TestItem {
    const file = this.controller.createTestItem(uri.toString(), asText(vscode.workspace.asRelativePath(uri)), uri);
    this.controller.items.add(file);
    return file;
  }

  /** Every path is watched, since a folder that comes or goes is reported without what it holds. */
  private watch(): void {
    if (this.watcher) return;
    this.watcher = vscode.workspace.createFileSystemWatcher('**');
    const saved = (uri: vscode.Uri): void => {
      const isInSearch = vscode.workspace.asRelativePath(uri, false).split('/').every(isSearched);
      if (SOURCE.test(uri.path) && (isInSearch || this.itemOf(uri))) void this.read(uri);
    };
    this.watcher.onDidCreate(saved);
    this.watcher.onDidChange(saved);
    this.watcher.onDidDelete((uri) => {
      const gone = [...this.controller.items].filter(([id]) => `${id}/`.startsWith(`${uri}/`));
      for (const [id] of gone) this.controller.items.delete(id);
    });
  }
}

function isSearched(name: string): boolean {
  return !name.startsWith('.') && name !== 'node_modules';
}

function openDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((each) => !each.isClosed && each.uri.toString() === uri.toString());
}

async function savedText(uri: vscode.Uri): Promise<string> {
  try {
    const { fs } = vscode.workspace;
    return (await fs.stat(uri)).size > MOST.bytes ? '' : decodeSource(uri.path, await fs.readFile(uri)).text;
  } catch {
    return '';
  }
}

/** In a label, `$(name)` would be an icon. */
function asText(label: string): string {
  return label.replaceAll('$(', '\\$(');
}
