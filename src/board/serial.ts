/** The serial line to the outside world. A chip's UARTs, and the libraries on top of them, all share this one. */
import { SECOND } from '../text/units';
import type { Board } from './board';
import type { BoardEvent } from './events';

/** A UART. Whatever changes in it must be plain data; see copy.ts. */
export interface SerialListener {
  onReceived?(board: Board, byte: number): void;
  /** All that was given to `transmit` has left. */
  onSent?(board: Board): void;
}

/** A start bit, eight data bits and a stop bit. */
const BITS_PER_BYTE = 10;
const USUAL_BAUD = 9600;

class Transmitter implements BoardEvent {
  doneNs = 0;

  fire(board: Board): void {
    for (const listener of board.serial.listeners) listener.onSent?.(board);
    board.interrupts.review();
  }
}

export class Serial implements BoardEvent {
  readonly listeners: SerialListener[] = [];
  byteNs = (BITS_PER_BYTE * SECOND) / USUAL_BAUD;
  private readonly incoming: number[] = [];
  private readonly transmitter = new Transmitter();

  constructor(private readonly board: Board) {}

  /** When the line will be free to send again. */
  get sentNs(): number {
    return this.transmitter.doneNs;
  }

  get isReceiving(): boolean {
    return this.incoming.length > 0;
  }

  setBaud(baud: number): void {
    if (baud > 0 && Number.isFinite(baud)) this.byteNs = (BITS_PER_BYTE * SECOND) / baud;
  }

  /** Bytes from the outside world, which arrive one by one at the baud rate. */
  receive(bytes: Iterable<number>): void {
    const wasQuiet = this.incoming.length === 0;
    for (const byte of bytes) this.incoming.push(byte);
    if (wasQuiet) this.awaitNext();
  }

  /** The program sends so many bytes, after those that are still on their way. */
  transmit(count = 1): void {
    const { board, transmitter } = this;
    transmitter.doneNs = Math.ceil(Math.max(board.now, transmitter.doneNs) + count * this.byteNs);
    board.schedule(transmitter, transmitter.doneNs);
  }

  /** The program has looked for a received byte, under this name. Only a person can end such a wait. */
  notePoll(name: string): void {
    const { inputs } = this.board;
    inputs.read(inputs.get(name, 0, 'person'));
  }

  fire(board: Board): void {
    const byte = this.incoming.shift()!;
    for (const listener of this.listeners) listener.onReceived?.(board, byte);
    board.interrupts.review();
    board.tasks.wakeIdle();
    this.awaitNext();
  }

  private awaitNext(): void {
    if (this.incoming.length > 0) this.board.schedule(this, this.board.now + this.byteNs);
  }
}
