/** The makings of a kernel's functions. */
import type { Board } from '../../../board/board';
import type { Call } from '../../../board/call';
import type { Builtin, PlainType } from '../../../board/part';

/** A call goes through a critical section and a few lists. */
export const KERNEL_CALL_COST = 60;

/** A result that the user has given with `@lcd assume` stands in for the model's. */
function unlessAssumed(run: Builtin['run']): Builtin['run'] {
  return (board, args, call) => (call.isAssumed ? call.standIn() : run(board, args, call));
}

export function changing(returns: PlainType, run: Builtin['run']): Builtin {
  return { returns, run: unlessAssumed(run), cost: KERNEL_CALL_COST };
}

export function asking(returns: PlainType, run: Builtin['run']): Builtin {
  return { ...changing(returns, run), isQuery: true };
}

export function blocking(returns: PlainType, run: Builtin['run']): Builtin {
  return { ...changing(returns, run), mayWait: true };
}

export function clockReading(returns: PlainType, run: Builtin['run']): Builtin {
  return { ...asking(returns, run), isClock: true };
}

/** The same function, with its arguments in another order or with some of them fixed. */
export function withArguments(builtin: Builtin, arrange: (args: readonly number[]) => number[]): Builtin {
  return { ...builtin, run: (board, args, call) => builtin.run(board, arrange(args), call) };
}

/** Writes through the pointer that is the argument at `index`, unless it is null. */
export function writeOut(board: Board, args: readonly number[], call: Call, index: number, value: number): void {
  board.memory.writeNumber(args[index] ?? 0, call.pointeeSize(index) || 1, value);
}

/** The same for a handle, whose pointer is often cast to `void *` on the way. */
export function writeHandle(board: Board, args: readonly number[], call: Call, index: number, handle: number): void {
  const { memory } = board;
  memory.writeNumber(args[index] ?? 0, Math.max(call.pointeeSize(index), memory.pointerSize), handle);
}
