/**
 * A hardware counter. It is worked out from the time when someone looks, and has an event in the queue only while an
 * interrupt hangs on one of its flags, so a fast timer that nobody listens to costs nothing.
 */
import type { Board } from './board';
import type { BoardEvent } from './events';
import type { RegisterModel } from './register-map';
import type { Bits } from './registers';

export interface TimerSignal {
  /** The flag is set as the counter steps on from this count. For an overflow, that is `top`. */
  count: number;
  flag: Bits;
  /** Whether an interrupt is enabled for the flag. */
  interrupts: boolean;
}

/** It counts up. A chip that counts down, or up and down, turns the count round where it is read and written. */
export interface TimerSettings {
  /** The time of one count; 0 while it is stopped. */
  tickNs: number;
  top: number;
  /** The count after `top`. By default 0. */
  restart?: number;
  /** The largest count, which a counter that is already past `top` runs on to. By default `top`. */
  largest?: number;
  signals: readonly TimerSignal[];
}

/** One timer of a chip. Make it once, as a constant: it is also the key to the timer's state. */
export interface TimerModel {
  /** What the registers say at present. */
  settings(board: Board): TimerSettings;
}

const STOPPED: TimerSettings = { tickNs: 0, top: 0xffffffff, signals: [] };
/** Times are whole nanoseconds, and a tick is not. */
const ROUNDING = 1e-6;
/** A loop that watches the count, in a way that is not followed, sees it at least this often in each round. */
const LOOKS_PER_ROUND = 16;

export class Timer implements BoardEvent {
  private settings = STOPPED;
  /** The count, and the time at which the counter got there. */
  private count = 0;
  private sinceNs = 0;

  /** It keeps the model's function and not the model, because copies of a run share functions. */
  constructor(private readonly readSettings: TimerModel['settings']) {}

  countNow(board: Board): number {
    this.catchUp(board);
    return this.count;
  }

  /** The count that a read by the program gives. Code is slower here than on the chip, and would miss a fast count. */
  countSeen(board: Board): number {
    const { awaitedNs = Infinity } = board.task.deadlines;
    this.catchUp(board, awaitedNs >= this.sinceNs ? Math.min(awaitedNs, board.now) : board.now);
    return this.count;
  }

  setCount(board: Board, count: number): void {
    this.catchUp(board);
    this.count = count;
    this.sinceNs = board.now;
    this.scheduleNext(board);
  }

  /** Sets the flags that have come up. Call it before changing a register that the timer depends on. */
  catchUp(board: Board, timeNs = board.now): void {
    const { tickNs, signals } = this.settings;
    const ticks = tickNs > 0 ? Math.floor((timeNs - this.sinceNs) / tickNs + ROUNDING) : 0;
    if (ticks <= 0) return;
    for (const signal of signals) {
      if (this.ticksPast(signal.count) > ticks) continue;
      board.registers.setBits(signal.flag, true);
      if (signal.interrupts) board.interrupts.review();
    }
    this.count = this.countAfter(ticks);
    this.sinceNs += ticks * tickNs;
  }

  /** Takes the registers in again. Call it after changing one. */
  refresh(board: Board): void {
    const { tickNs } = this.settings;
    this.settings = this.readSettings(board);
    if (this.settings.tickNs !== tickNs) this.sinceNs = board.now;
    this.scheduleNext(board);
  }

  /** For hardware that clears a flag by itself, as a handler starts. */
  clearFlag(board: Board, flag: Bits): void {
    this.catchUp(board);
    board.registers.setBits(flag, false);
    this.scheduleNext(board);
  }

  /** The program has read these bits: tells the board when one of them will rise. */
  notePoll(board: Board, bits: Bits): void {
    if (this.settings.tickNs === 0) return;
    for (const { count, flag } of this.settings.signals) {
      const isAwaited = flag.register === bits.register && flag.mask & bits.mask && !board.registers.has(flag);
      if (isAwaited && this.ticksPast(count) < Infinity) board.awaitTime(this.timePast(count));
    }
  }

  /** The program has read the count as `value`, in which one step is `ticks` of the counter. */
  noteReading(board: Board, value: number, ticks = 1): void {
    const { tickNs, top } = this.settings;
    if (tickNs === 0) return;
    board.task.deadlines.awaitedNs = undefined;
    board.noteClockReading(value, tickNs * ticks, this.sinceNs - (this.count % ticks) * tickNs);
    board.awaitTime(board.now + Math.max(1, (top + 1) / LOOKS_PER_ROUND) * tickNs);
  }

  fire(board: Board): void {
    this.catchUp(board);
    this.scheduleNext(board);
  }

  private scheduleNext(board: Board): void {
    let dueNs = Infinity;
    for (const { count, flag, interrupts } of this.settings.tickNs > 0 ? this.settings.signals : []) {
      if (interrupts && !board.registers.has(flag)) dueNs = Math.min(dueNs, this.timePast(count));
    }
    if (dueNs === Infinity) board.cancel(this);
    else board.schedule(this, Math.max(dueNs, board.now + 1));
  }

  /** When the counter steps on from that count; infinite if it never does. */
  timePast(count: number): number {
    return Math.ceil(this.sinceNs + this.ticksPast(count) * this.settings.tickNs);
  }

  /** How many ticks it takes to step on from `wanted`; infinite if the counter never gets there. */
  private ticksPast(wanted: number): number {
    const { count } = this;
    const { top, restart = 0, largest = top } = this.settings;
    if (count > top) {
      const end = Math.max(largest, count);
      if (wanted >= count && wanted <= end) return wanted - count + 1;
      return wanted <= top ? end - count + 1 + wanted + 1 : Infinity;
    }
    if (wanted > top) return Infinity;
    if (wanted >= count) return wanted - count + 1;
    return wanted >= restart ? top - count + 1 + wanted - restart + 1 : Infinity;
  }

  private countAfter(ticks: number): number {
    const { top, restart = 0, largest = top } = this.settings;
    let count = this.count + ticks;
    if (this.count > top) {
      const end = Math.max(largest, this.count);
      if (count <= end) return count;
      count -= end + 1;
    }
    return count <= top ? count : restart + ((count - top - 1) % Math.max(1, top + 1 - restart));
  }
}

function newTimerTable(): Map<TimerModel['settings'], Timer> {
  return new Map();
}

export function timerOf(board: Board, model: TimerModel): Timer {
  const timers = board.stateOf(newTimerTable);
  let timer = timers.get(model.settings);
  if (!timer) timers.set(model.settings, (timer = new Timer(model.settings)));
  return timer;
}

/** Changes registers that these timers depend on. */
export function retime(board: Board, models: readonly TimerModel[], change: () => void): void {
  const timers = models.map((model) => timerOf(board, model));
  for (const timer of timers) timer.catchUp(board);
  change();
  for (const timer of timers) timer.refresh(board);
  board.interrupts.review();
}

/**
 * A register that holds settings, enable bits or flags of these timers. `merge` gives what a write leaves in it,
 * for flags that are cleared in a special way.
 */
export function timerRegister(
  name: string,
  size: RegisterModel['size'],
  models: readonly TimerModel[],
  merge: (written: number, kept: number) => number = (written) => written,
): RegisterModel {
  return {
    size,
    value(board) {
      for (const model of models) timerOf(board, model).catchUp(board);
      return board.registers.get(name);
    },
    onRead(board, mask) {
      for (const model of models) timerOf(board, model).notePoll(board, { register: name, mask });
    },
    write(board, written) {
      const { registers } = board;
      for (const model of models) timerOf(board, model).catchUp(board);
      const value = merge(written, registers.get(name));
      if (value === registers.get(name) && registers.isWritten(name)) return;
      retime(board, models, () => registers.set(name, value));
    },
  };
}

/** A register that holds the count, or the `size` bytes of it that start at bit `shift`. */
export function countRegister(model: TimerModel, size: 1 | 2 | 4, shift = 0): RegisterModel {
  const [step, span] = [2 ** shift, 2 ** (8 * size)];
  const partOf = (count: number): number => Math.floor(count / step) % span;
  const value = (board: Board): number => partOf(timerOf(board, model).countSeen(board));
  return {
    size,
    value,
    onRead: (board) => timerOf(board, model).noteReading(board, value(board), step),
    write(board, written) {
      const timer = timerOf(board, model);
      const count = timer.countNow(board);
      timer.setCount(board, count + (written - partOf(count)) * step);
    },
  };
}
