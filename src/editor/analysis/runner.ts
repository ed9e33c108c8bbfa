import type { AnalysisReceipt, AnalysisRequest, EditorApi } from '../../service/protocol';
import { type StartWorker, WorkerClient } from './worker-client';

/** How long a run may hold up a newer edit. Stopping it costs a new worker, so a short run is let finish. */
const GRACE_MS = 500;
/** A worker's first run of a file also reads the project. */
const FIRST_GRACE_MS = 1500;

/** Runs one analysis at a time, in a worker that starts on first use and again after it was stopped. */
export class Runner {
  private client: WorkerClient | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private current: { deadline: number; timer?: ReturnType<typeof setTimeout> } | undefined;

  constructor(
    private readonly startWorker: StartWorker,
    private readonly editor: EditorApi,
  ) {}

  /** The worker, if it still keeps the analysis of `path`. */
  holderOf(path: string): WorkerClient | undefined {
    return this.client?.holds.has(path) ? this.client : undefined;
  }

  /** `prepare` is called when the run's turn comes, so that it takes the latest text. Rejects with `Stopped`. */
  analyze(prepare: () => Promise<AnalysisRequest>): Promise<AnalysisReceipt> {
    const run = this.queue.then(async () => this.run(await prepare()));
    this.queue = run.catch(() => undefined);
    return run;
  }

  /** A newer edit is waiting: ends the run under way if it outlasts its grace. */
  hurry(): void {
    const { current, client } = this;
    if (current) current.timer ??= setTimeout(() => client?.stop(), current.deadline - Date.now());
  }

  invalidate(path: string): void {
    this.client?.tell('invalidate', path);
  }

  forget(path: string): void {
    if (this.client?.holds.delete(path)) this.client.tell('forget', path);
  }

  dispose(): void {
    this.client?.stop();
  }

  private async run(request: AnalysisRequest): Promise<AnalysisReceipt> {
    if (!this.client?.alive) this.client = new WorkerClient(this.startWorker, this.editor);
    const { client } = this;
    const { path } = request.source;
    this.current = { deadline: Date.now() + (client.holds.has(path) ? GRACE_MS : FIRST_GRACE_MS) };
    try {
      const receipt = await client.call('analyze', request);
      if (client.alive) client.holds.add(path);
      return receipt;
    } finally {
      clearTimeout(this.current.timer);
      this.current = undefined;
    }
  }
}
