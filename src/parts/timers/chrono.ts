/**
 * The stopwatches of Sofian Audry's Chrono library. Source: Chrono.cpp.
 * Not modelled: a clock function of the program's own, `add` and `delay`.
 */
import type { Board } from '../../board/board';
import { each, type Part, type Result } from '../../board/part';
import { MS, SECOND, US } from '../../text/units';
import { classOf, getter, includes, method, type Methods } from './classes';
import { clockNs } from './jobs';

class Chrono {
  isRunning = true;
  private sinceNs = 0;
  /** What it had counted by then. */
  private offset = 0;

  constructor(readonly unitNs: number) {}

  elapsed(board: Board): number {
    return this.offset + (this.isRunning ? (clockNs(board, this.unitNs) - this.sinceNs) / this.unitNs : 0);
  }

  set(board: Board, offset: number, isRunning: boolean): void {
    [this.offset, this.isRunning, this.sinceNs] = [offset, isRunning, clockNs(board, this.unitNs)];
  }
}

function hasPassed(board: Board, chrono: Chrono, [timeout, restarts]: readonly number[]): Result {
  const isOver = chrono.elapsed(board) >= timeout;
  if (isOver && restarts) {
    chrono.set(board, 0, true);
    board.tally.effects++;
  }
  // One that is over is mostly restarted next, and then runs out a whole timeout from now.
  const left = isOver ? timeout : timeout - chrono.elapsed(board);
  if (chrono.isRunning) board.awaitTime(clockNs(board, chrono.unitNs) + left * chrono.unitNs);
  return isOver;
}

const METHODS: Methods<Chrono> = {
  ...each(
    'start restart',
    method<Chrono>('void', (board, chrono, [offset = 0]) => chrono.set(board, offset, true)),
  ),
  stop: method('void', (board, chrono) => chrono.set(board, chrono.elapsed(board), false)),
  resume: method('void', (board, chrono) => chrono.set(board, chrono.elapsed(board), true)),
  isRunning: getter('bool', ({ isRunning }) => isRunning),
  elapsed: {
    ...getter<Chrono>('u32', (chrono, board) => board.noteClockReading(chrono.elapsed(board), chrono.unitNs)),
    isClock: true,
  },
  hasPassed: { returns: 'bool', isQuery: true, run: hasPassed },
};

export const CHRONO: Part = {
  isUsedBy: (program) => includes(program, 'chrono.h', 'lightchrono.h'),
  constants: { MILLIS: MS, MICROS: US, SECONDS: SECOND },
  classes: [
    classOf(
      'Chrono LightChrono',
      (board, [unitNs, startsNow = 1]) => {
        const chrono = new Chrono([US, SECOND].includes(unitNs) ? unitNs : MS);
        chrono.set(board, 0, startsNow !== 0);
        return chrono;
      },
      METHODS,
    ),
  ],
};
