/** The process's open files. All are simulated: nothing here reaches the real machine. */
import type { Board } from '../../board/board';
import { BufferedPort } from '../../board/buffered-port';
import type { Call } from '../../board/call';
import { AGAIN, constantsOf } from '../../board/part';
import type { Cause } from '../../rig/cause';
import { textOfBytes } from '../../text/bytes';
import { waitInVain } from '../os/calls';
import { givenLines } from './system-texts';

export const ERRORS = constantsOf(`
  EPERM=1 ENOENT=2 EINTR=4 EIO=5 ENXIO=6 EBADF=9 ECHILD=10 EAGAIN=11 EWOULDBLOCK=11 ENOMEM=12 EACCES=13 EBUSY=16 EEXIST=17
  ENODEV=19 EINVAL=22 EMFILE=24 ENOTTY=25 EPIPE=32 ETIMEDOUT=110 EREMOTEIO=121`);

const MOST_OPEN_FILES = 1024;
/** The kernel's N_TTY_BUF_SIZE, of which one byte stays free. */
const TERMINAL_BUFFER_SIZE = 4095;
const LINE_FEED = 10;

/** What a path or a socket leads to. Texts have one character for each byte. Its state must be plain data. */
export interface Device {
  /** What a read waits for, as in "input on the terminal". */
  readonly awaits?: string;
  /** Empty at the end of a file. Undefined while nothing has come, and null on an error. */
  read(board: Board, count: number, call: Call): string | undefined | null;
  /** Gives whether it took the text. `causes` tell where each byte stands in the source. */
  write(board: Board, text: string, call: Call, causes?: readonly Cause[]): boolean;
  /** Gives the new position. */
  seek?(board: Board, offset: number, whence: number, call: Call): number;
  control?(board: Board, request: number, argument: number, call: Call): number;
}

export class OpenFile {
  /** How long a read waits for something to come. */
  patienceNs = Infinity;
  /** What stdio has read ahead, and what it has not written yet. */
  unread = '';
  unwritten = '';
  isBuffered = true;
  isAtEnd = false;

  constructor(readonly device: Device) {}
}

/** A socket, or another source to which nobody writes. */
export class Line implements Device {
  constructor(readonly awaits: string) {}

  read(): undefined {
    return undefined;
  }

  write({ display }: Board): boolean {
    display.noteUnknownDelay();
    return true;
  }
}

/** The terminal or a serial port. The text that the user gives as `input` comes before what is sent to it. */
export class Terminal extends BufferedPort implements Device {
  /** The kernel hands over only whole lines, until the program clears ICANON. */
  isCanonical = true;
  private position = 0;

  constructor(
    board: Board,
    name: string,
    readonly awaits: string,
    private readonly input: string,
  ) {
    super(board, name, TERMINAL_BUFFER_SIZE);
  }

  /** How many bytes a read would find. It counts as one. */
  look(board: Board, { place }: Call): number {
    board.serial.noteRead(this, this.input, place);
    return this.isCanonical ? this.bytes.indexOf(LINE_FEED) + 1 : this.bytes.length;
  }

  read(board: Board, count: number, call: Call): string | undefined {
    const given = givenLines(board, this.input, call.place).slice(this.position, this.position + count);
    this.position += given.length;
    const ready = this.look(board, call);
    if (given !== '') return given;
    return ready === 0 ? undefined : textOfBytes(this.take(board, Math.min(count, ready)));
  }

  write({ display }: Board): boolean {
    display.noteUnknownDelay();
    return true;
  }
}

function newSerialPorts(): Map<string, Terminal> {
  return new Map();
}

export function serialPortAt(board: Board, path: string): Terminal {
  const ports = board.stateOf(newSerialPorts);
  if (!ports.has(path)) ports.set(path, new Terminal(board, path, 'a byte on the serial port', 'serial'));
  return ports.get(path)!;
}

export function terminalAt(board: Board, descriptor: number): Terminal | undefined {
  const device = fileAt(board, descriptor)?.device;
  return device instanceof Terminal ? device : undefined;
}

/** Waits for a device that has nothing to read. Gives undefined once the time is up. */
export function awaitInput(board: Board, call: Call, device: Device, timeoutNs = Infinity): typeof AGAIN | undefined {
  const isTimed = device instanceof Terminal && timeoutNs < Infinity;
  if (!isTimed) return waitInVain(board, call, device.awaits ?? 'input', timeoutNs);
  waitInVain(board, call, device.awaits, 0);
  return board.tasks.waitFor(device, timeoutNs, call.place) ? AGAIN : undefined;
}

function newTable(board: Board): (OpenFile | undefined)[] {
  const terminal = new Terminal(board, 'stdin', 'input on the terminal', 'stdin');
  return [0, 1, 2].map(() => Object.assign(new OpenFile(terminal), { isBuffered: false }));
}

/** Sets `errno`, and gives -1. */
export function fail({ registers }: Board, error: number): number {
  registers.set('errno', error);
  return -1;
}

/** Gives the lowest descriptor that is free. */
export function addFile(board: Board, device: Device): number {
  const table = board.stateOf(newTable);
  const free = table.indexOf(undefined);
  const descriptor = free < 0 ? table.length : free;
  if (descriptor >= MOST_OPEN_FILES) return fail(board, ERRORS.EMFILE);
  table[descriptor] = new OpenFile(device);
  return descriptor;
}

export function fileAt(board: Board, descriptor: number): OpenFile | undefined {
  return board.stateOf(newTable)[descriptor];
}

export function closeFile(board: Board, descriptor: number): number {
  if (!fileAt(board, descriptor)) return fail(board, ERRORS.EBADF);
  board.stateOf(newTable)[descriptor] = undefined;
  return 0;
}
