/** The names of a PIC's registers and bits, in the spellings of all its compilers. */
import type { Board } from '../../board/board';
import type { RegisterField } from '../../board/register-map';
import type { Bits } from '../../board/registers';

/**
 * A register's names, and its fields from the highest bit down, as a datasheet draws them. `/` parts other names for
 * the same thing. `NAME:3` is three bits wide, and brings `NAME2` to `NAME0` with it. `-` is not modelled. `.NAME` is
 * known only behind its register's name.
 */
export type RegisterRows = Readonly<Record<string, string>>;

export class BitNames {
  private readonly fields = new Map<string, RegisterField>();
  private readonly registers = new Map<string, string>();

  /** The bits of `flagRegisters` move from one to another between devices, so they go by their own names alone. */
  constructor(
    rows: RegisterRows,
    private readonly flagRegisters: RegExp,
  ) {
    for (const [names, row] of Object.entries(rows)) {
      const [register] = names.split('/');
      for (const name of names.split('/')) this.registers.set(name, register);
      let bit = 0;
      for (const entry of row.split(' ').reverse()) {
        const [spellings, width = '1'] = entry.split(':');
        for (const name of spellings.split('/')) this.addField(name, { register, bit, width: Number(width) });
        bit += Number(width);
      }
    }
  }

  /** Takes `PIR1bits.TMR1IF`, `PIR1.TMR1IF`, `TMR1IF`, `TMR1IF_bit`, `_T1IF` and `pir1`. */
  find(spelling: string): RegisterField | undefined {
    const [first, second] = spelling.toUpperCase().split('.');
    if (second === undefined) {
      const register = this.registers.get(first);
      return register ? { register } : this.fields.get(first.replace(/^_|_BIT$/g, ''));
    }
    const owner = first.replace(/_?BITS$/, '');
    const own = this.fields.get(`${this.registers.get(owner)}.${second}`);
    return own ?? (this.flagRegisters.test(owner) ? this.fields.get(second) : undefined);
  }

  /** The bit that a bare name stands for, where a compiler makes that a number. */
  numberOf(name: string): number | undefined {
    return this.fields.get(name.toUpperCase())?.bit;
  }

  /** XC8's `_T1CON_TMR1ON_POSN` and `_T1CON_TMR1ON_MASK`. */
  constantNamed(name: string): number | undefined {
    const [, register, field, kind] = /^_(\w+)_(\w+)_(POSN|POSITION|MASK)$/.exec(name) ?? [];
    const { bit, width = 1 } = (kind && this.find(`${register}.${field}`)) || {};
    if (bit === undefined) return undefined;
    return kind === 'MASK' ? (2 ** width - 1) << bit : bit;
  }

  private addField(spelling: string, field: Required<RegisterField>): void {
    if (spelling === '-' || spelling === '') return;
    const name = spelling.replace('.', '');
    this.fields.set(`${field.register}.${name}`, field);
    if (name === spelling && !this.fields.has(name)) this.fields.set(name, field);
    if (field.width === 1) return;
    for (let index = 0; index < field.width; index++) {
      this.addField(`${spelling}${index}`, { ...field, bit: field.bit + index, width: 1 });
    }
  }
}

export function bitOf(register: string, bit: number): Bits {
  return Object.freeze({ register, mask: 1 << bit });
}

/** The number that some adjacent bits of a kept value hold. */
export function fieldOf({ registers }: Board, register: string, lowest: number, width: number): number {
  return (registers.get(register) >> lowest) & ((1 << width) - 1);
}

/** A write with all its effects, as a library function makes it. */
export function writeRegister({ registers }: Board, name: string, value: number): void {
  registers.write(registers.addressOf(name), value);
}

export function writeBits(board: Board, { register, mask }: Bits, high: boolean): void {
  const value = board.registers.latch(board.registers.addressOf(register));
  writeRegister(board, register, high ? value | mask : value & ~mask);
}
