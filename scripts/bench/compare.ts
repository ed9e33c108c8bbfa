/** Measuring the working tree and the release in turns, and printing them side by side. */
import { figure, type Goal, percentile, verdictOn } from './measure';

export type Side = 'tree' | 'release';
export type Pair<Value> = Record<Side, Value>;

/** The two built checkouts, and the folder of real applications. */
export interface Folders extends Pair<string> {
  applications?: string;
}

export const SIDES: readonly Side[] = ['tree', 'release'];
export const SIDE_NAMES: Pair<string> = { tree: 'Working tree', release: 'Release' };

export function pairOf<Value>(make: (side: Side) => Value): Pair<Value> {
  return { tree: make('tree'), release: make('release') };
}

/** Each side's results of `count` rounds, after `warmUp` that are not counted. */
export async function inTurns<Result>(
  count: number,
  warmUp: number,
  measure: (side: Side, round: number) => Result | Promise<Result>,
  roundsPerTurn = 1,
): Promise<Pair<Result[]>> {
  const results = pairOf((): Result[] => []);
  const rounds = warmUp + count;
  for (let turn = 0; turn * roundsPerTurn < rounds; turn++) {
    const end = Math.min(rounds, (turn + 1) * roundsPerTurn);
    // Neither side always runs while the other's garbage is being collected.
    for (const side of turn % 2 === 0 ? SIDES : SIDES.toReversed()) {
      while (results[side].length < end) results[side].push(await measure(side, results[side].length));
    }
  }
  return pairOf((side) => results[side].slice(warmUp));
}

export function percentiles(values: Pair<number[]>, percent: number): Pair<number> {
  return pairOf((side) => percentile(values[side], percent));
}

function printRow(mark: string, what: string, cells: Pair<string>, wanted: string, note: string): void {
  const columns = [mark, what.padEnd(38), cells.tree.padStart(12), cells.release.padStart(10), wanted.padEnd(8), note];
  console.log(columns.join('  ').trimEnd());
}

export function heading(title: string): void {
  console.log(`\n${title}`);
  printRow('    ', '', SIDE_NAMES, 'Goal', '');
}

/** The goal is for the working tree. */
export function compare(what: string, values: Pair<number>, unit: string, goal?: Goal, note = ''): void {
  const { mark, wanted } = verdictOn(values.tree, goal);
  const cells = pairOf((side) => `${figure(values[side])} ${unit}`);
  printRow(mark, what, cells, wanted, note);
}

export function remark(text: string, isMiss = false): void {
  console.log(`${isMiss ? 'MISS' : '    '}  ${text}`);
}

export interface NamedFigures extends Pair<number> {
  name: string;
}

export function spreadOf(results: readonly NamedFigures[], percent: number): Pair<number> {
  return pairOf((side) =>
    percentile(
      results.map((result) => result[side]),
      percent,
    ),
  );
}

export function compareWorst(what: string, results: readonly NamedFigures[], unit: string, goal?: Goal): void {
  const worst = pairOf((side) => results.toSorted((a, b) => b[side] - a[side])[0]);
  const values = pairOf((side) => worst[side][side]);
  compare(what, values, unit, goal, `${worst.tree.name}; release: ${worst.release.name}`);
}
