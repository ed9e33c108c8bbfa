/** A control that is first read deep in a menu is tried by calling the function that reads it, over and over. */
import { masksOf, overlaps, type PinAddress } from '../../../board/pin-masks';
import type { FunctionDeclaration, TopLevel } from '../../../c/ast';
import { MS } from '../../../text/units';
import { summaryOf } from '../../language/syntax';
import type { Run } from '../../run';
import type { Bench } from '../finder';
import { viewsOf } from '../pins/spellings';
import { surveyOf } from '../pins/survey';
import { functionsIn } from './findings';
import { approach, Trial } from './trial';

/** Enough for a scan to go through its rows twice. */
const FIRST_CALLS = { ns: 500 * MS, steps: 8000 };

/** The functions whose text reads at least so many pins that the untouched run never read. */
export function unreachedReaders(untouched: Run, fewest: number): Map<FunctionDeclaration, PinAddress[]> {
  const { m } = untouched;
  const survey = surveyOf(untouched);
  const read = masksOf(m.pins.survey.reads);
  const readers = new Map<FunctionDeclaration, PinAddress[]>();
  for (const { port, mask, spot } of survey.reads(untouched)) {
    const { routine } = spot.home;
    const isDone = (view: PinAddress): boolean =>
      overlaps(read, view) || (m.lines.port(view.port).displayPins & view.mask) !== 0;
    if (!routine || viewsOf(m.target, { port, mask }).some(isDone)) continue;
    const pins = readers.get(routine) ?? [];
    if (!overlaps(masksOf(pins), { port, mask }) && survey.isReachable(spot.home))
      readers.set(routine, [...pins, { port, mask }]);
  }
  return new Map([...readers].filter(([, pins]) => pins.length >= fewest));
}

export function callersOf({ job }: Run, { name }: FunctionDeclaration): FunctionDeclaration[] {
  const functions = job.units.flatMap(({ items }) => items.flatMap(({ declarations }) => functionsIn(declarations)));
  return functions.filter(({ body }) => summaryOf(body!).calls.has(name));
}

export function topsHolding({ job }: Run, functions: readonly FunctionDeclaration[]): TopLevel[] {
  const holds = ({ declarations }: TopLevel): boolean =>
    functionsIn(declarations).some((each) => functions.includes(each));
  return job.units.flatMap(({ items }) => items.filter(holds));
}

/** A program that has been through its set-up and then does nothing but call the function. */
export function benchCalling(bench: Bench, { name, type }: FunctionDeclaration): Bench | undefined {
  const { untouched } = bench;
  const routine = type.parameters.length === 0 ? untouched.program.functionNamed(name)?.routine : undefined;
  const start = routine === undefined ? undefined : approach({ ...bench, run: untouched }, new Map(), false);
  if (routine === undefined || !start) return undefined;
  const { interrupts, tasks, code } = start.m;
  interrupts.abandon();
  for (const task of [...tasks.all]) tasks.end(task);
  tasks.restart({ routine: code.serviceRoutine, args: [] });
  tasks.main.serve = (board): void => board.callBack(routine);
  const trial = new Trial(start);
  trial.watch({ id: '', isReadBy: () => false });
  trial.runUntil(() => false, FIRST_CALLS);
  const run = trial.end();
  return run.ending === undefined ? { ...bench, run, resume: () => run.copy() } : undefined;
}
