/** Pins by the names of their ports, so that they hold in every run of a program. */
import type { Board } from './board';
import { type PinSet, singlePins } from './port';

export interface PinAddress {
  readonly port: string;
  readonly mask: number;
}

/** A mask for each port. */
export type PinMasks = ReadonlyMap<string, number>;

export function addPins(masks: Map<string, number>, port: string, mask: number): void {
  if (mask !== 0) masks.set(port, (masks.get(port) ?? 0) | mask);
}

export function masksOf(pins: Iterable<PinAddress>): Map<string, number> {
  const masks = new Map<string, number>();
  for (const { port, mask } of pins) addPins(masks, port, mask);
  return masks;
}

export function eachPin(masks: Iterable<readonly [port: string, mask: number]>): PinAddress[] {
  return [...masks].flatMap(([port, pins]) => singlePins(pins).map((mask) => ({ port, mask })));
}

export function overlaps(masks: PinMasks, { port, mask }: PinAddress): boolean {
  return ((masks.get(port) ?? 0) & mask) !== 0;
}

export function spelledPins(pins: readonly PinAddress[]): string {
  return pins.map(({ port, mask }) => `${port}.${31 - Math.clz32(mask)}`).join();
}

export function pinAt({ lines }: Board, { port, mask }: PinAddress): PinSet {
  return { port: lines.port(port), mask };
}

export function addressOf({ port, mask }: PinSet): PinAddress {
  return { port: port.name, mask };
}
