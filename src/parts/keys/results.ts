/** What the libraries for keys give, and how they keep time without keeping an idle loop busy. */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import type { Method, PlainType } from '../../board/part';
import { MS } from '../../text/units';
import type { Fitting } from './fittings';

export interface Fitted {
  /** Undefined until the object is given its pins. */
  fitting?: Fitting;
}

type Own<State> = (self: State, board: Board, args: readonly number[], call: Call) => number | boolean;

/** The library's own result, unless the user gave one by the call's name. Only a person changes it. */
export function resultOf(board: Board, fitting: Fitting | undefined, call: Call, own: number, isListed = true): number {
  const { inputs } = board;
  const input = inputs.get(call.inputName, own, 'person');
  if (fitting && !input.place) {
    fitting.inputs.add(input.name);
    fitting.noteCall(call);
  }
  const given = inputs.read(input, isListed || input.given ? call.place : undefined);
  return input.given ? Number(given) || 0 : own;
}

/** A method whose result is a listed input. Where it changes something, it must call `stir`. */
export function result<State extends Fitted>(returns: PlainType, own: Own<State>, isListed = true): Method<State> {
  const run: Method<State>['run'] = (board, self, args, call) =>
    resultOf(board, self.fitting, call, Number(own(self, board, args, call)), isListed);
  return { returns, run, isQuery: true, isInput: true };
}

/** A method such as `tick`, which counts as a change only when it calls `stir`. */
export function poll<State extends Fitted>(run: Method<State>['run']): Method<State> {
  return {
    returns: 'void',
    isQuery: true,
    run(board, self, args, call): ReturnType<typeof run> {
      self.fitting?.noteCall(call);
      return run(board, self, args, call);
    },
  };
}

/** A method that keeps its argument. */
export function setter<State>(set: (self: State, value: number) => unknown): Method<State> {
  return { returns: 'void', run: (_, self, [value = 0]) => void set(self, value) };
}

export function millisOf(board: Board): number {
  return Math.floor(board.now / MS);
}

/** The library's state has changed, which the program's memory does not show. So the loop must go round again. */
export function stir(board: Board): void {
  board.tally.effects++;
  board.awaitTime(board.now);
}

/** Whether `millis()` has reached that value. If not, an idle loop wakes when it does. */
export function hasCome(board: Board, dueMs: number): boolean {
  if (board.now >= dueMs * MS) return true;
  board.awaitTime(dueMs * MS);
  return false;
}

/** A time since then, which the program may compare as it does `millis()`. */
export function elapsed<State>(sinceMs: (self: State) => number): Method<State> {
  const run: Method<State>['run'] = (board, self) => board.noteClockReading(millisOf(board) - sinceMs(self), MS);
  return { returns: 'u32', run, isQuery: true, isClock: true };
}
