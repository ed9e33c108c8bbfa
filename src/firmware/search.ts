/** Runs a program as often as it takes to find its display: through a library, on its pins, or by its byte functions. */
import { inferConnection } from '../wiring/infer';
import type { Connection } from '../wiring/wiring';
import type { Machine } from './machine/machine';
import { Stop } from './machine/stop';
import { type Job, type Run, runProgram } from './run';

/** The pin log is tried at each of these lengths, so that most first runs end early. */
const LOG_SIZES = [900, 4000, 20_000];
const MOST_REMEMBERED = 32;

/** By program: what was inferred, and the pin activity up to the first text that it was inferred from. */
const remembered = new Map<string, { connection: Connection; signature: number }>();

export function runWithDisplay(job: Job): Run {
  const { wiring, driver } = job.annotations;
  if (wiring) return runProgram(job, { wiring });
  if (driver.size > 0) return runProgram(job, { intercept: true });

  const key = `${job.units[0].path} ${job.start}`;
  const earlier = remembered.get(key);
  const again = earlier && runConnected(job, earlier.connection);
  if (again && signatureOf(again.m) === earlier.signature) return again;
  remembered.delete(key);

  let { run, connection } = probe(job, undefined);
  if (connection?.bridge) ({ run, connection } = probe(job, connection));
  if (run.m.display.found) return run;
  if (!connection) {
    const mayIntercept =
      !run.isOverLimit && [...run.program.functions.keys()].some((name) => /lcd|hd44780/i.test(name));
    const intercepted = mayIntercept ? runProgram(job, { intercept: true }) : run;
    return intercepted.m.display.found ? intercepted : run;
  }
  run = runConnected(job, connection);
  const signature = signatureOf(run.m);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  if (signature !== undefined) remembered.set(key, { connection, signature });
  return run;
}

function probe(job: Job, known: Connection | undefined): { run: Run; connection: Connection | undefined } {
  let connection: Connection | undefined;
  const run = runProgram(job, known, ({ board, display }) => {
    board.logSize = LOG_SIZES[0];
    board.onLogFull = (): void => {
      if (display.found) return;
      const found = inferConnection(board.log, board.i2c.messages, known);
      board.logSize = LOG_SIZES.find((size) => size > board.logSize) ?? 0;
      if (found.isSure || board.logSize === 0) connection = found.connection;
      if (connection) throw new Stop('');
    };
  });
  const { board, display } = run.m;
  const isOpen = !connection && !display.found && board.logSize > 0;
  return { run, connection: isOpen ? inferConnection(board.log, board.i2c.messages, known).connection : connection };
}

function runConnected(job: Job, connection: Connection): Run {
  return runProgram(job, connection, ({ board }) => void (board.logSize = LOG_SIZES[0]));
}

function signatureOf({ board, display }: Machine): number | undefined {
  const length = display.sender.firstTextAt;
  if (length === undefined || length >= LOG_SIZES[0] || display.found) return undefined;
  let hash = 0;
  for (const { port, before, after, named = 0 } of board.log.slice(0, length)) {
    for (const character of port) hash = (Math.imul(hash, 31) + character.charCodeAt(0)) | 0;
    hash = (Math.imul(Math.imul(hash, 31) + (before ^ after), 31) + named) | 0;
  }
  return hash;
}
