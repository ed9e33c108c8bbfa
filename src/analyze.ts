/** The one entry point: text, settings and a file reader in, plain data out. */
import { readFileSettings } from './c/arrays/annotations';
import { readArrays } from './c/arrays/read';
import type { TranslationUnit } from './c/ast';
import { findProgram } from './c/program';
import type { Diagnostic, SeverityOverrides } from './lint/diagnostic';
import { lint } from './lint/lint';
import { settledFrame } from './rig/frames';
import type { Reading } from './rig/reading';
import { Rig } from './rig/rig';
import { resolveSetup, type SettingValues } from './rig/settings';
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
  /** The program of a C file, the opened file's unit first. */
  units?: TranslationUnit[];
}

const NO_FILES: FileReader = { read: async () => undefined, list: async () => [] };

export async function analyze(source: SourceFile, options: AnalyzeOptions = {}): Promise<Analysis> {
  const script = options.language ? options.language === 'script' : isScript(source.path);
  const reading = script ? readScript(source, options.settings ?? {}) : await readC(source, options);
  return { ...reading, diagnostics: lint(reading, options.rules ?? {}) };
}

async function readC(source: SourceFile, options: AnalyzeOptions): Promise<Omit<Analysis, 'diagnostics'>> {
  const program = await findProgram(source, { files: options.files ?? NO_FILES });
  const own = program.units.find((unit) => unit.sources.some(({ path }) => path === source.path)) ?? program.units[0];
  const units = [own, ...program.units.filter((unit) => unit !== own)];
  const arrays = readArrays(own, source, options.settings ?? {});
  if (arrays) return { ...arrays, units };
  const { settings, ignores, problems } = readFileSettings(own);
  const trace = new Rig(resolveSetup({ ...options.settings, ...settings })).finish();
  const sources = [source, ...own.sources.filter(({ path }) => path !== source.path)];
  return { kind: 'none', trace, sources, problems: [...own.problems, ...problems], ignores, assumptions: [], units };
}

export function isScript(path: string): boolean {
  return extensionOf(path) === 'lcd';
}

/** Where the screen to show stands: at the end of a script or of arrays, at the first lasting frame of firmware. */
export function shownMoment({ kind, trace }: Reading, view: View = trace): Moment {
  if (kind === 'firmware') return settledFrame(view.frames);
  return { position: view.steps.count, timeNs: trace.endNs };
}
