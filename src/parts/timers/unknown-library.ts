/**
 * A period and then a function, given to an object whose class is not modelled or not declared. By the method's name,
 * it is taken for a timer like SimpleTimer's, arduino-timer's or Ticker's. Not modelled: stopping such a timer.
 */
import type { Board } from '../../board/board';
import type { ArgumentKind, Place } from '../../board/call';
import { action, type Builtin, type Builtins, each, entryOf, type Part, query } from '../../board/part';
import { PeriodicInterrupt } from '../../board/periodic';
import { MS, SECOND } from '../../text/units';
import { clockNs, Job, POLL_COST } from './jobs';

class Repeating extends Job {
  begin(board: Board): void {
    this.sinceNs = Math.max(this.dueNs, clockNs(board) - this.intervalNs);
    board.tally.effects++;
    board.callBack(this.routine);
  }
}

/** One for each function, so that starting it again only changes its period. */
function newPolled(): Map<number, Repeating> {
  return new Map();
}

function newInterrupting(): Map<number, PeriodicInterrupt> {
  return new Map();
}

function startPolled(board: Board, routine: number, periodNs: number, place: Place): void {
  const jobs = board.stateOf(newPolled);
  const job = jobs.get(routine) ?? Object.assign(new Repeating(place), { routine, sinceNs: clockNs(board) });
  job.intervalNs = periodNs;
  jobs.set(routine, job);
  job.announce(board);
}

function startInterrupting(board: Board, routine: number, periodNs: number): void {
  const timers = board.stateOf(newInterrupting);
  const timer = timers.get(routine) ?? new PeriodicInterrupt();
  if (timer.periodNs === periodNs) return;
  timers.set(routine, timer);
  timer.attach(board, routine);
  timer.start(board, periodNs);
}

function runPolled(board: Board): void {
  for (const job of board.stateOf(newPolled).values()) {
    if (job.dueNs <= board.now) job.begin(board);
    job.announce(board);
  }
}

function isPeriodAndFunction([period, callback]: readonly ArgumentKind[]): boolean {
  return (period === 'integer' || period === 'float') && callback === 'routine';
}

function starter(unitNs: number, start: typeof startPolled): Builtin {
  const run: Builtin['run'] = (board, [period, routine], call) => {
    board.display.noteUnknownDelay();
    const name = board.routineName(routine);
    if (name === undefined) return 0;
    board.notes.add(`${call.name}() has no body here, and is taken by its name to call ${name}() again and again.`);
    start(board, routine, Math.round(period * unitNs), call.place);
    return 1;
  };
  return { ...action('int', run), fits: isPeriodAndFunction };
}

/** The method may be any library's, so it takes unknown time, and the user may set its result. */
const POLL = query(
  'int',
  (board, _, call) => {
    board.display.noteUnknownDelay();
    runPolled(board);
    return call.isAssumed ? call.standIn() : 0;
  },
  POLL_COST,
);

/** `methods` belong to any object, in a program whose text has a match for `sign`. */
function onAnyObject(sign: RegExp, methods: Builtins): Part {
  return {
    isUsedBy: ({ texts }) => texts.some((text) => sign.test(text)),
    functionNamed(name): Builtin | undefined {
      const end = Math.max(name.lastIndexOf('.'), name.lastIndexOf(':'));
      return end < 0 ? undefined : entryOf(methods, name.slice(end + 1));
    },
  };
}

export const UNKNOWN_TIMERS: readonly Part[] = [
  {
    ...onAnyObject(/[.>](setInterval|every)\s*\([^;]*,/, {
      ...each('setInterval every', starter(MS, startPolled)),
      ...each('run tick', POLL),
    }),
    // The library may be polled by some other name.
    afterLoop: runPolled,
  },
  onAnyObject(/[.>]attach(_ms)?\s*\([^;]*,/, {
    attach: starter(SECOND, startInterrupting),
    attach_ms: starter(MS, startInterrupting),
  }),
];
