/** Small programs for 32-bit ARM chips, which report through `mark`. */
import assert from 'node:assert/strict';
import { runFiles } from '../firmware/run';
import { startRun } from '../firmware/session';

export const MS = 1e6;

export interface Program {
  /** No include, if it is empty. */
  header: string;
  globals?: string;
  main: string;
  files?: Record<string, string>;
}

function filesOf({ header, globals = '', main, files }: Program) {
  const include = header && `#include "${header}"`;
  const text = `${include}\n// @lcd driver data=mark\nvolatile int count;\n${globals}\nint main(void) { ${main} }`;
  return { 'main.c': text, ...files };
}

export const run = (program: Program) => runFiles(filesOf(program));
export const start = (program: Program) => startRun(filesOf(program));
export const marksOf = async (program: Program) => (await run(program)).text;

/** The marks that a run which the test drives has made. */
export function marksSoFar({ m }: Awaited<ReturnType<typeof start>>) {
  const { transfers } = m.display.recorder;
  const bytes = [...transfers.pins.slice(0, transfers.count)].map((pins) => String.fromCharCode(pins & 0xff));
  // The first three wake the display up.
  return bytes.slice(3).join('');
}

/** The time from `mark('A')` to `mark('B')`. The marks and the code between them take time too. */
export async function msBetweenMarks(program: Program) {
  const { analysis, text } = await run(program);
  assert.equal(text, 'AB');
  const { count, timeNs } = analysis.trace.transfers;
  return (timeNs[count - 1] - timeNs[count - 2]) / MS;
}

export async function assertTakes(program: Program, ms: number, slackMs = 0.2) {
  const takenMs = await msBetweenMarks(program);
  assert.ok(Math.abs(takenMs - ms) <= slackMs, `${takenMs} ms, not ${ms}`);
}

/** For a program whose handler does `count++`: it marks one whole period. */
export const ONE_PERIOD = "while (count < 2); mark('A'); while (count < 3); mark('B');";
/** It marks how often the handler has run. */
export const MARK_COUNT = "mark('0' + count);";
