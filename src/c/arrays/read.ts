/** Runs the annotated arrays of a C file, and the script statements in its comments. */
import { waitForPowerOn } from '../../rig/driver';
import type { Reading } from '../../rig/reading';
import { Rig } from '../../rig/rig';
import type { SettingValues } from '../../rig/settings';
import { resolveSetup } from '../../rig/settings';
import type { Statement } from '../../script/ast';
import { rawBytes } from '../../script/characters';
import { IMPLICIT_INIT_ASSUMPTION, inferI2cBus, isFunctionSet, setsUpDisplay } from '../../script/plan';
import { Runner } from '../../script/run';

import type { Problem, SourceFile } from '../../text/source';
import { contains } from '../../text/source';
import type { TranslationUnit, VariableDeclaration } from '../ast';
import { NotConstant } from '../constants/faults';
import { objectOfVariable } from '../constants/objects';
import { ConstantReader, type ConstantSite } from '../constants/reader';
import { visitsOf } from '../constants/walk';
import { limitMessage } from '../limit';
import type { DataModel } from '../types/data-model';
import type { AnnotatedArray, Annotations } from './annotations';
import { annotationsOf } from './annotations';
import type { Part } from './elements';
import { Elements, partOf } from './elements';
import type { ArrayStep } from './player';
import { DEFAULT_ADDRESS, playArray } from './player';
import type { Write } from './writes';
import { writesOf } from './writes';

type Step = ArrayStep | Statement;

/** Undefined if `source` has no stream array or statement. The file's own settings beat `defaults`. */
export function readArrays(
  unit: TranslationUnit,
  source: SourceFile,
  defaults: SettingValues,
  model: DataModel,
): Reading | undefined {
  const annotations = annotationsOf(unit);
  const isOwn = ({ comment }: Annotations['entries'][number]): boolean => comment.file === source.path;
  const sends = (entry: Annotations['entries'][number]): boolean =>
    !('statements' in entry) || entry.statements.some(({ kind }) => kind !== 'setting');
  if (!annotations.entries.some((entry) => isOwn(entry) && sends(entry))) return undefined;

  const problems = [...unit.problems, ...annotations.problems];
  const settings = { ...defaults, ...annotations.settings };
  const entries = annotations.entries.filter((entry) => isOwn(entry) || !sends(entry));
  const steps = plan(entries, unit, model, settings.font === '5x10' ? 11 : 8, problems);
  const assumptions: string[] = [];
  const all = steps.flatMap((step): Step[] =>
    'array' in step ? [step, ...step.inside.flatMap((it) => it.statements)] : [step],
  );
  const i2c = settings.bus === undefined ? firstI2cWrite(all) : undefined;
  if (i2c) {
    const { values, assumption } = inferI2cBus(settings, i2c.address, i2c.bytes);
    Object.assign(settings, values);
    assumptions.push(assumption);
  }
  const implicit = !all.some((step) => ('array' in step ? step.writes.some(setsUp) : setsUpDisplay(step)));
  if (implicit) assumptions.push(IMPLICIT_INIT_ASSUMPTION);

  const rig = new Rig(resolveSetup(settings));
  const runner = new Runner(rig, problems, 'annotation');
  const arrays = steps.filter((step) => 'array' in step);
  const nameOf = ({ array }: ArrayStep): string => array.target?.declaration.name ?? '';
  for (const step of arrays) if (step.array.kind === 'glyphs') runner.declareGlyph(nameOf(step), step.firstSlot);
  runner.guarded(source.path, () => {
    waitForPowerOn(rig);
    if (implicit) runner.implicitInit(source.path);
    for (const step of steps) {
      if ('array' in step) playArray(step, runner);
      else runner.run([step]);
    }
  });
  return {
    kind: 'arrays',
    trace: rig.finish(),
    sources: [source, ...unit.sources.filter(({ path }) => path !== source.path)],
    problems,
    ignores: annotations.ignores,
    assumptions: [...assumptions, ...rig.setup.module.assumed],
    arrays: arrays.map((step) => ({ name: nameOf(step), span: step.array.comment })),
  };
}

function plan(
  entries: Annotations['entries'],
  unit: TranslationUnit,
  model: DataModel,
  glyphHeight: number,
  problems: Problem[],
): Step[] {
  const elements = new Elements(unit, problems);
  const homes = homesOfVariables(unit, model);
  const steps: Step[] = [];
  let last: ArrayStep | undefined;
  let nextSlot = 0;
  for (const entry of entries) {
    if ('statements' in entry) {
      if (last?.array.target && contains(last.array.target.span, entry.comment)) last.inside.push(entry);
      else steps.push(...entry.statements);
    } else if (entry.target && entry.valid) {
      try {
        const { declaration } = entry.target;
        const writes = writesOfArray(entry, declaration, homes.get(declaration)!, elements, glyphHeight);
        steps.push((last = { array: entry, writes, inside: [], firstSlot: entry.numbers[0]?.value ?? nextSlot }));
        if (entry.kind === 'glyphs') nextSlot = last.firstSlot + writes.length;
      } catch (error) {
        problems.push({ rule: 'limit', span: entry.comment, message: `${limitMessage(error)} It stops here.` });
        break;
      }
    }
  }
  return steps;
}

function homesOfVariables(unit: TranslationUnit, model: DataModel): Map<VariableDeclaration, ConstantSite> {
  const homes = new Map<VariableDeclaration, ConstantSite>();
  for (const { found, site } of visitsOf(new ConstantReader([unit], model))) {
    if (found.kind === 'variable') homes.set(found.declaration, site);
  }
  return homes;
}

function writesOfArray(
  array: AnnotatedArray,
  declaration: VariableDeclaration,
  home: ConstantSite,
  elements: Elements,
  glyphHeight: number,
): Write[] {
  const declared: Part = { initial: undefined, node: declaration, home };
  try {
    const { initial, site } = objectOfVariable(home.program, { declaration, home });
    const whole = elements.follow(partOf(initial, { node: declaration, home: site }));
    return writesOf(array, whole, elements, glyphHeight);
  } catch (error) {
    if (!(error instanceof NotConstant)) throw error;
    elements.reportFault(error, declared);
    return [];
  }
}

function setsUp(write: Write): boolean {
  return write.kind === 'byte'
    ? !write.rs && isFunctionSet(write.value)
    : write.kind === 'nibble' || write.kind === 'i2c';
}

function firstI2cWrite(steps: Step[]): { address: number; bytes: number[] } | undefined {
  for (const step of steps) {
    if (!('array' in step)) {
      if (step.kind === 'i2c') return { address: step.address.value, bytes: rawBytes(step.values) };
    } else if (step.array.kind === 'i2c') {
      const bytes = step.writes.flatMap((write) => (write.kind === 'i2c' ? [write.value] : []));
      return { address: step.array.numbers[0]?.value ?? DEFAULT_ADDRESS, bytes };
    }
  }
  return undefined;
}
