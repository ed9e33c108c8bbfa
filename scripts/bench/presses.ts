/** The time from a press, or from an edit deep in a menu, to the screen. */
import assert from 'node:assert/strict';
import { readSource } from '../../src/cli/files';
import type { ControlSummary } from '../../src/service/preview/protocol';
import { type SourceFile, sourceFromText } from '../../src/text/source';
import { applicationsIn, placeToType } from './applications';
import { BuiltWorker } from './built-worker';
import type { Folders } from './compare';
import { figure, percentile, report, timesOf } from './measure';
import { MENUS, walk } from './menus';

const DEPTH = 30;
const GOALS = { press: { most: 16 }, edit: { most: 50 } };

/** Each press of a walk to that depth, in a program that has been analysed. */
async function timesOfPresses(
  worker: BuiltWorker,
  source: SourceFile,
  root: string,
  keys?: string[],
): Promise<number[]> {
  await worker.timeOfEdit(source, root);
  let count = 0;
  return timesOf(DEPTH, 0, () => worker.timeOfEdit(source, root, { actions: walk(++count, keys) }));
}

function reportMedian(what: string, times: number[], goal: { most: number }): void {
  report(what, percentile(times, 50), 'ms', goal, `95th percentile ${figure(percentile(times, 95))} ms`);
}

async function menus(worker: BuiltWorker): Promise<void> {
  let edits = 0;
  for (const [name, text] of Object.entries(MENUS)) {
    const edited = (): SourceFile => sourceFromText('/bench/a.ino', text.replace('Edit 0', `Edit ${++edits % 1000}`));
    const deep = await timesOf(30, 10, () => worker.timeOfEdit(edited(), '/bench', { actions: walk(DEPTH) }));
    // Each ten presses go one item down.
    assert.equal((await worker.snapshotOf('/bench/a.ino')).screen.rows[0].trim(), `> Alarm Edit ${edits}`);
    const presses: number[] = [];
    while (presses.length < 4 * DEPTH) presses.push(...(await timesOfPresses(worker, edited(), '/bench')));
    reportMedian(`A press: ${name}`, presses, GOALS.press);
    reportMedian(`An edit ${DEPTH} deep: ${name}`, deep, GOALS.edit);
  }
}

function keysOf(controls: readonly ControlSummary[]): string[] {
  return controls.flatMap(
    ({ name, kind, keys }) => keys?.flat().map(({ control }) => control) ?? (kind === 'button' ? name : []),
  );
}

/** Every application that has keys counts. They are pressed in turn, whatever they do. */
async function applications(worker: BuiltWorker, folder: string): Promise<void> {
  const results: { name: string; press: number; edit: number | undefined }[] = [];
  for (const { name, file, root } of applicationsIn(folder)) {
    const source = readSource(file);
    await worker.timeOfEdit(source, root);
    const keys = keysOf((await worker.snapshotOf(source.path)).controls);
    if (keys.length > 0) {
      const press = percentile(await timesOfPresses(worker, source, root, keys), 50);
      const place = placeToType(source.text);
      let { text } = source;
      const type = (): Promise<number> => {
        text = `${text.slice(0, place)}x${text.slice(place)}`;
        return worker.timeOfEdit({ ...source, text }, root, { actions: walk(DEPTH, keys) });
      };
      results.push({ name, press, edit: place === undefined ? undefined : percentile(await timesOf(3, 1, type), 50) });
    }
    await worker.closeFile(source.path);
  }
  for (const [kind, what] of [
    ['press', 'A press'],
    ['edit', `An edit ${DEPTH} deep`],
  ] as const) {
    const times = results.flatMap((each) => each[kind] ?? []);
    if (times.length === 0) continue;
    const [ninth, worst] = [percentile(times, 90), Math.max(...times)];
    const within = times.filter((time) => time <= GOALS[kind].most).length;
    const slowest = results.find((each) => each[kind] === worst)!.name;
    const note = `${within} meet it; ninth decile ${figure(ninth)} ms; worst ${figure(worst)} ms, ${slowest}`;
    report(`${what}: the median of ${times.length} applications`, percentile(times, 50), 'ms', GOALS[kind], note);
  }
}

export async function presses(folders: Folders): Promise<void> {
  console.log();
  const worker = new BuiltWorker(folders.tree);
  try {
    await menus(worker);
    if (folders.applications) await applications(worker, folders.applications);
  } finally {
    await worker.stop();
  }
}
