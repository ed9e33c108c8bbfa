/** A C or C++ file: the program that it belongs to if that reaches a display, else its annotated arrays. */
import { readFileSettings } from '../c/arrays/annotations';
import { readArrays } from '../c/arrays/read';
import type { TranslationUnit } from '../c/ast';
import { dataModelOf } from '../c/target';
import type { DataModel } from '../c/types/data-model';
import type { ScenarioOutline } from '../rig/controls';
import type { Reading } from '../rig/reading';
import type { SettingValues } from '../rig/settings';
import type { FileReader, Problem, SourceFile } from '../text/source';
import { adviceFor, adviceWithoutMacro, findDisplayMacro } from './build/display-macro';
import { type Loaded, loadProgram } from './build/load';
import type { BuildChoices } from './build/plan';
import { type BuildReport, buildNotes, reportOnBuild } from './build/report';
import type { ActionChoices } from './operate/play';
import { type FirmwareReading, type FirmwareSource, readFirmware } from './read';

export { loadProgram };

export interface CFileOptions extends Pick<FirmwareSource, 'entry' | 'assume' | 'atNs'>, BuildChoices, ActionChoices {
  files: FileReader;
  settings: SettingValues;
}

/** `units` has the opened file's first. */
export async function readCFile(
  open: SourceFile,
  options: CFileOptions,
): Promise<
  Reading & Pick<FirmwareReading, 'device'> & { units: TranslationUnit[]; dataModel: DataModel; build?: BuildReport }
> {
  const { files, entry, assume, atNs, scenario, actions, isBrief } = options;
  const choices = { entry, assume, atNs, scenario, actions, isBrief };
  const loaded = await loadProgram(open, files, options);
  const { program, annotations, target } = loaded;
  const own = program.units.find((unit) => unit.sources.some(({ path }) => path === open.path)) ?? program.units[0];
  const units = [own, ...program.units.filter((unit) => unit !== own)];
  const dataModel = dataModelOf(target);
  const arrays = withScenariosRefused(readArrays(own, open, options.settings, dataModel), annotations.scenarios);
  if (arrays && program.entry === undefined && entry === undefined && !annotations.entry)
    return { ...arrays, units, dataModel };

  const comments = units.map(readFileSettings);
  const settings = Object.assign(
    { ...options.settings },
    ...comments.toReversed().map((each) => each.settings),
  ) as SettingValues;
  const run = ({ program: { units: all, entry: start }, annotations: given, target: chip }: Loaded): FirmwareReading =>
    readFirmware({ open, units: all, start, annotations: given, target: chip, settings, ...choices });
  const firmware = run(loaded);
  if (arrays && firmware.kind === 'none') return { ...arrays, units, dataModel };
  const drawsWith = async (name: string, value: string): Promise<boolean> =>
    run(await loadProgram(open, files, { ...options, define: { ...options.define, [name]: value } })).kind ===
    'firmware';
  const displayMacro = firmware.kind === 'none' ? await findDisplayMacro(loaded, drawsWith) : undefined;
  const advice = displayMacro ? adviceFor(displayMacro) : firmware.kind === 'none' && adviceWithoutMacro(loaded);
  const build = reportOnBuild(loaded, displayMacro);
  const problems = [
    ...units.flatMap((unit) => unit.problems),
    ...comments.flatMap((each) => each.problems),
    // With the display left out, a limit that the rest of the program meets hides nothing.
    ...firmware.problems.filter(({ rule }) => !advice || rule !== 'limit'),
  ];
  return {
    ...firmware,
    assumptions: [...firmware.assumptions, ...buildNotes(loaded, firmware.trace)],
    firmware: advice ? { ...firmware.firmware!, advice } : firmware.firmware,
    build,
    units,
    dataModel,
    problems: distinct(problems),
    ignores: comments.flatMap((each) => each.ignores),
  };
}

/** A test that never runs must not seem to pass. */
function withScenariosRefused(arrays: Reading | undefined, scenarios: readonly ScenarioOutline[]): Reading | undefined {
  if (!arrays) return undefined;
  const message = 'This scenario is not run: no program here reaches a display, so only the arrays are read.';
  const refusals = scenarios
    .map(({ lines }): Problem => ({ rule: 'syntax', span: lines[0].name, message }))
    .filter(({ span }) => arrays.sources.some(({ path }) => path === span.file));
  return { ...arrays, problems: [...arrays.problems, ...refusals] };
}

/** A header's faults come once for each file that includes it. */
function distinct(problems: Problem[]): Problem[] {
  return [
    ...new Map(
      problems.map((problem) => [`${problem.span.start} ${problem.span.file} ${problem.message}`, problem]),
    ).values(),
  ];
}
