/** A queue of items that are copied in and out. Mailboxes and pools of blocks are queues too. */
import type { Board } from '../../../board/board';
import { AGAIN } from '../../../board/part';
import type { Channel } from '../../../board/task';
import { noteProgress, noteUnknownObject, objectAt } from './kernel';
import { block, type Outcome, signal, type Wait } from './waiting';

/** The bytes of an item, or the words of a message. */
export type Item = readonly number[];

/** `overwrite` takes the place of the newest item if the queue is full. */
export type End = 'back' | 'front' | 'overwrite';

export class Queue implements Channel {
  readonly items: Item[] = [];

  constructor(
    readonly capacity: number,
    /** In bytes, for items that are copied from memory. */
    readonly itemSize = 0,
    readonly description = 'a queue',
  ) {}

  get room(): number {
    return this.capacity - this.items.length;
  }

  put(board: Board, item: Item, wait: Wait, end: End = 'back'): Outcome {
    const { items } = this;
    if (this.room > 0) noteProgress(board);
    else if (end === 'overwrite') items.pop();
    else return block(board, this, wait);
    board.spend(item.length >> 2);
    if (end === 'front') items.unshift(Object.freeze(item));
    else items.push(Object.freeze(item));
    signal(board, this);
    return true;
  }

  peek(board: Board, wait: Wait): Outcome<Item> {
    return this.items.at(0) ?? block(board, this, wait);
  }

  get(board: Board, wait: Wait): Outcome<Item> {
    const item = this.items.shift();
    if (!item) return block(board, this, wait);
    noteProgress(board);
    signal(board, this);
    return item;
  }

  putFrom(board: Board, address: number, wait: Wait, end?: End): Outcome {
    return this.put(board, [...board.memory.readBytes(address, this.itemSize)], wait, end);
  }

  getInto(board: Board, address: number, wait: Wait, isPeek = false): Outcome {
    const item = isPeek ? this.peek(board, wait) : this.get(board, wait);
    if (item === AGAIN || item === false) return item;
    board.memory.writeBytes(address, item);
    return true;
  }

  clear(board: Board): void {
    this.items.length = 0;
    signal(board, this);
  }
}

/** A queue that was not created here, such as a driver's, has room and stays empty. */
export function queueAt(board: Board, handle: number, { place }: Wait): Queue {
  const queue = objectAt(board, handle, Queue);
  if (!queue) noteUnknownObject(board, place);
  return queue ?? new Queue(1);
}

/** The addresses of so many free blocks. */
export function newPool(board: Board, blocks: number, blockSize: number): Queue {
  const pool = new Queue(blocks, blockSize, 'a free block');
  for (let index = 0; index < blocks; index++) pool.items.push([board.memory.allocate(blockSize)]);
  return pool;
}

/** For a queue whose items are single words, or the addresses of blocks. */
export function wordOf(item: Outcome<Item>): Outcome<number> {
  return item === AGAIN || item === false ? item : item[0];
}

export function getWord(board: Board, handle: number, wait: Wait): Outcome<number> {
  return wordOf(queueAt(board, handle, wait).get(board, wait));
}
