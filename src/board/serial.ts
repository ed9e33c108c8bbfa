/**
 * The serial line to the outside world. All ports send on this one line, and what comes from outside goes to the port
 * that the program reads first. In a run that is operated, it moves on when the program has left that port for another.
 */
import { SECOND } from '../text/units';
import type { Board } from './board';
import type { Place } from './call';
import type { BoardEvent } from './events';

/** A UART, or a library or a file on top of one. Whatever changes in it must be plain data; see copy.ts. */
export interface SerialPort {
  /** As the program names it, which tells it from the others. */
  readonly name: string;
  onReceived(board: Board, byte: number): void;
  /** All that was given to `transmit` has left. */
  onSent?(board: Board): void;
  /** Whether a byte would set a handler off or wake a task, so that it needs no poll. */
  isOnInterrupt?(board: Board): boolean;
}

/** The port that gets the bytes from outside. */
export interface Reader {
  readonly name: string;
  readonly place: Place | undefined;
}

/** A start bit, eight data bits and a stop bit. */
const BITS_PER_BYTE = 10;
const USUAL_BAUD = 9600;
/** A loop may well listen to a modem or a GPS receiver for some seconds, and then come back. */
const LEFT_NS = 5 * SECOND;

class Transmitter implements BoardEvent {
  doneNs = 0;

  fire(board: Board): void {
    for (const port of board.serial.listeners) port.onSent?.(board);
    board.interrupts.review();
  }
}

export class Serial implements BoardEvent {
  readonly listeners: SerialPort[] = [];
  /** The inputs that stand in for what the reader gives. */
  readonly standIns = new Set<string>();
  /** At the rate that was set last. */
  byteNs = (BITS_PER_BYTE * SECOND) / USUAL_BAUD;
  /** Whether the reader is no longer the port that was read first. */
  hasMovedOn = false;
  private readonly byteNsByPort = new Map<string, number>();
  private chosen: Reader | undefined = undefined;
  private chosenReadNs = 0;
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

  /** To enable a port's interrupt counts as reading it. */
  get reader(): Reader | undefined {
    if (this.chosen) return this.chosen;
    const port = this.listeners.find((each) => each.isOnInterrupt?.(this.board));
    return port && { name: port.name, place: undefined };
  }

  /** How long a byte from outside takes. */
  get incomingByteNs(): number {
    return this.byteNsByPort.get(this.chosen?.name ?? '') ?? this.byteNs;
  }

  get isOnInterrupt(): boolean {
    const { board } = this;
    return board.interrupts.areEnabled && this.receivers().some((port) => port.isOnInterrupt?.(board));
  }

  choose(reader: Reader): void {
    if (this.hasMovedOn || this.chosen?.name === reader.name) return;
    this.chosen = reader;
    this.chosenReadNs = this.board.now;
  }

  /** `port` is the name of the one that has this rate, on a chip that may have several. */
  setBaud(baud: number, port?: string): void {
    if (!(baud > 0 && Number.isFinite(baud))) return;
    this.byteNs = (BITS_PER_BYTE * SECOND) / baud;
    if (port) this.byteNsByPort.set(port, this.byteNs);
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

  /** The program looks for what has come to a port that can receive. Call it before the port is looked at. */
  noteRead({ name }: SerialPort, standIn?: string, place = this.board.origin): void {
    this.chosen ??= this.listeners.some((port) => port.name !== name && port.isOnInterrupt?.(this.board))
      ? this.reader
      : { name, place };
    if (this.chosen!.name !== name) {
      if (!this.isReaderLeft) return;
      this.chosen = { name, place };
      this.hasMovedOn = true;
    }
    this.chosenReadNs = this.board.now;
    if (standIn !== undefined) this.standIns.add(standIn);
    this.board.hand?.noteRead(this);
  }

  /** The program has looked, under this name, for something that only a person can bring. */
  notePoll(name: string): void {
    const { inputs } = this.board;
    inputs.read(inputs.get(name, 0, 'person'));
  }

  fire(board: Board): void {
    const byte = this.incoming.shift()! & 0xff;
    for (const port of this.receivers()) port.onReceived(board, byte);
    // A handler may wait for the rest of a line.
    const handler = board.interrupts.running;
    if (handler?.state === 'idle') board.tasks.makeReady(handler);
    board.interrupts.review();
    board.tasks.wakeIdle();
    this.awaitNext();
  }

  private get isReaderLeft(): boolean {
    const { board } = this;
    if (!board.hand || this.isReceiving || board.now - this.chosenReadNs < LEFT_NS) return false;
    return !this.receivers().some((port) => port.isOnInterrupt?.(board));
  }

  private receivers(): SerialPort[] {
    const { reader, listeners } = this;
    return reader ? listeners.filter(({ name }) => name === reader.name) : listeners;
  }

  private awaitNext(): void {
    if (this.incoming.length > 0) this.board.schedule(this, this.board.now + this.incomingByteNs);
  }
}
