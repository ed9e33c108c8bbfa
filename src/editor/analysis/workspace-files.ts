import * as vscode from 'vscode';
import { isInside } from '../../service/file-cache';
import { decodeSource } from '../../text/encoding';
import { LIMITS } from '../../text/limits';
import { LineIndex } from '../../text/lines';
import { folderOf } from '../../text/paths';
import {
  type FileReader,
  type FolderEntry,
  type SourceFile,
  sourceFromText,
  type Span,
  type TextEdit,
} from '../../text/source';
import { documentSource } from './document-source';

/** A larger file is past the limit in any encoding. */
const MOST_BYTES = 4 * LIMITS.fileCharacters;
/** These show another version of a file under the file's own path. */
const HISTORY_SCHEMES = /^(git|gitlens|review|pr|svn|hg|vscode-local-history|conflictResolution|chat-editing.*)$/;

/** The core's paths in the editor's terms: serves their text, unsaved first, and says when one changes. */
export class WorkspaceFiles implements FileReader, vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<string>();
  /** A file's text or a folder's listing is no longer what was served. */
  readonly onDidChange = this.changes.event;

  /** The roots that paths were made from, which give a path its scheme back. */
  private readonly origins = new Map<string, vscode.Uri>();
  /** The text of the files that were served from disk, to place their spans. */
  private readonly served = new Map<string, { text: string; lines?: LineIndex }>();
  private readonly open = new Map<string, vscode.TextDocument>();
  private readonly watched = new Set<string>();
  private readonly disposables: vscode.Disposable[] = [
    this.changes,
    vscode.workspace.onDidOpenTextDocument((document) => this.opened(document)),
    vscode.workspace.onDidCloseTextDocument((document) => this.closed(document)),
    // The event also comes, with no change, when a document turns dirty; that must not cost a second run.
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 || !document.isDirty) this.edited(document);
    }),
  ];

  constructor() {
    for (const document of vscode.workspace.textDocuments) this.opened(document);
  }

  /** False for the old side of a diff and the like. */
  isCurrent(uri: vscode.Uri): boolean {
    return !HISTORY_SCHEMES.test(uri.scheme);
  }

  /** The `Span.file` of a document. */
  pathOf(document: vscode.TextDocument): string {
    return pathOfUri(document.uri);
  }

  /** The workspace's folders; for a file outside them, its own. */
  rootsOf({ uri, isUntitled }: vscode.TextDocument): string[] {
    if (isUntitled) return [];
    const own = vscode.workspace.getWorkspaceFolder(uri)?.uri;
    // Where case is ignored, the document may spell its workspace folder another way.
    const folders = own
      ? [
          own.with({ path: uri.path.slice(0, own.path.length) }),
          ...vscode.workspace.workspaceFolders!.map((each) => each.uri),
        ]
      : [vscode.Uri.joinPath(uri, '..')];
    return folders.map((folder) => {
      this.origins.set(pathOfUri(folder), folder);
      return pathOfUri(folder);
    });
  }

  sourceOf(document: vscode.TextDocument): Promise<SourceFile> {
    return documentSource(this.pathOf(document), document);
  }

  async read(path: string): Promise<SourceFile | undefined> {
    const document = this.open.get(path);
    if (document) return this.sourceOf(document);
    try {
      const uri = this.uriOf(path)!;
      // A reader refuses such a file by its length alone, so it is not worth loading.
      const source =
        (await vscode.workspace.fs.stat(uri)).size > MOST_BYTES
          ? sourceFromText(path, ' '.repeat(LIMITS.fileCharacters + 1))
          : decodeSource(path, await vscode.workspace.fs.readFile(uri));
      this.served.set(path, { text: source.text });
      return this.open.has(path) ? this.read(path) : source;
    } catch {
      return undefined;
    }
  }

  async list(folder: string): Promise<FolderEntry[]> {
    try {
      const uri = this.uriOf(folder)!;
      this.watch(uri);
      const { Directory, SymbolicLink } = vscode.FileType;
      // A link can lead out of the workspace, which is for a trusted one to decide.
      return (await vscode.workspace.fs.readDirectory(uri))
        .filter(([, type]) => vscode.workspace.isTrusted || !(type & SymbolicLink))
        .map(([name, type]) => ({ name, isFolder: (type & Directory) !== 0 }));
    } catch {
      return [];
    }
  }

  /** Where a span of an analysis stands, whether or not its file is open. */
  locate({ file, start, end }: Span): vscode.Location | undefined {
    const document = this.open.get(file);
    if (document) {
      return new vscode.Location(document.uri, new vscode.Range(document.positionAt(start), document.positionAt(end)));
    }
    const [served, uri] = [this.served.get(file), this.uriOf(file)];
    if (!served || !uri) return undefined;
    const lines = (served.lines ??= new LineIndex(served.text));
    const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
    return new vscode.Location(uri, new vscode.Range(from.line, from.column, to.line, to.column));
  }

  /** All of the edits, or none if one cannot be placed. */
  workspaceEdit(edits: readonly TextEdit[]): vscode.WorkspaceEdit {
    const edit = new vscode.WorkspaceEdit();
    for (const { span, text } of edits) {
      const location = this.locate(span);
      if (!location) return new vscode.WorkspaceEdit();
      edit.replace(location.uri, location.range, text);
    }
    return edit;
  }

  dispose(): void {
    for (const disposable of this.disposables) disposable.dispose();
  }

  private uriOf(path: string): vscode.Uri | undefined {
    const roots = [...this.origins.keys()].filter((root) => isInside(root, path));
    return this.origins.get(roots.sort((a, b) => b.length - a.length)[0])?.with({ path });
  }

  private opened(document: vscode.TextDocument): void {
    if (!this.isCurrent(document.uri)) return;
    const path = this.pathOf(document);
    this.open.set(path, document);
    // The editor may decode it differently, and it evens out line ends.
    if (this.served.delete(path)) this.changes.fire(path);
  }

  private closed(document: vscode.TextDocument): void {
    const path = this.pathOf(document);
    if (this.open.get(path) !== document) return;
    this.open.delete(path);
    this.changes.fire(path);
  }

  private edited(document: vscode.TextDocument): void {
    const path = this.pathOf(document);
    if (this.open.get(path) === document) this.changes.fire(path);
  }

  /** VS Code watches the workspace anyway; outside it, only the folders that were listed are watched. */
  private watch(folder: vscode.Uri): void {
    const inWorkspace = vscode.workspace.getWorkspaceFolder(folder) !== undefined;
    const key = inWorkspace ? '' : folder.toString();
    if (this.watched.has(key)) return;
    this.watched.add(key);
    const pattern = inWorkspace ? '**' : new vscode.RelativePattern(folder, '*');
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    const savedElsewhere = (uri: vscode.Uri): void => {
      if (!this.open.has(pathOfUri(uri))) this.changes.fire(pathOfUri(uri));
    };
    const cameOrWent = (uri: vscode.Uri): void => {
      const path = pathOfUri(uri);
      // A folder that goes is reported alone, without what it held.
      for (const file of this.served.keys()) if (isInside(path, file)) this.changes.fire(file);
      savedElsewhere(uri);
      this.changes.fire(folderOf(path));
    };
    watcher.onDidChange(savedElsewhere);
    watcher.onDidCreate(cameOrWent);
    watcher.onDidDelete(cameOrWent);
    this.disposables.push(watcher);
  }
}

/** VS Code spells a Windows drive in either case. */
function pathOfUri({ path }: vscode.Uri): string {
  return path.replace(/^\/[A-Z]:/, (drive) => drive.toLowerCase()).replace(/(?<=.)\/$/, '');
}
