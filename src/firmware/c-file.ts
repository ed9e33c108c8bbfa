/** A C or C++ file: the program that it belongs to if that reaches a display, else its annotated arrays. */
import type { Target } from '../board/target';
import { readFileSettings } from '../c/arrays/annotations';
import { readArrays } from '../c/arrays/read';
import type { TranslationUnit } from '../c/ast';
import { findProgram, type Program } from '../c/program';
import { dataModelOf, macrosFor, targetOf } from '../c/target';
import type { DataModel } from '../c/types/data-model';
import type { Reading } from '../rig/reading';
import type { SettingValues } from '../rig/settings';
import type { FileReader, Problem, SourceFile } from '../text/source';
import { type Annotations, readAnnotations } from './annotations';
import { type FirmwareSource, readFirmware } from './read';

export interface CFileOptions extends Pick<FirmwareSource, 'entry' | 'assume' | 'atNs'> {
  files: FileReader;
  settings: SettingValues;
}

/** The program that a file belongs to, as its toolchain would read it. */
export async function loadProgram(
  open: SourceFile,
  files: FileReader,
): Promise<{ program: Program; annotations: Annotations; target: Target }> {
  const defines = macrosFor(open);
  let program = await findProgram(open, { files, defines });
  let annotations = readAnnotations(program.units);
  // A driver must be read as its program's toolchain would, and `@lcd build` may change what the program is.
  const wanted = { ...macrosFor(program.units[0].sources[0] ?? open), ...defines, ...annotations.defines };
  if (annotations.with.length > 0 || JSON.stringify(wanted) !== JSON.stringify(defines)) {
    const linked = annotations.with;
    program = await findProgram(open, { files, defines: wanted, with: linked.map(({ path }) => path) });
    annotations = readAnnotations(program.units);
    const found = program.units.flatMap((unit) => unit.sources.map(({ path }) => path));
    for (const { path, span } of linked) {
      const name = path.replace(/.*[\\/]/, '');
      if (!found.some((each) => each.endsWith(name)))
        annotations.problems.push({ rule: 'syntax', span, message: `"${path}" was not found.` });
    }
  }
  return { program, annotations, target: targetOf(program.units, program.entry === 'setup', annotations.clockHz) };
}

/** `units` has the opened file's first. */
export async function readCFile(
  open: SourceFile,
  options: CFileOptions,
): Promise<Reading & { units: TranslationUnit[]; dataModel: DataModel }> {
  const { files, entry, assume, atNs } = options;
  const { program, annotations, target } = await loadProgram(open, files);
  const own = program.units.find((unit) => unit.sources.some(({ path }) => path === open.path)) ?? program.units[0];
  const units = [own, ...program.units.filter((unit) => unit !== own)];
  const dataModel = dataModelOf(target);
  const arrays = readArrays(own, open, options.settings, dataModel);
  if (arrays && program.entry === undefined && entry === undefined && !annotations.entry)
    return { ...arrays, units, dataModel };

  const comments = units.map(readFileSettings);
  const settings = Object.assign(
    { ...options.settings },
    ...comments.toReversed().map((each) => each.settings),
  ) as SettingValues;
  const firmware = readFirmware({
    open,
    units: program.units,
    start: program.entry,
    annotations,
    target,
    settings,
    entry,
    assume,
    atNs,
  });
  if (arrays && firmware.kind === 'none') return { ...arrays, units, dataModel };
  const problems = [
    ...units.flatMap((unit) => unit.problems),
    ...comments.flatMap((each) => each.problems),
    ...firmware.problems,
  ];
  return {
    ...firmware,
    units,
    dataModel,
    problems: distinct(problems),
    ignores: comments.flatMap((each) => each.ignores),
  };
}

/** A header's faults come once for each file that includes it. */
function distinct(problems: Problem[]): Problem[] {
  return [
    ...new Map(
      problems.map((problem) => [`${problem.span.start} ${problem.span.file} ${problem.message}`, problem]),
    ).values(),
  ];
}
