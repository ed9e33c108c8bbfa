/** The one entry point: text, settings and a file reader in, plain data out. */
import type { TranslationUnit } from './c/ast';
import type { DataModel } from './c/types/data-model';
import type { BuildChoices } from './firmware/build/plan';
import type { BuildReport } from './firmware/build/report';
import { readCFile } from './firmware/c-file';
import type { OperatedDevice } from './firmware/operate/device';
import type { ActionChoices } from './firmware/operate/play';
import type { Diagnostic, SeverityOverrides } from './lint/diagnostic';
import { lint } from './lint/lint';
import { RULES } from './lint/rule-table';
import { momentWithin, settledFrame } from './rig/frames';
import type { Reading } from './rig/reading';
import { completeMoment } from './rig/screens';
import type { SettingValues } from './rig/settings';
import { standingMoment } from './rig/standing';
import type { Moment, View } from './rig/trace';
import { readScript } from './script/read';
import { refusalOf } from './text/other-languages';
import { extensionOf } from './text/paths';
import type { FileReader, SourceFile } from './text/source';

export interface AnalyzeOptions extends BuildChoices, ActionChoices {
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
  /** Firmware: run at least until this time since power-on. */
  atNs?: number;
}

export interface Analysis extends Reading {
  diagnostics: Diagnostic[];
  /** The program of a C file, the opened file's unit first. */
  units?: TranslationUnit[];
  /** The sizes of that program's types. */
  dataModel?: DataModel;
  /** How that program was taken to be built. */
  build?: BuildReport;
  /** That program, for running it further. It is no plain data. */
  device?: OperatedDevice;
}

const NO_FILES: FileReader = { read: async () => undefined, list: async () => [] };

export async function analyze(source: SourceFile, options: AnalyzeOptions = {}): Promise<Analysis> {
  const { settings = {}, rules = {}, files = NO_FILES, language } = options;
  const refusal = language ? undefined : refusalOf(extensionOf(source.path));
  if (refusal) return refused(source, refusal, options);
  const script = language ? language === 'script' : isScript(source.path);
  const reading = script ? readScript(source, settings) : await readCFile(source, { ...options, files, settings });
  return { ...reading, diagnostics: lint(reading, rules) };
}

/** A blank display, and the reason. */
function refused(source: SourceFile, message: string, { settings = {}, rules = {} }: AnalyzeOptions): Analysis {
  const { trace } = readScript({ ...source, text: '' }, settings);
  const severity = rules.unsupported ?? RULES.unsupported.severity;
  const span = { file: source.path, start: 0, end: 0 };
  const diagnostics: Diagnostic[] =
    severity === 'off' ? [] : [{ rule: 'unsupported', severity, span, message, related: [], fixes: [] }];
  const firmware = {
    advice: message,
    inputs: [],
    controls: [],
    scenarios: [],
    drawingFunctions: [],
    delays: [],
    ending: 'Nothing was run.',
  };
  return { kind: 'none', trace, sources: [source], problems: [], ignores: [], assumptions: [], firmware, diagnostics };
}

export function isScript(path: string): boolean {
  return extensionOf(path) === 'lcd';
}

/** Where the screen to show stands: at the end of a script or of arrays, at the first lasting frame of firmware, or where actions lead. */
export function shownMoment({ kind, trace, firmware }: Reading, view: View = trace): Moment {
  if (kind !== 'firmware') return { position: view.steps.count, timeNs: trace.endNs };
  if (firmware?.play?.isPaused) return standingMoment(view, trace.passes, firmware.play.shownNs);
  if (firmware?.play) return completeMoment(view, firmware.play.shownNs);
  return momentWithin(view, settledFrame(view.frames, firmware?.previewNs), trace.endNs);
}
