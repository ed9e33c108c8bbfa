/** The simulated board: one clock and one event queue, and all that hangs on them. A language extends it to run code. */
import type { Setup } from '../rig/settings';
import type { CallEvidence } from '../wiring/changes';
import type { Connection } from '../wiring/wiring';
import type { Place } from './call';
import type { Hand } from './hand';
import type { Shared } from './copy';
import { Display } from './display';
import { type BoardEvent, EventQueue } from './events';
import { Horizon } from './horizon';
import { I2cBus } from './i2c';
import { type Assumed, Inputs } from './inputs';
import { type Handler, Interrupts } from './interrupts';
import { Lines } from './lines';
import { Memory } from './memory';
import { Pins } from './pins';
import type { RegisterMap } from './register-map';
import { Registers } from './registers';
import { Serial } from './serial';
import { SpiBus } from './spi';
import { StepLimit } from './step-limit';
import type { Tally } from './tally';
import type { Target } from './target';
import { type Routine, Task } from './task';
import { Tasks } from './tasks';

/** What the board may ask about the program's code. */
export interface Code extends Shared {
  readonly target: Target;
  readonly registerMap: RegisterMap;
  readonly assumed: Assumed;
  readonly handlers: readonly Handler[];
  /** An endless loop that calls its task's `serve`. */
  readonly serviceRoutine: number;
  /** The function of that name, if the program has its body. */
  functionNamed(name: string): Handler | undefined;
  /** Undefined if no function with a body is there. */
  routineName(routine: number): string | undefined;
  /** Where that function is defined. */
  routinePlace(routine: number): Place | undefined;
}

export interface RunPlan {
  setup: Setup;
  /** Undefined on a first run, which watches the pins to find it. */
  connection: Connection | undefined;
  /** The run goes on at least until then, even if it has nothing new to show. */
  followToNs?: number;
}

export abstract class Board {
  /** Simulated nanoseconds, always whole. Code counts at its slowest, so a gap is never shorter than on hardware. */
  now = 0;
  /** The running task may go on until then. At that time, the board has something to do. */
  attentionNs = 0;
  /** The run pauses at this time. It can then be copied, or given something from outside, and go on. */
  pauseNs = Infinity;
  followToNs: number;
  /** False while the language runs code that it cannot break off. Waits then only move the clock. */
  mayPause = true;
  steps = 0;
  /** How often one task or handler has taken over from another. */
  switches = 0;
  /** How often the budgets of its loops have begun anew. */
  renewals = 0;
  /** How much of those budgets they get. */
  budgetShare = 1;
  /** Only a run that is operated has one. */
  hand: Hand | undefined = undefined;

  /** The task or handler whose code runs, and its counts. */
  task: Task;
  tally: Tally;
  /** The statement that is running. */
  origin: Place | undefined = undefined;

  /** What the run assumed, a sentence each. */
  readonly notes = new Set<string>();
  /** The waits on hardware that were taken to end. */
  readonly cutAt: Place[] = [];
  /** The functions that the program has handed to a library that is not modelled. */
  readonly neverCalled = new Set<number>();
  /** The delay functions that ran, by name. */
  readonly delays = new Map<string, { unitNs: number; calls: Set<Place> }>();

  readonly target: Target;
  readonly events = new EventQueue();
  readonly tasks: Tasks;
  readonly interrupts = new Interrupts(this);
  readonly pins = new Pins(this);
  readonly lines = new Lines(this);
  readonly i2c = new I2cBus(this);
  readonly spi = new SpiBus(this);
  readonly serial = new Serial(this);
  readonly inputs: Inputs;
  readonly memory: Memory;
  readonly registers: Registers;
  readonly display: Display;
  private readonly stepLimit: StepLimit;
  private readonly partStates = new Map<unknown, unknown>();
  private horizon: Horizon | undefined = undefined;

  constructor(
    readonly code: Code,
    start: Routine,
    plan: RunPlan,
  ) {
    this.target = code.target;
    this.followToNs = plan.followToNs ?? 0;
    this.stepLimit = new StepLimit(this.followToNs > 0);
    this.task = new Task('main', start, 0);
    this.tally = this.task.tally;
    this.tasks = new Tasks(this, this.task);
    this.inputs = new Inputs(this, code.assumed);
    this.memory = new Memory(code.target.pointerSize);
    this.registers = new Registers(this, code.registerMap);
    this.display = new Display(this, plan.setup, plan.connection);
  }

  /** The call in progress, whose arguments help to infer the wiring. */
  abstract get callInProgress(): CallEvidence | undefined;

  /** Where the variables of the running function lie in memory. */
  abstract get locals(): { from: number; to: number };

  /** Sets a member of a vendor's struct, where there is no call to do it through. */
  abstract setMember(address: number, path: string, value: number): void;

  /** A part's state in this run. `create` is also its key, so it must be a function that is made only once. */
  stateOf<State>(create: (board: Board) => State): State {
    let state = this.partStates.get(create) as State | undefined;
    if (state === undefined) this.partStates.set(create, (state = create(this)));
    return state;
  }

  schedule(event: BoardEvent, dueNs: number): void {
    const timeNs = Math.max(Math.ceil(dueNs), this.now);
    this.events.add(event, timeNs);
    if (timeNs < this.attentionNs) this.attentionNs = timeNs;
  }

  cancel(event: BoardEvent): void {
    this.events.remove(event);
  }

  /** Breaks the running code off after its current step, so that the board can choose what runs. */
  needAttention(): void {
    this.attentionNs = 0;
  }

  /** Pauses the run after its current step. */
  pauseSoon(): void {
    this.pauseNs = Math.min(this.pauseNs, this.now);
    this.needAttention();
  }

  /** Whether anything but the running task may yet change something. */
  get isLive(): boolean {
    return this.events.nextNs < Infinity || this.tasks.hasSeveral;
  }

  switchTo(task: Task): void {
    if (task === this.task) return;
    this.switches++;
    this.task = task;
    this.tally = task.tally;
  }

  /** Has the running task call a function of the program, as soon as the modelled call that asks for it ends. */
  callBack(routine: number, args: readonly number[] = [], self?: number): void {
    if (this.routineName(routine) === undefined) return;
    this.task.callbacks.push({ routine, args, self });
    this.needAttention();
  }

  routineName(routine: number): string | undefined {
    return this.code.routineName(routine);
  }

  /** The program has read a clock as `value`, in which one count takes `unitNs`, and which it has shown since `sinceNs`. Gives the value. */
  noteClockReading(value: number, unitNs: number, sinceNs = Math.floor(this.now / unitNs) * unitNs): number {
    this.tally.clockReads++;
    this.task.deadlines.noteReading(value, unitNs, sinceNs);
    return value;
  }

  /** The program has looked at something that will change at that time, so an idle loop need not run until then. */
  awaitTime(dueNs: number, place = this.origin): void {
    this.tally.clockReads++;
    this.task.deadlines.note(Math.ceil(dueNs), place);
  }

  /** Counts work towards the limit. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.stepLimit.nextCheck) this.stepLimit.check(this);
  }

  /** What a person has done may set off as much again as power-on did. */
  renewBudget(): void {
    this.renewals++;
    this.stepLimit.renew(this.steps);
  }

  /** Something that could not be followed. It took unknown time, and may have been meant for the display. */
  skip(place: Place, reason: string): void {
    this.tally.effects++;
    this.display.noteUnknownDelay();
    this.display.recorder.report({ kind: 'unsupported', reason, cause: { site: place.site('raw') } });
  }

  /** The one judge of when to stop, for a program that is not a single loop. */
  sharedHorizon(): Horizon {
    return (this.horizon ??= new Horizon(this, 'The program'));
  }
}
