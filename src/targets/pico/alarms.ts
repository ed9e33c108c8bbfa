/**
 * The alarms and repeating timers of the Pico SDK's default pool. Source: pico_time (time.h and time.c).
 * Not modelled: other pools, the `hardware_alarm_` functions, and a callback that changes its timer's `delay_us`.
 */
import type { Board } from '../../board/board';
import type { BoardEvent } from '../../board/events';
import type { Interrupt } from '../../board/interrupts';
import { action, type Builtin, type Part } from '../../board/part';
import { MS, US } from '../../text/units';

/** PICO_TIME_DEFAULT_ALARM_POOL_MAX_TIMERS. */
const POOL_SIZE = 16;
const NO_SLOT = -1;

function newPool(): { alarms: Map<number, Alarm>; lastId: number } {
  return { alarms: new Map(), lastId: 0 };
}

class Alarm implements Interrupt, BoardEvent {
  args: readonly number[] = [];
  /** For a repeating timer, which is known by the address of its struct. */
  repeat: { delayUs: number; address: number } | undefined = undefined;
  private isPending = false;

  constructor(
    readonly id: number,
    readonly name: string,
    readonly routine: number,
    private dueNs: number,
  ) {}

  fire(board: Board): void {
    this.isPending = true;
    board.interrupts.review();
  }

  isDue(): boolean {
    return this.isPending;
  }

  onEnter(): void {
    this.isPending = false;
  }

  /** A positive delay counts from now, and a negative one from the time that the alarm was due. */
  onLeave(board: Board, result: number): void {
    if (!board.stateOf(newPool).alarms.has(this.id)) return;
    if (result === 0) return void cancel(board, this);
    const delayUs = this.repeat?.delayUs ?? result;
    this.dueNs = (delayUs < 0 ? this.dueNs : board.now) + Math.abs(delayUs) * US;
    board.schedule(this, this.dueNs);
  }
}

function add(board: Board, routine: number, dueNs: number): Alarm | undefined {
  const pool = board.stateOf(newPool);
  const name = board.routineName(routine);
  if (name === undefined || pool.alarms.size >= POOL_SIZE) return undefined;
  const alarm = new Alarm(++pool.lastId, `${name}()`, routine, dueNs);
  pool.alarms.set(alarm.id, alarm);
  board.interrupts.add(alarm);
  board.schedule(alarm, dueNs);
  return alarm;
}

function cancel(board: Board, alarm: Alarm | undefined): boolean {
  if (!alarm) return false;
  board.cancel(alarm);
  board.interrupts.remove(alarm);
  return board.stateOf(newPool).alarms.delete(alarm.id);
}

function addAlarm(dueNsOf: (board: Board, time: number) => number): Builtin {
  return action('i32', (board, [time, routine, userData, firesIfPast]) => {
    const dueNs = dueNsOf(board, time);
    if (dueNs <= board.now && !firesIfPast) return 0;
    const alarm = add(board, routine, dueNs);
    if (!alarm) return NO_SLOT;
    alarm.args = [alarm.id, userData];
    return alarm.id;
  });
}

function addRepeatingTimer(unitNs: number): Builtin {
  return action('bool', (board, [delay, routine, userData, address], call) => {
    const delayUs = (delay * unitNs) / US || 1;
    const alarm = add(board, routine, board.now + Math.abs(delayUs) * US);
    if (!alarm) return false;
    alarm.args = [address];
    alarm.repeat = { delayUs, address };
    call.setMember(3, 'user_data', userData);
    call.setMember(3, 'delay_us', delayUs);
    call.setMember(3, 'alarm_id', alarm.id);
    return true;
  });
}

export const PICO_ALARMS: Part = {
  types: { alarm_id_t: 'i32' },
  functions: {
    add_alarm_in_ms: addAlarm((board, ms) => board.now + ms * MS),
    add_alarm_in_us: addAlarm((board, us) => board.now + us * US),
    add_alarm_at: addAlarm((_, us) => us * US),
    cancel_alarm: action('bool', (board, [id]) => cancel(board, board.stateOf(newPool).alarms.get(id))),
    add_repeating_timer_ms: addRepeatingTimer(MS),
    add_repeating_timer_us: addRepeatingTimer(US),
    cancel_repeating_timer: action('bool', (board, [address]) => {
      const alarms = [...board.stateOf(newPool).alarms.values()];
      const latest = alarms.findLast(({ repeat }) => repeat?.address === address);
      return cancel(board, latest);
    }),
  },
};
