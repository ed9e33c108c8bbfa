import { Board, type RunPlan } from '../../board/board';
import type { Routine } from '../../board/task';
import type { Node } from '../../c/ast';
import type { RecordType } from '../../c/types/types';
import { Attribution } from './attribution';
import { Blocks } from './blocks';
import { Closures } from './closures';
import { type CompiledProgram, Procedure, type Static } from './code';
import { Frame, type Stack } from './frame';
import { Literals } from './literals';
import { Members } from './members';
import type { Activation, Origin } from './origin';
import { Texts } from './texts';
import { PinWitness } from './witness';

/** An object of a library's class. `create` is the class's own function, and tells the classes apart. */
export interface LibraryObject {
  create: unknown;
  isDisplay: boolean;
  state: unknown;
}

/** A value that neither the program nor a model gave. */
export interface MadeUp {
  /** As `@lcd assume` spells it. */
  readonly name: string;
  readonly kind: 'call' | 'name';
  /** For a call that should have filled a buffer: that argument. */
  readonly filled?: Node;
}

const NO_CODE = new Procedure(undefined, 0);

/** A board that runs compiled C. All that a run changes is in here, so `copyState` takes a snapshot of it. */
export class Machine extends Board {
  /** The running call. Below the first call of each task lies a frame with no code. */
  frame: Frame;
  /** `frame.fp` and the running call's activation, which are read all the time. */
  fp: number;
  activation: Activation | undefined = undefined;
  stack: Stack;
  /** The stacks of tasks other than the main one, and that of the interrupt handlers. */
  readonly taskStacks: Stack[] = [];
  handlerStack: Stack | undefined = undefined;

  /** The address of the last byte that was read through a pointer or an index. */
  lastByteAt = 0;
  /** For a preview of one function: each task ends where its main loop would start. */
  endsAtMainLoop = false;

  readonly texts = new Texts(this.memory);
  readonly closures = new Closures();
  readonly blocks = new Blocks();
  readonly literals = new Literals();
  readonly members = new Members(this);
  readonly attribution = new Attribution(this);
  readonly witness = new PinWitness(this);
  readonly objects: LibraryObject[] = [];
  /** For each object that has virtual methods, and each of its bases: the class and the address of the whole. Frozen. */
  readonly classAt = new Map<number, Readonly<{ record: RecordType; address: number }>>();
  /** For each object from `new` that has a destructor: the code that runs it, and the number of elements. */
  readonly destructorAt = new Map<number, { procedure: Procedure; count: number }>();
  /** By the places where the run has read them. Frozen. */
  readonly madeUp = new Map<Origin, MadeUp>();
  private cells: Uint32Array;

  constructor(
    readonly program: CompiledProgram,
    start: Routine,
    plan: RunPlan,
  ) {
    super(program, start, plan);
    this.cells = new Uint32Array(program.cellCount + 256);
    this.stack = { start: this.memory.stackStart, end: this.memory.stackEnd };
    this.frame = baseFrame(this.stack.start);
    this.fp = this.stack.start;
    this.display.connect(this.witness);
  }

  get callInProgress(): Activation | undefined {
    return this.activation;
  }

  get locals(): { from: number; to: number } {
    return { from: this.fp, to: this.frame.end };
  }

  setMember(address: number, path: string, value: number): void {
    this.members.set(address, path, value);
  }

  /** Places and fills it on first use. */
  addressOf(object: Static): number {
    return this.cells[object.cell] || this.placeAndFill(object);
  }

  isPlaced({ cell }: Static): boolean {
    return this.cells[cell] > 0;
  }

  hasEntered({ cell }: Procedure): boolean {
    return this.cells[cell] > 0;
  }

  /** Gives it an address, and leaves its first value to the caller. */
  place({ cell, size }: Static): number {
    return this.setCell(cell, this.memory.allocate(size));
  }

  /** True only the first time that the run asks about this cell. */
  isFirstTime(cell: number): boolean {
    if (this.cells[cell] > 0) return false;
    this.setCell(cell, 1);
    return true;
  }

  /** Integers are held as doubles. Passes one on, and says if it is too large for that. */
  wideInteger(value: number): number {
    if (!Number.isSafeInteger(value)) this.notes.add('A 64-bit integer above 2^53 is rounded, so results may differ.');
    return value;
  }

  private placeAndFill(object: Static): number {
    const address = this.place(object);
    // On the chip this happened before the program began, so it is no effect of the code that first looks.
    const { effects } = this.tally;
    object.fill?.(this, address);
    this.tally.effects = effects;
    return address;
  }

  private setCell(cell: number, value: number): number {
    if (cell >= this.cells.length) {
      const larger = new Uint32Array(2 * cell);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells[cell] = value;
    return value;
  }
}

export function baseFrame(address: number): Frame {
  return new Frame(NO_CODE, address, undefined, undefined, undefined, undefined);
}
