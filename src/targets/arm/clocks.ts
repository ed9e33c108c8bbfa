/**
 * The clocks that SysTick, the cycle counter, the timers and counting loops go by. Other code keeps the target's slow clock.
 * Sources: the reset values in ST's reference manuals, `system_stm32*.c` of the Standard Peripheral Library, and the
 * TM4C123GH6PM datasheet.
 */
import type { Board } from '../../board/board';
import { entryOf } from '../../board/part';
import type { Target } from '../../board/target';
import { retime, type TimerModel } from '../../board/timer';
import { SECOND } from '../../text/units';
import { chipOf, seriesOf, startsWithSpl, statedCoreHz } from './device';

export const MHZ = 1e6;

export interface ClockTree {
  systemHz: number;
  /** From the system clock to the core, and from the core to each peripheral bus. */
  ahbDivider: number;
  apb1Divider: number;
  apb2Divider: number;
  /** Where `systemHz` comes from, if it rests on an assumption: "which is ...". */
  assumption: string | undefined;
}

const RESET_MHZ = {
  ...{ f0: 8, f1: 8, f2: 16, f3: 8, f4: 16, f7: 16, g0: 16, g4: 16, h5: 32, h7: 64, c0: 12 },
  ...{ l0: 2.097152, l1: 2.097152, l4: 4, l5: 4, u0: 4, u5: 4, wb: 4, wl: 4, tiva: 16 },
};
const SPL_CLOCKS: Record<string, [mhz: number, apb1Divider: number, apb2Divider: number]> = {
  f0: [48, 1, 1],
  f1: [72, 2, 1],
  f2: [120, 4, 2],
  f3: [72, 2, 1],
  f4: [168, 4, 2],
  l1: [32, 1, 1],
};

export function resetTree(target: Target): ClockTree {
  const mhz = entryOf(RESET_MHZ, seriesOf(target) || chipOf(target));
  return {
    systemHz: mhz === undefined ? target.clockHz : mhz * MHZ,
    ahbDivider: 1,
    apb1Divider: 1,
    apb2Divider: 1,
    assumption: mhz === undefined ? 'which is a guess' : "which is the chip's clock after a reset",
  };
}

function startUpTree(target: Target): ClockTree {
  const bySpl = startsWithSpl(target) ? entryOf(SPL_CLOCKS, seriesOf(target)) : undefined;
  if (!bySpl) return resetTree(target);
  const [mhz, apb1Divider, apb2Divider] = bySpl;
  const assumption = "which is what the Standard Peripheral Library's start-up code usually sets";
  return { systemHz: mhz * MHZ, ahbDivider: 1, apb1Divider, apb2Divider, assumption };
}

interface Clocks {
  tree: ClockTree;
  /** The counters that have run, and the note on what they count. */
  counters: Map<TimerModel['settings'], TimerModel>;
  note: string | undefined;
}

function newClocks({ target }: Board): Clocks {
  const systemHz = statedCoreHz(target);
  const stated = systemHz === undefined ? {} : { systemHz, assumption: undefined };
  return { tree: { ...startUpTree(target), ...stated }, counters: new Map(), note: undefined };
}

export function clockTree(board: Board): Readonly<ClockTree> {
  return board.stateOf(newClocks).tree;
}

/** A clock that the user or a macro states beats the one that is worked out. */
export function coreHz(board: Board): number {
  const { systemHz, ahbDivider } = clockTree(board);
  return board.target.clockIsKnown ? board.target.clockHz : systemHz / ahbDivider;
}

export function changeClocks(board: Board, change: Partial<ClockTree>): void {
  const clocks = board.stateOf(newClocks);
  retime(board, [...clocks.counters.values()], () => Object.assign(clocks.tree, change));
  if (clocks.note !== undefined) noteClock(board);
}

/** The time of one cycle of the core, for a counter that runs. The counter is retimed when the clocks change. */
export function cycleNsFor(board: Board, counter: TimerModel): number {
  board.stateOf(newClocks).counters.set(counter.settings, counter);
  return SECOND / coreHz(board);
}

/** Tells the user of the clock, once something that the program can see depends on it. */
export function noteClock(board: Board): void {
  if (board.target.clockIsKnown) return;
  const clocks = board.stateOf(newClocks);
  const { assumption = 'which follows from the clock set-up' } = clocks.tree;
  const mhz = Number((coreHz(board) / MHZ).toFixed(3));
  const note = `Timers and delay loops count from a core clock of ${mhz} MHz, ${assumption}; "@lcd build clock=" gives another.`;
  if (note === clocks.note) return;
  if (clocks.note !== undefined) board.notes.delete(clocks.note);
  clocks.note = note;
  board.notes.add(note);
}
