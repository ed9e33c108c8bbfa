/** Software timers. One task of the kernel calls their functions in turn. Not modelled: its queue of commands. */
import type { Board } from '../../../board/board';
import type { Place } from '../../../board/call';
import type { BoardEvent } from '../../../board/events';
import type { Channel, Routine } from '../../../board/task';
import { noteProgress } from './kernel';

class TimerService implements Channel {
  readonly description = 'a timer';
  readonly active = new Set<SoftTimer>();
  readonly due = new Set<Routine>();
  /** The call that first needed the service's task. */
  place: Place | undefined = undefined;
}

function newService(): TimerService {
  return new TimerService();
}

function serve(board: Board): void {
  const service = board.stateOf(newService);
  const [next] = service.due;
  noteProgress(board);
  if (!next) return void board.tasks.waitFor(service, Infinity, service.place!);
  service.due.delete(next);
  board.callBack(next.routine, next.args);
}

export function needTimerTask(board: Board, priority: number, place: Place): void {
  const service = board.stateOf(newService);
  if (service.place) return;
  service.place = place;
  board.tasks.createService('timer service', priority, serve);
}

/** Has the timer task call the function. */
export function callFromTimerTask(board: Board, routine: Routine): void {
  const service = board.stateOf(newService);
  service.due.add(routine);
  board.tasks.wake(service);
}

/** The timers that were started before the scheduler count from now. */
export function restartTimers(board: Board): void {
  for (const timer of [...board.stateOf(newService).active]) timer.start(board);
}

export class SoftTimer implements BoardEvent, Routine {
  args: readonly number[] = [];
  /** The time to its first call, where that is not its period. */
  firstNs = 0;
  dueNs = 0;
  /** What the program has attached to it. */
  id = 0;

  constructor(
    readonly routine: number,
    public periodNs: number,
    public repeats: boolean,
  ) {}

  isActive(board: Board): boolean {
    return board.stateOf(newService).active.has(this);
  }

  /** Gives false for a timer with no period. */
  start(board: Board): boolean {
    const firstNs = this.firstNs || this.periodNs;
    if (!(firstNs > 0)) return false;
    const { active, due } = board.stateOf(newService);
    active.add(this);
    due.delete(this);
    this.dueNs = board.now + firstNs;
    if (firstNs < Infinity) board.schedule(this, this.dueNs);
    return true;
  }

  /** Gives whether it was active. */
  stop(board: Board): boolean {
    const { active, due } = board.stateOf(newService);
    board.cancel(this);
    due.delete(this);
    return active.delete(this);
  }

  fire(board: Board): void {
    if (!board.tasks.isStarted) return;
    this.dueNs += this.periodNs;
    if (this.repeats && this.periodNs > 0) board.schedule(this, this.dueNs);
    else this.stop(board);
    callFromTimerTask(board, this);
  }
}
