/** The names of pins in actions. */
import type { PinSet } from '../../../board/port';
import { lineNamed, pinNamed, spellingOf } from '../../named-pins';
import type { Bench } from '../finder';

/** The pin of `bench.run` that has this name. */
export function pinCalled({ run }: Bench, name: string): PinSet | undefined {
  const line = lineNamed(name.replace(/^D(?=\d+$)/, '')) ?? pinNamed(name, run.job.units);
  return line && { port: run.m.pins.port(line.port), mask: 1 << line.bit };
}

/** A name that `pinCalled` takes. */
export function nameOfPin(_: Bench, { port, mask }: PinSet): string {
  return spellingOf({ port: port.name, bit: 31 - Math.clz32(mask) });
}
