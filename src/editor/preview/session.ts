import * as vscode from 'vscode';
import type { HostMessage, Request, Subject } from '../../service/preview/protocol';
import type { Preview } from '../../service/preview/snapshot';
import type { RunOptions } from '../../service/protocol';
import type { QueryArgs, QueryName, QueryResult } from '../../service/queries';
import { nameOf } from '../../text/paths';
import type { Span } from '../../text/source';
import type { Analyses } from '../analysis/analyses';
import { Live } from './live';

export interface Showing {
  serial: number;
  request: Request;
}

export interface Page {
  showing(): Showing | undefined;
  post(message: HostMessage): void;
}

/** Such as `lcd.`: with the next line it makes valid C, which means something else. */
const DANGLING = /^\s*(?:\w+(?:\.|->)|\/)\s*$/;

let runs = 0;

/** What the user did to each program that the panel has shown, and to each function that it has shown alone. */
export type Lists = Map<string, Pick<RunOptions, 'scenario' | 'actions'>>;

export function optionsOf({ entry, assume, board, environment, define, scenario, actions }: Subject): RunOptions {
  return { entry, assume, board, environment, define, scenario, actions };
}

/** Keeps the page in step with one program. */
export class Session {
  /** What the page has on its display. */
  shown: (Preview & { showing: Showing }) | undefined;
  readonly live = new Live(this);
  /** The editor where the caret last was, among the program's files. */
  private caretEditor: vscode.TextEditor | undefined;
  /** The line of the last edit. */
  private typedAt: { document: vscode.TextDocument; line: number } | undefined;
  private run = ++runs;
  private held = false;
  private updating = false;
  private caughtUp: Promise<void> | undefined;
  private outdated = false;
  private disposed = false;
  private turn: Promise<unknown> = Promise.resolve();
  private readonly disposables: vscode.Disposable[];

  constructor(
    readonly document: vscode.TextDocument,
    readonly analyses: Analyses,
    readonly page: Page,
    private readonly lists: Lists,
  ) {
    this.disposables = [
      analyses.pin(document),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length === 0 || !this.includes(document)) return;
        const [{ range, text }] = contentChanges;
        this.typedAt = { document, line: range.start.line + text.split('\n').length - 1 };
      }),
    ];
    this.setOptions(this.listFor(undefined));
  }

  get subject(): Subject {
    const { entry, assume, board, environment, define, scenario, actions } = this.analyses.runOptions(this.document);
    const uri = this.document.uri.toString();
    return { uri, entry, assume: { ...assume }, board, environment, define, scenario, actions };
  }

  /** A visible editor of the program: where the caret was last, if that still shows. */
  get editor(): vscode.TextEditor | undefined {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const candidates = [activeTextEditor, this.caretEditor, ...visibleTextEditors];
    return candidates.find((editor) => editor && visibleTextEditors.includes(editor) && this.includes(editor.document));
  }

  includes(document: vscode.TextDocument): boolean {
    const { files } = this.analyses;
    return (
      document === this.document ||
      (files.isCurrent(document.uri) && !!this.shown?.files.includes(files.pathOf(document)))
    );
  }

  query<Name extends QueryName>(name: Name, ...args: QueryArgs<Name>): Promise<QueryResult<Name> | undefined> {
    return this.analyses.query(this.document, name, ...args);
  }

  setOptions(changes: RunOptions): void {
    if (this.disposed) return;
    const before = optionsOf(this.subject);
    const isOtherEntry = 'entry' in changes && changes.entry !== before.entry;
    const options = { ...before, ...(isOtherEntry && this.listFor(changes.entry)), ...changes };
    this.lists.set(this.keyOf(options.entry), { scenario: options.scenario, actions: options.actions });
    if (JSON.stringify(options) === JSON.stringify(before)) return;
    this.typedAt = undefined;
    const { actions, ...others } = changes;
    const addsActions = Object.keys(others).length === 0 && !(before.actions ?? '').startsWith(actions ?? '');
    this.analyses.setRunOptions(this.document, options, addsActions);
  }

  /** Starts the work when all that came before it is done. */
  inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => undefined);
    return done;
  }

  analysed(): void {
    this.run = ++runs;
    this.update();
  }

  caretMoved(editor: vscode.TextEditor): void {
    if (!this.includes(editor.document)) return;
    this.caretEditor = editor;
    if (this.held || this.page.showing()?.request.place.kind === 'caret') this.update();
  }

  /** However many calls come during one answer, they cost one more. */
  update(): void {
    this.outdated = true;
    if (!this.updating) this.caughtUp = this.catchUp();
  }

  /** Whether a line is half typed, so that the last good screen stays. */
  async keepsLastScreen(): Promise<boolean> {
    await this.caughtUp;
    return this.held;
  }

  dispose(): void {
    this.live.stop();
    this.disposed = true;
    for (const disposable of this.disposables) disposable.dispose();
  }

  private keyOf(entry: string | undefined): string {
    return `${this.document.uri.toString()} ${entry ?? ''}`;
  }

  private listFor(entry: string | undefined): RunOptions {
    return this.lists.get(this.keyOf(entry)) ?? { scenario: undefined, actions: undefined };
  }

  private async catchUp(): Promise<void> {
    this.updating = true;
    try {
      while (this.outdated && !this.disposed) await this.answer();
    } catch (error) {
      this.page.post({ kind: 'empty', text: `The preview failed: ${`${error}`.split('\n', 1)[0]}` });
    } finally {
      this.updating = false;
    }
  }

  private async answer(): Promise<void> {
    this.outdated = false;
    const showing = this.page.showing();
    if (!showing) return;
    const { serial, request } = showing;
    const { subject } = this;
    const preview = await this.query('preview', request, this.caretLine());
    if (this.disposed) return;
    // The strict view has a log and a film of its own.
    if (request.strict !== this.shown?.showing.request.strict) this.run = ++runs;
    const name = nameOf(this.document.uri.path);
    if (!preview) return this.page.post({ kind: 'empty', text: `${name} could not be analysed.` });
    // A page that asks for something else, or is new, gets its answer.
    this.held = showing === this.shown?.showing && this.isHalfTyped(preview, this.shown);
    if (this.held) return this.page.post({ kind: 'held', line: this.typedAt!.line + 1 });
    this.shown = { ...preview, showing };
    this.page.post({ kind: 'snapshot', serial, run: this.run, name, subject, snapshot: preview.snapshot });
  }

  private caretLine(): Span | undefined {
    const { editor } = this;
    if (!editor) return undefined;
    const { document, selection } = editor;
    const { start, end } = document.lineAt(Math.min(selection.active.line, document.lineCount - 1)).range;
    return { file: this.analyses.files.pathOf(document), start: document.offsetAt(start), end: document.offsetAt(end) };
  }

  /** The caret is still on the line that was typed on, and that line has an error or, as in C, has caused one. */
  private isHalfTyped({ errors }: Preview, good: Preview): boolean {
    const { editor, typedAt } = this;
    if (!typedAt || editor?.document !== typedAt.document || editor.selection.active.line !== typedAt.line)
      return false;
    const line = this.caretLine()!;
    const isOnLine = ({ file, start, end }: Span): boolean =>
      file === line.file && start <= line.end && end >= line.start;
    const dangles = DANGLING.test(editor.document.lineAt(editor.document.positionAt(line.start)).text);
    return dangles || errors.length > good.errors.length || errors.some(isOnLine);
  }
}
