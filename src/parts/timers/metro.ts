/** Metro, whose `check` is true once in each interval. Source: Metro.cpp as Teensyduino has it. */
import type { Board } from '../../board/board';
import type { Part } from '../../board/part';
import { MS } from '../../text/units';
import { classOf, getter, method } from './classes';
import { clockNs } from './jobs';

interface Metro {
  intervalNs: number;
  sinceNs: number;
  /** Without this, it catches up with the intervals that it has missed. */
  autoreset: boolean;
}

function create(board: Board, [ms = 1000, autoreset = 0]: readonly number[]): Metro {
  return { intervalNs: ms * MS, sinceNs: clockNs(board), autoreset: autoreset !== 0 };
}

function check(metro: Metro, board: Board): boolean {
  const dueNs = metro.sinceNs + metro.intervalNs;
  const isDue = board.now >= dueNs;
  if (isDue) {
    metro.sinceNs = metro.autoreset || metro.intervalNs === 0 ? clockNs(board) : dueNs;
    board.tally.effects++;
  }
  board.awaitTime(metro.sinceNs + metro.intervalNs);
  return isDue;
}

export const METRO: Part = {
  classes: [
    classOf('Metro', create, {
      check: getter('bool', check),
      interval: method('void', (board, metro, [ms]) => {
        metro.intervalNs = ms * MS;
        board.awaitTime(metro.sinceNs + metro.intervalNs);
      }),
      reset: method('void', (board, metro) => void (metro.sinceNs = clockNs(board))),
    }),
  ],
};
