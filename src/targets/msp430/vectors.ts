/**
 * Interrupt vectors, the status register and the low-power modes.
 * Sources: SLAU144, "System Resets, Interrupts, and Operating Modes"; the intrinsics in TI's compiler guide SLAU132.
 * Not modelled: clocks that a low-power mode stops. A vector that is given by its number is not recognised.
 */
import type { Board } from '../../board/board';
import type { Handler, Interrupt } from '../../board/interrupts';
import { action, type Builtins, each, query } from '../../board/part';
import { LOW_POWER_MODES, SR } from './constants';
import { skipSleep, sleep, wake } from '../sleep';

/** What a peripheral says about one of its vectors. It holds no run state. */
export interface Source {
  /** The vector's names, without `_VECTOR`. */
  names: readonly string[];
  comesFromPin?: boolean;
  isDue(board: Board): boolean;
  /** Whether hardware that is not modelled shares the vector, and is enabled. */
  hasOtherCauses?(board: Board): boolean;
  /** Whether it is set up so that it can come due. */
  isArmed(board: Board): boolean;
  /** For a vector with one flag, which the hardware clears. */
  onEnter?(board: Board): void;
}

class Processor {
  /** The status register's bits that stop the processor and its clocks. */
  lowPowerBits = 0;
  /** The status registers that the running handlers will return to. */
  readonly saved: number[] = [];
  /** The program has started a converter or a bus that is not modelled, and has not slept since. */
  awaitsOtherHardware = false;
  readonly vectors: Vector[] = [];
}

function newProcessor(): Processor {
  return new Processor();
}

function statusOf(board: Board): number {
  return board.stateOf(newProcessor).lowPowerBits | (board.interrupts.areEnabled ? SR.GIE : 0);
}

function setStatus(board: Board, status: number): void {
  board.stateOf(newProcessor).lowPowerBits = status & LOW_POWER_MODES[4];
  board.interrupts.setEnabled((status & SR.GIE) !== 0);
  connectArmed(board);
}

class Vector implements Interrupt {
  readonly args = [];
  readonly nests = true;

  constructor(
    readonly source: Source,
    readonly name: string,
    readonly routine: number,
  ) {}

  get comesFromPin(): boolean {
    return this.source.comesFromPin === true;
  }

  hasOtherCauses(board: Board): boolean {
    return this.source.hasOtherCauses?.(board) ?? false;
  }

  isDue(board: Board): boolean {
    return this.source.isDue(board);
  }

  onEnter(board: Board): void {
    board.stateOf(newProcessor).saved.push(statusOf(board));
    setStatus(board, 0);
    this.source.onEnter?.(board);
  }

  onLeave(board: Board): void {
    const { saved } = board.stateOf(newProcessor);
    const status = saved.pop() ?? SR.GIE;
    setStatus(board, status);
    if (saved.length === 0 && !(status & SR.CPUOFF)) wake(board);
  }
}

function isFor({ names }: Source, { vector = '' }: Handler): boolean {
  return names.some((name) => vector.split(/\W+/).includes(`${name}_VECTOR`));
}

/** `sources` stand in the order of their priorities. A handler only counts as connected once its source is armed. */
export function addHandlers(board: Board, sources: readonly Source[]): void {
  for (const source of sources) {
    const handler = board.code.handlers.find((candidate) => isFor(source, candidate));
    if (!handler) continue;
    const vector = new Vector(Object.freeze(source), `${handler.name}()`, handler.routine);
    board.stateOf(newProcessor).vectors.push(vector);
    board.interrupts.add(vector);
    board.interrupts.connected.delete(handler.routine);
  }
  board.interrupts.setEnabled(false);
}

export function hasHandler(board: Board, name: string): boolean {
  return board.stateOf(newProcessor).vectors.some(({ source }) => source.names.includes(name));
}

/** Where the set-up is missing, a wait for the handler is still taken to end. Call it after a change to the set-up. */
export function connectArmed(board: Board): void {
  const { connected, areEnabled } = board.interrupts;
  for (const { source, routine } of areEnabled ? board.stateOf(newProcessor).vectors : []) {
    if (!connected.has(routine) && source.isArmed(board)) connected.add(routine);
  }
}

export function noteOtherHardware(board: Board): void {
  board.stateOf(newProcessor).awaitsOtherHardware = true;
}

const WAKING_CALLS = [
  '__bic_SR_register_on_exit',
  '_bic_SR_register_on_exit',
  '_BIC_SR_IRQ',
  '__low_power_mode_off_on_exit',
  '_low_power_mode_off_on_exit',
];

/** Whether the sleep is for a handler that does not run here, as that of the ADC. */
function endsByOtherHardware(board: Board): boolean {
  const { code, interrupts } = board;
  const wakers = code.handlers.filter(({ calls }) => WAKING_CALLS.some((name) => calls.has(name)));
  const running = wakers.filter(({ routine }) => !interrupts.mayRunUnseen(routine));
  if (running.length === wakers.length) return false;
  return running.length === 0 || board.stateOf(newProcessor).awaitsOtherHardware;
}

function setBits(board: Board, bits: number): void {
  setStatus(board, statusOf(board) | bits);
  if (!(bits & SR.CPUOFF)) return;
  const processor = board.stateOf(newProcessor);
  if (board.task.isHandler || endsByOtherHardware(board)) {
    processor.lowPowerBits = 0;
    skipSleep(board);
  } else sleep(board);
  processor.awaitsOtherHardware = false;
}

function changeSaved(board: Board, set: number, cleared: number): void {
  const { saved } = board.stateOf(newProcessor);
  if (saved.length > 0) saved.push((saved.pop()! | set) & ~cleared);
}

function changing(change: (board: Board, bits: number) => void): Builtins[string] {
  return action('void', (board, [bits = 0]) => change(board, bits), 1);
}

function lowPowerCalls(bits: number, mode: number): Builtins {
  const names = `__low_power_mode_${mode} _low_power_mode_${mode}`;
  return each(
    names,
    changing((board) => setBits(board, bits | SR.GIE)),
  );
}

export const INTRINSICS: Builtins = {
  ...each('__bis_SR_register _bis_SR_register _BIS_SR', changing(setBits)),
  ...each(
    '__bic_SR_register _bic_SR_register _BIC_SR',
    changing((board, bits) => setStatus(board, statusOf(board) & ~bits)),
  ),
  ...each(
    '__bis_SR_register_on_exit _bis_SR_register_on_exit _BIS_SR_IRQ',
    changing((board, bits) => changeSaved(board, bits, 0)),
  ),
  ...each(
    WAKING_CALLS.join(' '),
    changing((board, bits) => changeSaved(board, 0, bits || LOW_POWER_MODES[4])),
  ),
  ...each(
    '__enable_interrupt _enable_interrupt __enable_interrupts _enable_interrupts _EINT __eint eint',
    changing((board) => setBits(board, SR.GIE)),
  ),
  ...each(
    '__disable_interrupt _disable_interrupt __disable_interrupts _disable_interrupts _DINT __dint dint',
    changing((board) => setStatus(board, statusOf(board) & ~SR.GIE)),
  ),
  ...each('__get_SR_register _get_SR_register __get_interrupt_state _get_interrupt_state', query('u16', statusOf, 1)),
  ...each(
    '__set_interrupt_state _set_interrupt_state',
    changing((board, bits) => setStatus(board, bits & SR.GIE)),
  ),
  ...each(
    '__even_in_range _even_in_range',
    query('u16', (_, [value]) => value, 0),
  ),
  ...Object.assign({}, ...LOW_POWER_MODES.map(lowPowerCalls)),
};

/** `LPM3;` and `LPM3_EXIT;` are statements. */
export const LOW_POWER_MACROS: Record<string, string> = Object.fromEntries(
  LOW_POWER_MODES.flatMap((bits, mode) => [
    [`LPM${mode}`, `__bis_SR_register(${bits})`],
    [`LPM${mode}_EXIT`, `__bic_SR_register_on_exit(${bits})`],
  ]),
);
