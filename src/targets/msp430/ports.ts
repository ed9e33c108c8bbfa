/**
 * The ports' pull resistors and interrupts.
 * Sources: SLAU144 and SLAU208, "Digital I/O".
 * Not modelled: PxSEL, LOCKLPM5, the word-wide names such as PAOUT, and flags that a change to PxIES may set.
 */
import type { Board } from '../../board/board';
import type { Hearing } from '../../board/pin-hearing';
import type { PinWatcher, Port } from '../../board/pins';
import { isOnePin } from '../../board/port';
import type { RegisterModel } from '../../board/register-map';
import { connectArmed, hasHandler, type Source } from './vectors';

/** Only the FRAM chips have interrupts on ports 3 and 4. */
export const INTERRUPT_PORTS = ['2', '1', '3', '4'];

function pendingOf({ registers }: Board, port: string): number {
  return registers.get(`P${port}IFG`) & registers.get(`P${port}IE`);
}

export function portSource(port: string): Source {
  return {
    names: [`PORT${port}`],
    comesFromPin: true,
    isDue: (board) => pendingOf(board, port) !== 0,
    isArmed: ({ registers }) => registers.get(`P${port}IE`) !== 0,
  };
}

/** By port: the flags that the main program has tested one by one. */
function newPolledFlags(): Map<string, number> {
  return new Map();
}

function noteFlagRead(board: Board, port: string, mask: number): void {
  if (board.task.isHandler || !isOnePin(mask)) return;
  const polled = board.stateOf(newPolledFlags);
  polled.set(port, (polled.get(port) ?? 0) | mask);
}

const WATCHER: PinWatcher = Object.freeze({
  onLevels({ registers }: Board, { name }: Port, before: number, after: number): void {
    // A one in PxIES selects the falling edge.
    const edges = (before ^ after) & (after ^ registers.get(`P${name}IES`));
    registers.setBits({ register: `P${name}IFG`, mask: edges }, true);
  },
  hears(board: Board, { name }: Port): Hearing {
    const interrupting = hasHandler(board, `PORT${name}`) ? board.registers.get(`P${name}IE`) : 0;
    return { interrupting, latched: board.stateOf(newPolledFlags).get(name) };
  },
});

/** A write to PxIE, PxIES or PxIFG. Watching slows every write to a port, so it only starts here. */
function setUpEdges(board: Board, port: string): void {
  const { pins, registers } = board;
  if (!pins.watchers.includes(WATCHER)) pins.watchers.push(WATCHER);
  // A handler may turn the edge round while the button is held, which says nothing about the level at rest.
  const enabled = registers.get(`P${port}IE`) & ~pins.port(port).forced;
  const falling = registers.get(`P${port}IES`);
  pins.setRestingLevel({ port: pins.port(port), mask: enabled & falling }, true);
  pins.setRestingLevel({ port: pins.port(port), mask: enabled & ~falling }, false);
  connectArmed(board);
}

/** PxIV tells the lowest pin that is pending, and a read clears its flag. */
function vectorRegister(port: string): RegisterModel {
  const lowest = (board: Board): number => pendingOf(board, port) & -pendingOf(board, port);
  return {
    size: 2,
    value: (board) => 2 * (32 - Math.clz32(lowest(board))),
    onRead: (board) => board.registers.setBits({ register: `P${port}IFG`, mask: lowest(board) }, false),
    write: ({ registers }) => registers.set(`P${port}IFG`, 0),
  };
}

/** `suffix` is what follows the port's number, as in `IES`. */
export function portRegister(port: string, suffix: string): RegisterModel {
  if (suffix === 'IV') return vectorRegister(port);
  return {
    size: 1,
    onRead: suffix === 'IFG' ? (board, mask): void => noteFlagRead(board, port, mask) : undefined,
    write(board, value) {
      board.registers.set(`P${port}${suffix}`, value);
      if (suffix === 'REN') board.pins.port(port).latchPulls = value;
      else setUpEdges(board, port);
    },
  };
}
