/** What all PICs share: a source sets a flag that only software clears, and a vector leads to its handler. */
import type { Board } from '../../board/board';
import type { Handler, Interrupt } from '../../board/interrupts';
import type { RegisterModel } from '../../board/register-map';
import type { Bits } from '../../board/registers';
import { timerOf, type TimerModel } from '../../board/timer';

/** Freeze it, so that copies of a run share it. */
export interface Source {
  readonly flag: Bits;
  readonly enable: Bits;
  /** The timer that sets the flag. */
  readonly timer?: TimerModel;
  readonly isPin?: boolean;
  /** False while its flag hangs on something that is not modelled, such as pulses on a timer's pin. */
  isModelled?(board: Board): boolean;
}

export function isRequesting({ registers }: Board, { flag, enable }: Source): boolean {
  return registers.has(enable) && registers.has(flag);
}

/** Whether it is enabled, and will set its flag here when it would on the chip. */
export function isArmed(board: Board, source: Source): boolean {
  return board.registers.has(source.enable) && (source.isModelled?.(board) ?? true);
}

export function timersOf(sources: readonly Source[]): TimerModel[] {
  return [...new Set(sources.flatMap(({ timer }) => timer ?? []))];
}

/** Tells the board when a timer will set the source's flag. */
export function awaitFlag(board: Board, { timer, flag }: Source): void {
  if (timer) timerOf(board, timer).notePoll(board, flag);
}

export abstract class Vector implements Interrupt {
  readonly name: string;
  readonly routine: number;
  readonly args = [];

  constructor(
    private readonly board: Board,
    handler: Handler,
    readonly sources: readonly Source[],
  ) {
    this.name = `${handler.name}()`;
    this.routine = handler.routine;
  }

  abstract isDue(board: Board): boolean;

  get comesFromPin(): boolean {
    const { board } = this;
    const enabled = this.sources.filter(({ enable }) => board.registers.has(enable));
    return enabled.length > 0 && enabled.every(({ isPin }) => isPin) && !this.hasOtherCauses(board);
  }

  /** Whether something that is not modelled may also run the handler. */
  hasOtherCauses(board: Board): boolean {
    return this.sources.some((source) => board.registers.has(source.enable) && !isArmed(board, source));
  }
}

function newUnconnected(): Vector[] {
  return [];
}

/** The handler is connected once one of its sources is armed. Until then, waits on its variables are taken to end. */
export function offerVector(board: Board, vector: Vector): void {
  board.stateOf(newUnconnected).push(vector);
}

function connectArmed(board: Board): void {
  const vectors = board.stateOf(newUnconnected);
  for (let index = 0; index < vectors.length;) {
    if (vectors[index].sources.some((source) => isArmed(board, source))) {
      board.interrupts.add(vectors.splice(index, 1)[0]);
    } else index++;
  }
}

/** For a register whose value may arm a source. `afterWrite` is what else a write does. */
export function arming(name: string, model: RegisterModel, afterWrite?: (board: Board) => void): RegisterModel {
  return {
    ...model,
    write(board, value) {
      if (model.write) model.write(board, value);
      else board.registers.set(name, value);
      afterWrite?.(board);
      connectArmed(board);
    },
  };
}
