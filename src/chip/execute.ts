/**
 * What each whole byte does to the controller. Sources: the HD44780U datasheet, and sections 4 and 6 of Laurel's LC162E.
 * Busy time and the 4-bit phase belong to the bus interface (`interface.ts`).
 * Not modelled: a failed internal reset, undefined RAM at power-on, and vendors' extended instruction sets.
 */
import { DISPLAY, ENTRY, FUNCTION, type Operation, SHIFT } from './instructions';
import { CGRAM_SIZE, type ChipState, DDRAM_SIZE, ddramAddress, ddramIndex, effectiveAddress, SPACE } from './state';

export function execute(state: ChipState, operation: Operation, value: number): void {
  switch (operation) {
    case 'write-data':
      return writeData(state, value);
    case 'read-data':
      return setAddress(state, nextAddress(state, state.increment), state.inCgram);
    case 'clear':
      state.ddram.fill(SPACE);
      state.increment = true;
      return returnHome(state);
    case 'home':
      return returnHome(state);
    case 'entry-mode':
      state.increment = (value & ENTRY.increment) !== 0;
      state.shiftOnWrite = (value & ENTRY.shift) !== 0;
      return;
    case 'display-control':
      state.displayOn = (value & DISPLAY.on) !== 0;
      state.cursorOn = (value & DISPLAY.cursor) !== 0;
      state.blinkOn = (value & DISPLAY.blink) !== 0;
      state.initialised ||= state.displayOn;
      return;
    case 'shift':
      if (value & SHIFT.display) return shiftDisplay(state, (value & SHIFT.right) === 0);
      return setAddress(state, nextAddress(state, (value & SHIFT.right) !== 0), state.inCgram);
    case 'function-set':
      return setFunction(state, value);
    case 'cgram-address':
      return setAddress(state, value & 0x3f, true);
    case 'ddram-address':
      return setAddress(state, effectiveAddress(value & 0x7f, state.twoLines), false);
    case 'read-status':
    case 'none':
      return;
  }
}

function writeData(state: ChipState, value: number): void {
  if (state.inCgram) state.cgram[state.address] = value;
  else state.ddram[ddramIndex(state.address, state.twoLines)] = value;
  state.dataRegister = value;
  state.address = nextAddress(state, state.increment);
  if (state.inCgram) return;
  state.lastDdramAddress = state.address;
  if (state.shiftOnWrite) shiftDisplay(state, state.increment);
}

function returnHome(state: ChipState): void {
  state.shift = 0;
  setAddress(state, 0, false);
}

function setFunction(state: ChipState, value: number): void {
  state.eightBit = (value & FUNCTION.eightBit) !== 0;
  state.twoLines = (value & FUNCTION.twoLines) !== 0;
  state.tallFont = (value & FUNCTION.tallFont) !== 0;
  state.initialised = true;
  state.lastDdramAddress = effectiveAddress(state.lastDdramAddress, state.twoLines);
  if (!state.inCgram) state.address = state.lastDdramAddress;
}

/** Also reloads the data register, which a write does not. */
function setAddress(state: ChipState, address: number, inCgram: boolean): void {
  state.address = address;
  state.inCgram = inCgram;
  if (!inCgram) state.lastDdramAddress = address;
  state.dataRegister = inCgram ? state.cgram[address] : state.ddram[ddramIndex(address, state.twoLines)];
}

function nextAddress({ address, inCgram, twoLines }: ChipState, up: boolean): number {
  const size = inCgram ? CGRAM_SIZE : DDRAM_SIZE;
  const move = up ? 1 : size - 1;
  return inCgram ? (address + move) % size : ddramAddress((ddramIndex(address, twoLines) + move) % size, twoLines);
}

function shiftDisplay(state: ChipState, left: boolean): void {
  state.shift = (state.shift + (left ? 1 : DDRAM_SIZE - 1)) % DDRAM_SIZE;
}
