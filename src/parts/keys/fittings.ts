/**
 * The things that a hand can work, as libraries show them: buttons, knobs, keypads, remotes and card readers. A fitting
 * is the hardware, so it outlives the library's objects that a program may make for it again and again.
 */
import type { Board } from '../../board/board';
import type { Call, Place } from '../../board/call';

export abstract class Fitting {
  /** The state of the library's object that last took it up. */
  owner: unknown = undefined;
  place: Place | undefined = undefined;
  /** What stood before the dot in a call on that object. It names an object that is no global. */
  calledAs = '';
  /** The inputs that stand for the library's results. */
  readonly inputs = new Set<string>();

  /** `id` is the same in every run of a program. */
  constructor(readonly id: string) {}

  noteCall({ inputName }: Call): void {
    this.calledAs ||= inputName.slice(0, Math.max(0, inputName.lastIndexOf('.')));
  }
}

function newFittings(): Map<string, Fitting> {
  return new Map();
}

/** By id, in the order in which the program set them up. */
export function fittingsOf(board: Board): ReadonlyMap<string, Fitting> {
  return board.stateOf(newFittings);
}

/** Gives the board's fitting with that id, which is `made` if there was none. */
export function fit<Made extends Fitting>(board: Board, made: Made, owner: unknown, call: Call): Made {
  const fittings = board.stateOf(newFittings);
  const fitting = (fittings.get(made.id) ?? made) as Made;
  fittings.set(made.id, fitting);
  fitting.owner = owner;
  fitting.place ??= call.place;
  fitting.noteCall(call);
  return fitting;
}

function newHeldKeys(): Map<string, Set<number>> {
  return new Map();
}

/** The keys of a fitting that are down. A key can be held before the program has set its fitting up. */
export function heldKeysOf(board: Board, id: string): Set<number> {
  const all = board.stateOf(newHeldKeys);
  let held = all.get(id);
  if (!held) all.set(id, (held = new Set()));
  return held;
}

/** The library looks at its keys. */
export function readKeys(board: Board, { id }: Fitting): ReadonlySet<number> {
  const held = heldKeysOf(board, id);
  board.hand?.noteRead(held);
  return held;
}
