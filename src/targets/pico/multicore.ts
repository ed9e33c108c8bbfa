/**
 * The second core, as a task, and the FIFOs between the two. Source: pico/multicore.h.
 * Not modelled: the lockout, and a sketch's `setup1` and `loop1`. The cores take turns, so busy code runs at half speed.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { action, AGAIN, each, IGNORED, type Part, query, type Result, waiting } from '../../board/part';
import type { Channel, Task } from '../../board/task';
import { US } from '../../text/units';
import { IrqHandler, IRQS } from './irq';
import { isPico } from './names';

const FIFO_DEPTH = 8;
const WORD_SIZE = 4;

interface Fifo extends Channel {
  readonly words: number[];
}

/** Each FIFO stands at the number of the core that reads it. */
function newCores(): { second: Task | undefined; fifos: Fifo[] } {
  const newFifo = (): Fifo => ({ description: 'the other core', words: [] });
  return { second: undefined, fifos: [newFifo(), newFifo()] };
}

function coreOf(board: Board): number {
  const { start } = board.task;
  if (start instanceof IrqHandler) return Number(start.irq === IRQS.SIO_IRQ_PROC1);
  return Number(board.task === board.stateOf(newCores).second);
}

function incoming(board: Board): Fifo {
  return board.stateOf(newCores).fifos[coreOf(board)];
}

function outgoing(board: Board): Fifo {
  return board.stateOf(newCores).fifos[1 - coreOf(board)];
}

export function hasWordFor(board: Board, core: number): boolean {
  return board.stateOf(newCores).fifos[core].words.length > 0;
}

function resetSecond(board: Board): void {
  const cores = board.stateOf(newCores);
  if (cores.second) board.tasks.end(cores.second);
  cores.second = undefined;
}

function launch(board: Board, [routine]: readonly number[]): void {
  const { tasks } = board;
  if (board.routineName(routine) === undefined) return;
  resetSecond(board);
  tasks.cores = 2;
  board.stateOf(newCores).second = tasks.create('core 1', { routine, args: [] }, tasks.main.priority);
  tasks.start();
}

function tellOtherCore(board: Board, fifo: Fifo): void {
  board.tasks.wake(fifo);
  board.tasks.wakeIdle();
  board.interrupts.review();
}

function push(board: Board, word: number, timeoutNs: number, call: Call): Result {
  const fifo = outgoing(board);
  if (fifo.words.length === FIFO_DEPTH) return board.tasks.waitFor(fifo, timeoutNs, call.place) && AGAIN;
  fifo.words.push(word);
  tellOtherCore(board, fifo);
  return true;
}

function pop(board: Board, timeoutNs: number, call: Call): number | undefined | typeof AGAIN {
  const fifo = incoming(board);
  if (fifo.words.length === 0) return board.tasks.waitFor(fifo, timeoutNs, call.place) ? AGAIN : undefined;
  tellOtherCore(board, fifo);
  return fifo.words.shift();
}

export const PICO_MULTICORE: Part = {
  isUsedBy: isPico,
  functions: {
    ...each('multicore_launch_core1 multicore_launch_core1_with_stack', action('void', launch)),
    multicore_reset_core1: action('void', resetSecond),
    get_core_num: query('u32', coreOf),
    multicore_fifo_rvalid: query('bool', (board) => incoming(board).words.length > 0),
    multicore_fifo_wready: query('bool', (board) => outgoing(board).words.length < FIFO_DEPTH),
    multicore_fifo_push_blocking: waiting('void', (board, [word], call) => push(board, word, Infinity, call)),
    multicore_fifo_push_timeout_us: waiting('bool', (board, [word, us], call) => push(board, word, us * US, call)),
    multicore_fifo_pop_blocking: waiting('u32', (board, _, call) => pop(board, Infinity, call)),
    multicore_fifo_pop_timeout_us: waiting('bool', (board, [us, wordAt], call) => {
      const word = pop(board, us * US, call);
      if (typeof word !== 'number') return word;
      board.memory.writeNumber(wordAt, WORD_SIZE, word);
      return true;
    }),
    multicore_fifo_drain: action('void', (board) => {
      incoming(board).words.splice(0);
      tellOtherCore(board, incoming(board));
    }),
    multicore_fifo_clear_irq: IGNORED,
  },
  powerOn(board) {
    if (!board.target.isSketch || !(board.code.functionNamed('setup1') ?? board.code.functionNamed('loop1'))) return;
    board.notes.add('setup1() and loop1(), which are for the second core, do not run here.');
  },
};
