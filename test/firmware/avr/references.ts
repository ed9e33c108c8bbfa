/** The programs that are compared with avr-gcc, and what it made of them. `npm run record:avr` writes `results/`. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { randomProgram } from './random-program';

export interface Write {
  rs: boolean;
  pins: number;
  timeNs: number;
}

/** Something outside drives a pin from then on. */
export interface Edge {
  timeNs: number;
  port: string;
  bit: number;
  high: boolean;
}

export interface Reference {
  name: string;
  /** The one with `main` first. */
  files: Record<string, string>;
  /** Absent for a program that prints its results through emit.h. */
  driver?: {
    /** The data pins that reach the display. */
    wired: number;
    /** Where to cut a program that never ends. */
    mostWrites?: number;
    /** Whether its waits are delays, and not polls. */
    timed: boolean;
  };
}

function filesIn(folder: string, ...names: string[]) {
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(__dirname, folder, name), 'utf8')]));
}

export function printingProgram(name: string, text: string): Reference {
  return { name, files: { [name]: text, ...filesIn('programs', 'emit.h') } };
}

/** From comments such as `// Outside: 10 D2 low, 12 D2 high`, with times in milliseconds. */
export function edgesOf({ files }: Reference): Edge[] {
  const lines = Object.values(files)[0].match(/(?<=^\/\/ Outside: ).*/gm) ?? [];
  const entries = lines.flatMap((line) => line.split(', ')).map((entry) => entry.split(' '));
  return entries.map(([ms, [port, bit], level]) => ({
    timeNs: Number(ms) * 1e6,
    port,
    bit: Number(bit),
    high: level === 'high',
  }));
}

const DRIVERS: Reference[] = [
  {
    name: 'avr-driver',
    files: filesIn('../../../examples/avr-driver', 'main.c', 'lcd.c', 'lcd.h'),
    driver: { wired: 0xf0, mostWrites: 90, timed: true },
  },
  { name: 'counted.c', files: filesIn('programs', 'counted.c'), driver: { wired: 0xff, timed: true } },
  { name: 'polled.c', files: filesIn('programs', 'polled.c'), driver: { wired: 0xff, timed: false } },
];

const PRINTING = Object.entries(filesIn('programs', ...readdirSync(join(__dirname, 'programs'))))
  .filter(([, text]) => text.includes('#include "emit.h"'))
  .map(([name, text]) => printingProgram(name, text));

const RANDOM = fc
  .sample(randomProgram, { seed: 44780, numRuns: 25 })
  .map((text, index) => printingProgram(`random-${index + 1}.c`, text));

export const REFERENCES = [...DRIVERS, ...PRINTING, ...RANDOM];

/** The lines that a program printed; for a driver, a line for each write, with the nanoseconds since the one before. */
export function resultsOf({ driver }: Reference, writes: Write[]): string[] {
  if (!driver)
    return Buffer.from(writes.map(({ pins }) => pins))
      .toString('latin1')
      .trimEnd()
      .split('\n');
  return writes.slice(0, driver.mostWrites).map(({ rs, pins, timeNs }, index) => {
    const write = `${rs ? 'data' : 'cmd'} 0x${(pins & driver.wired).toString(16).padStart(2, '0')}`;
    return driver.timed && index > 0 ? `${write} +${timeNs - writes[index - 1].timeNs}` : write;
  });
}

const GAP = / \+([\d.]+)$/;
export const withoutGap = (line: string) => line.replace(GAP, '');
export const gapOf = (line: string) => Number(GAP.exec(line)?.[1] ?? 0);

export const resultsPath = ({ name }: Pick<Reference, 'name'>) => join(__dirname, 'results', `${name}.txt`);

/** The file's first line names the compiler. */
export function recorded(reference: Pick<Reference, 'name'>) {
  const [compiler, ...results] = readFileSync(resultsPath(reference), 'utf8').trimEnd().split('\n');
  return { compiler, results };
}
