import type { Operation } from '../chip/instructions';
import { type ChipState, cgramSlot, ddramIndex, isTall, slotSize, SPACE } from '../chip/state';
import { cellShowing, shownAddress } from '../module/addresses';
import { cursorCell } from '../module/screen';
import type { Geometry } from '../module/spec';
import { MS } from '../text/units';
import { applyStep, positionAt, statesAt, timeAt } from './seek';
import { type Frame, type Moment, stepChip, stepOperation, type View } from './trace';

export const FRAME_NS = 20 * MS;
export const SETTLED_NS = 500 * MS;
const DARK = -1;
const LEAVES_CELLS = new Set<Operation>(['ddram-address', 'cgram-address', 'entry-mode', 'read-data', 'none']);

/** A frame is a screen that stands for 20 ms, or is the last before a clear, the end of a pass, or the end. */
export function findFrames(view: View, passes: readonly Moment[]): Frame[] {
  const { steps, transfers } = view;
  const watcher = new ScreenWatcher(view);
  const frames: Frame[] = [];
  let current: Frame = { position: 0, timeNs: 0, durationNs: Infinity, blank: watcher.litCells === 0 };
  let kept = false;
  let pass = 0;
  for (let index = 0; index < steps.count; index++) {
    const timeNs = transfers.timeNs[steps.last[index]];
    for (; pass < passes.length && passes[pass].timeNs < timeNs; pass++) kept = true;
    kept ||= stepOperation(view, index) === 'clear';
    if (!watcher.changesScreen(index)) continue;
    const durationNs = timeNs - current.timeNs;
    if (kept || durationNs >= FRAME_NS) {
      current.durationNs = durationNs;
      frames.push(current);
    }
    current = { position: index + 1, timeNs, durationNs: Infinity, blank: watcher.litCells === 0 };
    kept = false;
  }
  return [...frames, current.position === 0 ? { ...current, ...whenInitialised(view) } : current];
}

/** A display that stays blank still loses the blocks that it shows at power-on. */
function whenInitialised(view: View): Moment {
  const states = statesAt(view, 0);
  for (let index = 0; index < view.steps.count; index++) {
    applyStep(view, states, index);
    if (states.every(({ initialised }) => initialised)) return { position: index + 1, timeNs: timeAt(view, index + 1) };
  }
  return { position: 0, timeNs: 0 };
}

/** The frame that stands for firmware: its first lasting screen with something on it, from `fromNs` on. */
export function settledFrame(all: readonly Frame[], fromNs = 0): Frame {
  const frames = all.filter((frame) => frame.timeNs + frame.durationNs > fromNs);
  return (
    frames.find((frame) => !frame.blank && frame.durationNs >= SETTLED_NS) ??
    frames.findLast((frame) => !frame.blank) ??
    frames[frames.length - 1]
  );
}

/** Not a frame's first instant: a program often lights the backlight only after it has printed. */
export function momentWithin(view: View, frame: Frame, endNs: number): Moment {
  const timeNs = Math.min(frame.timeNs + Math.min(frame.durationNs - 1, SETTLED_NS), endNs);
  return { position: positionAt(view, timeNs), timeNs };
}

/** Tells whether a step changed what is seen. Plain text, the common case, costs one cell and not the whole glass. */
class ScreenWatcher {
  litCells = 0;
  private readonly module: Geometry;
  private readonly states: ChipState[];
  private readonly cells: Int16Array;
  private readonly cursors = [DARK, DARK];
  private readonly windows: Int8Array[] = [];

  constructor(private readonly view: View) {
    this.module = view.setup.module;
    this.states = statesAt(view, 0);
    this.cells = new Int16Array(this.module.columns * this.module.rows).fill(DARK);
    // A view may begin in the middle of a run.
    for (let chip = 0; chip < this.states.length; chip++) {
      this.refreshAll(chip);
      this.cursorMoved(chip);
    }
  }

  changesScreen(index: number): boolean {
    const operation = stepOperation(this.view, index);
    if (operation === 'read-status') return false;
    const chip = stepChip(this.view, index);
    const state = this.states[chip];
    const { address, inCgram } = state;
    const wasTall = isTall(state);
    const value = this.view.steps.value[index];
    const before = inCgram ? state.cgram[address] : state.ddram[ddramIndex(address, state.twoLines)];
    applyStep(this.view, this.states, index);

    let changed = false;
    if (operation === 'write-data' && inCgram) {
      changed = ((before ^ value) & 0x1f) !== 0 && this.showsSlot(chip, Math.floor(address / slotSize(wasTall)));
    } else if (operation === 'write-data' && !state.shiftOnWrite) {
      const cell = before === value ? undefined : cellShowing(this.module, state, chip, address);
      changed = cell !== undefined && state.displayOn && this.show(cell.row * this.module.columns + cell.column, value);
    } else if (!LEAVES_CELLS.has(operation)) {
      changed = this.refreshAll(chip) || (wasTall !== isTall(state) && this.litCells > 0);
    }
    return this.cursorMoved(chip) || changed;
  }

  private showsSlot(chip: number, slot: number): boolean {
    const tall = isTall(this.states[chip]);
    const count = this.cells.length / this.module.controllers;
    for (let cell = chip * count; cell < (chip + 1) * count; cell++) {
      if (this.cells[cell] !== DARK && cgramSlot(this.cells[cell], tall) === slot) return true;
    }
    return false;
  }

  private cursorMoved(chip: number): boolean {
    const state = this.states[chip];
    const cell = cursorCell(this.module, state, chip);
    const before = this.cursors[chip];
    const style = Number(state.cursorOn) + 2 * Number(state.blinkOn);
    this.cursors[chip] = cell ? (cell.row * this.module.columns + cell.column) * 4 + style : DARK;
    return this.cursors[chip] !== before;
  }

  private refreshAll(chip: number): boolean {
    const { ddram, displayOn } = this.states[chip];
    const indexes = this.windowOf(this.states[chip]);
    let changed = false;
    for (let place = 0; place < indexes.length; place++) {
      const code = displayOn && indexes[place] !== DARK ? ddram[indexes[place]] : SPACE;
      changed = this.show(chip * indexes.length + place, code) || changed;
    }
    return changed;
  }

  /** The DDRAM index under each of one controller's cells. */
  private windowOf(state: ChipState): Int8Array {
    const { columns, controllers } = this.module;
    const key = state.shift * 2 + Number(state.twoLines);
    return (this.windows[key] ??= Int8Array.from({ length: this.cells.length / controllers }, (_, cell) => {
      const address = shownAddress(this.module, state, cell % columns, Math.floor(cell / columns));
      return address === undefined ? DARK : ddramIndex(address, state.twoLines);
    }));
  }

  private show(cell: number, code: number): boolean {
    const shown = code === SPACE ? DARK : code;
    if (this.cells[cell] === shown) return false;
    this.litCells += Number(shown !== DARK) - Number(this.cells[cell] !== DARK);
    this.cells[cell] = shown;
    return true;
  }
}
