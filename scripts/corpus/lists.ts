/** The lists in `corpus/`: public programs, and what each should show. docs/accuracy.md describes the format. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** A warning or an error that was read against the source, and found to be true. */
export interface TrueWarning {
  rule: string;
  /** Within the repository. */
  file: string;
  why: string;
}

export interface Listed {
  repository: string;
  commit: string;
  entry: string;
  platform: string;
  sketch: boolean;
  lines: number;
  purpose: string;
  module: string;
  splash: string[];
  /** Empty for a device that ends on a blank screen. */
  main: string[];
  /** The source does not tell the screen, so the program cannot count as right. */
  isUndecided?: boolean;
  note?: string;
  trueWarnings?: TrueWarning[];
}

export const LISTS_FOLDER = join(__dirname, '../../corpus');

/** By the name of each list. */
export function readLists<Entry = Listed>(folder = LISTS_FOLDER): Map<string, Entry[]> {
  const files = readdirSync(folder).filter((name) => name.endsWith('.json'));
  return new Map(
    files.sort().map((name) => [basename(name, '.json'), JSON.parse(readFileSync(join(folder, name), 'utf8'))]),
  );
}

/** The name of a program's checkout. */
export function folderOf({ repository }: Listed): string {
  return repository.replace('/', '+');
}
