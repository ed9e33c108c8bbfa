/** Reads the pin log as if one line were E. */
import type { Activation } from '../language/origin';
import type { PinEvent } from '../platform/board';
import type { Line } from './wiring';

/** The pins just before one falling edge. */
export interface Sample {
  levels: Map<string, number>;
  /** Whether the program read a port during the pulse. */
  read: boolean;
  /** The low bytes of the arguments of the calls in progress. */
  args: Set<number>;
  activation: Activation | undefined;
  /** The single pins that were written since the edge before, in order. */
  written: Line[];
}

const MOST_SAMPLES = 160;
const MOST_READS = 40;

export function bitsOf(mask: number): number[] {
  const bits: number[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) bits.push(31 - Math.clz32(rest & -rest));
  return bits;
}

export function levelOf({ levels }: Sample, line: Line | undefined): number {
  return line ? ((levels.get(line.port) ?? 0) >>> line.bit) & 1 : 0;
}

export function sameLine(a: Line | undefined, b: Line | undefined): boolean {
  return a?.port === b?.port && a?.bit === b?.bit;
}

/** The lines that fall, those that fall most first. */
export function busiestLines(log: readonly PinEvent[]): Line[] {
  const falls = new Map<string, number[]>();
  for (const { port, before, after } of log) {
    const counts = falls.get(port.name) ?? Array<number>(32).fill(0);
    falls.set(port.name, counts);
    for (const bit of bitsOf(before & ~after)) counts[bit]++;
  }
  const lines = [...falls].flatMap(([port, counts]) =>
    counts.flatMap((count, bit) => (count >= 2 ? [{ line: { port, bit }, count }] : [])),
  );
  return lines.sort((a, b) => b.count - a.count).map(({ line }) => line);
}

export function samplesOf(log: readonly PinEvent[], e: Line): Sample[] {
  const levels = new Map<string, number>();
  for (const { port, before } of log) if (!levels.has(port.name)) levels.set(port.name, before);
  const samples: Sample[] = [];
  const mask = 1 << e.bit;
  let [hasRisen, read, reads, justFell] = [false, false, 0, false];
  let written: Line[] = [];
  for (const { port, before, after, named, isRead, activation } of log) {
    const changed = before ^ after;
    const isE = port.name === e.port && (changed & mask) !== 0;
    if (isRead && justFell) samples[samples.length - 1].read = true;
    else if (isRead) read = ((levels.get(e.port) ?? 0) & mask) !== 0;
    justFell = false;
    if (isE && after & mask) hasRisen = true;
    else if (isE && hasRisen && !(read && ++reads > MOST_READS)) {
      samples.push({ levels: new Map(levels), read, args: argumentsOf(activation), activation, written });
      if (samples.length - Math.min(reads, MOST_READS) === MOST_SAMPLES) break;
      [written, justFell] = [[], true];
    }
    if (isE && !(after & mask)) read = false;
    const [bit, another] = bitsOf(named || changed);
    if (bit !== undefined && another === undefined && !isE) written.push({ port: port.name, bit });
    levels.set(port.name, after);
  }
  return samples;
}

function argumentsOf(innermost: Activation | undefined): Set<number> {
  const args = new Set<number>();
  for (let activation = innermost; activation; activation = activation.parent) {
    for (const value of activation.args) if (value >= -128 && value < 512) args.add(value & 0xff);
  }
  return args;
}
