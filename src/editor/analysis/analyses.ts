import * as vscode from 'vscode';
import type { AnalysisRequest, RunOptions } from '../../service/protocol';
import type { QueryArgs, QueryName, QueryResult } from '../../service/queries';
import { isScript, isSupported } from '../languages';
import { warn } from '../notifications';
import { Runner } from './runner';
import { rulesFor, SECTION, settingsFor } from './settings';
import { Sniffer } from './sniffer';
import { type StartWorker, Stopped } from './worker-client';
import { WorkspaceFiles } from './workspace-files';

/** Files that only depend on an edit wait for this pause in the typing. */
const IDLE_MS = 300;

interface Entry {
  document: vscode.TextDocument;
  path: string;
  state: 'stale' | 'fresh' | 'failed';
  /** The files and folders that its last run read. */
  used: Set<string>;
  running?: Promise<void>;
  /** The paths that changed during the run under way. */
  changed?: Set<string>;
}

/** Keeps an analysis of each open LCD file up to date, and answers queries from it. */
export class Analyses implements vscode.Disposable {
  readonly files = new WorkspaceFiles();
  private readonly changes = new vscode.EventEmitter<vscode.TextDocument>();
  /** A document has a new analysis, or none any more. */
  readonly onDidChange = this.changes.event;

  private readonly runner: Runner;
  private readonly entries = new Map<vscode.TextDocument, Entry>();
  private readonly sniffer = new Sniffer((document) => this.track(document));
  /** By path, since VS Code makes a new document when the language changes. */
  private readonly pins = new Map<string, { count: number; options: RunOptions }>();
  private readonly reported = new Set<string>();
  private idleTimer: ReturnType<typeof setTimeout> | undefined;
  private log: vscode.LogOutputChannel | undefined;
  private readonly disposables: vscode.Disposable[];

  constructor(startWorker: StartWorker) {
    this.runner = new Runner(startWorker, {
      read: (path) => this.files.read(path),
      list: (folder) => this.files.list(folder),
    });
    this.disposables = [
      this.files,
      this.changes,
      this.runner,
      this.sniffer,
      this.files.onDidChange((path) => this.pathChanged(path)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.sniffer.edited(document)),
      vscode.workspace.onDidCloseTextDocument((document) => this.drop(document)),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SECTION) && this.expireAll()),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.expireAll()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.trackVisible()),
      vscode.window.tabGroups.onDidChangeTabs(({ closed }) => closed.length > 0 && this.dropUnshown()),
    ];
    // Not during activation, which should return at once.
    this.idleTimer = setTimeout(() => this.trackVisible());
  }

  /** Whether queries on the document get answers. It never starts the worker. */
  covers(document: vscode.TextDocument): boolean {
    if (document.isClosed || !isSupported(document) || !this.files.isCurrent(document.uri)) return false;
    return isScript(document) || this.pins.has(this.files.pathOf(document)) || this.sniffer.suggestsDisplay(document);
  }

  /** Whether an analysis of the document is being kept up to date. */
  has(document: vscode.TextDocument): boolean {
    return this.entries.has(document);
  }

  /** Whether its analysis has seen every change. */
  isFresh(document: vscode.TextDocument): boolean {
    const entry = this.entries.get(document);
    return entry?.state === 'fresh' && !entry.running;
  }

  /** Answers from the analysis of the document's present text; `undefined` if there is none. */
  async query<Name extends QueryName>(
    document: vscode.TextDocument,
    name: Name,
    ...args: QueryArgs<Name>
  ): Promise<QueryResult<Name> | undefined> {
    const entry = this.entryOf(document);
    while (entry && this.entries.get(document) === entry && entry.state !== 'failed') {
      const worker = this.isFresh(document) && this.runner.holderOf(entry.path);
      try {
        if (worker) return (await worker.call('query', entry.path, name, args)) as QueryResult<Name>;
        await this.refresh(entry);
      } catch (error) {
        if (!(error instanceof Stopped)) throw error;
      }
    }
    return undefined;
  }

  /** Analyses the document whatever it looks like, and at once on every change, until disposed. */
  pin(document: vscode.TextDocument): vscode.Disposable {
    const path = this.files.pathOf(document);
    const pin = this.pins.get(path) ?? { count: 0, options: {} };
    pin.count++;
    this.pins.set(path, pin);
    this.track(document);
    return new vscode.Disposable(() => {
      if (--pin.count > 0) return;
      if (Object.values(pin.options).some(Boolean)) this.setRunOptions(document, {});
      this.pins.delete(path);
      this.dropUnshown();
    });
  }

  runOptions(document: vscode.TextDocument): RunOptions {
    return this.pins.get(this.files.pathOf(document))?.options ?? {};
  }

  /** For a pinned document; the options go with its last pin. With `buildsOn`, a run under way is let finish, since the next starts from it. */
  setRunOptions(document: vscode.TextDocument, options: RunOptions, buildsOn = false): void {
    const path = this.files.pathOf(document);
    const pin = this.pins.get(path);
    if (!pin) return;
    pin.options = options;
    const entry = this.entries.get(document);
    if (entry?.running && buildsOn) entry.state = 'stale';
    else if (entry) this.expire(entry, true);
  }

  dispose(): void {
    clearTimeout(this.idleTimer);
    this.entries.clear();
    for (const disposable of [...this.disposables, this.log]) disposable?.dispose();
  }

  private entryOf(document: vscode.TextDocument): Entry | undefined {
    if (!this.covers(document)) this.drop(document);
    else if (!this.entries.has(document)) {
      this.entries.set(document, { document, path: this.files.pathOf(document), state: 'stale', used: new Set() });
    }
    return this.entries.get(document);
  }

  private track(document: vscode.TextDocument): void {
    const entry = this.entryOf(document);
    if (entry?.state === 'stale') void this.refresh(entry);
  }

  private trackVisible(): void {
    this.dropUnshown();
    for (const { document } of vscode.window.visibleTextEditors) this.track(document);
  }

  private drop(document: vscode.TextDocument): void {
    const entry = this.entries.get(document);
    if (!entry) return;
    this.entries.delete(document);
    this.runner.forget(entry.path);
    this.changes.fire(document);
  }

  /** VS Code keeps a document open for minutes after its last tab has closed. */
  private dropUnshown(): void {
    const inputs = vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ input }) => input));
    const shown = new Set(vscode.window.visibleTextEditors.map(({ document }) => document.uri.toString()));
    for (const input of inputs) {
      if (input instanceof vscode.TabInputText) shown.add(input.uri.toString());
      if (input instanceof vscode.TabInputTextDiff) shown.add(input.modified.toString());
    }
    for (const { document, path } of this.entries.values()) {
      const wanted = this.pins.has(path) || shown.has(document.uri.toString());
      if (!wanted || !this.covers(document)) this.drop(document);
    }
  }

  private pathChanged(path: string): void {
    this.runner.invalidate(path);
    for (const entry of this.entries.values()) {
      entry.changed?.add(path);
      if (entry.path === path || entry.used.has(path)) this.expire(entry, entry.path === path);
    }
  }

  private expireAll(): void {
    this.reported.clear();
    for (const entry of this.entries.values()) this.expire(entry, false);
  }

  private expire(entry: Entry, urgent: boolean): void {
    entry.state = 'stale';
    if (urgent || this.pins.has(entry.path)) {
      this.runner.hurry();
      void this.refresh(entry);
    }
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => void this.refreshStale(), IDLE_MS);
  }

  /** One at a time, so that an edit never queues behind more than one. */
  private async refreshStale(): Promise<void> {
    for (const entry of this.entries.values()) if (entry.state === 'stale') await this.refresh(entry);
  }

  /** Runs until the analysis is of the present text. */
  private refresh(entry: Entry): Promise<void> {
    return (entry.running ??= (async () => {
      const isWanted = (): boolean => this.entries.get(entry.document) === entry;
      do await this.runOnce(entry);
      while (entry.state === 'stale' && isWanted());
      entry.running = undefined;
      if (isWanted()) this.changes.fire(entry.document);
      else if (!this.entries.has(entry.document)) this.runner.forget(entry.path);
    })());
  }

  private async runOnce(entry: Entry): Promise<void> {
    const changed = new Set<string>();
    try {
      const { used, settingErrors } = await this.runner.analyze(() => {
        // Until an edit says otherwise.
        entry.state = 'fresh';
        entry.changed = changed;
        return this.requestFor(entry.document);
      });
      entry.used = new Set(used);
      if (used.some((path) => changed.has(path))) entry.state = 'stale';
      for (const error of settingErrors) this.warnOnce(error);
    } catch (error) {
      if (error instanceof Stopped) entry.state = 'stale';
      else this.fail(entry, error);
    }
    entry.changed = undefined;
  }

  private async requestFor(document: vscode.TextDocument): Promise<AnalysisRequest> {
    const language = isScript(document) ? 'script' : 'c';
    return {
      options: { ...this.runOptions(document), language, rules: rulesFor(document) },
      settings: settingsFor(document),
      roots: this.files.rootsOf(document),
      source: await this.files.sourceOf(document),
    };
  }

  private fail(entry: Entry, error: unknown): void {
    if (entry.state === 'fresh') entry.state = 'failed';
    this.log ??= vscode.window.createOutputChannel('LCD Lens', { log: true });
    this.log.error(`Could not analyse ${entry.path}`, error);
    this.warnOnce('A file could not be analysed. The "LCD Lens" channel of the Output view has the details.');
  }

  private warnOnce(message: string): void {
    if (this.reported.has(message)) return;
    this.reported.add(message);
    warn(message);
  }
}
