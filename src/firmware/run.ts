/** One run of a program, from power-on until there is nothing more to see. It can be paused and copied on the way. */
import { copyState } from '../board/copy';
import type { Assumed } from '../board/inputs';
import { describeTaskTrouble } from '../board/standstill';
import { Stop } from '../board/stop';
import type { Target } from '../board/target';
import type { TranslationUnit } from '../c/ast';
import { Unsupported } from '../c/types/declarations';
import { CLEAR_DISPLAY } from '../chip/instructions';
import type { Setup } from '../rig/settings';
import { TRANSFER } from '../rig/trace';
import { LimitError, LIMITS } from '../text/limits';
import type { SourceFile } from '../text/source';
import { MS } from '../text/units';
import type { Connection } from '../wiring/wiring';
import type { Annotations } from './annotations';
import { nameOrigin } from './language/functions';
import type { Program } from './language/program';
import { execute } from './machine/execute';
import { Machine } from './machine/machine';
import { readerOf, studyReading } from './platform/readings/study';
import { forgetProgram, programFor } from './program-cache';
import { previewOf, startUpOf } from './start-up';

export interface Job {
  units: readonly TranslationUnit[];
  sources: ReadonlyMap<string, SourceFile>;
  target: Target;
  setup: Setup;
  annotations: Annotations;
  /** `main`, `setup`, or a driver's init function. */
  start: string;
  /** Whether something that is not here calls `start`, and may have waited for power-on. */
  isDriver: boolean;
  /** A function to show after init, in place of the main loop. */
  preview: string | undefined;
  /** The run goes on at least until then. */
  followToNs: number;
  /** See `CompileOptions`. */
  foreseen?: Assumed;
}

/** Longer than any power-on wait or instruction. */
const SETTLE_NS = 50 * MS;

export class Run {
  /** Why it ended, as a sentence; undefined while it can go on. */
  ending: string | undefined = undefined;
  /** Whether the ending is a limit that was passed. */
  isOverLimit = false;
  /** When the previewed function began. */
  previewNs: number | undefined = undefined;
  /** Why it has other stand-ins than the usual ones. */
  restNote: string | undefined = undefined;

  private constructor(
    readonly job: Job,
    readonly program: Program,
    readonly m: Machine,
  ) {}

  /** A run at power-on. Without a connection, the pins only go to the log. */
  static of(job: Job, connection: Connection | undefined): Run {
    const { target, setup, annotations, followToNs, foreseen } = job;
    const { assume: assumed, delays, driver } = annotations;
    const options = { target, assumed, foreseen, delays, driver, intercepts: connection?.intercept === true };
    const program = programFor(job.units, job.sources, options);
    const m = new Machine(
      program,
      { routine: 0, args: [] },
      { setup: Object.freeze({ ...setup }), connection, followToNs },
    );
    Object.assign(m.inputs.analog, { study: studyReading, readerOf });
    const run = new Run(job, program, m);
    run.untilEnding(() => {
      m.tasks.main.start.routine = startUpOf(program, job.start);
      m.endsAtMainLoop = job.preview !== undefined;
      if (job.isDriver) m.now += SETTLE_NS;
      for (const part of program.target.parts) part.powerOn?.(m);
    });
    return run;
  }

  /** A snapshot: a run that goes on from here exactly as this one would, and shares no state with it. */
  copy(): Run {
    const { ending, isOverLimit, previewNs, restNote } = this;
    return Object.assign(new Run(this.job, this.program, copyState(this.m)), {
      ending,
      isOverLimit,
      previewNs,
      restNote,
    });
  }

  /** Goes on until that time, until the pin log is full if it is to pause then, or to the end. Gives whether it ended. */
  runUntil(timeNs = Infinity): boolean {
    const { m, job } = this;
    m.pauseNs = timeNs;
    if (this.ending === undefined) this.untilEnding(() => execute(m));
    if (this.ending !== undefined && m.endsAtMainLoop && !this.isOverLimit) {
      this.ending = undefined;
      this.untilEnding(() => this.showPreview(job.preview!));
    }
    return this.ending !== undefined;
  }

  private showPreview(name: string): void {
    const { m, program } = this;
    const { display, tasks } = m;
    const callable = program.callableNamed(name)!;
    m.endsAtMainLoop = false;
    m.interrupts.abandon();
    for (const task of [...tasks.all]) tasks.end(task);
    display.catchUp();
    m.now += SETTLE_NS;
    if (!display.isProbing) {
      display.latch(CLEAR_DISPLAY, TRANSFER.serial, 0, { site: nameOrigin(program, callable).site('implicit') });
    }
    m.now += SETTLE_NS;
    this.previewNs = m.now;
    m.notes.add(`${name}() is shown on a cleared display, after all that comes before the main loop.`);
    tasks.restart({ routine: previewOf(program, callable), args: [] });
    execute(m);
  }

  private untilEnding(action: () => void): void {
    const { m } = this;
    try {
      action();
    } catch (error) {
      this.isOverLimit = error instanceof LimitError || error instanceof RangeError;
      this.ending = endingOf(error);
      if (this.isOverLimit) forgetProgram(this.program);
      const trouble = describeTaskTrouble(m);
      if (trouble && trouble !== this.ending) this.ending += ` ${trouble}`;
      if (!this.isOverLimit && m.now <= LIMITS.simulatedNs) m.display.catchUp();
    }
  }
}

function endingOf(error: unknown): string {
  if (error instanceof Stop || error instanceof LimitError) return error.message;
  if (error instanceof Unsupported) return `The run cannot go past ${error.message}.`;
  if (error instanceof RangeError) return `Calls and expressions nest too deep, even within ${LIMITS.callDepth} calls.`;
  throw error;
}
