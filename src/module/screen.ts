/** From the controllers' state to what the glass shows. */
import { PROFILES, type ControllerName } from '../chip/profiles';
import { romCharacter, type RomName, romRows } from '../chip/rom';
import { cgramSlot, type ChipState, ddramIndex, isTall, slotSize, SPACE } from '../chip/state';
import { type Cell, cellShowing, chipOfRow, shownAddress } from './addresses';
import type { Geometry } from './spec';

export const CELL_WIDTH = 5;
const SLOT_CHARACTERS = '⓪①②③④⑤⑥⑦';

/** What a screen depends on besides the state; a rig's `Setup` is one. */
export interface Hardware {
  module: Geometry;
  controller: ControllerName;
  rom: RomName;
}

export interface Cursor extends Cell {
  chip: number;
  underline: boolean;
  blink: boolean;
}

export interface ScreenText {
  /** As seen: CGRAM slots as ⓪ to ⑦, undriven cells and a display that is off as spaces. */
  rows: string[];
  /** The DDRAM byte under each cell; a space under an undriven one. */
  codes: number[][];
}

export interface Screen extends ScreenText {
  /** 11 in the 5x10 font, which only one-row glass has the dots for. */
  cellHeight: 8 | 11;
  /** `cellHeight` bytes a cell, row after row of cells; bit 4 is the leftmost dot. No cursor. */
  dots: Uint8Array;
  /** One for each controller that shows one. */
  cursors: Cursor[];
  /** The cells, numbered like `dots`, where real glass shows dark blocks before init. */
  blocks: number[];
}

/** The 11 dot rows of a character code, of which the 5x8 font shows 8. */
export function characterRows(hardware: Omit<Hardware, 'module'>, state: ChipState, code: number): readonly number[] {
  const tall = isTall(state);
  const slot = cgramSlot(code, tall);
  if (slot === undefined) return romRows(hardware.rom, code, PROFILES[hardware.controller].cloneShapes);
  const start = slot * slotSize(tall);
  return Array.from({ length: 11 }, (_, row) => (tall || row < 8 ? state.cgram[start + row] & 0x1f : 0));
}

export function characterOf(rom: RomName, code: number, tall = false): string {
  const slot = cgramSlot(code, tall);
  return slot === undefined ? romCharacter(rom, code) : SLOT_CHARACTERS[slot];
}

/** The code in a cell, or undefined where the cell is not driven. */
function codeAt(module: Geometry, state: ChipState, column: number, row: number): number | undefined {
  const address = shownAddress(module, state, column, row);
  return address === undefined ? undefined : state.ddram[ddramIndex(address, state.twoLines)];
}

export function cursorCell(module: Geometry, state: ChipState, chip: number): Cell | undefined {
  const shows = state.displayOn && (state.cursorOn || state.blinkOn) && !state.inCgram;
  return shows ? cellShowing(module, state, chip, state.address) : undefined;
}

function cursorsOf(module: Geometry, states: readonly ChipState[]): Cursor[] {
  return states.flatMap((state, chip) => {
    const cell = cursorCell(module, state, chip);
    return cell ? [{ ...cell, chip, underline: state.cursorOn, blink: state.blinkOn }] : [];
  });
}

export function screenTextOf({ module, rom }: Hardware, states: readonly ChipState[]): ScreenText {
  const text: ScreenText = { rows: [], codes: [] };
  for (let row = 0; row < module.rows; row++) {
    const state = states[chipOfRow(module, row)];
    const codes = Array.from({ length: module.columns }, (_, column) => codeAt(module, state, column, row) ?? SPACE);
    text.codes.push(codes);
    text.rows.push(codes.map((code) => (state.displayOn ? characterOf(rom, code, isTall(state)) : ' ')).join(''));
  }
  return text;
}

export function screenOf(hardware: Hardware, states: readonly ChipState[]): Screen {
  const { module } = hardware;
  const cellHeight = !module.twoLines && isTall(states[0]) ? 11 : 8;
  const dots = new Uint8Array(module.columns * module.rows * cellHeight);
  const blocks: number[] = [];
  for (let row = 0, cell = 0; row < module.rows; row++) {
    const state = states[chipOfRow(module, row)];
    for (let column = 0; column < module.columns; column++, cell++) {
      const code = codeAt(module, state, column, row);
      if (code === undefined) continue;
      if (!state.initialised) blocks.push(cell);
      if (state.displayOn) dots.set(characterRows(hardware, state, code).slice(0, cellHeight), cell * cellHeight);
    }
  }
  return { ...screenTextOf(hardware, states), cellHeight, dots, cursors: cursorsOf(module, states), blocks };
}

/** One string for each dot row of the glass, in `#` and `.`. */
export function dotArt({ codes, cellHeight, dots }: Screen): string[] {
  return codes.flatMap((cells, row) =>
    Array.from({ length: cellHeight }, (_, line) =>
      cells
        .map((_, column) => dots[(row * cells.length + column) * cellHeight + line])
        .map((bits) => bits.toString(2).padStart(CELL_WIDTH, '0').replaceAll('0', '.').replaceAll('1', '#'))
        .join(''),
    ),
  );
}
