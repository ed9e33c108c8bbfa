/** How vendors spell the registers of their ports. */
import type { PortRegister, PortRole } from '../board/register-map';

/** A pattern for a whole name, with the groups `port` and, for one pin, `bit`. */
export type PortName = [pattern: string, role: PortRole];

/** Gives a function that recognises the names. Its patterns are compiled when they are first needed. */
export function portNames(names: readonly PortName[]): (name: string) => PortRegister | undefined {
  let patterns: RegExp[] | undefined;
  return (name) => {
    patterns ??= names.map(([pattern]) => new RegExp(`^${pattern}$`));
    for (const [index, pattern] of patterns.entries()) {
      const groups = pattern.exec(name)?.groups;
      if (!groups) continue;
      const bit = groups.bit ?? groups.mikroBit;
      return { port: groups.port, role: names[index][1], bit: bit === undefined ? undefined : Number(bit) };
    }
    return undefined;
  };
}

const SUFFIXES: PortName[] = [
  ['PIN|PINL|PIN0|DATA|DATA_R', 'pins'],
  ['ODR|PDOR|OUT|DOUT', 'latch'],
  ['IDR|PDIR|IN', 'input'],
  ['SET|PSOR|OUTSET|BSRRL', 'set'],
  ['CLR|PCOR|OUTCLR|BRR|BSRRH', 'clear'],
  ['PTOR|OUTTGL|NOT', 'toggle'],
  ['BSRR', 'set-reset'],
];
const PORT = String.raw`(?:LPC_)?(?:GPIO_PORT|F?GPIO|PT|PORT|F?IO|P)(?<port>[A-Q]|\d\d?)(?:_AHB)?(?:->|\.|_)?(?:FIO)?`;
const BIT = String.raw`(?:_bit\.\w+?(?<bit>\d)|\.B(?<mikroBit>\d\d?))?`;

/** The spellings that many vendors share, as in `GPIOA->ODR`, `P1OUT`, `PORTB.OUTSET` and `IOSET0`. */
export const commonPortRegister = portNames(
  SUFFIXES.flatMap(([suffix, role]): PortName[] => [
    [`${PORT}(?:${suffix})${BIT}`, role],
    [String.raw`F?IO(?:${suffix})(?<port>\d)`, role],
  ]),
);

export function isWithin(address: number, start: number, size: number): boolean {
  return address >= start && address < start + size;
}
