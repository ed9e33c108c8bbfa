/** Where each modelled source of an 8-bit PIC has its flag, its enable bit and, on a PIC18, its priority. */
import type { Bits } from '../../../board/registers';
import { bitOf } from '../bit-names';

export interface SourceBits {
  readonly flag: Bits;
  readonly enable: Bits;
  /** INT0 has none: it is always of high priority. */
  readonly priority?: Bits;
  /** It also needs PEIE. */
  readonly isPeripheral?: boolean;
  readonly isPin?: boolean;
}

function peripheral(bank: number, bit: number): SourceBits {
  const [flag, enable, priority] = ['PIR', 'PIE', 'IPR'].map((name) => bitOf(name + bank, bit));
  return { flag, enable, priority, isPeripheral: true };
}

export const BITS = {
  TMR0: { flag: bitOf('INTCON', 2), enable: bitOf('INTCON', 5), priority: bitOf('INTCON2', 2) },
  INT0: { flag: bitOf('INTCON', 1), enable: bitOf('INTCON', 4), isPin: true },
  RB: { flag: bitOf('INTCON', 0), enable: bitOf('INTCON', 3), priority: bitOf('INTCON2', 0), isPin: true },
  INT1: { flag: bitOf('INTCON3', 0), enable: bitOf('INTCON3', 3), priority: bitOf('INTCON3', 6), isPin: true },
  INT2: { flag: bitOf('INTCON3', 1), enable: bitOf('INTCON3', 4), priority: bitOf('INTCON3', 7), isPin: true },
  TMR1: peripheral(1, 0),
  TMR2: peripheral(1, 1),
  CCP1: peripheral(1, 2),
  TX: peripheral(1, 4),
  RC: peripheral(1, 5),
  CCP2: peripheral(2, 0),
  TMR3: peripheral(2, 1),
  TMR4: peripheral(3, 1),
  TMR6: peripheral(3, 3),
} satisfies Record<string, SourceBits>;

/** The enable bits of the sources that are not modelled, such as ADIE and SSPIE. */
export const OTHER_ENABLES: readonly Bits[] = [
  { register: 'PIE1', mask: 0b1100_1000 },
  { register: 'PIE2', mask: 0b1111_1100 },
  { register: 'PIE3', mask: 0b1111_0101 },
];

export const GIE = bitOf('INTCON', 7);
/** With priorities, this is GIEL, and GIE is GIEH. */
export const PEIE = bitOf('INTCON', 6);
export const IPEN = bitOf('RCON', 7);
