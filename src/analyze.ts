/** The one entry point: text, settings and a file reader in, plain data out. */
import type { Diagnostic, SeverityOverrides } from './lint/diagnostic';
import { lint } from './lint/lint';
import { settledFrame } from './rig/frames';
import type { Reading } from './rig/reading';
import type { SettingValues } from './rig/settings';
import type { Moment, View } from './rig/trace';
import { readScript } from './script/read';
import { extensionOf } from './text/paths';
import type { FileReader, SourceFile } from './text/source';

export interface AnalyzeOptions {
  /** Defaults from the command line or the editor; the file's own settings beat them. */
  settings?: SettingValues;
  rules?: SeverityOverrides;
  /** Without one, a C file stands alone. */
  files?: FileReader;
  /** For a file whose name does not tell, such as an unsaved one. */
  language?: 'script' | 'c';
  /** Firmware: a function to run after init, in place of the program. */
  entry?: string;
  /** Firmware: values for inputs, spelled as in `@lcd assume`. They beat the file's. */
  assume?: Readonly<Record<string, string>>;
}

export interface Analysis extends Reading {
  diagnostics: Diagnostic[];
}

export async function analyze(source: SourceFile, options: AnalyzeOptions = {}): Promise<Analysis> {
  const reading = readScript(source, options.settings ?? {});
  return { ...reading, diagnostics: lint(reading, options.rules ?? {}) };
}

export function isScript(path: string): boolean {
  return extensionOf(path) === 'lcd';
}

/** Where the screen to show stands: at the end of a script or of arrays, at the first lasting frame of firmware. */
export function shownMoment({ kind, trace }: Reading, view: View = trace): Moment {
  if (kind === 'firmware') return settledFrame(view.frames);
  return { position: view.steps.count, timeNs: trace.endNs };
}
