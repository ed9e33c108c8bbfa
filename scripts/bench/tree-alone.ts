/** Figures of the working tree alone. They call the analysis directly, to weigh what it keeps. */
import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import { type Analysis, analyze } from '../../src/analyze';
import { reportOf } from '../../src/service/report';
import { preview } from '../../src/service/preview/snapshot';
import { sourceFromText } from '../../src/text/source';
import { compileForAvr, writesOnAvr } from '../../test/toolchain/avr';
import { arrays, avrProgram, script, sketch } from './inputs';
import { figure, mean, megabytesInUse, percentile, report, timeOf, timesOf } from './measure';

const KINDS = [
  { name: 'script', path: '/bench/a.lcd', make: script },
  { name: 'arrays', path: '/bench/a.c', make: arrays },
  { name: 'firmware', path: '/bench/a.ino', make: sketch },
];

let edits = 0;

/** From a file's new text to the screen that the panel gets. */
async function toScreen(path: string, text: string): Promise<Analysis> {
  const analysis = await analyze(sourceFromText(path, text));
  preview(analysis, { place: { kind: 'default' }, strict: false, inspect: false });
  return analysis;
}

async function timeOfEdit(path: string, text: string): Promise<number> {
  // Flat, as text that comes from the editor is.
  const flat = Buffer.from(text).toString();
  // Each edit is a message of its own.
  await pause();
  return timeOf(() => toScreen(path, flat));
}

export async function againstTheToolchain(): Promise<void> {
  const path = '/bench/main.c';
  const simulate = (text: string): number[] => writesOnAvr(compileForAvr({ 'main.c': text })).map(({ pins }) => pins);
  const { transfers } = (await toScreen(path, avrProgram(0))).trace;
  assert.deepEqual([...transfers.pins.subarray(0, transfers.count)], simulate(avrProgram(0)));

  const ours = percentile(await timesOf(100, 30, () => timeOfEdit(path, avrProgram(++edits))), 50);
  const theirs = percentile(await timesOf(5, 1, () => timeOf(() => simulate(avrProgram(++edits)))), 50);
  const note = `${figure(ours)} ms against ${figure(theirs)} ms, ${avrProgram(0).split('\n').length} lines`;
  report('Edit to screen, against avr-gcc and avr8js', theirs / ours, '×', { least: 50 }, note);
}

/** What each of `copies` kept analyses holds. */
async function megabytesOf(path: string, copies: number, make: () => string): Promise<number> {
  await toScreen(path, make());
  const before = await megabytesInUse();
  const kept: Analysis[] = [];
  while (kept.length < copies) kept.push(await toScreen(path, make()));
  return ((await megabytesInUse()) - before) / kept.length;
}

export async function tenfold(): Promise<void> {
  for (const { name, path, make } of KINDS) {
    const { diagnostics, frames } = reportOf(await toScreen(path, make(10_000, 0)), {}, String);
    assert.deepEqual(diagnostics, []);
    assert.ok(frames.length >= 500, 'all of the file runs');
    // Means over equal amounts of work, so that both sizes pay for their garbage.
    const small = mean(await timesOf(300, 30, () => timeOfEdit(path, make(1000, ++edits))));
    const large = mean(await timesOf(30, 3, () => timeOfEdit(path, make(10_000, ++edits))));
    const times = `${figure(small)} ms to ${figure(large)} ms`;
    report(`1,000 to 10,000 lines, time: ${name}`, large / small, '×', { most: 12 }, times);

    const light = await megabytesOf(path, 50, () => make(1000, ++edits));
    const heavy = await megabytesOf(path, 5, () => make(10_000, ++edits));
    const sizes = `${figure(light)} MB to ${figure(heavy)} MB`;
    report(`1,000 to 10,000 lines, memory: ${name}`, heavy / light, '×', { most: 12 }, sizes);
  }
}

export async function memory(): Promise<void> {
  const million = 'init\nrepeat 62500\ngoto 0, 0\nprint "fifteen letters"\nend\n';
  assert.ok((await toScreen('/bench/a.lcd', million)).trace.transfers.count >= 1e6);
  report('A million transfers', await megabytesOf('/bench/a.lcd', 1, () => million), 'MB', { most: 100 });

  const afterEdits = async (): Promise<number> => {
    await timesOf(1000, 0, () => timeOfEdit('/bench/a.ino', sketch(1000, ++edits)));
    return megabytesInUse();
  };
  // The first thousand fill the caches, which are bounded.
  const [before, after] = [await afterEdits(), await afterEdits()];
  report(
    'Memory after 1,000 more edits',
    after / before,
    '×',
    { most: 1.1 },
    `${figure(before)} MB to ${figure(after)} MB`,
  );
}
