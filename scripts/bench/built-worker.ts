/** A checkout's dist/worker.js, started and asked as the editor does it. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { DiskFiles } from '../../src/cli/files';
import { WORKER_LIMITS } from '../../src/editor/entry/node-limits';
import { Channel, type Port } from '../../src/service/channel';
import type { Snapshot } from '../../src/service/preview/protocol';
import type { Preview } from '../../src/service/preview/snapshot';
import type { RunOptions, WorkerApi } from '../../src/service/protocol';
import type { SourceFile } from '../../src/text/source';
import { timeOf } from './measure';

const FIRST_SCREEN = { place: { kind: 'default' }, strict: false, inspect: false };

export class BuiltWorker {
  private readonly thread: Worker;
  private readonly channel: Channel<WorkerApi>;

  constructor(checkout: string) {
    const dist = join(checkout, 'dist');
    const files = new DiskFiles();
    this.thread = new Worker(join(dist, 'worker.js'), { resourceLimits: WORKER_LIMITS });
    const port: Port = {
      post: (message) => this.thread.postMessage(message),
      listen: (receive) => this.thread.on('message', receive),
    };
    this.channel = new Channel<WorkerApi>(port, {
      read: (path: string) => files.read(path),
      list: (folder: string) => files.list(folder),
      // The release asks for its parser's WebAssembly.
      asset: (name: string) => readFileSync(join(dist, name)),
    });
    this.thread.on('error', (error) => this.channel.close(error));
  }

  /** The milliseconds from a file's new text to the screen that the panel gets. `root` is the workspace folder. */
  timeOfEdit(source: SourceFile, root: string, options: RunOptions = {}): Promise<number> {
    return timeOf(async () => {
      await this.channel.call('analyze', { source, options, settings: {}, roots: [root] });
      await this.snapshotOf(source.path);
    });
  }

  async snapshotOf(path: string): Promise<Snapshot> {
    return ((await this.channel.call('query', path, 'preview', [FIRST_SCREEN])) as Preview).snapshot;
  }

  async closeFile(path: string): Promise<void> {
    await this.channel.call('forget', path);
  }

  async stop(): Promise<void> {
    await this.thread.terminate();
  }
}
