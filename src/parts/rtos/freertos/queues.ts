/**
 * FreeRTOS's queue.h and semphr.h, with the generic functions that their macros expand to. A semaphore is a queue
 * there, so the generic functions take either. Source: the FreeRTOS API reference. Not modelled: queue sets.
 */
import type { Board } from '../../../board/board';
import { type Builtin, type Builtins, constantsOf, each, IGNORED } from '../../../board/part';
import { asking, blocking, changing, withArguments } from '../core/calls';
import { objectAt, register } from '../core/kernel';
import { type End, Queue, queueAt } from '../core/queue';
import { give, lockAt, Mutex, Semaphore, take } from '../core/semaphores';
import { threadOf } from '../core/threads';
import { waitOf } from './scheduler';

export const QUEUE_CONSTANTS = constantsOf(
  'queueSEND_TO_BACK=0 queueSEND_TO_FRONT=1 queueOVERWRITE=2 errQUEUE_EMPTY=0 errQUEUE_FULL=0',
);
const { queueSEND_TO_BACK, queueSEND_TO_FRONT, queueOVERWRITE } = QUEUE_CONSTANTS;
/** In the order of those constants. */
const ENDS: readonly End[] = ['back', 'front', 'overwrite'];

/** Without `configASSERT`, the kernel lets any task give a mutex back. */
function giveAny(board: Board, handle: number): boolean {
  return objectAt(board, handle, Mutex)?.release(board) ?? give(board, handle);
}

const SEND = blocking('int', (board, [handle, item, ticks, end], { place }) => {
  if (lockAt(board, handle)) return giveAny(board, handle);
  const wait = waitOf(board, ticks, place);
  return queueAt(board, handle, wait).putFrom(board, item, wait, ENDS[end]);
});

const RECEIVE = blocking('int', (board, [handle, buffer, ticks, isPeek], { place }) => {
  const wait = waitOf(board, ticks, place);
  if (lockAt(board, handle)) return take(board, handle, wait);
  return queueAt(board, handle, wait).getInto(board, buffer, wait, Boolean(isPeek));
});

const TAKE = blocking('int', (board, [handle, ticks], { place }) => take(board, handle, waitOf(board, ticks, place)));

function sendTo(end: number): Builtin {
  return withArguments(SEND, ([handle, item, ticks]) => [handle, item, ticks, end]);
}

function sendAtOnceTo(end: number): Builtin {
  return withArguments(SEND, ([handle, item]) => [handle, item, 0, end]);
}

function creation(make: (args: readonly number[]) => object): Builtin {
  return changing('pointer', (board, args) => register(board, make(args)));
}

function countOf(board: Board, handle: number): number | undefined {
  return objectAt(board, handle, Queue)?.items.length ?? lockAt(board, handle)?.count;
}

export const QUEUE_FUNCTIONS: Builtins = {
  ...each(
    'xQueueCreate xQueueCreateStatic xQueueGenericCreate xQueueGenericCreateStatic',
    creation(([length, itemSize]) => (itemSize > 0 ? new Queue(length, itemSize) : new Semaphore(0, length))),
  ),
  xQueueGenericSend: SEND,
  xQueueGenericSendFromISR: withArguments(SEND, ([handle, item, , end]) => [handle, item, 0, end]),
  ...each('xQueueSend xQueueSendToBack', sendTo(queueSEND_TO_BACK)),
  xQueueSendToFront: sendTo(queueSEND_TO_FRONT),
  ...each('xQueueSendFromISR xQueueSendToBackFromISR', sendAtOnceTo(queueSEND_TO_BACK)),
  xQueueSendToFrontFromISR: sendAtOnceTo(queueSEND_TO_FRONT),
  ...each('xQueueOverwrite xQueueOverwriteFromISR', sendAtOnceTo(queueOVERWRITE)),
  ...each('xQueueReceive xQueueGenericReceive', RECEIVE),
  xQueueReceiveFromISR: withArguments(RECEIVE, ([handle, buffer]) => [handle, buffer]),
  xQueuePeek: withArguments(RECEIVE, ([handle, buffer, ticks]) => [handle, buffer, ticks, 1]),
  xQueuePeekFromISR: withArguments(RECEIVE, ([handle, buffer]) => [handle, buffer, 0, 1]),
  ...each(
    'uxQueueMessagesWaiting uxQueueMessagesWaitingFromISR uxSemaphoreGetCount uxSemaphoreGetCountFromISR',
    asking('size', (board, [handle]) => countOf(board, handle)),
  ),
  uxQueueSpacesAvailable: asking('size', (board, [handle]) => objectAt(board, handle, Queue)?.room),
  xQueueIsQueueEmptyFromISR: asking('int', (board, [handle]) => !countOf(board, handle)),
  xQueueIsQueueFullFromISR: asking('int', (board, [handle]) => objectAt(board, handle, Queue)?.room === 0),
  ...each(
    'xQueueReset xQueueGenericReset',
    changing('int', (board, [handle]) => {
      const semaphore = objectAt(board, handle, Semaphore);
      if (semaphore) semaphore.count = 0;
      objectAt(board, handle, Queue)?.clear(board);
      return true;
    }),
  ),
  ...each('vQueueDelete vSemaphoreDelete vQueueAddToRegistry vQueueUnregisterQueue', IGNORED),

  ...each(
    'xSemaphoreCreateBinary xSemaphoreCreateBinaryStatic',
    creation(() => new Semaphore(0, 1)),
  ),
  ...each(
    'xSemaphoreCreateCounting xSemaphoreCreateCountingStatic xQueueCreateCountingSemaphore ' +
      'xQueueCreateCountingSemaphoreStatic',
    creation(([most, count]) => new Semaphore(count, most)),
  ),
  // The function that takes a mutex decides whether it nests.
  ...each(
    'xSemaphoreCreateMutex xSemaphoreCreateMutexStatic xSemaphoreCreateRecursiveMutex ' +
      'xSemaphoreCreateRecursiveMutexStatic xQueueCreateMutex xQueueCreateMutexStatic',
    creation(() => new Mutex(false)),
  ),
  ...each('xSemaphoreTake xQueueSemaphoreTake', TAKE),
  xSemaphoreTakeFromISR: withArguments(TAKE, ([handle]) => [handle]),
  ...each(
    'xSemaphoreGive xSemaphoreGiveFromISR xQueueGiveFromISR',
    changing('int', (board, [handle]) => giveAny(board, handle)),
  ),
  ...each(
    'xSemaphoreTakeRecursive xQueueTakeMutexRecursive',
    blocking('int', (board, [handle, ticks], { place }) => {
      const wait = waitOf(board, ticks, place);
      return objectAt(board, handle, Mutex)?.take(board, wait, true) ?? take(board, handle, wait);
    }),
  ),
  ...each(
    'xSemaphoreGiveRecursive xQueueGiveMutexRecursive',
    changing('int', (board, [handle]) => give(board, handle)),
  ),
  ...each(
    'xSemaphoreGetMutexHolder xQueueGetMutexHolder',
    asking('pointer', (board, [handle]) => {
      const holder = objectAt(board, handle, Mutex)?.holder;
      return holder && threadOf(board, holder).handle;
    }),
  ),
};
