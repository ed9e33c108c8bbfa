import type { Place } from '../../board/call';
import type { Task } from '../../board/task';
import type { Procedure } from './code';
import type { Machine } from './machine';
import type { Activation } from './origin';

/** Takes a function's result, in the caller's frame and before anything can reuse the stack. */
export type Receive = (m: Machine, result: number) => void;

/** Where one call stands. */
export class Frame {
  /** The next instruction. */
  pc = 0;
  /** The numbers that its code keeps from one instruction to the next, such as the results of calls. */
  readonly slots: number[];
  /** The same for what is no number, such as the watcher of a loop. */
  things: unknown[] | undefined = undefined;
  isInMainLoop = false;

  constructor(
    readonly procedure: Procedure,
    /** The address of its variables. */
    readonly fp: number,
    readonly caller: Frame | undefined,
    readonly activation: Activation | undefined,
    /** The statement that made the call. */
    readonly calledFrom: Place | undefined,
    readonly receive: Receive | undefined,
  ) {
    const { blankSlots } = procedure;
    this.slots = blankSlots.length === 0 ? blankSlots : blankSlots.slice();
  }

  get end(): number {
    return this.fp + this.procedure.frameSize;
  }

  thing<Thing>(index: number): Thing | undefined {
    return this.things?.[index] as Thing | undefined;
  }

  keep<Thing>(index: number, thing: Thing): Thing {
    (this.things ??= [])[index] = thing;
    return thing;
  }
}

export interface Stack {
  start: number;
  end: number;
  /** The task that has it. It is free again once that has ended. */
  owner?: Task;
}

/** Where one task stands. */
export interface Thread {
  stack: Stack;
  frame: Frame;
  origin: Place | undefined;
}
