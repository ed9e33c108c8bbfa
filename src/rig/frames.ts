import { type ChipState, cgramSlot, ddramIndex, isTall, slotSize, SPACE } from '../chip/state';
import { cellShowing, chipOfRow } from '../module/addresses';
import { codeAt, cursorsOf } from '../module/screen';
import type { Geometry } from '../module/spec';
import { MS } from '../text/units';
import { applyStep, statesAt, timeAt } from './seek';
import { type Frame, type Moment, stepChip, stepOperation, type View } from './trace';

const FRAME_NS = 20 * MS;
const SETTLED_NS = 500 * MS;
const DARK = -1;

/** A frame is a screen that stands for 20 ms, or is the last before a clear, the end of a pass, or the end. */
export function findFrames(view: View, passes: readonly Moment[]): Frame[] {
  const { steps, transfers } = view;
  const watcher = new ScreenWatcher(view);
  const frames: Frame[] = [];
  let current: Frame = { position: 0, timeNs: 0, durationNs: Infinity, blank: true };
  let kept = false;
  let pass = 0;
  for (let index = 0; index < steps.count; index++) {
    const timeNs = transfers.timeNs[steps.last[index]];
    for (; pass < passes.length && passes[pass].timeNs < timeNs; pass++) kept = true;
    kept ||= stepOperation(view, index) === 'clear';
    if (!watcher.changesScreen(index)) continue;
    const durationNs = timeNs - current.timeNs;
    if (kept || durationNs >= FRAME_NS) frames.push({ ...current, durationNs });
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

/** The frame that stands for firmware: its first lasting screen with something on it. */
export function settledFrame(frames: readonly Frame[]): Frame {
  return (
    frames.find((frame) => !frame.blank && frame.durationNs >= SETTLED_NS) ??
    frames.findLast((frame) => !frame.blank) ??
    frames[frames.length - 1]
  );
}

/** Tells whether a step changed what is seen. Plain text, the common case, costs one cell and not the whole glass. */
class ScreenWatcher {
  litCells = 0;
  private readonly module: Geometry;
  private readonly states: ChipState[];
  private readonly cells: Int16Array;
  private cursors = '';

  constructor(private readonly view: View) {
    this.module = view.setup.module;
    this.states = statesAt(view, 0);
    this.cells = new Int16Array(this.module.columns * this.module.rows).fill(DARK);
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
      changed = cell !== undefined && this.refresh(cell.column, cell.row);
    } else if (operation !== 'ddram-address' && operation !== 'cgram-address') {
      changed = this.refreshAll() || (wasTall !== isTall(state) && this.litCells > 0);
    }
    return this.cursorMoved(state) || changed;
  }

  private showsSlot(chip: number, slot: number): boolean {
    const tall = isTall(this.states[chip]);
    const chipOf = (cell: number): number => chipOfRow(this.module, Math.floor(cell / this.module.columns));
    return this.cells.some((code, cell) => code !== DARK && cgramSlot(code, tall) === slot && chipOf(cell) === chip);
  }

  private cursorMoved(state: ChipState): boolean {
    if (this.cursors === '' && !state.cursorOn && !state.blinkOn) return false;
    const before = this.cursors;
    const cursors = cursorsOf(this.module, this.states);
    this.cursors = cursors.map(({ column, row, underline, blink }) => `${column} ${row} ${underline} ${blink}`).join();
    return this.cursors !== before;
  }

  private refreshAll(): boolean {
    let changed = false;
    for (let row = 0; row < this.module.rows; row++) {
      for (let column = 0; column < this.module.columns; column++) changed = this.refresh(column, row) || changed;
    }
    return changed;
  }

  private refresh(column: number, row: number): boolean {
    const state = this.states[chipOfRow(this.module, row)];
    const code = state.displayOn ? (codeAt(this.module, state, column, row) ?? SPACE) : SPACE;
    const shown = code === SPACE ? DARK : code;
    const cell = row * this.module.columns + column;
    if (this.cells[cell] === shown) return false;
    this.litCells += Number(shown !== DARK) - Number(this.cells[cell] !== DARK);
    this.cells[cell] = shown;
    return true;
  }
}
