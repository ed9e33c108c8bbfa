/** Runs the scenarios of the open programs after each pause in the typing, and keeps their last results. */
import * as vscode from 'vscode';
import type { Diagnostic } from '../../lint/diagnostic';
import { onceEach } from '../../lint/merge';
import { shifted } from '../../service/scenarios/shift';
import type { Verdict } from '../../service/scenarios/verdict';
import type { Analyses } from '../analysis/analyses';
import type { StartWorker } from '../analysis/worker-client';
import { isC } from '../languages';
import { ScenarioRuns } from './runs';

const PAUSE_MS = 500;

export class ScenarioResults implements vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<vscode.TextDocument>();
  readonly onDidChange = this.changes.event;
  readonly runs: ScenarioRuns;

  /** Each C file that is being analysed. A result stays until the next one replaces it, so that nothing flickers. */
  private readonly results = new Map<vscode.TextDocument, Map<string, Verdict>>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** A round over all scenarios ends as soon as this has moved on. */
  private round = 0;
  private readonly disposables: vscode.Disposable[];

  constructor(
    private readonly analyses: Analyses,
    startWorker: StartWorker,
  ) {
    this.runs = new ScenarioRuns(analyses, startWorker);
    this.disposables = [
      this.runs,
      this.changes,
      this.runs.onDidExpire(() => this.startAfterPause()),
      analyses.onDidChange((document) => this.analysed(document)),
      vscode.workspace.onDidChangeTextDocument((event) => this.edited(event)),
    ];
  }

  /** What the scenarios find beyond the untouched run, placed in the present text. */
  findingsOf(document: vscode.TextDocument): Diagnostic[] {
    return onceEach([...(this.results.get(document)?.values() ?? [])].flatMap(({ diagnostics }) => diagnostics));
  }

  lastVerdict(document: vscode.TextDocument, scenario: string): Verdict | undefined {
    return this.results.get(document)?.get(scenario);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.round++;
    for (const disposable of this.disposables) disposable.dispose();
  }

  private analysed(document: vscode.TextDocument): void {
    if (!isC(document)) return;
    if (!this.analyses.has(document)) this.results.delete(document);
    else if (!this.results.has(document)) this.results.set(document, new Map());
    // A press is an analysis too, and must not put the scenarios off.
    this.timer ??= setTimeout(() => this.start(), PAUSE_MS);
  }

  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (contentChanges.length === 0 || !isC(document) || !this.analyses.files.isCurrent(document.uri)) return;
    const file = this.analyses.files.pathOf(document);
    for (const { rangeOffset: start, rangeLength, text } of contentChanges) {
      const edit = { span: { file, start, end: start + rangeLength }, text };
      for (const verdicts of this.results.values()) {
        for (const [name, verdict] of verdicts)
          verdicts.set(name, { ...verdict, diagnostics: shifted(verdict.diagnostics, edit) });
      }
    }
    if (this.results.size > 0) this.startAfterPause();
  }

  private startAfterPause(): void {
    this.round++;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.start(), PAUSE_MS);
  }

  private start(): void {
    const round = ++this.round;
    this.timer = undefined;
    void this.runAll(() => round === this.round);
  }

  private async runAll(isWanted: () => boolean): Promise<void> {
    // The open files of one program share its runs.
    const hosts = new Map<string, vscode.TextDocument>();
    for (const [document, verdicts] of this.results) {
      const list = await this.analyses.query(document, 'scenarioList');
      if (!isWanted()) return;
      const { names = [], program = '' } = list ?? {};
      const key = program + JSON.stringify(this.runs.buildOf(document));
      if (!hosts.has(key)) hosts.set(key, document);
      for (const name of verdicts.keys()) if (!names.includes(name)) this.keep(document, name, undefined);
      // What is on show as a problem is renewed first.
      const hasFindings = (name: string): number => Number(Boolean(verdicts.get(name)?.diagnostics.length));
      for (const name of names.toSorted((a, b) => hasFindings(b) - hasFindings(a))) {
        // A run that was stopped has also ended this round.
        const verdict = await this.runs.verdictOf(hosts.get(key)!, name).catch(() => undefined);
        if (!isWanted()) return;
        this.keep(document, name, verdict);
      }
    }
  }

  private keep(document: vscode.TextDocument, name: string, verdict: Verdict | undefined): void {
    const verdicts = this.results.get(document);
    if (!verdicts || verdicts.get(name) === verdict) return;
    if (verdict) verdicts.set(name, verdict);
    else verdicts.delete(name);
    this.changes.fire(document);
  }
}
