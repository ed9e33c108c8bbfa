/**
 * Starts the handlers, and follows the pins that feed INT0, INT1 and the counters.
 * Sources: Intel's MCS 51 user's manual, "Interrupts" and "Power-Saving Modes of Operation".
 * Not modelled: timers stop in power-down mode. Here they go on, but do not end it.
 */
import type { Board } from '../../board/board';
import type { BoardEvent } from '../../board/events';
import type { Interrupt } from '../../board/interrupts';
import type { Hearing } from '../../board/pin-hearing';
import type { PinWatcher, Port } from '../../board/pins';
import type { RegisterModel } from '../../board/register-map';
import { retime, type TimerModel, timerOf } from '../../board/timer';
import { skipSleep, sleep, wake } from '../sleep';
import { chipOf } from './chips';
import { interruptPin, isActive } from './input-pins';
import { bitNamed } from './names';
import { T2, T3 } from './reload-timers';
import {
  EA,
  EXTERNAL_0,
  EXTERNAL_1,
  handlersOf,
  isEnabled,
  type Source,
  TIMER_0,
  TIMER_1,
  TIMER_2,
  TIMER_3,
} from './sources';
import { BASIC_TIMERS, controlOf, countPulse, isRunning, SPLIT_TH0, T0, T1, TMOD } from './timers';

const EXTERNALS = [EXTERNAL_0, EXTERNAL_1];
const ON_EDGE = [bitNamed('IT0'), bitNamed('IT1')];
const [IDL, PD] = [bitNamed('IDL'), bitNamed('PD')];
/** P3.4. T1 is the next pin. */
const T0_PIN = 0x10;
const INSTRUCTION_OPERATIONS = 2;

const TIMERS_OF = new Map<Source, readonly TimerModel[]>([
  [TIMER_0, [T0]],
  [TIMER_1, [T1, SPLIT_TH0]],
  [TIMER_2, [T2]],
  [TIMER_3, [T3]],
]);

class Vector implements Interrupt, BoardEvent {
  readonly args = [];
  private isHeldBack = false;

  constructor(
    private readonly source: Source,
    readonly name: string,
    readonly routine: number,
  ) {}

  get comesFromPin(): boolean {
    return EXTERNALS.includes(this.source);
  }

  isDue(board: Board): boolean {
    const { registers } = board;
    const { source } = this;
    if (this.isHeldBack || (registers.has(PD) && !this.comesFromPin)) return false;
    return registers.has(source.flags) && isEnabled(board, source);
  }

  level({ registers }: Board): number {
    return Number(registers.has(this.source.priority));
  }

  /** The flags of the UART and of timers 2 and 3 are left for the handler to clear. */
  onEnter(board: Board): void {
    const { registers } = board;
    const { source } = this;
    const external = EXTERNALS.indexOf(source);
    if (external >= 0 && registers.has(ON_EDGE[external])) registers.setBits(source.flags, false);
    if (source === TIMER_0 || source === TIMER_1) {
      for (const timer of TIMERS_OF.get(source)!) timerOf(board, timer).catchUp(board);
      for (const timer of TIMERS_OF.get(source)!) timerOf(board, timer).clearFlag(board, source.flags);
    }
    if (!registers.has(IDL) && !registers.has(PD)) return;
    for (const bit of [IDL, PD]) registers.setBits(bit, false);
    wake(board);
  }

  /**
   * The chip runs one instruction after each return. Programs rely on that when they leave TI to a poll in the main
   * code, and while a level holds INT0 active. A timer's flag that stays set is left to show as an interrupt storm.
   */
  onLeave(board: Board): void {
    if (TIMERS_OF.has(this.source) || !this.isDue(board)) return;
    this.isHeldBack = true;
    board.schedule(this, board.now + INSTRUCTION_OPERATIONS * board.target.operationNs);
  }

  fire(board: Board): void {
    this.isHeldBack = false;
    board.interrupts.review();
  }
}

/** A handler only counts as connected once its source is set up; see `connectEnabled`. */
export function addHandlers(board: Board): void {
  const { timer2, hasTimer3 } = chipOf(board.target);
  for (const [source, { name, routine }] of handlersOf(board)) {
    if ((source === TIMER_2 && !timer2) || (source === TIMER_3 && !hasTimer3)) continue;
    board.interrupts.add(new Vector(source, `${name}()`, routine));
    board.interrupts.connected.delete(routine);
  }
}

/** Where the set-up is missing, or a counter waits for pulses, a wait for the handler is still taken to end. */
export function connectEnabled(board: Board): void {
  const { connected } = board.interrupts;
  for (const [source, { routine }] of handlersOf(board)) {
    if (connected.has(routine) || !isEnabled(board, source)) continue;
    const timers = TIMERS_OF.get(source);
    if (source === TIMER_2 && !chipOf(board.target).timer2) continue;
    if (!timers || timers.some((timer) => timer.settings(board).tickNs > 0)) connected.add(routine);
  }
}

/** While an external interrupt goes by level, its flag follows the pin. */
function followLevels(board: Board): void {
  for (const [index, { flags }] of EXTERNALS.entries()) {
    if (board.registers.has(ON_EDGE[index])) continue;
    const pin = interruptPin(board, index);
    board.registers.setBits(flags, isActive(pin, board.pins.levels(pin.port)));
  }
}

const WATCHER: PinWatcher = Object.freeze({
  onLevels(board: Board, port: Port, before: number, after: number): void {
    for (const timer of [T0, T1]) {
      if (port.name === '3' && before & ~after & (T0_PIN << timer.index)) countPulse(board, timer);
      const pin = interruptPin(board, timer.index);
      if (pin.port !== port || !((before ^ after) & pin.mask)) continue;
      if (controlOf(board, timer) & TMOD.GATE) retime(board, BASIC_TIMERS, () => {});
      if (isActive(pin, after)) board.registers.setBits(EXTERNALS[timer.index].flags, true);
      followLevels(board);
    }
  },
  hears(board: Board, port: Port): Hearing {
    const { registers } = board;
    let [interrupting, latched] = [0, 0];
    for (const timer of [T0, T1]) {
      const isCounting = (controlOf(board, timer) & TMOD.COUNTER) !== 0 && isRunning(board, timer);
      if (port.name === '3' && isCounting) latched |= T0_PIN << timer.index;
      const [source, pin] = [EXTERNALS[timer.index], interruptPin(board, timer.index)];
      if (pin.port !== port) continue;
      if (registers.has(source.enable) && handlersOf(board).has(source)) interrupting |= pin.mask;
      if (registers.has(ON_EDGE[timer.index]) && board.stateOf(newPolledFlags).has(source)) latched |= pin.mask;
    }
    return { interrupting, latched, isMasked: !registers.has(EA) };
  },
});

function newPolledFlags(): Set<Source> {
  return new Set();
}

/** The program has read these bits of TCON, which may be the flag of INT0 or INT1. */
export function noteFlagRead(board: Board, mask: number): void {
  for (const source of EXTERNALS) if (source.flags.mask === mask) board.stateOf(newPolledFlags).add(source);
}

/** Watching slows every write to a port, so it only starts when the program sets up something that needs it. */
export function watchPinsIfUsed(board: Board): void {
  const { pins, registers } = board;
  const usesPins = (index: number): boolean =>
    registers.has(EXTERNALS[index].enable) ||
    registers.has(ON_EDGE[index]) ||
    (controlOf(board, [T0, T1][index]) & (TMOD.GATE | TMOD.COUNTER)) !== 0;
  if (!pins.watchers.includes(WATCHER)) {
    if (!usesPins(0) && !usesPins(1)) return;
    pins.watchers.push(WATCHER);
  }
  followLevels(board);
}

export const PCON: RegisterModel = {
  size: 1,
  write(board, value) {
    const { registers, code, interrupts, task } = board;
    registers.set('PCON', value);
    if (!registers.has(IDL) && !registers.has(PD)) return;
    const hasOnlyOtherSources = code.handlers.length > 0 && interrupts.connected.size === 0;
    if (!hasOnlyOtherSources && !task.isHandler) return sleep(board);
    for (const bit of [IDL, PD]) registers.setBits(bit, false);
    skipSleep(board);
  },
};
