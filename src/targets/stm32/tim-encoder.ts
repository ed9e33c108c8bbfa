/**
 * A timer that counts the edges of an encoder. Source: RM0008 (15.3.12).
 * Not modelled: its pins, their polarity and filters, and the update event when the count wraps round.
 */
import type { Board } from '../../board/board';
import { CR1, SMS, type Tim, timersInUse } from './tim';

/** In SMS. Modes 1 and 2 count the edges of one input only. */
export const BOTH_INPUTS = 3;

export function encoderTimers(board: Board): Tim[] {
  return timersInUse(board).filter((tim) => [1, 2, BOTH_INPUTS].includes(tim.get(board, 'SMCR') & SMS));
}

export function isCounting(board: Board, tim: Tim): boolean {
  return (tim.get(board, 'CR1') & CR1.CEN) !== 0;
}

/** The edges that each timer's prescaler has taken in. */
function newEdgeCounts(): Map<string, number> {
  return new Map();
}

function countEdge(board: Board, tim: Tim, direction: 1 | -1): void {
  const edges = board.stateOf(newEdgeCounts);
  const taken = ((edges.get(tim.name) ?? 0) + 1) % (tim.get(board, 'PSC') + 1);
  edges.set(tim.name, taken);
  tim.set(board, 'CR1', (tim.get(board, 'CR1') & ~CR1.DIR) | (direction < 0 ? CR1.DIR : 0));
  const span = tim.get(board, 'ARR') + 1;
  if (taken === 0) tim.setCount(board, (tim.count(board) + direction + span) % span);
}

/** One of a detent's four edges. The inputs fall in the first two, and channel 1 leads on the way up. */
export function takeEdge(board: Board, tim: Tim, direction: 1 | -1, phase: number): void {
  if (!isCounting(board, tim)) return;
  const isLeading = phase % 2 === 0;
  const channel = isLeading === direction > 0 ? 1 : 2;
  if (tim.get(board, 'SMCR') & channel) countEdge(board, tim, direction);
  const hasRisen = phase >= 2;
  if (hasRisen && tim.get(board, 'DIER') & (1 << channel)) tim.capture(board, channel);
  board.tasks.wakeIdle();
}
