/**
 * Michael Contreras's arduino-timer. Source: arduino-timer.h, which early versions call timer.h.
 * Not modelled: a size other than the default, and `ticks`. The unit is the microsecond only where every timer of the
 * program is declared with `micros`.
 */
import type { Board } from '../../board/board';
import { action, AGAIN, type LibraryClass, type Method, type Part } from '../../board/part';
import type { Evidence } from '../../board/target';
import { MS, US } from '../../text/units';
import { classOf, getter, includes, method } from './classes';
import { clockNs, Job, polling, runJobs } from './jobs';
import { NO_SLOT, Slots } from './slots';

const TIMER_MAX_TASKS = 16;
/** As in `Timer<4, micros> timer;` and `auto timer = timer_create_default();`, but not `Timer<>::Task task;`. */
const DECLARATION = /\bTimer\s*<[^<>]*>(?!\s*::)|\btimer_create_default\b/g;

class TimerTask extends Job {
  unitNs = MS;
  /** What the program knows it by. Never 0. */
  id = 0;

  begin(board: Board): void {
    this.sinceNs = clockNs(board, this.unitNs);
    board.callBack(this.routine, this.args);
  }

  /** A handler asks to be called again by returning true. */
  override end(_: Board, result: number): void {
    this.runsLeft = result === 0 ? 0 : this.runsLeft - 1;
  }
}

class Timer extends Slots<TimerTask> {
  lastId = 0;
}

function timerClass(unitNs: number): LibraryClass<Timer> {
  function adder(runsLeft: number, isAbsolute = false): Method<Timer> {
    return method('size', (board, timer, [time, routine, opaque = 0], call) => {
      const task = Object.assign(new TimerTask(call.place), { routine, args: [opaque], runsLeft, unitNs });
      task.id = ++timer.lastId;
      task.sinceNs = isAbsolute ? 0 : clockNs(board, unitNs);
      task.intervalNs = Math.floor(time) * unitNs;
      return timer.add(board, task) === NO_SLOT ? 0 : task.id;
    });
  }
  return classOf('Timer', () => new Timer(TIMER_MAX_TASKS), {
    every: adder(Infinity),
    in: adder(1),
    at: adder(1, true),
    tick: polling('u32', (board, { jobs }, args) => {
      if (runJobs(board, jobs, args) === AGAIN) return AGAIN;
      const leftNs = Math.min(...jobs.map((job) => job.dueNs)) - clockNs(board, unitNs);
      return leftNs < Infinity ? Math.max(0, leftNs / unitNs) : 0;
    }),
    cancel: method('bool', (_, { used }, [id]) => {
      const tasks = used.filter((task) => id === undefined || task.id === id);
      for (const task of tasks) task.runsLeft = 0;
      return tasks.length > 0;
    }),
    size: getter('size', ({ used }) => used.length),
    empty: getter('bool', ({ used }) => used.length === 0),
  });
}

function declarationsIn(program: Evidence): string[] {
  if (!includes(program, 'arduino-timer.h', 'timer.h')) return [];
  return program.texts.flatMap((text) => text.match(DECLARATION) ?? []);
}

function partOf(unitNs: number, isUsedBy: Part['isUsedBy']): Part {
  const owner = timerClass(unitNs);
  const create = action({ object: 'Timer' }, (board, _, call) => call.handleOf(owner, owner.create(board, [], call)));
  return { isUsedBy, classes: [owner], functions: { timer_create_default: create } };
}

function microsIn(program: Evidence): 'none' | 'some' | 'all' {
  const declarations = declarationsIn(program);
  const { length } = declarations.filter((text) => text.includes('micros'));
  if (length === 0) return 'none';
  return length === declarations.length ? 'all' : 'some';
}

export const ARDUINO_TIMERS: readonly Part[] = [
  partOf(US, (program) => microsIn(program) === 'all'),
  partOf(MS, (program) => includes(program, 'arduino-timer.h') || declarationsIn(program).length > 0),
  {
    isUsedBy: (program) => microsIn(program) === 'some',
    powerOn: ({ notes }) =>
      void notes.add('Every Timer counts milliseconds here, also one that is declared with micros.'),
  },
];
