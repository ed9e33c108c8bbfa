/** The time from an edit to the screen, in workers that have seen the program before. */
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { extname } from 'node:path';
import { corePath, readSource } from '../../src/cli/files';
import { type SourceFile, sourceFromText } from '../../src/text/source';
import { applicationsIn, placeToType } from './applications';
import { BuiltWorker } from './built-worker';
import {
  compare,
  compareWorst,
  type Folders,
  heading,
  inTurns,
  type NamedFigures,
  type Pair,
  pairOf,
  percentiles,
  remark,
  type Side,
  SIDE_NAMES,
  SIDES,
  spreadOf,
} from './compare';
import { sketch } from './inputs';
import { checkRtosScreen, RTOS_PROGRAM } from './rtos-program';

const WITHIN_A_FRAME = { most: 16 };

interface Edits {
  source: SourceFile;
  root: string;
  count: number;
  warmUp: number;
  /** For a 95th percentile: in short turns, it would measure the other worker's collector and compiler threads. */
  roundsPerTurn?: number;
  /** No two rounds may give the same text, or a cache would answer. */
  textAt(round: number): string;
}

type EditTimer = (edits: Edits) => Promise<Pair<number[]>>;

async function withWorkers<Result>(folders: Folders, use: (timeEdits: EditTimer) => Promise<Result>): Promise<Result> {
  const workers = pairOf((side) => new BuiltWorker(folders[side]));
  const timeEdits: EditTimer = async ({ source, root, count, warmUp, roundsPerTurn, textAt }) => {
    const timeEdit = (side: Side, round: number): Promise<number> =>
      workers[side].timeOfEdit({ ...source, text: textAt(round) }, root).catch((error: Error) => {
        throw new Error(`${SIDE_NAMES[side]} failed on ${source.path}: ${error.message}`);
      });
    const times = await inTurns(count, warmUp, timeEdit, roundsPerTurn);
    for (const side of SIDES) await workers[side].closeFile(source.path);
    return times;
  };
  try {
    return await use(timeEdits);
  } finally {
    for (const side of SIDES) await workers[side].stop();
  }
}

export async function editSketch(folders: Folders): Promise<void> {
  heading('Edit to screen: a 1,000-line sketch');
  const source = sourceFromText('/bench/a.ino', '');
  const textAt = (round: number): string => sketch(1000, round);
  const edits = { source, root: '/bench', count: 600, warmUp: 200, roundsPerTurn: 200, textAt };
  const times = await withWorkers(folders, (timeEdits) => timeEdits(edits));
  compare('Median', percentiles(times, 50), 'ms');
  compare('95th percentile', percentiles(times, 95), 'ms', WITHIN_A_FRAME);
}

export async function editExamples(folders: Folders): Promise<void> {
  const root = corePath('examples');
  const names = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) => extname(name) !== '');
  heading(`Edit to screen: the 95th percentile of each of ${names.length} example files`);
  const results: NamedFigures[] = [];
  await withWorkers(folders, async (timeEdits) => {
    for (const name of names) {
      const source = readSource(`${root}/${name}`);
      const textAt = (round: number): string => `// ${round}\n${source.text}`;
      const times = await timeEdits({ source, root, count: 100, warmUp: 30, roundsPerTurn: 130, textAt });
      results.push({ name, ...percentiles(times, 95) });
    }
  });
  compare('Median file', spreadOf(results, 50), 'ms');
  compareWorst('Slowest file', results, 'ms', WITHIN_A_FRAME);
}

export async function editRtosProgram(folders: Folders): Promise<void> {
  heading('Edit to screen: an STM32 program with FreeRTOS and its own driver');
  const source = readSource(RTOS_PROGRAM.file);
  const greeting = 'Firmware 1.0';
  assert.ok(source.text.includes(greeting));
  const textAt = (round: number): string => source.text.replace(greeting, `Firmware 1.${round}`);
  const edits = { source, root: RTOS_PROGRAM.root, count: 60, warmUp: 15, textAt };
  const times = await withWorkers(folders, (timeEdits) => timeEdits(edits));
  compare('Median', percentiles(times, 50), 'ms');
  compare('95th percentile', percentiles(times, 95), 'ms');
  checkRtosScreen(folders);
}

export async function editApplications(folders: Folders): Promise<void> {
  if (!folders.applications) {
    console.log('\nEdits in real applications are not measured without --applications FOLDER.');
    return;
  }
  const applications = applicationsIn(folders.applications);
  const results: NamedFigures[] = [];
  await withWorkers(folders, async (timeEdits) => {
    for (const { name, file, root } of applications) {
      const source = readSource(file);
      const place = placeToType(source.text);
      if (place === undefined) continue;
      const textAt = (round: number): string =>
        source.text.slice(0, place) + 'x'.repeat(round) + source.text.slice(place);
      results.push({ name, ...percentiles(await timeEdits({ source, root, count: 5, warmUp: 2, textAt }), 50) });
    }
  });

  heading(`Edit to screen: the median keystroke in each of ${results.length} applications`);
  const leftOut = applications.length - results.length;
  if (results.length > 0) {
    const ninthDecile = spreadOf(results, 90);
    compare('Median', spreadOf(results, 50), 'ms');
    compare('Ninth decile', ninthDecile, 'ms', { most: ninthDecile.release / 2 });
    compareWorst('Worst', results, 'ms');
  }
  if (leftOut > 0) remark(`Left out, because the opened file has no string literal: ${leftOut}.`);
}
