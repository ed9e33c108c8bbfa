/** What `lcd-lens render` costs from the start of its process to the end. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { applicationsIn } from './applications';
import {
  compare,
  compareWorst,
  type Folders,
  heading,
  inTurns,
  type NamedFigures,
  pairOf,
  percentiles,
  remark,
  SIDE_NAMES,
  SIDES,
  spreadOf,
} from './compare';
import { figure, percentile } from './measure';
import { endingOf, render, runNode } from './render';
import { RTOS_PROGRAM } from './rtos-program';

const HOSTILE_FOLDER = 'scripts/bench/programs/hostile';
/** For each side, over all programs: a few programs are repeated, and many run once each. */
const LEAST_RENDERS = 15;
const TIMES_BARE_NODE = { most: 4 };

export async function coldRenders(folders: Folders): Promise<void> {
  const programs = folders.applications ? applicationsIn(folders.applications) : [RTOS_PROGRAM];
  const rounds = Math.ceil(LEAST_RENDERS / programs.length);
  const bareTimes: number[] = [];
  const cpuTimes: NamedFigures[] = [];
  for (const { name, file } of programs) {
    const times = await inTurns(rounds, 0, (side) => {
      if (side === 'tree') bareTimes.push(runNode(['-e', '0']).cpuMs);
      const { cpuMs, failure } = render(folders[side], file);
      if (failure) throw new Error(`${SIDE_NAMES[side]} failed on ${file}. ${failure}`);
      return cpuMs;
    });
    cpuTimes.push({ name, ...percentiles(times, 50) });
  }

  const bareMs = percentile(bareTimes, 50);
  const results = cpuTimes.map((times) => ({ name: times.name, ...pairOf((side) => times[side] / bareMs) }));
  heading(`CPU of a cold render, as a multiple of the ${figure(bareMs)} ms of "node -e 0"`);
  if (!folders.applications) {
    compare('The RTOS program', results[0], '×', TIMES_BARE_NODE);
    return;
  }
  compare(`Median of ${results.length} applications`, spreadOf(results, 50), '×', TIMES_BARE_NODE);
  compare('Ninth decile', spreadOf(results, 90), '×', TIMES_BARE_NODE);
  compareWorst('Worst', results, '×', TIMES_BARE_NODE);
}

export async function hostilePrograms(folders: Folders): Promise<void> {
  heading('Hostile programs: the worst of three cold renders');
  for (const name of readdirSync(HOSTILE_FOLDER)) {
    const file = join(HOSTILE_FOLDER, name, `${name}.ino`);
    const runs = await inTurns(3, 0, (side) => render(folders[side], file, '--format', 'json'));
    const wallMs = pairOf((side) => Math.max(...runs[side].map((run) => run.wallMs)));
    const megabytes = pairOf((side) => Math.max(...runs[side].map((run) => run.peakMegabytes)));
    compare(`${name}: wall time`, wallMs, 'ms', { most: 2000 });
    compare(`${name}: peak memory`, megabytes, 'MB', { most: 512 });
    for (const side of SIDES) {
      const failed = runs[side].find((run) => run.failure);
      remark(`  ${SIDE_NAMES[side]}: ${endingOf(failed ?? runs[side][0])}`, side === 'tree' && failed !== undefined);
    }
  }
}
