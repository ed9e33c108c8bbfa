/**
 * The modelled interrupt sources of the 16-bit PICs, by the vector tables in the datasheets of the PIC24FJ64GA004
 * (DS39881) and the dsPIC30F4011 (DS70135). A source's number gives its place in IFSx, IECx and IPCx.
 */
import type { Bits } from '../../../board/registers';
import type { Target } from '../../../board/target';
import { bitOf } from '../bit-names';
import { has } from '../chip';

const PIC24 = { INT0: 0, T1: 3, T2: 7, T3: 8, U1RX: 11, U1TX: 12, CN: 19, INT1: 20, T4: 27, T5: 28, INT2: 29 };
const DSPIC30 = { INT0: 0, T1: 3, T2: 6, T3: 7, U1RX: 9, U1TX: 10, CN: 15, INT1: 16, T4: 21, T5: 22, INT2: 23 };

export type SourceName = keyof typeof PIC24;
export const SOURCE_NAMES = Object.keys(PIC24) as SourceName[];

export interface SourceBits {
  readonly flag: Bits;
  readonly enable: Bits;
  /** It is three bits wide. */
  readonly priority: { register: string; bit: number };
}

export function bitsOf(target: Target, name: SourceName): SourceBits {
  const number = (has(target, 'dspic30') ? DSPIC30 : PIC24)[name];
  return {
    flag: bitOf(`IFS${number >> 4}`, number & 15),
    enable: bitOf(`IEC${number >> 4}`, number & 15),
    priority: { register: `IPC${number >> 2}`, bit: 4 * (number & 3) },
  };
}
