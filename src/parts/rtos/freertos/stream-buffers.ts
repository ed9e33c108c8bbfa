/** FreeRTOS's stream_buffer.h and message_buffer.h. Source: the FreeRTOS API reference. Not modelled: batching. */
import type { Board } from '../../../board/board';
import { AGAIN, type Builtins, each, IGNORED, type Result } from '../../../board/part';
import type { Channel } from '../../../board/task';
import { asking, blocking, changing, withArguments } from '../core/calls';
import { noteProgress, objectAt, register } from '../core/kernel';
import { block, signal, type Wait } from '../core/waiting';
import { waitOf } from './scheduler';

class StreamBuffer implements Channel {
  readonly description = 'a stream buffer';
  readonly bytes: number[] = [];
  /** The length of each message. A stream has none. */
  readonly lengths: number[] = [];

  constructor(
    private readonly size: number,
    private readonly triggerLevel: number,
    /** The bytes that the length of a message takes; 0 for a stream. */
    private readonly lengthSize: number,
  ) {}

  get room(): number {
    return this.size - this.bytes.length - this.lengths.length * this.lengthSize;
  }

  /** Once the time has run out, a stream takes what fits. */
  send(board: Board, address: number, length: number, wait: Wait): Result {
    const fits = length + this.lengthSize <= this.room;
    if (!fits && block(board, this, wait) === AGAIN) return AGAIN;
    if (!fits && this.lengthSize > 0) return 0;
    const sent = board.memory.readBytes(address, Math.min(length, this.room));
    if (sent.length === 0) return 0;
    board.spend(sent.length);
    for (const byte of sent) this.bytes.push(byte);
    if (this.lengthSize > 0) this.lengths.push(sent.length);
    noteProgress(board);
    if (this.bytes.length >= this.triggerLevel) signal(board, this);
    return sent.length;
  }

  receive(board: Board, address: number, most: number, wait: Wait): Result {
    if (this.bytes.length === 0) return block(board, this, wait);
    const length = this.lengths.at(0) ?? Math.min(most, this.bytes.length);
    if (length > most) return 0;
    this.lengths.shift();
    board.memory.writeBytes(address, this.bytes.splice(0, length));
    noteProgress(board);
    signal(board, this);
    return length;
  }
}

const CREATE = changing('pointer', (board, [size, triggerLevel, isForMessages]) => {
  return register(board, new StreamBuffer(size, triggerLevel, isForMessages ? board.target.pointerSize : 0));
});

const SEND = blocking('size', (board, [handle, address, length, ticks], { place }) => {
  return objectAt(board, handle, StreamBuffer)?.send(board, address, length, waitOf(board, ticks, place));
});

const RECEIVE = blocking('size', (board, [handle, address, most, ticks], { place }) => {
  const buffer = objectAt(board, handle, StreamBuffer) ?? new StreamBuffer(0, 0, 0);
  return buffer.receive(board, address, most, waitOf(board, ticks, place));
});

function withoutTimeout(args: readonly number[]): number[] {
  return args.slice(0, 3);
}

export const STREAM_BUFFER_FUNCTIONS: Builtins = {
  ...each('xStreamBufferGenericCreate xStreamBufferGenericCreateStatic', CREATE),
  ...each(
    'xStreamBufferCreate xStreamBufferCreateStatic',
    withArguments(CREATE, ([size, triggerLevel]) => [size, triggerLevel]),
  ),
  ...each(
    'xMessageBufferCreate xMessageBufferCreateStatic',
    withArguments(CREATE, ([size]) => [size, 0, 1]),
  ),
  ...each('vStreamBufferDelete vMessageBufferDelete', IGNORED),
  ...each('xStreamBufferSend xMessageBufferSend', SEND),
  ...each('xStreamBufferSendFromISR xMessageBufferSendFromISR', withArguments(SEND, withoutTimeout)),
  ...each('xStreamBufferReceive xMessageBufferReceive', RECEIVE),
  ...each('xStreamBufferReceiveFromISR xMessageBufferReceiveFromISR', withArguments(RECEIVE, withoutTimeout)),
  xStreamBufferBytesAvailable: asking('size', (board, [handle]) => objectAt(board, handle, StreamBuffer)?.bytes.length),
  ...each(
    'xStreamBufferSpacesAvailable xMessageBufferSpacesAvailable',
    asking('size', (board, [handle]) => objectAt(board, handle, StreamBuffer)?.room),
  ),
  ...each(
    'xStreamBufferIsEmpty xMessageBufferIsEmpty',
    asking('int', (board, [handle]) => !objectAt(board, handle, StreamBuffer)?.bytes.length),
  ),
  ...each(
    'xStreamBufferReset xMessageBufferReset',
    changing('int', (board, [handle]) => {
      const buffer = objectAt(board, handle, StreamBuffer);
      if (buffer) buffer.bytes.length = buffer.lengths.length = 0;
      return buffer !== undefined;
    }),
  ),
};
