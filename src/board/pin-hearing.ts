/** Which pins the hardware watches by itself, so that a change on them needs no read to be noticed. */
import type { Board } from './board';
import type { PinSet, Port } from './port';

/** What one edge detector makes of a port's pins, as masks. */
export interface Hearing {
  /** Their interrupt has its own enable bits set, and code to run. */
  interrupting: number;
  /** Their edges are counted, or set a flag that the program polls. */
  latched?: number;
  /** A global enable bit that `Interrupts.areEnabled` does not stand for is clear. */
  isMasked?: boolean;
}

/** For a detector that has one pin. */
export function hearingOf(pin: PinSet, port: Port, isEnabled: boolean): Hearing {
  return { interrupting: isEnabled && pin.port === port ? pin.mask : 0 };
}

function hearings(board: Board, port: Port): Hearing[] {
  return board.pins.watchers.flatMap((watcher) => watcher.hears?.(board, port) ?? []);
}

/** The pins that are set up to be heard, even while interrupts are off. */
export function watchedPins(board: Board, port: Port): number {
  return hearings(board, port).reduce((pins, { interrupting, latched = 0 }) => pins | interrupting | latched, 0);
}

/** Whether a change now would set an interrupt off, or be latched. One that only waits for a handler to return counts. */
export function isHeard(board: Board, { port, mask }: PinSet): boolean {
  const { areEnabled, running } = board.interrupts;
  return hearings(board, port).some(({ interrupting, latched = 0, isMasked }) => {
    const mayInterrupt = (areEnabled && !isMasked) || running !== undefined;
    return ((latched | (mayInterrupt ? interrupting : 0)) & mask) !== 0;
  });
}
