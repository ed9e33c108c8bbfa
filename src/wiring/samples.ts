/** Reads the pin log as if one line were E. */
import type { CallEvidence, PinChange } from './changes';
import type { Line } from './wiring';

/** The pins just before one falling edge. */
export interface Sample {
  levels: Map<string, number>;
  /** The ports that the program read during the pulse or right after it, and the pins at that moment. */
  reads: { port: string; levels: Map<string, number> }[];
  /** The low bytes of the arguments of the calls in progress. */
  args: Set<number>;
  call: CallEvidence | undefined;
  /** The single pins that were written since the edge before, in order. */
  written: Line[];
}

const MOST_SAMPLES = 200;
const MOST_REPEATS = 12;

export function bitsOf(mask: number): number[] {
  const bits: number[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) bits.push(31 - Math.clz32(rest & -rest));
  return bits;
}

export function levelOf({ levels }: Pick<Sample, 'levels'>, line: Line | undefined): number {
  return line ? ((levels.get(line.port) ?? 0) >>> line.bit) & 1 : 0;
}

export function sameLine(a: Line | undefined, b: Line | undefined): boolean {
  return a?.port === b?.port && a?.bit === b?.bit;
}

/** The lines that fall, those that fall most first. */
export function busiestLines(log: readonly PinChange[]): Line[] {
  const falls = new Map<string, number[]>();
  for (const { port, before, after } of log) {
    const counts = falls.get(port) ?? Array<number>(32).fill(0);
    falls.set(port, counts);
    for (const bit of bitsOf(before & ~after)) counts[bit]++;
  }
  const lines = [...falls].flatMap(([port, counts]) =>
    counts.flatMap((count, bit) => (count >= 2 ? [{ line: { port, bit }, count }] : [])),
  );
  return lines.sort((a, b) => b.count - a.count).map(({ line }) => line);
}

export function samplesOf(log: readonly PinChange[], e: Line): Sample[] {
  const levels = new Map<string, number>();
  for (const { port, before } of log) if (!levels.has(port)) levels.set(port, before);
  const samples: Sample[] = [];
  const mask = 1 << e.bit;
  let [justFell, wrote] = [false, false];
  let reads: Sample['reads'] = [];
  let written: Line[] = [];
  let repeats = 0;
  for (const { port, before, after, named, isRead = false, call } of log) {
    const changed = before ^ after;
    const isE = port === e.port && (changed & mask) !== 0;
    const during = justFell ? samples[samples.length - 1].reads : (levels.get(e.port) ?? 0) & mask ? reads : undefined;
    if (isRead) during?.push({ port, levels: new Map(levels) });
    justFell &&= isRead;
    wrote ||= (changed & ~(isE ? mask : 0)) !== 0;
    if (isE && !(after & mask)) {
      // A long poll says nothing more than a short one.
      repeats = wrote ? 0 : repeats + 1;
      justFell = repeats <= MOST_REPEATS;
      if (justFell) samples.push({ levels: new Map(levels), reads, args: argumentsOf(call), call, written });
      if (samples.length === MOST_SAMPLES) break;
      [written, reads, wrote] = [[], [], false];
    }
    const [bit, another] = bitsOf(named || changed);
    if (bit !== undefined && another === undefined && !isE) written.push({ port, bit });
    levels.set(port, after);
  }
  return samples;
}

function argumentsOf(innermost: CallEvidence | undefined): Set<number> {
  const args = new Set<number>();
  for (let call = innermost; call; call = call.parent) {
    for (const value of call.args) if (value >= -128 && value < 512) args.add(value & 0xff);
  }
  return args;
}
