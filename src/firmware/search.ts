/** Runs a program as often as it takes to find its display: through a library, on its pins, or by its byte functions. */
import { inferConnection } from '../wiring/infer';
import type { Connection } from '../wiring/wiring';
import type { Machine } from './machine/machine';
import { type Job, Run } from './run';

/** The pin log is tried at each of these lengths, so that most first runs end early. */
const LOG_SIZES = [900, 4000, 20_000];
const MOST_REMEMBERED = 32;

/** A connection, and the pin activity up to the first text that it was inferred from. */
interface Inferred {
  connection: Connection;
  signature: number;
}

/** By program. */
const remembered = new Map<string, Inferred>();

export function runWithDisplay(job: Job): Run {
  const { wiring, driver } = job.annotations;
  if (wiring) return runToEnd(job, { wiring });
  if (driver.size > 0) return runToEnd(job, { intercept: true });

  const key = `${job.units[0].path} ${job.start}`;
  const earlier = remembered.get(key);
  const again = earlier && runAsBefore(job, earlier);
  if (again) return again;
  remembered.delete(key);

  let { run, connection } = probe(job, undefined);
  if (connection?.bridge) ({ run, connection } = probe(job, connection));
  if (run.m.display.found) return run;
  if (!connection) {
    const mayIntercept =
      !run.isOverLimit && [...run.program.functions.keys()].some((name) => /lcd|hd44780/i.test(name));
    const intercepted = mayIntercept ? runToEnd(job, { intercept: true }) : run;
    return intercepted.m.display.found ? intercepted : run;
  }
  run = runToEnd(job, connection);
  const signature = signatureOf(run.m);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  if (signature !== undefined) remembered.set(key, { connection, signature });
  return run;
}

function runToEnd(job: Job, connection: Connection): Run {
  const run = Run.of(job, connection);
  run.runUntil();
  return run;
}

/** Undefined if the pins no longer do what the connection was inferred from. */
function runAsBefore(job: Job, { connection, signature }: Inferred): Run | undefined {
  const run = Run.of(job, connection);
  run.m.witness.pausesAtFirstText = true;
  run.runUntil();
  if (signatureOf(run.m) !== signature) return undefined;
  run.runUntil();
  return run.m.display.found ? undefined : run;
}

/** Runs until the pin log shows a wiring, or to the end. */
function probe(job: Job, known: Connection | undefined): { run: Run; connection: Connection | undefined } {
  const run = Run.of(job, known);
  const { pins, i2c, display } = run.m;
  for (const size of LOG_SIZES) {
    pins.logSize = size;
    const hasEnded = run.runUntil();
    if (display.found) break;
    const { connection, isSure } = inferConnection(pins.log, i2c.messages, known);
    if (hasEnded || (connection && (isSure || size === LOG_SIZES.at(-1)))) return { run, connection };
  }
  pins.logSize = 0;
  run.runUntil();
  return { run, connection: undefined };
}

function signatureOf({ display, witness }: Machine): number | undefined {
  return display.found ? undefined : witness.signature;
}
