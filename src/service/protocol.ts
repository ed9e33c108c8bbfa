/** What the editor and its analysis worker ask of each other. */
import type { AnalyzeOptions } from '../analyze';
import type { FileReader, SourceFile } from '../text/source';
import type { QueryName } from './queries';

/** What the preview panel may change about a firmware run. */
export type RunOptions = Pick<
  AnalyzeOptions,
  'entry' | 'assume' | 'board' | 'environment' | 'define' | 'scenario' | 'actions'
>;

export interface AnalysisRequest {
  source: SourceFile;
  options: RunOptions & Pick<AnalyzeOptions, 'language' | 'rules'>;
  /** Editor settings as the user spelled them, by name. */
  settings: Record<string, string>;
  /** The folders whose trees may be read. */
  roots: string[];
}

export interface AnalysisReceipt {
  /** The files and folders that the result depends on. */
  used: string[];
  /** A sentence for each editor setting that had to be ignored. */
  settingErrors: string[];
}

export interface WorkerApi {
  /** Keeps the analysis under the source's path, for queries. */
  analyze(request: AnalysisRequest): Promise<AnalysisReceipt>;
  query(path: string, name: QueryName, args: unknown[]): unknown;
  forget(path: string): void;
  /** A file's text or a folder's listing has changed. */
  invalidate(path: string): void;
}

export type EditorApi = FileReader;
