import { Channel, type Port } from '../../service/channel';
import type { EditorApi, WorkerApi } from '../../service/protocol';

export type StartWorker = (onCrash: (error: Error) => void) => Promise<Port & { terminate(): void }>;

/** What the calls to a worker fail with when it is stopped on purpose. */
export class Stopped extends Error {}

/** One life of the analysis worker. Calls reach it in the order in which they were made. */
export class WorkerClient {
  /** The paths of the analyses that it keeps. */
  readonly holds = new Set<string>();
  alive = true;
  private readonly started: Promise<{ channel: Channel<WorkerApi>; terminate(): void }>;

  constructor(start: StartWorker, editor: EditorApi) {
    this.started = start((crash) => this.stop(crash)).then((port) => ({
      channel: new Channel<WorkerApi>(port, editor),
      terminate: port.terminate,
    }));
    this.started.catch(() => (this.alive = false));
  }

  readonly call: Channel<WorkerApi>['call'] = (method, ...args) =>
    this.started.then(({ channel }) => channel.call(method, ...args)) as never;

  /** A call with no answer to wait for. It fails only if the worker has gone, and then nothing is left to tell. */
  tell(method: 'forget' | 'invalidate', path: string): void {
    this.call(method, path).catch(() => undefined);
  }

  stop(reason: Error = new Stopped()): void {
    if (!this.alive) return;
    this.alive = false;
    this.holds.clear();
    this.started.then(
      ({ channel, terminate }) => {
        channel.close(reason);
        terminate();
      },
      () => undefined,
    );
  }
}
