import * as vscode from 'vscode';
import { emitGlyphs, type TargetName } from '../../glyph/emit';
import { insertion, likelyTarget } from '../../service/glyphs/insertion';
import { type CodeRequest, isToExtension, type ToExtension, type ToPage } from '../../service/glyphs/protocol';
import { byKey } from '../../service/glyphs/strokes';
import { nameOf } from '../../text/paths';
import type { Analyses } from '../analysis/analyses';
import { showPage } from '../webview-page';
import { glyphsIn } from './found';
import { LinkedFile } from './linked-file';

const KEPT_DRAWING = 'lcdLens.glyphEditor.drawing';
const KEPT_FILE = 'lcdLens.glyphEditor.file';

const LANGUAGE_OF_TARGET: Record<TargetName, string> = {
  arduino: 'cpp',
  c: 'c',
  'avr-progmem': 'c',
  micropython: 'python',
  rust: 'rust',
  asm: 'plaintext',
  lcd: 'lcd',
};

/** The extension's side of the glyph editor. */
export class GlyphPanel {
  private file: LinkedFile | undefined;
  private lastEditor = vscode.window.activeTextEditor;
  /** A hidden page is unloaded, and says `ready` again when it is back. */
  private isReady = false;
  private selection: ToPage | undefined;
  private strokes = 0;
  private isFileQueued = false;
  private isDisposed = false;
  /** Strokes, undos and reads of the file take turns, in the order in which they were asked for. */
  private queue: Promise<void> = Promise.resolve();

  constructor(
    private readonly view: vscode.WebviewPanel,
    private readonly context: vscode.ExtensionContext,
    private readonly analyses: Analyses,
  ) {
    const listeners = [
      view.webview.onDidReceiveMessage((message) => isToExtension(message) && this.enqueue(() => this.handle(message))),
      view.onDidChangeViewState(() => (this.isReady &&= view.visible)),
      vscode.window.onDidChangeActiveTextEditor((editor) => (this.lastEditor = editor ?? this.lastEditor)),
    ];
    view.onDidDispose(() => {
      this.isDisposed = true;
      for (const disposable of [...listeners, this.file]) disposable?.dispose();
    });
    view.iconPath = vscode.Uri.joinPath(context.extensionUri, 'media', 'icon.png');
    showPage(view.webview, context.extensionUri, { name: 'glyph-editor', title: 'Glyph Editor', body: '' });
  }

  /** On the glyph at or after `offset`; on the drawing if the document has none. */
  show(document: vscode.TextDocument | undefined, offset: number, editor?: vscode.TextEditor): Promise<void> {
    this.lastEditor = editor ?? this.lastEditor;
    this.view.reveal();
    return this.enqueue(async () => {
      const pin = document && this.analyses.pin(document);
      const glyphs = [...byKey((document && (await glyphsIn(this.analyses, document))?.glyphs) ?? [])];
      const [key] = glyphs.find(([, { span }]) => span.end > offset) ?? glyphs.at(-1) ?? [];
      if (document && key !== undefined) this.link(document);
      else if (!this.file) void this.context.workspaceState.update(KEPT_FILE, undefined);
      pin?.dispose();
      if (document || !this.file) this.selection = { kind: 'select', key };
      await this.sendFile();
    });
  }

  /** After a window reload. */
  restore(): Promise<void> {
    return this.enqueue(async () => {
      const uri = this.context.workspaceState.get<string>(KEPT_FILE);
      try {
        if (uri) this.link(await vscode.workspace.openTextDocument(vscode.Uri.parse(uri)));
      } catch {
        this.selection = { kind: 'select' };
      }
    });
  }

  private link(document: vscode.TextDocument): void {
    if (this.isDisposed) return;
    const previous = this.file;
    this.file = new LinkedFile(document, this.analyses, () => this.fileChanged());
    previous?.dispose();
    void this.context.workspaceState.update(KEPT_FILE, document.uri.toString());
  }

  private enqueue(task: () => Promise<void>): Promise<void> {
    return (this.queue = this.queue.then(task).catch((error: unknown) => this.notify(String(error), true)));
  }

  private post(message: ToPage): void {
    if (!this.isDisposed) void this.view.webview.postMessage(message);
  }

  private notify(text: string, warning = false): void {
    this.post({ kind: 'notice', text, warning });
  }

  private fileChanged(): void {
    if (this.isFileQueued) return;
    this.isFileQueued = true;
    void this.enqueue(() => {
      this.isFileQueued = false;
      return this.sendFile();
    });
  }

  private async sendFile(): Promise<void> {
    if (!this.isReady) return;
    if (this.file) this.post({ kind: 'file', file: await this.file.read(), strokes: this.strokes });
    if (this.selection) this.post(this.selection);
    this.selection = undefined;
  }

  private async handle(message: ToExtension): Promise<void> {
    switch (message.kind) {
      case 'ready': {
        [this.isReady, this.strokes] = [true, 0];
        const state = this.context.workspaceState.get<string>(KEPT_DRAWING);
        this.post({ kind: 'start', state, target: likelyTarget(this.lastEditor?.document.uri.path ?? '') });
        if (!this.file) this.selection ??= { kind: 'select' };
        return this.sendFile();
      }
      case 'stroke': {
        this.strokes = message.number;
        const refusal = await this.file?.paint(message.changes).finally(() => this.fileChanged());
        return refusal ? this.notify(`${refusal} Nothing was overwritten.`, true) : undefined;
      }
      case 'undo':
      case 'redo':
        await this.file?.step(message.kind);
        return this.view.reveal();
      case 'reveal':
        return this.file?.reveal(message.key);
      case 'copy':
        await vscode.env.clipboard.writeText(emitGlyphs(message.request.glyphs, { ...message.request, taken: [] }));
        return this.notify('The code is on the clipboard.');
      case 'insert':
        return this.insert(message.request);
      case 'keep':
        // Not awaited: a stroke must not queue behind storage.
        void this.context.workspaceState.update(KEPT_DRAWING, message.state);
    }
  }

  private async insert(request: CodeRequest): Promise<void> {
    const visible = vscode.window.visibleTextEditors.filter(({ viewColumn }) => viewColumn !== undefined);
    const editor = visible.find((each) => each === this.lastEditor) ?? visible[0];
    if (!editor) {
      const [language, content] = [LANGUAGE_OF_TARGET[request.target], insertion(request, '', 0)];
      const document = await vscode.workspace.openTextDocument({ language, content });
      await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside, true);
      return this.notify('No file was open, so the code is in a new one.');
    }
    const { document, selection } = editor;
    const code = insertion(request, document.getText(), document.offsetAt(selection.active));
    const inserted = await editor.edit((edit) => edit.insert(selection.active, code));
    const name = nameOf(document.uri.path);
    this.notify(inserted ? `The code is in ${name}.` : `${name} could not be changed.`, !inserted);
  }
}
