/**
 * Runs the handlers (ATmega328P datasheet, "Reset and Interrupt Handling"). An enabled interrupt that has no handler
 * resets a real chip; here it does nothing.
 */
import type { Board } from '../../board/board';
import type { Handler, Interrupt } from '../../board/interrupts';
import type { RegisterModel } from '../../board/register-map';
import type { Bits } from '../../board/registers';
import { type Chip, chipOf } from './chip';
import { vectorNamed } from './vector-names';

/** What lies behind one vector. It holds no run state. */
export interface Source {
  enable: Bits;
  /** Whether its flag is set. */
  isRequested(board: Board): boolean;
  /** Whether it is set up in a way that is modelled. By default it is. */
  isModelled?(board: Board): boolean;
  /** Whether only something outside the chip can set it off. */
  comesFromPin?(board: Board): boolean;
  onEnter?(board: Board): void;
  onLeave?(board: Board): void;
}

/** One of the chip's peripherals. */
export interface Unit {
  /** `name` is as the program spells it, unless the register has two names. */
  registerNamed(name: string, chip: Chip): RegisterModel | undefined;
  sourceOf(vector: string, chip: Chip): Source | undefined;
}

class Vector implements Interrupt {
  readonly args = [];
  readonly nests = true;
  isConnected = false;
  comesFromPin = false;

  constructor(
    readonly name: string,
    readonly routine: number,
    private readonly source: Source,
    private readonly number: number,
    private readonly blocks: boolean,
  ) {}

  /** Until then, set-up code may be missing, and a wait for the handler is taken to end. */
  connectIfEnabled(board: Board): void {
    const { source } = this;
    if (this.isConnected || !board.registers.has(source.enable) || source.isModelled?.(board) === false) return;
    this.isConnected = true;
    this.comesFromPin = source.comesFromPin?.(board) ?? false;
    board.interrupts.add(this);
  }

  isDue(board: Board): boolean {
    return board.registers.has(this.source.enable) && this.source.isRequested(board);
  }

  /** The lowest vector goes first. */
  level(): number {
    return -this.number;
  }

  onEnter(board: Board): void {
    this.source.onEnter?.(board);
    board.interrupts.setEnabled(!this.blocks);
  }

  onLeave(board: Board): void {
    this.source.onLeave?.(board);
    board.interrupts.setEnabled(true);
  }
}

function newVectorTable(): Map<string, Vector> {
  return new Map();
}

export function hasHandler(board: Board, vector: string): boolean {
  return board.stateOf(newVectorTable).has(vector);
}

/** Call it after a change to a register that may enable an interrupt. */
export function connectEnabled(board: Board): void {
  for (const vector of board.stateOf(newVectorTable).values()) vector.connectIfEnabled(board);
}

/** Whether a handler would run if interrupts were on. */
export function isAnyDue(board: Board): boolean {
  return [...board.stateOf(newVectorTable).values()].some((vector) => vector.isDue(board));
}

export function setHandler(
  board: Board,
  vector: string,
  source: Source,
  { name, routine }: Pick<Handler, 'name' | 'routine'>,
  blocks = true,
): void {
  const table = board.stateOf(newVectorTable);
  const former = table.get(vector);
  if (former) board.interrupts.remove(former);
  const number = chipOf(board.target).vectors.indexOf(vector);
  table.set(vector, new Vector(name, routine, Object.freeze(source), number, blocks));
}

/** Puts the program's handlers into the vector table. */
export function fillVectorTable(board: Board, units: readonly Unit[]): void {
  for (const handler of board.code.handlers) {
    const chip = chipOf(board.target);
    const [written, ...attributes] = (handler.vector || handler.name).split(',').map((word) => word.trim());
    const vector = vectorNamed(chip, written);
    if (vector === undefined) continue;
    const source = units.map((unit) => unit.sourceOf(vector, chip)).find((found) => found !== undefined);
    if (source) setHandler(board, vector, source, handler, !attributes.includes('ISR_NOBLOCK'));
  }
}
