/** `yield`, which the AVR core leaves empty for a sketch to define, and calls throughout `delay` (hooks.c, wiring.c). */
import { noteDelay } from '../../board/delays';
import { AGAIN, type Part, query, type Result, waiting } from '../../board/part';
import type { Task } from '../../board/task';
import { MS } from '../../text/units';

export const YIELD: Part = {
  isUsedBy: ({ isSketch }) => isSketch,
  functions: { yield: query('void', ({ tasks }) => tasks.yield(), 4) },
};

/** When the delay of each task ends. */
function newDelayEnds(): Map<Task, number> {
  return new Map();
}

const delayWithYield = waiting('void', (board, [ms = 0], { place }): Result => {
  const { task, tasks } = board;
  const ends = board.stateOf(newDelayEnds);
  const endNs = ends.get(task) ?? board.now + Math.max(0, ms) * MS;
  const hook = board.code.functionNamed('yield');
  if (hook && board.mayPause && board.now < endNs) {
    ends.set(task, endNs);
    tasks.spinUntil(Math.min(endNs, board.now + MS));
    board.callBack(hook.routine);
    return AGAIN;
  }
  ends.delete(task);
  tasks.spinUntil(endNs);
  noteDelay(board, place, ms * MS, MS);
});

/** The hook runs once a millisecond, and not as often as the chip can. */
export const OWN_YIELD: Part = {
  isUsedBy: ({ isSketch, texts }, { family }) =>
    isSketch && family.id === 'avr' && texts.some((text) => /^void\s+yield\s*\([^;{]*\{/m.test(text)),
  functions: { delay: delayWithYield },
};
