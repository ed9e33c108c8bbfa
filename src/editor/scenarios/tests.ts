/** Scenarios in VS Code's Test Explorer. */
import * as vscode from 'vscode';
import type { Verdict } from '../../service/scenarios/verdict';
import type { Analyses } from '../analysis/analyses';
import { Stopped } from '../analysis/worker-client';
import { isC } from '../languages';
import type { ScenarioResults } from './results';
import type { ScenarioRuns } from './runs';
import { TestTree } from './test-tree';

const PAUSE_MS = 300;

/** The Testing view comes with the first C file that is analysed, and not with every C file that is opened. */
export function registerScenarioTests(
  context: vscode.ExtensionContext,
  analyses: Analyses,
  { runs }: ScenarioResults,
): void {
  let tests: ScenarioTests | undefined;
  const listener = analyses.onDidChange((document) => {
    if (!isC(document) || !analyses.has(document)) return;
    if (!tests) context.subscriptions.push((tests = new ScenarioTests(analyses, runs)));
    tests.follow(document);
  });
  context.subscriptions.push(listener);
}

class ScenarioTests implements vscode.Disposable {
  private readonly controller = vscode.tests.createTestController('lcdLens', 'LCD scenarios');
  private readonly tree = new TestTree(this.controller);
  private readonly pending = new Set<vscode.TextDocument>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private search: Promise<void> | undefined;
  private readonly disposables: vscode.Disposable[];

  constructor(
    private readonly analyses: Analyses,
    private readonly runs: ScenarioRuns,
  ) {
    const { controller, tree } = this;
    controller.resolveHandler = () => (this.search ??= tree.searchWorkspace());
    controller.refreshHandler = () => (this.search = tree.searchWorkspace());
    controller.createRunProfile('Run', vscode.TestRunProfileKind.Run, (request) => this.run(request), true);
    this.disposables = [
      tree,
      controller,
      runs.onDidExpire(({ uri }) => tree.itemOf(uri) && controller.invalidateTestResults(tree.itemOf(uri))),
      vscode.workspace.onDidChangeTextDocument(({ document }) => tree.itemOf(document.uri) && this.follow(document)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => tree.itemOf(uri) && void tree.read(uri)),
    ];
  }

  /** Brings its entries up to date after a pause in the typing. */
  follow(document: vscode.TextDocument): void {
    this.pending.add(document);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.catchUp(), PAUSE_MS);
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const disposable of this.disposables) disposable.dispose();
  }

  private catchUp(): void {
    for (const document of this.pending) if (!document.isClosed) this.tree.update(document.uri, document.getText());
    this.pending.clear();
  }

  private async run(request: vscode.TestRunRequest): Promise<void> {
    const run = this.controller.createTestRun(request);
    try {
      this.catchUp();
      if (!request.include) await (this.search ??= this.tree.searchWorkspace());
      const isIncluded = (item: vscode.TestItem): boolean => !request.exclude?.includes(item);
      const items = (request.include ?? itemsOf(this.controller.items))
        .filter(isIncluded)
        .flatMap((item) => (item.parent ? [item] : itemsOf(item.children)))
        .filter(isIncluded);
      for (const item of items) run.enqueued(item);
      for (const item of items) if (!run.token.isCancellationRequested) await this.runOne(run, item);
    } finally {
      run.end();
    }
  }

  private async runOne(run: vscode.TestRun, item: vscode.TestItem): Promise<void> {
    run.started(item);
    let verdict: Verdict | undefined;
    try {
      verdict = await this.verdictOf(await vscode.workspace.openTextDocument(item.uri!), item.id, run.token);
    } catch (error) {
      if (error instanceof Stopped) return run.skipped(item);
      return run.errored(item, new vscode.TestMessage(`The scenario could not be run. ${error}`));
    }
    if (!verdict) {
      const reason = 'It is in an #if branch that is off, or its file is no part of a program that runs.';
      run.appendOutput(terminalText([`${item.id} was not run. ${reason}`]), undefined, item);
      return run.skipped(item);
    }
    run.appendOutput(terminalText([`Scenario ${item.id}`, ...verdict.log, '']), undefined, item);
    // Plain text: it is shown in the editor's font, which keeps the columns, and nothing in it is taken for markup.
    const messages = verdict.failures.map(({ span, message }) =>
      Object.assign(new vscode.TestMessage(message), { location: this.analyses.files.locate(span) }),
    );
    if (messages.length > 0) run.failed(item, messages);
    else run.passed(item);
  }

  /** An edit starts the run again. */
  private async verdictOf(
    document: vscode.TextDocument,
    name: string,
    token: vscode.CancellationToken,
  ): Promise<Verdict | undefined> {
    const listener = token.onCancellationRequested(() => this.runs.cancel(document));
    try {
      for (;;) {
        try {
          return await this.runs.verdictOf(document, name);
        } catch (error) {
          if (!(error instanceof Stopped) || token.isCancellationRequested || document.isClosed) throw error;
        }
      }
    } finally {
      listener.dispose();
    }
  }
}

function itemsOf(collection: vscode.TestItemCollection): vscode.TestItem[] {
  return [...collection].map(([, item]) => item);
}

/** A user's text must not steer the terminal. */
function terminalText(lines: readonly string[]): string {
  return lines.map((line) => `${line.replace(/\p{Cc}/gu, ' ')}\r\n`).join('');
}
