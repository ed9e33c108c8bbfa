export const DDRAM_SIZE = 80;
export const CGRAM_SIZE = 64;
export const LINE_LENGTH = 40;
export const SECOND_LINE = 0x40;
export const SPACE = 0x20;
const DIGITS = { first: 0x30, last: 0x39 };

export function isDigit(code: number | undefined): boolean {
  return code !== undefined && code >= DIGITS.first && code <= DIGITS.last;
}

/** One controller's registers and RAM. */
export interface ChipState {
  /** Indexed by `ddramIndex`, not by address. */
  ddram: Uint8Array;
  /** Undefined at power-on on a real chip; blank here. */
  cgram: Uint8Array;
  /** The address counter. */
  address: number;
  inCgram: boolean;
  /** Where the counter last stood in DDRAM. No chip keeps this; a driver that loads a glyph has to. */
  lastDdramAddress: number;
  dataRegister: number;
  /** How far the display is shifted left, from 0 to 79. */
  shift: number;
  increment: boolean;
  shiftOnWrite: boolean;
  displayOn: boolean;
  cursorOn: boolean;
  blinkOn: boolean;
  eightBit: boolean;
  twoLines: boolean;
  /** The F bit, which counts only in 1-line mode: see `isTall`. */
  tallFont: boolean;
  /** A function set or a display-on has come since power-on. */
  initialised: boolean;
}

/** What the internal reset leaves. */
export function powerOnState(): ChipState {
  return {
    ddram: new Uint8Array(DDRAM_SIZE).fill(SPACE),
    cgram: new Uint8Array(CGRAM_SIZE),
    address: 0,
    inCgram: false,
    lastDdramAddress: 0,
    dataRegister: SPACE,
    shift: 0,
    increment: true,
    shiftOnWrite: false,
    displayOn: false,
    cursorOn: false,
    blinkOn: false,
    eightBit: true,
    twoLines: false,
    tallFont: false,
    initialised: false,
  };
}

export function copyState(state: ChipState): ChipState {
  return { ...state, ddram: state.ddram.slice(), cgram: state.cgram.slice() };
}

export function isTall(state: ChipState): boolean {
  return state.tallFont && !state.twoLines;
}

export function isValidAddress(address: number, twoLines: boolean): boolean {
  return twoLines ? address % SECOND_LINE < LINE_LENGTH : address < DDRAM_SIZE;
}

/** By convention, an address that does not exist runs on into the next line. */
export function effectiveAddress(address: number, twoLines: boolean): number {
  if (isValidAddress(address, twoLines)) return address;
  return twoLines ? (address + SECOND_LINE - LINE_LENGTH) & 0x7f : address - DDRAM_SIZE;
}

export function ddramIndex(address: number, twoLines: boolean): number {
  return twoLines && address >= SECOND_LINE ? address - SECOND_LINE + LINE_LENGTH : address;
}

export function ddramAddress(index: number, twoLines: boolean): number {
  return twoLines && index >= LINE_LENGTH ? index - LINE_LENGTH + SECOND_LINE : index;
}

/** The glyph slot that a character code shows, or undefined for a ROM code. */
export function cgramSlot(code: number, tall: boolean): number | undefined {
  if (code >= 0x10) return undefined;
  return tall ? (code >> 1) & 3 : code & 7;
}

/** The CGRAM bytes from one slot to the next. */
export function slotSize(tall: boolean): number {
  return tall ? 16 : 8;
}
