import { LimitError, LIMITS } from '../../text/limits';
import { type Type, wrapOf } from '../language/types';

/** Registers lie below it, or far above all RAM. */
const RAM_START = 0x1000;
const SCRATCH_SIZE = 2048;
const STACK_START = RAM_START + SCRATCH_SIZE;

export interface Peripherals {
  read(address: number): number;
  /** What was last written, which is what a read-modify-write starts from. */
  latch(address: number): number;
  write(address: number, value: number): void;
}

export type Load = (address: number) => number;
export type Store = (address: number, value: number) => void;

/** One flat, little-endian address space: scratch text, the stack, then statics and the heap. */
export class Memory {
  bytes: Uint8Array;
  view: DataView;
  readonly stackStart = STACK_START;
  readonly stackEnd: number;
  /** The end of the statics and the heap. */
  top: number;
  /** Whether a single object did not fit. */
  isTooSmall = false;
  private readonly limit: number;
  private readonly loaders = new Map<Type, Load>();
  private readonly latchLoaders = new Map<Type, Load>();
  private readonly storers = new Map<Type, Store>();
  private scratch = RAM_START;

  constructor(
    pointerSize: number,
    readonly peripherals: Peripherals,
  ) {
    this.limit = pointerSize === 2 ? 0x10000 : LIMITS.memoryBytes;
    this.stackEnd = this.top = STACK_START + (pointerSize === 2 ? 0x3000 : 0x20000);
    this.bytes = new Uint8Array(this.top + 0x2000);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Zeroed, and never freed. */
  allocate(size: number): number {
    const address = this.top;
    const top = address + ((Math.max(size, 1) + 1) >>> 1) * 2;
    if (!(size <= this.limit && top <= this.limit)) {
      this.isTooSmall = size > this.limit / 4;
      throw new LimitError(
        `The program needs more than ${this.limit >> 20 ? `${this.limit >> 20} MB` : `${this.limit >> 10} kB`} of memory.`,
      );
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

  holds(address: number, size = 1): boolean {
    return address >= RAM_START && address + size <= this.bytes.length;
  }

  copy(to: number, from: number, size: number): void {
    if (this.holds(to, size) && this.holds(from, size)) this.bytes.copyWithin(to, from, from + size);
  }

  fill(to: number, value: number, size: number): void {
    if (this.holds(to, size)) this.bytes.fill(value, to, to + size);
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

  loader(type: Type, fromLatch = false): Load {
    const known = fromLatch ? this.latchLoaders : this.loaders;
    let load = known.get(type);
    if (!load) known.set(type, (load = this.makeLoader(type, fromLatch)));
    return load;
  }

  /** The value is already of the type. An aggregate's value is the address to copy from. */
  storer(type: Type): Store {
    let store = this.storers.get(type);
    if (!store) this.storers.set(type, (store = this.makeStorer(type)));
    return store;
  }

  private makeLoader(type: Type, fromLatch: boolean): Load {
    const wrap = wrapOf(type);
    const { peripherals } = this;
    const outside: Load = (at) => wrap(fromLatch ? peripherals.latch(at) : peripherals.read(at));
    const signed = type.kind === 'foreign' || (type.kind === 'int' && type.signed);
    if (type.kind === 'float') {
      if (type.size === 4) return (at) => (this.holds(at, 4) ? this.view.getFloat32(at, true) : 0);
      return (at) => (this.holds(at, 8) ? this.view.getFloat64(at, true) : 0);
    }
    switch (type.size) {
      case 1:
        if (signed) return (at) => (this.holds(at) ? this.view.getInt8(at) : outside(at));
        return (at) => (this.holds(at) ? this.bytes[at] : outside(at));
      case 2:
        if (signed) return (at) => (this.holds(at, 2) ? this.view.getInt16(at, true) : outside(at));
        return (at) => (this.holds(at, 2) ? this.view.getUint16(at, true) : outside(at));
      case 4:
        if (signed) return (at) => (this.holds(at, 4) ? this.view.getInt32(at, true) : outside(at));
        return (at) => (this.holds(at, 4) ? this.view.getUint32(at, true) : outside(at));
      default:
        if (signed) return (at) => (this.holds(at, 8) ? Number(this.view.getBigInt64(at, true)) : 0);
        return (at) => (this.holds(at, 8) ? Number(this.view.getBigUint64(at, true)) : 0);
    }
  }

  private makeStorer(type: Type): Store {
    const { peripherals } = this;
    if (type.kind === 'record' || type.kind === 'array') return (at, from) => this.copy(at, from, type.size);
    if (type.kind === 'float') {
      if (type.size === 4) return (at, value) => void (this.holds(at, 4) && this.view.setFloat32(at, value, true));
      return (at, value) => void (this.holds(at, 8) && this.view.setFloat64(at, value, true));
    }
    switch (type.size) {
      case 1:
        return (at, value) => (this.holds(at) ? this.view.setUint8(at, value) : peripherals.write(at, value));
      case 2:
        return (at, value) => (this.holds(at, 2) ? this.view.setUint16(at, value, true) : peripherals.write(at, value));
      case 4:
        return (at, value) => (this.holds(at, 4) ? this.view.setUint32(at, value, true) : peripherals.write(at, value));
      default:
        return (at, value) => void (this.holds(at, 8) && this.view.setBigUint64(at, BigInt(value), true));
    }
  }
}
