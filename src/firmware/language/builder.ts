/** Collects the instructions of one procedure, as its source is compiled from left to right. */
import type { Effect, Getter, Instruction, Label, Procedure, StatementStart } from '../machine/code';
import type { Origin } from '../machine/origin';

export const NOTHING: Getter = () => 0;

/** A point to go back to, to take back what was added since. */
export interface Checkpoint {
  length: number;
  pending: StatementStart | undefined;
  cost: number;
}

export class Builder {
  /** The machine operations of the current statement that no value accounts for. */
  cost = 0;
  /** A statement may use slots up, since they are free again after it. */
  slotsInUse = 0;
  private things = 0;
  /** A statement that has begun and has no instruction yet. */
  private pending: StatementStart | undefined;
  private readonly instructions: Instruction[];

  constructor(readonly procedure: Procedure) {
    this.instructions = procedure.instructions;
  }

  get length(): number {
    return this.instructions.length;
  }

  /** Room in the frame; gives the offset. */
  reserve(size: number): number {
    const offset = this.procedure.frameSize;
    this.procedure.frameSize += size;
    return offset;
  }

  newSlot(): number {
    const { blankSlots } = this.procedure;
    if (this.slotsInUse === blankSlots.length) blankSlots.push(0);
    return this.slotsInUse++;
  }

  newThing(): number {
    return this.things++;
  }

  /** The next instruction starts a statement. The caller fills its time in, once that is known. */
  beginStatement(origin: Origin): StatementStart {
    this.flush();
    this.pending = { origin, ns: 0 };
    return this.pending;
  }

  emit(run: Effect, target?: Label, jumpsOn = true): void {
    this.instructions.push({ run, start: this.pending, target, jumpsOn });
    this.pending = undefined;
  }

  jump(target: Label): void {
    this.emit(NOTHING, target, false);
  }

  jumpIf(test: Getter, target: Label): void {
    this.emit(test, target, true);
  }

  jumpUnless(test: Getter, target: Label): void {
    this.emit(test, target, false);
  }

  /** Makes the label lead to the next instruction. */
  place(label: Label = newLabel()): Label {
    this.flush();
    label.index = this.length;
    return label;
  }

  /** Ends a statement that needed no instruction, so that it still takes its time. */
  flush(): void {
    if (this.pending) this.emit(NOTHING);
  }

  checkpoint(): Checkpoint {
    return { length: this.length, pending: this.pending, cost: this.cost };
  }

  rollBack({ length, pending, cost }: Checkpoint): void {
    this.instructions.length = length;
    this.pending = pending;
    this.cost = cost;
  }

  /** Adds a loop whose body runs `count` times. The count is worked out once. */
  repeat(count: Getter, addBody: (index: Getter) => void): void {
    const [index, end] = [this.newSlot(), this.newSlot()];
    const exit = newLabel();
    this.jumpUnless((m) => {
      const times = count(m);
      m.frame.slots[index] = 0;
      m.frame.slots[end] = times;
      return times > 0 ? 1 : 0;
    }, exit);
    const top = this.place();
    addBody((m) => m.frame.slots[index]);
    this.jumpIf((m) => {
      m.spend(1);
      return ++m.frame.slots[index] < m.frame.slots[end] ? 1 : 0;
    }, top);
    this.place(exit);
  }
}

export function newLabel(): Label {
  return { index: -1 };
}
