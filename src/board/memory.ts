import { LimitError, LIMITS } from '../text/limits';
import { CopiesItself } from './copy';

/** Registers lie below it, or far above all RAM. */
const RAM_START = 0x1000;
const SCRATCH_SIZE = 2048;
const STACK_START = RAM_START + SCRATCH_SIZE;

export function isRamAddress(address: number): boolean {
  return address >= RAM_START && address < LIMITS.memoryBytes;
}

/** One flat, little-endian address space: scratch text, the main stack, then statics and the heap. */
export class Memory extends CopiesItself {
  bytes: Uint8Array;
  view: DataView;
  readonly stackStart = STACK_START;
  readonly stackEnd: number;
  /** The end of the statics and the heap. */
  top: number;
  /** Whether a single object did not fit. */
  isTooSmall = false;
  /** The stretches from `stackEnd` on that hold statics and the heap, and no task's stack. The last ends at `top`. */
  private dataStarts: readonly number[];
  private dataEnds: readonly number[] = [];
  private readonly limit: number;
  private scratch = RAM_START;

  constructor(readonly pointerSize: number) {
    super();
    this.limit = pointerSize === 2 ? 0x10000 : LIMITS.memoryBytes;
    this.stackEnd = this.top = STACK_START + (pointerSize === 2 ? 0x3000 : 0x20000);
    this.dataStarts = [this.top];
    this.bytes = new Uint8Array(this.top + 0x2000);
    this.view = new DataView(this.bytes.buffer);
  }

  copy(): this {
    const bytes = this.bytes.slice();
    return Object.assign(Object.create(Memory.prototype) as this, this, { bytes, view: new DataView(bytes.buffer) });
  }

  hasRoomFor(size: number): boolean {
    return this.top + size <= this.limit;
  }

  /** Zeroed, and never freed. */
  allocate(size: number): number {
    const address = this.top;
    const top = address + ((Math.max(size, 1) + 1) >>> 1) * 2;
    if (!(size <= this.limit && top <= this.limit)) {
      this.isTooSmall = size > this.limit / 4;
      const limit = this.limit >> 20 ? `${this.limit >> 20} MB` : `${this.limit >> 10} kB`;
      throw new LimitError(`The program needs more than ${limit} of memory.`);
    }
    if (top + 8 > this.bytes.length) {
      const larger = new Uint8Array(Math.min(this.limit, top * 2) + 8);
      larger.set(this.bytes);
      this.bytes = larger;
      this.view = new DataView(larger.buffer);
    }
    this.top = top;
    return address;
  }

  allocateStack(size: number): { start: number; end: number } {
    const start = this.allocate(size);
    this.dataEnds = [...this.dataEnds, start];
    this.dataStarts = [...this.dataStarts, this.top];
    return { start, end: start + size };
  }

  /** Where the statics and the heap lie. */
  get data(): { from: number; to: number }[] {
    return this.dataStarts.map((from, index) => ({ from, to: this.dataEnds[index] ?? this.top }));
  }

  holds(address: number, size = 1): boolean {
    return address >= RAM_START && address + size <= this.bytes.length;
  }

  move(to: number, from: number, size: number): void {
    if (this.holds(to, size) && this.holds(from, size)) this.bytes.copyWithin(to, from, from + size);
  }

  fill(to: number, value: number, size: number): void {
    if (this.holds(to, size)) this.bytes.fill(value, to, to + size);
  }

  /** Empty for a bad address or length. */
  readBytes(address: number, length: number): Uint8Array {
    return length >= 0 && this.holds(address, length) ? this.bytes.slice(address, address + length) : new Uint8Array();
  }

  writeBytes(address: number, bytes: ArrayLike<number>): void {
    if (this.holds(address, bytes.length)) this.bytes.set(bytes, address);
  }

  /** An unsigned number of `size` bytes; 0 at a bad address. */
  readNumber(address: number, size: number): number {
    return this.readBytes(address, size).reduceRight((value, byte) => value * 0x100 + byte, 0);
  }

  /** Does nothing at a bad address, such as a null pointer. */
  writeNumber(address: number, size: number, value: number): void {
    if (!this.holds(address, size)) return;
    for (let index = 0; index < size; index++) this.bytes[address + index] = Math.floor(value / 0x100 ** index);
  }

  /** Text is a string of byte values, one character each. */
  readText(address: number, most = Infinity): string {
    let text = '';
    if (!this.holds(address)) return text;
    const { bytes } = this;
    for (let at = address; bytes[at] && text.length < most; at++) text += String.fromCharCode(bytes[at]);
    return text;
  }

  writeText(address: number, text: string, terminated = true): void {
    if (!this.holds(address, text.length + 1)) return;
    for (let index = 0; index < text.length; index++) this.bytes[address + index] = text.charCodeAt(index);
    if (terminated) this.bytes[address + text.length] = 0;
  }

  /** For text that is only needed for a while, such as `c_str()`'s. */
  scratchText(text: string): number {
    const fits = text.length < SCRATCH_SIZE / 4;
    if (fits && this.scratch + text.length >= STACK_START) this.scratch = RAM_START;
    const address = fits ? this.scratch : this.allocate(text.length + 1);
    if (fits) this.scratch += text.length + 1;
    this.writeText(address, text);
    return address;
  }
}
