/**
 * Stefan Staub's TickTwo, which was called Ticker until it clashed with the ESP's. Source: its Ticker.cpp.
 * Not modelled: `elapsed` and `remaining`.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, type Part } from '../../board/part';
import { MS, US } from '../../text/units';
import { classOf, getter, includes, method, type Methods } from './classes';
import { clockNs, Job, polling, rescheduling, runJobs } from './jobs';

const NAMES = constantsOf('MICROS=0 MILLIS=1 MICROS_MICROS=2 STOPPED=0 RUNNING=1 PAUSED=2');
/** The ESP's Ticker has no constructor that takes arguments. */
const CONSTRUCTED_WITH_ARGUMENTS = /\bTicker\b\s*\w*\s*\(\s*[^\s)]/;

class PolledTicker extends Job {
  status = NAMES.STOPPED;
  resolution = NAMES.MICROS;
  runs = 0;
  /** 0 is for ever. */
  repeats = 0;
  elapsedAtPauseNs = 0;

  override get dueNs(): number {
    return this.status === NAMES.RUNNING ? this.sinceNs + this.intervalNs : Infinity;
  }

  nowNs(board: Board): number {
    return clockNs(board, this.resolution === NAMES.MILLIS ? MS : US);
  }

  setInterval(interval: number): void {
    this.intervalNs = interval * (this.resolution === NAMES.MICROS_MICROS ? US : MS);
  }

  resume(board: Board): void {
    if (this.status === NAMES.STOPPED) this.runs = this.elapsedAtPauseNs = 0;
    this.sinceNs = this.nowNs(board) - this.elapsedAtPauseNs;
    this.status = NAMES.RUNNING;
  }

  begin(board: Board): void {
    this.sinceNs = this.nowNs(board);
    if (++this.runs === this.repeats) this.status = NAMES.STOPPED;
    board.callBack(this.routine);
  }
}

function create(_: Board, args: readonly number[], call: Call): PolledTicker {
  const [routine, interval = 0, repeats = 0, resolution = NAMES.MICROS] = args;
  const ticker = Object.assign(new PolledTicker(call.place), { routine, repeats, resolution });
  ticker.setInterval(interval);
  return ticker;
}

const METHODS: Methods<PolledTicker> = {
  update: polling('void', (board, ticker, args) => runJobs(board, [ticker], args)),
  start: rescheduling('void', (board, ticker) => {
    ticker.status = NAMES.STOPPED;
    ticker.resume(board);
  }),
  resume: rescheduling('void', (board, ticker) => ticker.resume(board)),
  pause: method('void', (board, ticker) => {
    ticker.elapsedAtPauseNs = ticker.nowNs(board) - ticker.sinceNs;
    ticker.status = NAMES.PAUSED;
  }),
  stop: method('void', (_, ticker) => void Object.assign(ticker, { status: NAMES.STOPPED, runs: 0 })),
  interval: rescheduling('u32', (_, ticker, [interval]) => {
    if (interval !== undefined) ticker.setInterval(interval);
    return ticker.intervalNs / (ticker.resolution === NAMES.MICROS_MICROS ? US : MS);
  }),
  counter: getter('u32', ({ runs }) => runs),
  state: getter('int', ({ status }) => status),
};

export const TICK_TWO: Part = {
  isUsedBy: (program) =>
    includes(program, 'ticktwo.h') ||
    (includes(program, 'ticker.h') && program.texts.some((text) => CONSTRUCTED_WITH_ARGUMENTS.test(text))),
  constants: NAMES,
  classes: [classOf('TickTwo Ticker', create, METHODS)],
};
