/** What a path leads to. Every file is there until the program removes it, and keeps what the program writes. */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { CharLcd } from './char-lcd';
import { type Device, Line, serialPortAt } from './descriptors';
import { ChipFile, PinFile } from './gpio-files';
import { I2cFile, SpiFile } from './i2c';
import { textOfFile } from './system-texts';

export const SEEK = { fromStart: 0, fromHere: 1, fromEnd: 2 };
/** A log that grows for ever keeps only its start. */
const LONGEST_FILE = 0x10000;
const PIN_FILE = /\/gpio\/gpio(\d+)\/(value|direction|active_low|edge)$/;
const SERIAL_PORTS = ['/dev/tty', '/dev/serial', '/dev/rfcomm'];

interface Disk {
  written: Map<string, string>;
  removed: Set<string>;
  display: CharLcd | undefined;
}

function newDisk(): Disk {
  return { written: new Map(), removed: new Set(), display: undefined };
}

export class TextFile implements Device {
  private position = 0;

  /** `text` is for what has no path, such as a command's output. */
  constructor(
    private readonly path: string,
    private readonly appends: boolean,
    private text?: string,
  ) {}

  read(board: Board, count: number, call: Call): string {
    const text = this.contents(board, call).slice(this.position, this.position + count);
    this.position += text.length;
    return text;
  }

  write(board: Board, text: string): boolean {
    const { written } = board.stateOf(newDisk);
    const before = written.get(this.path) ?? '';
    if (this.appends) this.position = before.length;
    const start = this.position;
    this.position += text.length;
    if (this.position <= LONGEST_FILE)
      written.set(this.path, before.slice(0, start).padEnd(start, '\0') + text + before.slice(this.position));
    return true;
  }

  seek(board: Board, offset: number, whence: number, call: Call): number {
    if (whence === SEEK.fromEnd) this.position = this.contents(board, call).length;
    if (whence === SEEK.fromStart) this.position = 0;
    // The kernel makes the text anew for a read from the start.
    if (whence === SEEK.fromStart && this.path !== '') this.text = undefined;
    return (this.position = Math.max(0, this.position + offset));
  }

  contents(board: Board, { place }: Call): string {
    return board.stateOf(newDisk).written.get(this.path) ?? (this.text ??= textOfFile(board, this.path, place));
  }
}

/** A device of somebody's own driver. Each byte that it gives is one input. */
class OtherDevice implements Device {
  constructor(private readonly name: string) {}

  read({ inputs }: Board, count: number, { place }: Call): string {
    return String.fromCharCode(inputs.measure(`read(${this.name})`, 0, 'person', place) & 0xff).padEnd(count, '\0');
  }

  write({ display }: Board): boolean {
    display.noteUnknownDelay();
    return true;
  }
}

export interface Opening {
  creates: boolean;
  truncates: boolean;
  appends: boolean;
}

export function exists(board: Board, path: string): boolean {
  return path !== '' && !board.stateOf(newDisk).removed.has(path);
}

export function removeFile(board: Board, path: string): void {
  const disk = board.stateOf(newDisk);
  disk.written.delete(path);
  disk.removed.add(path);
}

export function renameFile(board: Board, from: string, to: string): void {
  const { written, removed } = board.stateOf(newDisk);
  written.set(to, written.get(from) ?? '');
  removed.delete(to);
  removeFile(board, from);
}

export function lastNumberIn(path: string): number {
  return Number(/\d+$/.exec(path)?.[0] ?? 0);
}

function deviceAt(board: Board, path: string, call: Call): Device {
  if (path.startsWith('/dev/i2c')) return new I2cFile();
  if (path.startsWith('/dev/spidev')) return new SpiFile(lastNumberIn(path));
  if (path.startsWith('/dev/gpiochip')) return new ChipFile(lastNumberIn(path));
  if (path.startsWith('/dev/input')) return new Line('a key');
  if (path === '/dev/lcd') return (board.stateOf(newDisk).display ??= new CharLcd(board, call));
  if (path === '/dev/null') return new TextFile('', false, '');
  if (SERIAL_PORTS.some((start) => path.startsWith(start))) return serialPortAt(board, path);
  return new OtherDevice(path.slice(path.lastIndexOf('/') + 1));
}

/** Undefined if there is no such file. */
export function openPath(board: Board, path: string, opening: Opening, call: Call): Device | undefined {
  if (path.startsWith('/dev/') && !path.startsWith('/dev/shm/')) return deviceAt(board, path, call);
  const pin = path.startsWith('/sys/') ? PIN_FILE.exec(path) : null;
  if (pin) return new PinFile(board, Number(pin[1]), pin[2]);
  const disk = board.stateOf(newDisk);
  const isNew = opening.creates && disk.removed.delete(path);
  if (!exists(board, path)) return undefined;
  if (isNew || opening.truncates) disk.written.set(path, '');
  return new TextFile(path, opening.appends);
}
