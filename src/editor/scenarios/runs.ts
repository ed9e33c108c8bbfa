/** Plays scenarios in a worker of their own, so that they never hold up the preview or a press. */
import * as vscode from 'vscode';
import { findingsBeyond } from '../../lint/merge';
import type { AnalysisRequest, RunOptions } from '../../service/protocol';
import type { QueryArgs, QueryName, QueryResult } from '../../service/queries';
import type { Verdict } from '../../service/scenarios/verdict';
import type { Analyses } from '../analysis/analyses';
import { Runner } from '../analysis/runner';
import { rulesFor, SECTION, settingsFor } from '../analysis/settings';
import { type StartWorker, Stopped } from '../analysis/worker-client';

/** A worker that has had nothing to do for so long gives its memory back. */
const IDLE_MS = 120_000;

/** A program's runs, for as long as nothing that they depend on changes. */
class Edition {
  isOver = false;
  readonly used = new Set<string>();
  /** A run only tells at its end what it has read, so all changes are noted. */
  readonly changed = new Set<string>();
  untouched?: Promise<QueryResult<'diagnostics'>>;
  readonly verdicts = new Map<string, Promise<Verdict | undefined>>();

  constructor(
    readonly document: vscode.TextDocument,
    readonly build: string,
  ) {}
}

export class ScenarioRuns implements vscode.Disposable {
  private readonly expiries = new vscode.EventEmitter<vscode.TextDocument>();
  /** The verdicts that were given for a document's program no longer hold. */
  readonly onDidExpire = this.expiries.event;

  private readonly runner: Runner;
  private readonly editions = new Map<vscode.TextDocument, Edition>();
  private queue: Promise<unknown> = Promise.resolve();
  private running: Edition | undefined;
  private idleTimer: ReturnType<typeof setTimeout> | undefined;
  private readonly disposables: vscode.Disposable[];

  constructor(
    private readonly analyses: Analyses,
    startWorker: StartWorker,
  ) {
    const { files } = analyses;
    this.runner = new Runner(startWorker, { read: (path) => files.read(path), list: (folder) => files.list(folder) });
    this.disposables = [
      this.runner,
      this.expiries,
      files.onDidChange((path) => this.pathChanged(path)),
      vscode.workspace.onDidCloseTextDocument((document) => this.end(this.editions.get(document))),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SECTION) && this.endAll()),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.endAll()),
    ];
  }

  /** The panel's choice of what is built counts. Its inputs and its entry do not, as a test stands by itself. */
  buildOf(document: vscode.TextDocument): RunOptions {
    const { board, environment, define } = this.analyses.runOptions(document);
    return { board, environment, define };
  }

  /**
   * For the present text, with only the diagnostics that the untouched run lacks; `undefined` if the program has no such
   * scenario. Rejects with `Stopped` if an edit comes first.
   */
  verdictOf(document: vscode.TextDocument, scenario: string): Promise<Verdict | undefined> {
    const edition = this.editionOf(document);
    const play = async (): Promise<Verdict | undefined> => {
      const untouched = await (edition.untouched ??= this.ask(edition, undefined, 'diagnostics'));
      const verdict = await this.ask(edition, scenario, 'scenarioVerdict', scenario);
      return verdict && { ...verdict, diagnostics: findingsBeyond(untouched, verdict.diagnostics, { scenario }) };
    };
    if (!edition.verdicts.has(scenario)) edition.verdicts.set(scenario, play());
    return edition.verdicts.get(scenario)!;
  }

  /** Stops the document's run that is under way, if any. */
  cancel(document: vscode.TextDocument): void {
    if (this.running?.document === document) this.end(this.running);
  }

  dispose(): void {
    clearTimeout(this.idleTimer);
    for (const edition of this.editions.values()) edition.isOver = true;
    for (const disposable of this.disposables) disposable.dispose();
  }

  private editionOf(document: vscode.TextDocument): Edition {
    const build = JSON.stringify(this.buildOf(document));
    if (this.editions.get(document)?.build !== build) {
      this.end(this.editions.get(document));
      this.editions.set(document, new Edition(document, build));
    }
    return this.editions.get(document)!;
  }

  /** One at a time: the worker keeps one analysis of a file, which must last until it has answered. */
  private ask<Name extends QueryName>(
    edition: Edition,
    scenario: string | undefined,
    name: Name,
    ...args: QueryArgs<Name>
  ): Promise<QueryResult<Name>> {
    const answer = this.queue.then(async () => {
      if (edition.isOver) throw new Stopped();
      const path = this.analyses.files.pathOf(edition.document);
      clearTimeout(this.idleTimer);
      this.running = edition;
      try {
        const { used } = await this.runner.analyze(() => this.requestFor(edition.document, scenario));
        for (const each of [path, ...used]) edition.used.add(each);
        const result = await this.runner.holderOf(path)?.call('query', path, name, args);
        const isOutdated = [...edition.changed].some((each) => edition.used.has(each));
        if (edition.isOver || isOutdated || !this.runner.holderOf(path)) throw new Stopped();
        return result as QueryResult<Name>;
      } catch (error) {
        if (error instanceof Stopped) this.end(edition);
        throw error;
      } finally {
        this.running = undefined;
        this.idleTimer = setTimeout(() => this.runner.dispose(), IDLE_MS);
      }
    });
    this.queue = answer.catch(() => undefined);
    return answer;
  }

  private async requestFor(document: vscode.TextDocument, scenario: string | undefined): Promise<AnalysisRequest> {
    const { files } = this.analyses;
    return {
      options: { ...this.buildOf(document), scenario, language: 'c', rules: rulesFor(document) },
      settings: settingsFor(document),
      roots: files.rootsOf(document),
      source: await files.sourceOf(document),
    };
  }

  private pathChanged(path: string): void {
    this.runner.invalidate(path);
    for (const edition of this.editions.values()) {
      if (edition === this.running) edition.changed.add(path);
      if (edition.used.has(path) || path === this.analyses.files.pathOf(edition.document)) this.end(edition);
    }
  }

  private endAll(): void {
    for (const edition of this.editions.values()) this.end(edition);
  }

  private end(edition: Edition | undefined): void {
    if (!edition || edition.isOver) return;
    edition.isOver = true;
    this.editions.delete(edition.document);
    if (edition === this.running) this.runner.hurry();
    if (edition.document.isClosed) this.runner.forget(this.analyses.files.pathOf(edition.document));
    this.expiries.fire(edition.document);
  }
}
