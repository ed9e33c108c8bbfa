import type { Board } from '../../board/board';
import { PeriodicInterrupt } from '../../board/periodic';
import { US } from '../../text/units';

export interface CounterSettings {
  tickNs: number;
  count: number;
  isCounting: boolean;
  /** The count at which it interrupts, while it is armed. */
  alarm: number;
  isArmed: boolean;
  /** With this it goes on from `reloadCount` after the alarm. Without, it counts on and is no longer armed. */
  reloads: boolean;
  reloadCount: number;
}

/** A loop may start a timer afresh in each pass so that it never runs out, and so must not be idle until it does. */
export function keepLoopAwake(board: Board, { isRunning, periodNs }: PeriodicInterrupt): void {
  if (isRunning) board.awaitTime(board.now + periodNs / 2);
}

/** A hardware timer as a library or an SDK presents it: a counter that counts up, an alarm, and a function to call. */
export class AlarmCounter {
  /** As they were at `sinceNs`. */
  readonly settings: CounterSettings = {
    tickNs: US,
    count: 0,
    isCounting: false,
    alarm: 0,
    isArmed: true,
    reloads: true,
    reloadCount: 0,
  };
  private sinceNs = 0;
  private readonly interrupt = new PeriodicInterrupt();

  /** With the fraction of a tick that has passed. */
  countNow(board: Board): number {
    const { tickNs, isCounting, alarm, isArmed, reloads, reloadCount } = this.settings;
    if (!isCounting) return this.settings.count;
    const count = this.settings.count + (board.now - this.sinceNs) / tickNs;
    const hasReloaded = isArmed && reloads && count >= alarm && alarm > reloadCount;
    return hasReloaded ? reloadCount + ((count - alarm) % (alarm - reloadCount)) : count;
  }

  /** The program reads the count. */
  read(board: Board): number {
    const count = Math.floor(this.countNow(board));
    return this.settings.isCounting ? board.noteClockReading(count, this.settings.tickNs) : count;
  }

  change(board: Board, changes: Partial<CounterSettings>): void {
    const { settings } = this;
    settings.count = this.countNow(board);
    this.sinceNs = board.now;
    if (settings.isCounting && !settings.reloads && settings.count >= settings.alarm) settings.isArmed = false;
    Object.assign(settings, changes);
    if (!(settings.tickNs > 0 && settings.tickNs < Infinity)) settings.isCounting = false;
    // A count that is already past the alarm sets it off at once.
    if (settings.isArmed && settings.reloads && settings.alarm > 0) {
      settings.count = Math.min(settings.count, settings.alarm);
    }
    this.scheduleAlarm(board);
    if (changes.count !== undefined) keepLoopAwake(board, this.interrupt);
  }

  /** Counts from 0, and interrupts at that period. */
  startEvery(board: Board, periodNs: number): void {
    const alarm = periodNs / this.settings.tickNs;
    this.change(board, { alarm, count: 0, isCounting: true, isArmed: true, reloads: true });
  }

  /** Anything but a function of the program, such as 0, turns the interrupt off. */
  attach(board: Board, routine: number, args: readonly number[] = []): void {
    this.interrupt.attach(board, routine, args);
    this.change(board, {});
  }

  private scheduleAlarm(board: Board): void {
    const { interrupt } = this;
    const { tickNs, count, isCounting, alarm, isArmed, reloads, reloadCount } = this.settings;
    const hasAlarm = isArmed && alarm > reloadCount && alarm < Infinity;
    if (!isCounting || !hasAlarm || interrupt.routine === 0) return interrupt.stop(board);
    interrupt.start(board, Math.max(1, (alarm - count) * tickNs), reloads);
    interrupt.periodNs = (alarm - reloadCount) * tickNs;
  }
}
