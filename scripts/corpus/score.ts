/** Runs one checkout, which is only read, and judges what it shows. */
import { join, relative } from 'node:path';
import { type Analysis, analyze } from '../../src/analyze';
import { corePath, DiskFiles, readSource } from '../../src/cli/files';
import { settingsFrom } from '../../src/cli/options';
import { screenAt } from '../../src/rig/seek';
import { openingOf } from '../../src/service/preview/opening';
import { type DiagnosticReport, type Report, reportOf } from '../../src/service/report';
import type { FileReader, SourceFile } from '../../src/text/source';
import { closestFrame, isBlank } from './labels';
import type { Listed } from './lists';
import { ownNames, renamed } from './renaming';

export interface Score {
  /** Whether one frame holds the whole main screen. With no texts: whether it ends blank. */
  isRight: boolean;
  /** Whether the panel opens on the main screen. Undefined where that has no texts, or no frame holds them. */
  opensOnMain?: boolean;
  /** The frame that comes closest to the label, and the texts that it lacks. */
  rows: string[];
  missing: string[];
  /** Warnings and errors, apart by whether the list knows them to be true. */
  trueWarnings: DiagnosticReport[];
  otherWarnings: DiagnosticReport[];
  crash?: string;
  isBlankWithoutReason: boolean;
  /** Undefined where it was not tried. */
  survivesRenaming?: boolean;
  /** Of the first analysis, with reading the files. */
  ms: number;
}

interface Outcome {
  analysis: Analysis;
  report: Report;
}

/** The search for sources must not stray into the checkout next door. */
function confined(files: FileReader, root: string): FileReader {
  const isInside = (path: string): boolean => `${path}/`.startsWith(`${corePath(root)}/`);
  return {
    read: async (path) => (isInside(path) ? files.read(path) : undefined),
    list: async (folder) => (isInside(folder) ? files.list(folder) : []),
  };
}

export async function run(
  program: Listed,
  root: string,
  replaced: readonly SourceFile[],
  actions?: string,
): Promise<Outcome> {
  const path = corePath(join(root, program.entry));
  const files = new DiskFiles();
  for (const source of replaced) files.replace(source);
  const open = (await files.read(path)) ?? readSource(path);
  const analysis = await analyze(open, {
    files: confined(files, root),
    settings: settingsFrom({ module: program.module }),
    actions,
  });
  return { analysis, report: reportOf(analysis, {}, (file) => relative(root, file).replaceAll('\\', '/')) };
}

/** An ending such as "The main loop was followed" does not explain an empty screen; these do. */
function explainsBlank({ firmware, diagnostics }: Report): boolean {
  return firmware?.advice !== undefined || diagnostics.length > 0;
}

/** A display that was missed is blank too. So it must have been found, unless the run never came to its driver. */
function endsBlank({ splash }: Listed, { analysis: { firmware }, report: { frames } }: Outcome): boolean {
  const hasSplash = splash.every((text) => closestFrame(frames, [text]).missing.length === 0);
  const isExplained = firmware?.found !== undefined || firmware?.isDriverUnreached === true;
  return isExplained && hasSplash && isBlank(frames.at(-1)!);
}

function opensOnMain({ main }: Listed, { analysis }: Outcome): boolean {
  const { trace } = analysis;
  return closestFrame([screenAt(trace, openingOf(analysis, trace).main.position)], main).missing.length === 0;
}

async function survivesRenaming(program: Listed, root: string, { analysis, report }: Outcome): Promise<boolean> {
  const names = new Map(ownNames(analysis.units ?? []).map((name, index) => [name, `renamed_${index}_`]));
  const sources = analysis.sources.map((source) => ({ ...source, text: renamed(source.text, names) }));
  const again = await run(program, root, sources);
  const screensOf = ({ frames }: Report): string => JSON.stringify(frames.map(({ rows }) => rows));
  return screensOf(again.report) === screensOf(report);
}

export async function score(program: Listed, root: string, renames: boolean): Promise<Score> {
  const began = performance.now();
  try {
    const outcome = await run(program, root, []);
    const ms = performance.now() - began;
    const { report } = outcome;
    const { frame, missing } = closestFrame(report.frames, program.main);
    const staysBlank = report.frames.every(isBlank);
    const isBlankWithoutReason = staysBlank && !explainsBlank(report);
    const warnings = report.diagnostics.filter(({ severity }) => severity !== 'info');
    const isTrue = ({ rule, file }: DiagnosticReport): boolean =>
      (program.trueWarnings ?? []).some((known) => known.rule === rule && known.file === file);
    return {
      isRight: !program.isUndecided && (program.main.length > 0 ? missing.length === 0 : endsBlank(program, outcome)),
      opensOnMain: missing.length === 0 && program.main.length > 0 ? opensOnMain(program, outcome) : undefined,
      rows: frame?.rows ?? [],
      missing,
      trueWarnings: warnings.filter(isTrue),
      otherWarnings: warnings.filter((warning) => !isTrue(warning)),
      isBlankWithoutReason,
      survivesRenaming: renames ? await survivesRenaming(program, root, outcome) : undefined,
      ms,
    };
  } catch (error) {
    return {
      isRight: false,
      rows: [],
      missing: program.main,
      trueWarnings: [],
      otherWarnings: [],
      crash: String(error),
      isBlankWithoutReason: false,
      ms: performance.now() - began,
    };
  }
}
