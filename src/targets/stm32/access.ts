/** How ST's libraries reach the registers, and how its headers name their bits. */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { action, type Builtin, entryOf, query } from '../../board/part';

/** Finds the block that a call is for, as in `TIM2`. */
export type FindBlock = (board: Board, args: readonly number[], call: Call) => string | undefined;
type OnBlock = (board: Board, block: string, args: readonly number[], call: Call) => number | boolean | void;

/** With the effects of a read by the program. */
export function read({ registers }: Board, name: string, mask = -1): number {
  return registers.read(registers.addressOf(name), mask);
}

export function write({ registers }: Board, name: string, value: number): void {
  registers.write(registers.addressOf(name), value >>> 0);
}

/** Gives the bits of `mask` the values that they have in `value`. */
export function modify(board: Board, name: string, mask: number, value: number): void {
  const { registers } = board;
  write(board, name, (registers.latch(registers.addressOf(name)) & ~mask) | (value & mask));
}

export function switchBits(board: Board, name: string, mask: number, isOn: boolean | number): void {
  modify(board, name, mask, isOn ? mask : 0);
}

/** The block is the first argument, as in LL and the Standard Peripheral Library. */
export function blockArgument(isBlock: (name: string) => boolean): FindBlock {
  return ({ registers }, [address]) => {
    const name = registers.nameAt(address);
    return name !== undefined && isBlock(name) ? name : undefined;
  };
}

/** The first argument is a handle of the HAL. */
export function blockOfHandle(isBlock: (name: string) => boolean): FindBlock {
  const find = blockArgument(isBlock);
  return (board, _, call) => find(board, [call.member(0, 'Instance') ?? 0], call);
}

/** A function that changes a block, and gives `HAL_OK` unless it says otherwise. */
export function changing(find: FindBlock, run: OnBlock): Builtin {
  return action('int', (board, args, call) => {
    const block = find(board, args, call);
    if (block === undefined) board.display.noteUnknownDelay();
    else return run(board, block, args, call);
  });
}

/** A function that reads a block. A value that the user gave for the call beats the model. */
export function reading(find: FindBlock, run: OnBlock): Builtin {
  const readBlock: Builtin['run'] = (board, args, call) => {
    const block = find(board, args, call);
    return block === undefined || call.isAssumed ? call.standIn() : run(board, block, args, call);
  };
  return { ...query('u32', readBlock), isInput: true };
}

/** Has the program's function of that name run, if it has one. */
export function callBack(board: Board, name: string, args: readonly number[] = []): void {
  board.callBack(board.code.functionNamed(name)?.routine ?? 0, args);
}

export interface Field {
  position: number;
  width: number;
}

/** Fields written as `CEN=0 CMS=5:2`: the lowest bit, and the width if it is not 1. */
export function fieldsOf(prefix: string, text: string): Record<string, Field> {
  const entries = text.trim().split(/\s+/);
  return Object.fromEntries(
    entries.map((entry) => {
      const [name, position, width = 1] = entry.split(/[=:]/);
      return [prefix + name, { position: Number(position), width: Number(width) }];
    }),
  );
}

export function maskOf({ position, width }: Field): number {
  return (2 ** width - 1) * 2 ** position;
}

export function valueIn(register: number, { position, width }: Field): number {
  return (register >>> position) % 2 ** width;
}

/** CMSIS names a field's mask `X` and `X_Msk`, its position `X_Pos`, and its bits `X_0`, `X_1` and so on. */
export function fieldConstant(find: (name: string) => Field | undefined, name: string): number | undefined {
  const whole = find(name);
  if (whole) return maskOf(whole);
  const cut = name.lastIndexOf('_');
  const field = cut < 0 ? undefined : find(name.slice(0, cut));
  if (!field) return undefined;
  const suffix = name.slice(cut + 1);
  const bit = Number(suffix) < field.width ? 2 ** (field.position + Number(suffix)) : undefined;
  return entryOf({ Msk: maskOf(field), Pos: field.position }, suffix) ?? bit;
}
