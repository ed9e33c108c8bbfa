/** A serial port that keeps what comes in a FIFO or a driver's buffer. A byte that finds it full is lost. */
import type { Board } from './board';
import type { Call } from './call';
import type { Interrupt } from './interrupts';
import type { SerialPort } from './serial';
import type { Channel, Routine } from './task';

/** The program's handler, which is due for as long as the port holds a byte. */
class ReceiveInterrupt implements Interrupt {
  routine = 0;
  args: readonly number[] = [];
  self: number | undefined = undefined;
  name = '';

  constructor(private readonly port: BufferedPort) {}

  hasOtherCauses(): boolean {
    return this.port.hasOtherCauses;
  }

  isDue(): boolean {
    return this.routine !== 0 && this.port.interrupts && this.port.bytes.length > 0;
  }
}

export class BufferedPort implements SerialPort, Channel {
  readonly description: string = 'a byte from the serial port';
  readonly bytes: number[] = [];
  /** Whether its receive interrupt is enabled. */
  interrupts = false;
  /** Whether its handler also serves causes that are not modelled. */
  hasOtherCauses = false;
  private handler: ReceiveInterrupt | undefined = undefined;

  /** Without a name, it takes that of the object in its first call. */
  constructor(
    board: Board,
    public name: string,
    public size: number,
  ) {
    board.serial.listeners.push(this);
  }

  get hasHandler(): boolean {
    return this.handler !== undefined;
  }

  /** `link.read` gives `link`. */
  nameAfter({ inputName }: Call): void {
    this.name ||= inputName.slice(0, Math.max(0, inputName.lastIndexOf('.'))) || 'serial';
  }

  onReceived(board: Board, byte: number): void {
    if (this.bytes.length < this.size) this.bytes.push(byte);
    board.tasks.wake(this);
  }

  isOnInterrupt({ tasks }: Board): boolean {
    return this.interrupts || tasks.all.some(({ channel }) => channel === this);
  }

  noteRead({ serial }: Board, call: Call): void {
    this.nameAfter(call);
    serial.noteRead(this, call.inputName, call.place);
  }

  take({ tally }: Board, most: number): number[] {
    if (this.bytes.length > 0) tally.effects++;
    return this.bytes.splice(0, most);
  }

  takeOne(board: Board): number | undefined {
    return this.take(board, 1).at(0);
  }

  /** Gives whether the task is now blocked until a byte comes. */
  blocks({ tasks }: Board, timeoutNs: number, { place }: Call): boolean {
    return this.bytes.length === 0 && tasks.waitFor(this, timeoutNs, place);
  }

  setHandler(board: Board, { routine, args, self }: Routine): void {
    const name = board.routineName(routine);
    if (this.handler) board.interrupts.remove(this.handler);
    this.handler = undefined;
    if (name === undefined) return;
    this.handler = Object.assign(new ReceiveInterrupt(this), { routine, args, self, name: `${name}()` });
    board.interrupts.add(this.handler);
  }

  setInterrupts(board: Board, isEnabled: boolean): void {
    this.interrupts = isEnabled;
    board.interrupts.review();
  }
}
