/** Compiled code. None of it holds run state, so it serves every run of a program, and every copy of a run. */
import type { Code } from '../../board/board';
import { Shared } from '../../board/copy';
import type { DataModel } from '../../c/types/data-model';
import type { Machine } from './machine';
import type { Origin } from './origin';

/** Works out a value, or does something and gives what nobody looks at. */
export type Getter = (m: Machine) => number;
export type Effect = (m: Machine) => unknown;
export type Load = (m: Machine, address: number) => number;
export type Store = (m: Machine, address: number, value: number) => void;

export interface Label {
  index: number;
}

/** The start of a statement, which is one step and takes the time of the whole statement. */
export interface StatementStart {
  origin: Origin;
  ns: number;
}

/**
 * A run can pause between any two instructions. Expressions without calls are closures within one instruction, which
 * is as fast as a tree of closures; calls and jumps are instructions, so no JavaScript stack has to be kept.
 */
export interface Instruction {
  run: Effect;
  start: StatementStart | undefined;
  /** Where to go on if `run` gives nonzero (`jumpsOn` is true) or zero. */
  target: Label | undefined;
  jumpsOn: boolean;
}

/** The code of one function, or of something that acts as one, such as a global's initialiser. */
export class Procedure extends Shared {
  readonly instructions: Instruction[] = [];
  /** The bytes that its variables take on the stack. */
  frameSize = 0;
  /** A zero for each number that it keeps from one instruction to the next. */
  blankSlots: number[] = [];
  self: { at: number; store: Store } | undefined = undefined;
  parameters: { at: number; store: Store }[] = [];
  /** What to do the first time that a run enters it. */
  readonly preludes: Effect[] = [];

  constructor(
    /** Its name in the source. Undefined for code that no call shows. */
    readonly origin: Origin | undefined,
    readonly cell: number,
  ) {
    super();
  }
}

/**
 * A global, a static local or a string literal. Each run gives it an address when it first uses it, so the layout of
 * memory does not depend on what earlier runs have compiled.
 */
export interface Static {
  readonly cell: number;
  readonly size: number;
  /** Gives it its first value. Memory starts as zeros. */
  fill?: (m: Machine, address: number) => void;
}

export interface CompiledProgram extends Code {
  readonly model: DataModel;
  /** How many cells have been handed out. Each is a number that every run has its own copy of, and that starts as 0. */
  readonly cellCount: number;
  /** Where no function with a body is there, this gives one that does nothing. */
  procedureAt(routine: number): Procedure;
}
