/** How each vendor spells its port registers, and where they lie for code that uses bare addresses. */
import type { Family } from './target';

export type Role =
  /** Written to drive the pins. `pins` also reads them; `latch` reads back what was written. */
  | 'pins'
  | 'latch'
  | 'input'
  | 'set'
  | 'clear'
  | 'toggle'
  /** STM32's BSRR: the low half sets and the high half clears. */
  | 'set-reset'
  /** A one is an output in `direction`, and an input in PIC's `tristate`. */
  | 'direction'
  | 'tristate';

export interface PortRegister {
  port: string;
  role: Role;
  bit?: number;
  /** Tiva's data register, whose address tells which pins a write reaches. */
  mask?: number;
}

const BIT = String.raw`(?:bits)?(?:\.[A-Z]*?(?<bit>\d\d?))?`;

function pattern(source: string): RegExp {
  return new RegExp(`^${source}$`);
}

const SUFFIXES: [string, Role][] = [
  ['PIN|PINL|PIN0', 'pins'],
  ['ODR|PDOR|OUT|DOUT', 'latch'],
  ['DATA|DATA_R', 'pins'],
  ['IDR|PDIR|IN', 'input'],
  ['SET|PSOR|OUTSET|BSRRL', 'set'],
  ['CLR|PCOR|OUTCLR|BRR|BSRRH', 'clear'],
  ['PTOR|OUTTGL|NOT', 'toggle'],
  ['BSRR', 'set-reset'],
];

const WIDE_NAMES: [RegExp, Role][] = SUFFIXES.flatMap(([suffix, role]): [RegExp, Role][] => [
  [
    pattern(
      String.raw`(?:LPC_)?(?:GPIO_PORT|F?GPIO|PT|PORT|F?IO|P)(?<port>[A-Q]|\d\d?)(?:_AHB)?(?:->|\.|_)?(?:FIO)?(?:${suffix})(?:_bit\.\w+?(?<bit>\d)|\.B(?<bit2>\d\d?))?`,
    ),
    role,
  ],
  [pattern(String.raw`F?IO(?:${suffix})(?<port>\d)`), role],
]);

const NAMES: Partial<Record<Family, [RegExp, Role][]>> = {
  avr: [
    [pattern('PORT(?<port>[A-L])'), 'latch'],
    [pattern('PORT(?<port>[A-L])(?<bit>[0-7])_bit'), 'latch'],
    [pattern('PIN(?<port>[A-L])'), 'input'],
    [pattern('DDR(?<port>[A-L])'), 'direction'],
  ],
  pic: [
    [pattern(`PORT(?<port>[A-J])${BIT}`), 'pins'],
    [pattern(`LAT(?<port>[A-J])${BIT}`), 'latch'],
    [pattern(`(?:TRIS|DDR)(?<port>[A-J])${BIT}`), 'tristate'],
    [pattern(String.raw`_?R(?<port>[A-J])(?<bit>\d\d?)(?:_bit)?`), 'pins'],
    [pattern(String.raw`_?LAT(?<port>[A-J])(?<bit>\d\d?)(?:_bit)?`), 'latch'],
    [pattern(String.raw`_?TRIS(?<port>[A-J])(?<bit>\d\d?)(?:_bit)?`), 'tristate'],
  ],
  '8051': [[pattern(String.raw`P(?<port>[0-7])(?:_?(?<bit>[0-7])(?:_bit)?)?`), 'pins']],
};

export function portRegisterNamed(family: Family, name: string): PortRegister | undefined {
  // mikroC does not mind case.
  const spelled = family === 'pic' ? name.toUpperCase().replace('BITS', 'bits').replace('_BIT', '_bit') : name;
  for (const [regex, role] of [...(NAMES[family] ?? []), ...WIDE_NAMES]) {
    const groups = regex.exec(spelled)?.groups;
    const bit = groups?.bit ?? groups?.bit2;
    if (groups) return { port: groups.port, role, bit: bit === undefined ? undefined : Number(bit) };
  }
  return undefined;
}

/** STM32F4's layout, with the F1's, Tiva's and Kinetis's names in its gaps. */
export const GPIO_BLOCK: [name: string, offset: number, role?: Role][] = [
  ['MODER', 0x00],
  ['OTYPER', 0x04],
  ['OSPEEDR', 0x08],
  ['PUPDR', 0x0c],
  ['IDR', 0x10, 'input'],
  ['ODR', 0x14, 'latch'],
  ['BSRR', 0x18, 'set-reset'],
  ['LCKR', 0x1c],
  ['AFR', 0x20],
  ['BRR', 0x28, 'clear'],
  ['BSRRL', 0x2c, 'set'],
  ['BSRRH', 0x30, 'clear'],
  ['DATA', 0x34, 'pins'],
  ['PDOR', 0x14],
  ['PDIR', 0x10],
  ['PSOR', 0x2c],
  ['PCOR', 0x30],
  ['PTOR', 0x38, 'toggle'],
  ...'CRL CRH DIR DEN PUR PDR AFSEL AMSEL PCTL LOCK CR IS IBE IEV IM ICR RIS MIS DR2R DR4R DR8R ASCR PDDR'
    .split(' ')
    .map((name, index): [string, number] => [name, 0x40 + index * 4]),
];

export const GPIO_BASE = 0x40020000;
const BLOCK_SIZE = 0x400;
const STM32F1_ROLES: Record<number, Role> = { 0x08: 'input', 0x0c: 'latch', 0x10: 'set-reset', 0x14: 'clear' };
const TIVA_BASES = [0x40004000, 0x40005000, 0x40006000, 0x40007000, 0x40024000, 0x40025000];
const AVR_ROLES: Role[] = ['input', 'direction', 'latch'];
const LPC_ROLES: (Role | undefined)[] = ['pins', 'set', undefined, 'clear'];

export function portLetter(index: number): string {
  return String.fromCharCode(65 + index);
}

export function portRegisterAt(family: Family, address: number): PortRegister | undefined {
  const within = (start: number, size: number): boolean => address >= start && address < start + size;
  if (family === 'avr') {
    // The ATmega16 and 32 count down from port A; the ATmega328P counts up from port B.
    if (within(0x30, 12)) return { port: 'DCBA'[Math.floor((address - 0x30) / 3)], role: AVR_ROLES[address % 3] };
    return within(0x23, 9)
      ? { port: `${'BCD'[Math.floor((address - 0x23) / 3)]}.`, role: AVR_ROLES[(address - 0x23) % 3] }
      : undefined;
  }
  if (family === '8051')
    return within(0x80, 0x31) && address % 16 === 0 ? { port: String((address - 0x80) / 16), role: 'pins' } : undefined;
  if (family === 'pic') {
    const banks: [number, Role][] = [
      [0x05, 'pins'],
      [0x85, 'tristate'],
      [0xf80, 'pins'],
      [0xf89, 'latch'],
      [0xf92, 'tristate'],
    ];
    const bank = banks.find(([start]) => within(start, 5));
    return bank && { port: portLetter(address - bank[0]), role: bank[1] };
  }
  const offset = address % BLOCK_SIZE;
  const base = [GPIO_BASE, 0x40010800, 0x48000000, 0x50000000].find((start) => within(start, 11 * BLOCK_SIZE));
  if (base !== undefined) {
    const role = base === 0x40010800 ? STM32F1_ROLES[offset] : GPIO_BLOCK.find((field) => field[1] === offset)?.[2];
    return role && { port: portLetter(Math.floor((address - base) / BLOCK_SIZE)), role };
  }
  const tiva = TIVA_BASES.findIndex((start) => within(start, BLOCK_SIZE));
  if (tiva >= 0) return { port: portLetter(tiva), role: 'pins', mask: offset >> 2 };
  const role = within(0xe0028000, 0x20) ? LPC_ROLES[(address % 16) / 4] : undefined;
  return role && { port: String((address >> 4) & 1), role };
}
