/** One run of a program, from power-on until there is nothing more to see. */
import type { TranslationUnit } from '../c/ast';
import { CLEAR_DISPLAY } from '../chip/instructions';
import { TRANSFER } from '../rig/trace';
import { LimitError, LIMITS } from '../text/limits';
import type { SourceFile } from '../text/source';
import { MS } from '../text/units';
import { reachesDisplay } from './call-graph';
import { ENVIRONMENT } from './environment';
import { declareUnit } from './language/declare';
import { type Callable, callableOf, invoke } from './language/functions';
import type { Origin } from './language/origin';
import { contextAt, originOf, Program } from './language/scope';
import { summaryOf } from './language/syntax';
import { pointee } from './language/types';
import { Unsupported } from './language/value';
import { Machine, type RunPlan } from './machine/machine';
import { Stop } from './machine/stop';
import { PassMonitor } from './machine/passes';

export interface Job extends Omit<RunPlan, 'connection'> {
  units: readonly TranslationUnit[];
  sources: ReadonlyMap<string, SourceFile>;
  /** `main`, `setup`, or a driver's init function. */
  start: string;
  /** Whether something that is not here calls `start`, and may have waited for power-on. */
  isDriver: boolean;
  /** A function to show after init, in place of the main loop. */
  preview: string | undefined;
}

export interface Run {
  m: Machine;
  program: Program;
  ending: string;
  /** Whether the ending is a limit that was passed. */
  isOverLimit: boolean;
  /** Where the program starts, also while another function is previewed. */
  entry: Origin | undefined;
  /** When the previewed function began. */
  previewNs: number | undefined;
}

const HANDLER_NAME = /^SysTick_Handler$|_?IRQ_?Handler$|^HAL_\w+Callback$/;
/** Longer than any power-on wait or instruction. */
const SETTLE_NS = 50 * MS;
/** What to pass to a driver's init function, going by the parameter's name. */
const INIT_ARGUMENTS: [RegExp, number][] = [
  [/col|width|char/i, 16],
  [/row|line|height/i, 2],
  [/attr/i, 0x0c],
  [/addr/i, 0x27],
];

export function runProgram(job: Job, connection: RunPlan['connection'], prepare?: (m: Machine) => void): Run {
  const m = new Machine({ ...job, connection });
  const program = new Program(m, ENVIRONMENT, job.sources);
  const run: Run = { m, program, ending: '', isOverLimit: false, entry: undefined, previewNs: undefined };
  prepare?.(m);
  try {
    for (const unit of job.units) declareUnit(program, unit);
    connectHandlers(program);
    runAll(job, run);
    if (!run.isOverLimit) m.display.catchUp();
  } catch (error) {
    if (!(error instanceof Stop || error instanceof LimitError || error instanceof RangeError)) throw error;
    run.isOverLimit = !(error instanceof Stop);
    run.ending =
      error instanceof RangeError
        ? `Calls and expressions nest too deep, even within ${LIMITS.callDepth} calls.`
        : error.message;
  }
  return run;
}

function connectHandlers(program: Program): void {
  const { m } = program;
  for (const [name, sources] of program.functions) {
    const source = sources.find(({ declaration }) => declaration.body);
    // GCC's attribute often stands on the prototype alone.
    const isMarked = sources.some(({ declaration }) => declaration.interrupt !== undefined);
    if (!source || !(isMarked || HANDLER_NAME.test(name))) continue;
    // CubeMX writes these for every project, with nothing of the user's in them.
    if ([...summaryOf(source.declaration.body!).calls].some((call) => /^HAL_(IncTick|\w+IRQHandler)$/.test(call)))
      continue;
    m.mayBeInterrupted = true;
    let origin: Origin | undefined;
    const run = (): void => {
      const handler = callableOf(program, source);
      invoke(program, handler, (origin ??= nameOf(program, handler)), []);
    };
    m.timers.add({ vector: source.declaration.interrupt || name, run });
  }
}

function runAll(job: Job, run: Run): void {
  const { m, program } = run;
  if (job.isDriver) m.now += SETTLE_NS;
  if (job.preview !== undefined) {
    m.onMainLoop = (): never => {
      throw new Stop('');
    };
  }
  untilStop(run, () => {
    for (const construct of program.startUp) construct();
    call(run, job.start);
    const loop = job.start === 'setup' ? functionNamed(program, 'loop') : undefined;
    run.ending = `${job.start}() returns.`;
    if (loop) runLoop(program, loop);
  });
  m.onMainLoop = undefined;
  if (job.preview !== undefined) return preview(run, job.preview);
  for (const { address, argument, hasDisplay } of m.board.tasks.slice(0, 8)) {
    const task = program.functionAt.get(address);
    if (!task?.declaration.body || !(hasDisplay || reachesDisplay(program, task.declaration))) continue;
    m.notes.add('RTOS tasks that draw are run one after the other, not side by side.');
    untilStop(run, () => invoke(program, task, nameOf(program, task), [argument]));
  }
}

function untilStop(run: Run, action: () => void): void {
  const { m } = run;
  try {
    action();
  } catch (error) {
    if (error instanceof Unsupported) run.ending = `The run cannot go past ${error.message}.`;
    else if (error instanceof Stop) run.ending = error.message;
    else throw error;
    m.fp = m.sp = m.memory.stackStart;
    m.activation = undefined;
    m.inMainLoop = false;
  }
}

function runLoop(program: Program, loop: Callable): never {
  const { m } = program;
  const origin = nameOf(program, loop);
  m.onMainLoop?.();
  m.inMainLoop = true;
  const monitor = new PassMonitor(m, true);
  for (;;) {
    invoke(program, loop, origin, []);
    m.now += 8 * m.target.operationNs;
    monitor.endPass();
  }
}

function preview(run: Run, name: string): void {
  const { m, program } = run;
  const origin = nameOf(program, functionNamed(program, name)!);
  m.display.catchUp();
  m.now += SETTLE_NS;
  if (!m.display.isProbing) m.display.latch(CLEAR_DISPLAY, TRANSFER.serial, 0, { site: origin.site('implicit') });
  m.now += SETTLE_NS;
  run.previewNs = m.now;
  m.notes.add(`${name}() is shown on a cleared display, after all that comes before the main loop.`);
  untilStop(run, () => {
    call(run, name);
    run.ending = `${name}() returns.`;
  });
}

function functionNamed(program: Program, name: string): Callable | undefined {
  const source = program.functions.get(name)?.find(({ declaration, template }) => declaration.body && !template);
  return source && callableOf(program, source);
}

function nameOf(program: Program, { home, declaration, name }: Callable): Origin {
  return originOf(contextAt(program, home), { from: declaration.nameToken, to: declaration.nameToken + 1 }, name);
}

function call(run: Run, name: string): void {
  const { program } = run;
  const callable = functionNamed(program, name);
  if (!callable) return;
  const args = callable.type.parameters.map((type, index) => {
    const object = pointee(type) ?? (type.kind === 'record' ? type : undefined);
    const parameter = callable.declaration.type.parameters[index].name ?? '';
    return object
      ? program.m.memory.allocate(object.size)
      : (INIT_ARGUMENTS.find(([pattern]) => pattern.test(parameter))?.[1] ?? 0);
  });
  if (args.length > 0 && name !== 'main') program.m.notes.add(`${name}() is called with made-up arguments.`);
  const origin = (program.m.origin = nameOf(program, callable));
  run.entry ??= origin;
  invoke(program, callable, origin, args);
}
