/**
 * Leaves the middle out of a long trace. In its place stand the writes that take the controllers from where they were
 * to where they are, all at one instant. So what is left still reads from power-on, and every screen in it is true.
 */
import {
  CURSOR_SHIFT,
  DISPLAY,
  DISPLAY_CONTROL,
  ENTRY,
  ENTRY_MODE,
  FUNCTION,
  FUNCTION_SET,
  SET_CGRAM_ADDRESS,
  SET_DDRAM_ADDRESS,
  SHIFT,
} from '../chip/instructions';
import { CGRAM_SIZE, type ChipState, DDRAM_SIZE, ddramAddress, ddramIndex } from '../chip/state';
import type { Site } from './cause';
import { statesAt } from './seek';
import { type Moment, STEP, stepChip, stepOperation, TRANSFER, type View } from './trace';

/** The sender of those writes. It stands in no file, and no rule judges it. */
export const OMITTED: Site = Object.freeze({
  sender: 'implicit',
  syntax: 'firmware',
  span: { file: '<omitted>', start: 0, end: 0 },
  verb: 'omitted',
});

/** A cut is looked for within this many steps. */
const CUT_WINDOW = 1024;

export interface BridgeWrite {
  value: number;
  /** `TRANSFER` flags. */
  flags: number;
  /** For a cell: the step that last wrote or cleared it. */
  origin?: number;
}

/** A step from `from` on that begins something new: a pass, or else the byte after the longest pause. */
export function cutNear({ steps, transfers }: View, passes: readonly Moment[], from: number): number {
  const end = Math.min(from + CUT_WINDOW, steps.count);
  const beginsByte = (step: number): boolean => steps.first[step] > steps.last[step - 1];
  const pass = passes.find(({ position }) => position >= from && position < end && beginsByte(position));
  if (pass) return pass.position;
  let [best, longestNs] = [from, -1];
  for (let step = from; step < end; step++) {
    const pauseNs = transfers.timeNs[steps.first[step]] - transfers.timeNs[steps.last[step - 1]];
    if (beginsByte(step) && pauseNs > longestNs) [best, longestNs] = [step, pauseNs];
  }
  return best;
}

/** What stands for the steps from `from` up to `to`. */
export function bridgeOver(view: View, from: number, to: number): BridgeWrite[] {
  const [before, after] = [statesAt(view, from), statesAt(view, to)];
  return after.flatMap((state, chip) => {
    const flags = TRANSFER.serial | TRANSFER.afterUnknownDelay | (chip === 0 ? TRANSFER.chip1 : TRANSFER.chip2);
    const writes = writesBetween(before[chip], state, lastWriters(view, chip, state, from, to));
    return writes.map((write) => ({ ...write, flags: write.flags | flags }));
  });
}

/** By DDRAM index, the last of these steps that wrote or cleared it. */
function lastWriters(view: View, chip: number, { twoLines }: ChipState, from: number, to: number): Map<number, number> {
  const writers = new Map<number, number>();
  for (let step = to - 1; step >= from && writers.size < DDRAM_SIZE; step--) {
    if (stepChip(view, step) !== chip) continue;
    const operation = stepOperation(view, step);
    if (operation === 'clear') {
      for (let index = 0; index < DDRAM_SIZE; index++) if (!writers.has(index)) writers.set(index, step);
    } else if (operation === 'write-data' && !(view.steps.flags[step] & STEP.inCgram)) {
      const index = ddramIndex(view.steps.address[step], twoLines);
      if (!writers.has(index)) writers.set(index, step);
    }
  }
  return writers;
}

function writesBetween(before: ChipState, after: ChipState, writers: ReadonlyMap<number, number>): BridgeWrite[] {
  const writes: BridgeWrite[] = [];
  const command = (value: number): void => void writes.push({ value, flags: 0 });
  if (functionSet(before) !== functionSet(after)) command(functionSet(after));
  command(ENTRY_MODE | ENTRY.increment);
  if (after.cgram.some((row, address) => row !== before.cgram[address])) {
    command(SET_CGRAM_ADDRESS);
    for (let address = 0; address < CGRAM_SIZE; address++)
      writes.push({ value: after.cgram[address], flags: TRANSFER.rs });
  }
  let next: number | undefined;
  after.ddram.forEach((value, index) => {
    if (value === before.ddram[index] && !writers.has(index)) return;
    if (index !== next) command(SET_DDRAM_ADDRESS | ddramAddress(index, after.twoLines));
    writes.push({ value, flags: TRANSFER.rs, origin: writers.get(index) });
    next = index + 1;
  });
  for (let shift = before.shift; shift !== after.shift; shift = (shift + 1) % DDRAM_SIZE)
    command(CURSOR_SHIFT | SHIFT.display);
  command(ENTRY_MODE | (after.increment ? ENTRY.increment : 0) | (after.shiftOnWrite ? ENTRY.shift : 0));
  if (displayControl(before) !== displayControl(after)) command(displayControl(after));
  command(SET_DDRAM_ADDRESS | after.lastDdramAddress);
  if (after.inCgram) command(SET_CGRAM_ADDRESS | after.address);
  return writes;
}

function functionSet({ eightBit, twoLines, tallFont }: ChipState): number {
  const bits =
    (eightBit ? FUNCTION.eightBit : 0) | (twoLines ? FUNCTION.twoLines : 0) | (tallFont ? FUNCTION.tallFont : 0);
  return FUNCTION_SET | bits;
}

function displayControl({ displayOn, cursorOn, blinkOn }: ChipState): number {
  return (
    DISPLAY_CONTROL | (displayOn ? DISPLAY.on : 0) | (cursorOn ? DISPLAY.cursor : 0) | (blinkOn ? DISPLAY.blink : 0)
  );
}
