import * as vscode from 'vscode';
import { type HostMessage, isPageMessage, type PageMessage, type Subject } from '../../service/preview/protocol';
import type { RunOptions } from '../../service/protocol';
import type { Analyses } from '../analysis/analyses';
import { isSupported } from '../languages';
import { showPage } from '../webview-page';
import { act } from './actions';
import { type Lists, optionsOf, Session, type Showing } from './session';

const NOTHING_TO_SHOW = 'Open an LCD script, a sketch or a C file to see its display here.';

/** The webview, and which file it shows. */
export class PreviewPanel {
  private session: Session | undefined;
  /** What the page last asked for; undefined while there is no page to hear the answer. */
  private showing: Showing | undefined;
  private restoring = false;
  private closed = false;
  private readonly lists: Lists = new Map();
  private readonly disposables: vscode.Disposable[];

  constructor(
    private readonly panel: vscode.WebviewPanel,
    extensionUri: vscode.Uri,
    private readonly analyses: Analyses,
  ) {
    this.disposables = [
      panel.webview.onDidReceiveMessage((message) => isPageMessage(message) && this.receive(message)),
      panel.onDidChangeViewState(() => this.viewChanged()),
      panel.onDidDispose(() => this.release()),
      analyses.onDidChange((document) => this.analysed(document)),
      vscode.window.onDidChangeActiveTextEditor(() => this.followActiveFile()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.session?.caretMoved(textEditor)),
      vscode.workspace.onDidCloseTextDocument((document) => this.documentClosed(document)),
    ];
    panel.iconPath = vscode.Uri.joinPath(extensionUri, 'media', 'icon.png');
    showPage(panel.webview, extensionUri, {
      name: 'preview',
      title: 'LCD Preview',
      body: '<main id="preview"></main>',
    });
  }

  open(document: vscode.TextDocument | undefined, options: RunOptions): void {
    if (document && isSupported(document)) {
      this.watch(document);
      this.session!.setOptions(options);
      if (options.scenario !== undefined) this.post({ kind: 'goToDefault' });
    }
    const coversEditor = this.panel.viewColumn === vscode.window.activeTextEditor?.viewColumn;
    if (!this.panel.visible) this.panel.reveal(coversEditor ? vscode.ViewColumn.Beside : undefined, true);
  }

  async restore(subject: Subject | undefined): Promise<void> {
    this.restoring = true;
    try {
      const document = subject && (await vscode.workspace.openTextDocument(vscode.Uri.parse(subject.uri)));
      if (document && isSupported(document) && !this.session && !this.closed) {
        this.watch(document).setOptions(optionsOf(subject));
      }
    } catch {
      // The file has gone; the panel takes the active one.
    }
    this.restoring = false;
    if (!this.session) this.followActiveFile();
    this.update();
  }

  dispose(): void {
    this.panel.dispose();
  }

  private watch(document: vscode.TextDocument): Session {
    if (this.session?.document !== document) {
      this.session?.dispose();
      const page = { showing: () => this.showing, post: (message: HostMessage) => this.post(message) };
      this.session = new Session(document, this.analyses, page, this.lists);
      this.session.update();
    }
    return this.session;
  }

  /** A header or a driver of the program on show is part of it, and an unrelated C file has no display. */
  private followActiveFile(): void {
    const editor = vscode.window.activeTextEditor;
    if (!editor || this.restoring || this.closed) return;
    if (this.session?.includes(editor.document)) this.session.caretMoved(editor);
    else if (this.analyses.covers(editor.document)) this.watch(editor.document);
  }

  private analysed(document: vscode.TextDocument): void {
    if (document === this.session?.document) this.session.analysed();
    else if (document === vscode.window.activeTextEditor?.document) this.followActiveFile();
  }

  /** VS Code also closes a document to change its language, or because its tab has long been out of sight. */
  private documentClosed(document: vscode.TextDocument): void {
    if (document !== this.session?.document) return;
    const subject = this.session.subject;
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    const hasTab = tabs.some(
      ({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === subject.uri,
    );
    this.session.dispose();
    this.session = undefined;
    void this.restore(hasTab ? subject : undefined);
  }

  /** A hidden page is destroyed, and asks again when it is back. */
  private viewChanged(): void {
    if (!this.panel.visible) this.showing = undefined;
    else if (!this.showing) this.post({ kind: 'wake' });
  }

  private receive(message: PageMessage): void {
    if (message.kind === 'show') {
      this.showing = message;
      this.update();
    } else if (this.session && this.showing) {
      act(this.session, this.showing.request.strict, message).catch((error: unknown) =>
        this.post({ kind: 'say', text: `That did not work: ${error instanceof Error ? error.message : error}` }),
      );
    }
  }

  private update(): void {
    if (this.session) this.session.update();
    else if (!this.restoring) this.post({ kind: 'empty', text: NOTHING_TO_SHOW });
  }

  private post(message: HostMessage): void {
    if (!this.closed) void this.panel.webview.postMessage(message);
  }

  private release(): void {
    this.closed = true;
    this.session?.dispose();
    this.session = undefined;
    for (const disposable of this.disposables) disposable.dispose();
  }
}
