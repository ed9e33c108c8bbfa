/** The makings of the timer libraries' classes and objects. */
import type { Board } from '../../board/board';
import {
  type Builtin,
  type Builtins,
  entryOf,
  type LibraryClass,
  type Method,
  type PlainType,
  type Result,
} from '../../board/part';
import type { Evidence } from '../../board/target';

export type Methods<State> = Readonly<Record<string, Method<State>>>;

/** A method that changes something. */
export function method<State>(returns: PlainType, run: Method<State>['run']): Method<State> {
  return { returns, run };
}

/** A method that changes nothing. */
export function getter<State>(returns: PlainType, get: (self: State, board: Board) => Result): Method<State> {
  return { returns, isQuery: true, run: (board, self) => get(self, board) };
}

/** `names` are separated by spaces. */
export function classOf<State>(
  names: string,
  create: LibraryClass<State>['create'],
  methods: Methods<State>,
): LibraryClass<State> {
  const known = names.split(' ');
  return { isNamed: (name) => known.includes(name), create, methodNamed: (name) => entryOf(methods, name) };
}

/** The functions of objects that a library defines itself, by prefixes such as `Timer1.` and `MsTimer2::`. */
export function objectsOf<State>(prefixes: string, create: () => State, methods: Methods<State>): Builtins {
  const functions: Record<string, Builtin> = {};
  for (const prefix of prefixes.split(' ')) {
    // Each object needs a key of its own for its state.
    const createOwn = (): State => create();
    for (const [name, own] of Object.entries(methods)) {
      functions[prefix + name] = {
        ...own,
        run: (board, args, call): Result => own.run(board, board.stateOf(createOwn), args, call),
      };
    }
  }
  return functions;
}

/** Whether the program includes one of these headers, which are in lower case, and does not hold it. */
export function includes({ headers }: Evidence, ...names: string[]): boolean {
  return names.some((name) => headers.includes(name));
}
