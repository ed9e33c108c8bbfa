/** Timing, weighing and printing, shared by the parts of the benchmark. */

export async function timeOf(action: () => unknown): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** The milliseconds of each of `count` rounds, after `warmUp` that are not counted. */
export async function timesOf(count: number, warmUp: number, round: () => Promise<number>): Promise<number[]> {
  const times: number[] = [];
  for (let index = 0; index < warmUp + count; index++) times.push(await round());
  return times.slice(warmUp);
}

export function percentile(values: readonly number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1];
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The megabytes that are still in use: heap, typed arrays and WebAssembly memory. */
export async function megabytesInUse(): Promise<number> {
  for (let round = 0; round < 3; round++) {
    gc!();
    // The memory of typed arrays is given back in a later task.
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

export function figure(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString('en');
}

export type Goal = { most: number } | { least: number };

/** A line's first column, and its goal in words. */
export function verdictOn(value: number, goal?: Goal): { mark: string; wanted: string } {
  if (!goal) return { mark: '    ', wanted: '' };
  const holds = 'most' in goal ? value <= goal.most : value >= goal.least;
  const wanted = 'most' in goal ? `≤ ${figure(goal.most)}` : `≥ ${figure(goal.least)}`;
  return { mark: holds ? 'ok  ' : 'MISS', wanted };
}

export function report(what: string, value: number, unit: string, goal: Goal, note = ''): void {
  const { mark, wanted } = verdictOn(value, goal);
  const columns = [mark, what.padEnd(52), `${figure(value)} ${unit}`.padStart(10), wanted.padEnd(8), note];
  console.log(columns.join('  ').trimEnd());
}
