/**
 * The timers of TimeAlarms, which run from `Alarm.delay`. Source: TimeAlarms.cpp.
 * Not modelled: alarms at a time of day, and that `setTime` moves the timers.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { noteDelay } from '../../board/delays';
import { AGAIN, constantsOf, type Method, type Part, type Result } from '../../board/part';
import { MS, SECOND } from '../../text/units';
import { getter, includes, method, type Methods, objectsOf } from './classes';
import { clockNs, Job, polling, runJobs } from './jobs';
import { FREE_SLOT, NO_SLOT, onSlot, Slots } from './slots';

const CONSTANTS = constantsOf('dtINVALID_ALARM_ID=255');
/** An AVR has 6. */
const MOST_ALARMS = 12;

class AlarmTimer extends Job {
  isEnabled = true;

  override get dueNs(): number {
    return this.isEnabled && this.intervalNs > 0 ? super.dueNs : Infinity;
  }

  enable(board: Board): void {
    this.isEnabled = true;
    this.sinceNs = clockNs(board, SECOND);
  }

  begin(board: Board): void {
    this.runsLeft--;
    this.enable(board);
    board.callBack(this.routine);
  }
}

class Alarms extends Slots<AlarmTimer> {
  /** The call of `delay` that runs the timers, known by its arguments. One within a callback only waits. */
  delay: { args: readonly number[]; endNs: number } | undefined = undefined;
}

/** It takes seconds, or hours, minutes and seconds, and then the function. */
function adder(runsLeft: number): Method<Alarms> {
  return method('u8', (board, alarms, args, call) => {
    const timer = Object.assign(new AlarmTimer(call.place), { routine: args[args.length - 1], runsLeft });
    timer.intervalNs = args.slice(0, -1).reduce((total, part) => total * 60 + part, 0) * SECOND;
    timer.enable(board);
    const id = alarms.add(board, timer);
    return id === NO_SLOT ? CONSTANTS.dtINVALID_ALARM_ID : id;
  });
}

function delay(board: Board, alarms: Alarms, args: readonly number[], call: Call): Result {
  const lengthNs = (args[0] ?? 0) * MS;
  const own = (alarms.delay ??= { args, endNs: board.now + lengthNs });
  if (own.args === args) {
    if (runJobs(board, alarms.jobs, args) === AGAIN) return AGAIN;
    if (board.now < own.endNs) {
      board.tasks.spinUntil(Math.min(own.endNs, ...alarms.jobs.map((job) => job.dueNs)));
      return AGAIN;
    }
    alarms.delay = undefined;
  } else board.tasks.spinUntil(board.now + lengthNs);
  return noteDelay(board, call.place, lengthNs, undefined);
}

const METHODS: Methods<Alarms> = {
  timerOnce: adder(1),
  timerRepeat: adder(Infinity),
  delay: polling('void', delay),
  enable: onSlot((timer: AlarmTimer, board) => timer.enable(board)),
  disable: onSlot((timer: AlarmTimer) => (timer.isEnabled = false)),
  write: onSlot((timer: AlarmTimer, board, [, seconds]) => {
    timer.intervalNs = seconds * SECOND;
    timer.enable(board);
  }),
  free: FREE_SLOT,
  count: getter('u8', ({ used }) => used.length),
};

export const TIME_ALARMS: Part = {
  isUsedBy: (program) => includes(program, 'timealarms.h'),
  constants: CONSTANTS,
  types: { AlarmID_t: 'u8', AlarmId: 'u8' },
  functions: objectsOf('Alarm.', () => new Alarms(MOST_ALARMS), METHODS),
};
