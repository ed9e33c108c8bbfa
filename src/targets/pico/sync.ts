/**
 * What the cores and handlers of a Pico share data through. Sources: pico/mutex.h, sem.h, critical_section.h and
 * pico/util/queue.h. Not modelled: recursive mutexes, spin locks, and the calls that wait until a set time.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { action, AGAIN, type Builtin, IGNORED, type Part, query, type Result, waiting } from '../../board/part';
import type { Channel, Task } from '../../board/task';
import { MS, US } from '../../text/units';
import { isPico } from './names';

/** A semaphore is a queue of empty items, and a mutex a semaphore with one permit. */
class Queue implements Channel {
  holder: Task | undefined = undefined;
  readonly items: Uint8Array[] = [];

  constructor(
    readonly description: string,
    readonly itemSize: number,
    readonly length: number,
  ) {}
}

const MUTEX = 'a mutex';

/** By address. */
function newQueues(): Map<number, Queue> {
  return new Map();
}

function init(board: Board, address: number, queue: Queue, filled = 0): Queue {
  board.spend(filled);
  while (queue.items.length < filled) queue.items.push(new Uint8Array());
  board.stateOf(newQueues).set(address, queue);
  return queue;
}

function initMutex(board: Board, address: number): Queue {
  return init(board, address, new Queue(MUTEX, 0, 1), 1);
}

/** Only a mutex can do without a call that sets it up, through `auto_init_mutex`. */
function queueAt(board: Board, address: number): Queue {
  return board.stateOf(newQueues).get(address) ?? initMutex(board, address);
}

function noteChange({ tally, tasks }: Board, queue: Queue): true {
  tally.effects++;
  tasks.wake(queue);
  tasks.wakeIdle();
  return true;
}

type Operation = (board: Board, queue: Queue, itemAt: number) => boolean;

const add: Operation = (board, queue, itemAt) => {
  if (queue.items.length >= queue.length) return false;
  queue.items.push(board.memory.readBytes(itemAt, queue.itemSize));
  queue.holder = undefined;
  return noteChange(board, queue);
};

const peek: Operation = (board, { items }, itemAt) => {
  if (items.length > 0) board.memory.writeBytes(itemAt, items[0]);
  return items.length > 0;
};

const remove: Operation = (board, queue, itemAt) => {
  if (!peek(board, queue, itemAt)) return false;
  queue.items.shift();
  if (queue.description === MUTEX) queue.holder = board.task;
  return noteChange(board, queue);
};

function attempt(board: Board, operation: Operation, args: readonly number[], timeoutNs: number, call: Call): Result {
  const [address, itemAt = 0] = args;
  const queue = queueAt(board, address);
  return operation(board, queue, itemAt) || (board.tasks.waitFor(queue, timeoutNs, call.place) && AGAIN);
}

function blocking(operation: Operation, timeoutNs = Infinity): Builtin {
  return { ...waiting('bool', (board, args, call) => attempt(board, operation, args, timeoutNs, call)), isQuery: true };
}

function trying(operation: Operation): Builtin {
  return blocking(operation, 0);
}

function takeWithin(unitNs: number): Builtin {
  return waiting('bool', (board, [address, time], call) => attempt(board, remove, [address], time * unitNs, call));
}

const level = query('int', (board, [address]) => queueAt(board, address).items.length);

/** Whether interrupts were on as each critical section in progress began. */
function newSections(): boolean[] {
  return [];
}

export const PICO_SYNC: Part = {
  isUsedBy: isPico,
  macros: { 'auto_init_mutex(name)': 'static mutex_t name' },
  functions: {
    mutex_init: action('void', (board, [address]) => void initMutex(board, address)),
    mutex_enter_blocking: blocking(remove),
    mutex_try_enter: trying(remove),
    mutex_enter_timeout_ms: takeWithin(MS),
    mutex_enter_timeout_us: takeWithin(US),
    mutex_exit: trying(add),

    sem_init: action('void', (board, [address, permits, most]) => {
      init(board, address, new Queue('a semaphore', 0, most), permits);
    }),
    sem_acquire_blocking: blocking(remove),
    sem_try_acquire: trying(remove),
    sem_acquire_timeout_ms: takeWithin(MS),
    sem_acquire_timeout_us: takeWithin(US),
    sem_release: trying(add),
    sem_available: level,

    queue_init: action('void', (board, [address, size, length]) => {
      init(board, address, new Queue('a queue', size, length));
    }),
    queue_add_blocking: blocking(add),
    queue_remove_blocking: blocking(remove),
    queue_peek_blocking: blocking(peek),
    queue_try_add: trying(add),
    queue_try_remove: trying(remove),
    queue_try_peek: trying(peek),
    queue_get_level: level,
    queue_is_empty: query('bool', (board, [address]) => queueAt(board, address).items.length === 0),
    queue_is_full: query('bool', (board, [address]) => {
      const { items, length } = queueAt(board, address);
      return items.length >= length;
    }),

    // With interrupts off, no other task gets a turn, which keeps the other core out.
    critical_section_init: IGNORED,
    critical_section_enter_blocking: action('void', (board) => {
      board.stateOf(newSections).push(board.interrupts.areEnabled);
      board.interrupts.setEnabled(false);
    }),
    critical_section_exit: action('void', (board) => {
      board.interrupts.setEnabled(board.stateOf(newSections).pop() ?? true);
    }),
  },
};
