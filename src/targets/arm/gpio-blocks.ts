/** The GPIO registers of 32-bit chips, which drivers reach through pointers and bare addresses. */
import { constantsOf, entryOf, type Part } from '../../board/part';
import type { PortRegister, PortRole } from '../../board/register-map';
import type { Target } from '../../board/target';
import { type Locate, portIndex, portLetter } from '../pin-calls';
import { isWithin } from '../port-names';
import { mayBeStm32, seriesOf } from './device';
import { portSetUp } from './gpio-set-up';

/** STM32F4's layout, with the names of the F1, Tiva and Kinetis in its gaps. */
const GPIO_BLOCK: [name: string, offset: number, role?: PortRole][] = [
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

const GPIO_BASE = 0x40020000;
const STM32F1_BASE = 0x40010800;
const STM32_BASES = [GPIO_BASE, 0x48000000, 0x50000000];
const STM32F1_PORTS = 7;
const SET_UP = ['MODER', 'OTYPER', 'PUPDR', 'CRL', 'CRH'];
const STM32F1_SET_UP: Record<number, string> = { 0x00: 'CRL', 0x04: 'CRH' };
const BLOCK_SIZE = 0x400;
const MOST_PORTS = 11;
const STM32F1_ROLES: Record<number, PortRole> = { 0x08: 'input', 0x0c: 'latch', 0x10: 'set-reset', 0x14: 'clear' };
const TIVA_BASES = [0x40004000, 0x40005000, 0x40006000, 0x40007000, 0x40024000, 0x40025000];
const KINETIS = { base: 0x400ff000, portSize: 0x40, ports: 5 };
const KINETIS_ROLES: PortRole[] = ['latch', 'set', 'clear', 'toggle', 'input', 'direction'];
const LPC_BASE = 0xe0028000;
const LPC_ROLES: (PortRole | undefined)[] = ['pins', 'set', undefined, 'clear'];

const PERIPHERALS = 0x40000000;
/** Each word here stands for one bit of the peripherals' first megabyte. */
const BIT_BAND = { base: 0x42000000, size: 0x2000000, bytesPerWord: 128 };
const BUS_BASES = constantsOf(`
  PERIPH_BASE=${PERIPHERALS} APB1PERIPH_BASE=${PERIPHERALS} APB2PERIPH_BASE=0x40010000 AHB1PERIPH_BASE=${GPIO_BASE}
  PERIPH_BB_BASE=${BIT_BAND.base}`);

function bitBandAt(offset: number): PortRegister | undefined {
  const register = gpioRegisterAt(PERIPHERALS + 4 * Math.floor(offset / BIT_BAND.bytesPerWord));
  const isLevels = register !== undefined && ['latch', 'input', 'pins'].includes(register.role);
  return isLevels
    ? { port: register.port, role: register.role, bandBit: (offset % BIT_BAND.bytesPerWord) >> 2 }
    : undefined;
}

/** Programs add the offsets of the registers to these, and the F1 has its own. */
function baseNamed(name: string, target: Target): number | undefined {
  if (!name.endsWith('_BASE') || !mayBeStm32(target)) return undefined;
  const letter = /^GPIO([A-K])_BASE$/.exec(name)?.[1];
  if (letter === undefined) return entryOf(BUS_BASES, name);
  return (seriesOf(target) === 'f1' ? STM32F1_BASE : GPIO_BASE) + portIndex(letter) * BLOCK_SIZE;
}

export function gpioRegisterAt(address: number): PortRegister | undefined {
  if (isWithin(address, BIT_BAND.base, BIT_BAND.size)) return bitBandAt(address - BIT_BAND.base);
  const offset = address % BLOCK_SIZE;
  const bases = [...STM32_BASES, STM32F1_BASE];
  const base = bases.find((start) => isWithin(address, start, MOST_PORTS * BLOCK_SIZE));
  if (base !== undefined) {
    const role = base === STM32F1_BASE ? STM32F1_ROLES[offset] : GPIO_BLOCK.find((field) => field[1] === offset)?.[2];
    return role && { port: portLetter(Math.floor((address - base) / BLOCK_SIZE)), role };
  }
  if (isWithin(address, KINETIS.base, KINETIS.ports * KINETIS.portSize)) {
    const role = KINETIS_ROLES[(address % KINETIS.portSize) / 4] as PortRole | undefined;
    return role && { port: portLetter(Math.floor((address - KINETIS.base) / KINETIS.portSize)), role };
  }
  const tiva = TIVA_BASES.findIndex((start) => isWithin(address, start, BLOCK_SIZE));
  if (tiva >= 0) return { port: portLetter(tiva), role: 'pins', mask: offset >> 2 };
  const role = isWithin(address, LPC_BASE, 0x20) ? LPC_ROLES[(address % 16) / 4] : undefined;
  return role && { port: String((address >> 4) & 1), role };
}

/** The name of the register at that address in an STM32's block, if it sets the pins up. */
export function gpioSetUpAt(address: number, isF1: boolean): string | undefined {
  const offset = address % BLOCK_SIZE;
  // Other series have their USARTs and ADCs where the F1 has its ports from C on.
  if (isWithin(address, STM32F1_BASE, (isF1 ? STM32F1_PORTS : 2) * BLOCK_SIZE)) {
    const register = STM32F1_SET_UP[offset];
    return register && `GPIO${portLetter(Math.floor((address - STM32F1_BASE) / BLOCK_SIZE))}->${register}`;
  }
  const base = STM32_BASES.find((start) => isWithin(address, start, MOST_PORTS * BLOCK_SIZE));
  const register = SET_UP.find((name) => LAYOUT.offsets[name] === offset);
  if (base === undefined || register === undefined) return undefined;
  return `GPIO${portLetter(Math.floor((address - base) / BLOCK_SIZE))}->${register}`;
}

/** For calls that take a GPIO block and then a mask. One of these offsets is a port register in every layout. */
export const inBlock: Locate = ({ registers }, [block, mask]) => {
  const port = registers.portAt(block) ?? registers.portAt(block + 0x14) ?? registers.portAt(block + 0x0c);
  return port && { port, mask };
};

const LAYOUT = { name: 'GPIO_TypeDef', size: BLOCK_SIZE, offsets: Object.fromEntries(GPIO_BLOCK), lengths: { AFR: 2 } };

const TIVA_SET_UP: Record<number, string> = { 0x400: 'DIR', 0x510: 'PUR', 0x514: 'PDR' };

/** One of these registers of a Tiva, by their offsets, in its own blocks or in the common layout. */
export function tivaRegisterAt(address: number, names: Readonly<Record<number, string>>): string | undefined {
  const tiva = TIVA_BASES.findIndex((start) => names[address - start] !== undefined);
  if (tiva >= 0) return `GPIO${portLetter(tiva)}->${names[address - TIVA_BASES[tiva]]}`;
  if (!isWithin(address, GPIO_BASE, MOST_PORTS * BLOCK_SIZE)) return undefined;
  const register = Object.values(names).find((name) => LAYOUT.offsets[name] === address % BLOCK_SIZE);
  return register && `GPIO${portLetter(Math.floor((address - GPIO_BASE) / BLOCK_SIZE))}->${register}`;
}

export const GPIO_BLOCKS: Part = {
  ...portSetUp(inBlock),
  constantNamed: baseNamed,
  registerNameAt: (address) => tivaRegisterAt(address, TIVA_SET_UP),
  layouts: { GPIO_TypeDef: LAYOUT, GPIO_Type: LAYOUT },
  pointerNamed(name, { family }) {
    const match = family.id === 'arm' ? /^GPIO([A-K])$|^GPIO_PORT([A-F])_BASE$|_GPIO_Port$/.exec(name) : null;
    if (!match) return undefined;
    // CubeMX names pins in a `main.h` that is not always kept. Any distinct pins decode the same.
    const letter = match[1] ?? match[2] ?? 'K';
    return { layout: 'GPIO_TypeDef', address: GPIO_BASE + portIndex(letter) * BLOCK_SIZE };
  },
  isUnknownPinMask: (name, { family }) => family.id === 'arm' && name.endsWith('_Pin'),
};
