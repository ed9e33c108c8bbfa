import type { Setup } from '../../rig/settings';
import { LimitError, LIMITS } from '../../text/limits';
import type { Connection } from '../../wiring/wiring';
import type { Annotations } from '../annotations';
import { Display } from '../display/display';
import type { Activation, Origin } from '../language/origin';
import { Board } from '../platform/board';
import type { Target } from '../platform/target';
import { Timers } from '../platform/timers';
import { Inputs } from './inputs';
import { Memory } from './memory';
import { Texts } from './texts';

export interface RunPlan {
  target: Target;
  setup: Setup;
  annotations: Annotations;
  /** Undefined on a first run, which watches the pins to find it. */
  connection: Connection | undefined;
}

/** Everything that one run of a program changes. */
export class Machine {
  /** Simulated nanoseconds. Code counts at its slowest, so a gap is never shorter than it is on hardware. */
  now = 0;
  steps = 0;
  /** The running function's locals start at `fp` and end at `sp`. */
  fp: number;
  sp: number;
  activation: Activation | undefined;
  /** The statement that is running. */
  origin: Origin | undefined;
  /** The value of the `return` that is unwinding. */
  returned = 0;
  /** The address of the last byte that was read through a pointer or an index. */
  lastByteAt = 0;
  /** The label of the `goto` that is unwinding. */
  label = '';

  /** Counts of what a stretch of code did, for telling delay loops and waits from work. */
  effects = 0;
  globalStores = 0;
  clockReads = 0;
  exactDelays = 0;
  cutWaits = 0;
  /** When the nearest comparison with the clock will turn. */
  deadline = Infinity;

  /** Called as the main loop starts. */
  onMainLoop: (() => void) | undefined;
  inMainLoop = false;
  /** Whether the program has interrupt handlers, which could end a wait on a variable. */
  mayBeInterrupted = false;
  readonly timers = new Timers(this);
  /** The waits on hardware that were taken to end. */
  readonly cutAt: Origin[] = [];
  /** What the run assumed, a sentence each. */
  readonly notes = new Set<string>();
  /** The delay functions that ran, by name. */
  readonly delays = new Map<string, { unitNs: number; calls: Set<Origin> }>();

  readonly target: Target;
  readonly annotations: Annotations;
  readonly texts = new Texts();
  readonly inputs: Inputs;
  readonly board: Board;
  readonly memory: Memory;
  readonly display: Display;

  constructor(plan: RunPlan) {
    this.target = plan.target;
    this.annotations = plan.annotations;
    this.inputs = new Inputs(plan.annotations.assume);
    this.board = new Board(this);
    this.memory = new Memory(plan.target.pointerSize, this.board.registers);
    this.fp = this.sp = this.memory.stackStart;
    this.display = new Display(this, plan.setup, plan.connection);
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > LIMITS.steps) {
      throw new LimitError(`The program runs for more than ${LIMITS.steps.toLocaleString('en')} steps.`);
    }
  }

  /** Integers are held as doubles. Passes one on, and says if it is too large for that. */
  wideInteger(value: number): number {
    if (!Number.isSafeInteger(value)) this.notes.add('A 64-bit integer above 2^53 is rounded, so results may differ.');
    return value;
  }

  /** Something that could not be followed. It took unknown time, and may have been meant for the display. */
  skip(origin: Origin, reason: string): void {
    this.effects++;
    this.display.noteUnknownDelay();
    this.display.recorder.report({ kind: 'unsupported', reason, cause: { site: origin.site('raw') } });
  }
}
