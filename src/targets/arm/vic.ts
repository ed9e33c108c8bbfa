/** The slots and enable bits of the LPC21xx's vectored interrupt controller (UM10139). */
import type { Board } from '../../board/board';

export const SLOTS = Array.from({ length: 16 }, (_, slot) => slot);
const SLOT_ENABLED = 0x20;

export function isChannelEnabled({ registers }: Board, channel: number): boolean {
  return registers.has({ register: 'VICIntEnable', mask: 1 << channel });
}

export function routineOfChannel({ registers }: Board, channel: number): number {
  const slot = SLOTS.find((each) => (registers.get(`VICVectCntl${each}`) & 0x3f) === (SLOT_ENABLED | channel));
  return slot === undefined ? 0 : registers.get(`VICVectAddr${slot}`);
}
