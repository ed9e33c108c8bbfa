import { type Analysis, analyze } from '../analyze';
import { Channel, type Port } from './channel';
import { FileCache } from './file-cache';
import type { AnalysisReceipt, AnalysisRequest, EditorApi, WorkerApi } from './protocol';
import { QUERIES, type QueryName } from './queries';
import { parseEditorSettings } from './settings';

/** Runs analyses and keeps them, so that only the answers to queries cross to the editor. */
export class AnalysisWorker implements WorkerApi {
  private readonly kept = new Map<string, { analysis: Analysis; used: Set<string> }>();
  private readonly files: FileCache;

  constructor(port: Port) {
    const editor = new Channel<EditorApi>(port, this);
    this.files = new FileCache({
      read: (path) => editor.call('read', path),
      list: (folder) => editor.call('list', folder),
    });
  }

  async analyze({ source, options, settings, roots }: AnalysisRequest): Promise<AnalysisReceipt> {
    const { values, errors: settingErrors } = parseEditorSettings(settings);
    const used = new Set<string>();
    const files = this.files.reader(roots, used);
    const analysis = await analyze(source, { ...options, settings: values, files, isBrief: true });
    this.kept.set(source.path, { analysis, used });
    return { used: [...used], settingErrors };
  }

  query(path: string, name: QueryName, args: unknown[]): unknown {
    const kept = this.kept.get(path);
    return kept && Reflect.apply(QUERIES[name], undefined, [kept.analysis, ...args]);
  }

  forget(path: string): void {
    this.kept.delete(path);
    this.files.retain(new Set([...this.kept.values()].flatMap(({ used }) => [...used])));
  }

  invalidate(path: string): void {
    this.files.invalidate(path);
  }
}
