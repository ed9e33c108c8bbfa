/** Finds a device's registers and bits by the datasheet's names, so that one model serves every register layout. */
import type { Board } from '../../board/board';
import type { RegisterModel } from '../../board/register-map';
import type { Bits } from '../../board/registers';
import type { Target } from '../../board/target';
import { type Device, DEVICES } from './devices';

export interface NamedBit extends Bits {
  bit: number;
}

/** Bits such as CS00, CS01 and CS02, which may lie in several registers. The device may lack some. */
export type Field = readonly (NamedBit | undefined)[];

export function wordsIn(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** It holds no run state. */
export class Chip {
  readonly name: string;
  readonly vectors: readonly string[];
  private readonly registers = new Map<string, string>();
  private readonly bits = new Map<string, NamedBit>();

  constructor(readonly device: Device) {
    this.name = device.name;
    this.vectors = wordsIn(device.vectors);
    for (const line of device.registers.split('\n')) this.addRegister(wordsIn(line));
    Object.freeze(this);
  }

  /** The name under which a register is kept, which differs where it has two. */
  register(name: string): string | undefined {
    return this.registers.get(name);
  }

  /** The first of these bits that the device has. */
  bit(name: string, otherName = ''): NamedBit | undefined {
    return this.bits.get(name) ?? this.bits.get(otherName);
  }

  field(prefix: string): Field {
    return [0, 1, 2, 3].map((digit) => this.bit(`${prefix}${digit}`));
  }

  get bitNames(): string[] {
    return [...this.bits.keys()];
  }

  private addRegister([spellings, ...bits]: string[]): void {
    if (spellings === '') return;
    const names = spellings.split('/');
    const [register] = names;
    for (const name of names) this.registers.set(name, register);
    bits.forEach((bitNames, index) => {
      if (bitNames === '-') return;
      const bit = 7 - index;
      for (const name of bitNames.split('/')) this.bits.set(name, Object.freeze({ register, bit, mask: 1 << bit }));
    });
  }
}

/** Each device's table is read when it is first needed. */
const readChips = new Map<string, Chip>();

/** A program that shows no device is taken to be for the first. */
export function chipNamed(name: string): Chip {
  let chip = readChips.get(name);
  if (!chip) readChips.set(name, (chip = new Chip(DEVICES.find((each) => each.name === name) ?? DEVICES[0])));
  return chip;
}

export function chipOf({ device }: Target): Chip {
  return chipNamed(device);
}

/** A bit that the device lacks is never set. */
export function isSet({ registers, target }: Board, name: string, otherName?: string): boolean {
  const bit = chipOf(target).bit(name, otherName);
  return bit !== undefined && registers.has(bit);
}

export function setBit({ registers, target }: Board, name: string, high: boolean): void {
  const bit = chipOf(target).bit(name);
  if (bit) registers.setBits(bit, high);
}

export function numberIn({ registers }: Board, field: Field): number {
  return field.reduce((value, bit, digit) => (bit && registers.has(bit) ? value | (1 << digit) : value), 0);
}

export function fieldValue(board: Board, prefix: string): number {
  return numberIn(board, chipOf(board.target).field(prefix));
}

/** What a write leaves in a register whose `flags` are cleared by writing a one. */
export function afterClearing(flags: number, written: number, kept: number): number {
  return (written & ~flags) | (kept & flags & ~written);
}

/** The high or low byte of a 16-bit register. */
export function byteOf(name: string, whole: RegisterModel, shift: number): RegisterModel {
  return {
    size: 1,
    value: ({ registers }) => (registers.get(name) >> shift) & 0xff,
    write: (board, value) => whole.write!(board, (board.registers.get(name) & ~(0xff << shift)) | (value << shift)),
  };
}
