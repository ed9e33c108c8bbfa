/**
 * `select` and `poll`, from their manual pages. Only the terminal and serial ports ever become readable.
 * Not modelled: the sets for writing and for errors, and any but the first entry given to `poll`.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { AGAIN, type Builtins, type Result } from '../../board/part';
import { asking, blocking } from '../../parts/rtos/core/calls';
import { MS, SECOND, US } from '../../text/units';
import { waitInVain, wordsAt } from '../os/calls';
import { awaitInput, terminalAt } from './descriptors';

const POLLIN = 1;

/** The descriptors in each `fd_set`, by its address. */
function newSets(): Map<number, Set<number>> {
  return new Map();
}

function setAt(board: Board, address: number): Set<number> {
  const sets = board.stateOf(newSets);
  if (!sets.has(address)) sets.set(address, new Set());
  return sets.get(address)!;
}

/** Gives those that can be read, which are none once the time is up. */
function awaitAny(board: Board, call: Call, descriptors: number[], timeoutNs: number): number[] | typeof AGAIN {
  const ready = descriptors.filter((descriptor) => terminalAt(board, descriptor)?.look(board, call));
  if (ready.length > 0) return ready;
  const terminals = descriptors.map((descriptor) => terminalAt(board, descriptor));
  const reader = terminals.find((terminal) => terminal && terminal.name === board.serial.reader?.name);
  const isTimed = reader !== undefined && timeoutNs < Infinity;
  return (isTimed ? awaitInput(board, call, reader, timeoutNs) : waitInVain(board, call, 'input', timeoutNs)) ?? [];
}

function select(board: Board, [, readable, , , timeout]: readonly number[], call: Call): Result {
  const [seconds, microseconds] = wordsAt(board, timeout, 2);
  const timeoutNs = timeout ? seconds * SECOND + microseconds * US : Infinity;
  const ready = awaitAny(board, call, [...setAt(board, readable)], timeoutNs);
  if (ready === AGAIN) return AGAIN;
  board.stateOf(newSets).set(readable, new Set(ready));
  return ready.length;
}

function poll(board: Board, [, , ms]: readonly number[], call: Call): Result {
  const descriptor = call.member(0, 'fd') ?? -1;
  const ready = awaitAny(board, call, [descriptor], ms < 0 ? Infinity : ms * MS);
  if (ready === AGAIN) return AGAIN;
  if (terminalAt(board, descriptor)) call.setMember(0, 'revents', ready.length > 0 ? POLLIN : 0);
  return ready.length;
}

export const READINESS: Builtins = {
  select: blocking('int', select),
  poll: blocking('int', poll),
  FD_ZERO: asking('void', (board, [set]) => setAt(board, set).clear()),
  FD_SET: asking('void', (board, [descriptor, set]) => void setAt(board, set).add(descriptor)),
  FD_CLR: asking('void', (board, [descriptor, set]) => void setAt(board, set).delete(descriptor)),
  FD_ISSET: asking('int', (board, [descriptor, set]) => setAt(board, set).has(descriptor)),
};
