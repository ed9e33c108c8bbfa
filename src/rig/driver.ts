/** A correct driver: each function sends at once, then waits out its own instructions at the corner. */
import {
  CLEAR_DISPLAY,
  CURSOR_SHIFT,
  DISPLAY,
  DISPLAY_CONTROL,
  ENTRY,
  ENTRY_MODE,
  FUNCTION,
  FUNCTION_SET,
  operationOf,
  RETURN_HOME,
  SET_CGRAM_ADDRESS,
  SET_DDRAM_ADDRESS,
  SHIFT,
} from '../chip/instructions';
import { executionNs, powerOnNs, SERIAL_INIT_GAPS, WAKE_UP_GAPS } from '../chip/profiles';
import { isTall, SECOND_LINE, slotSize } from '../chip/state';
import { cellAddress, chipOfRow } from '../module/addresses';
import type { SentByte } from './buses';
import type { Cause } from './cause';
import type { Rig } from './rig';
import { isFourWire, isNativeSerial, type Setup } from './settings';
import { TRANSFER } from './trace';

export function send(rig: Rig, rs: boolean, value: number, cause: Cause, atLeastNs = 0): void {
  rig.write(rs, value, cause);
  rig.wait(Math.max(atLeastNs, executionNs(rig.profile, operationOf(value, rs), rig.setup.corner)));
}

function toAllChips(rig: Rig, action: () => void): void {
  const { recorder } = rig;
  const { listening } = recorder;
  if (rig.setup.module.controllers === 2) recorder.listening = TRANSFER.chip1 | TRANSFER.chip2;
  action();
  recorder.listening = listening;
}

function functionSetFor({ bus, module, font }: Setup): number {
  const lines = module.twoLines ? FUNCTION.twoLines : font === '5x10' ? FUNCTION.tallFont : 0;
  return FUNCTION_SET | (isFourWire(bus) ? 0 : FUNCTION.eightBit) | lines;
}

export function waitForPowerOn(rig: Rig): void {
  rig.waitUntil(powerOnNs(rig.profile, rig.setup.vdd));
}

export function init(rig: Rig, cause: Cause): void {
  const increment = ENTRY_MODE | ENTRY.increment;
  const displayOn = DISPLAY_CONTROL | DISPLAY.on;
  waitForPowerOn(rig);
  toAllChips(rig, () => {
    if (isNativeSerial(rig.setup.bus)) {
      send(rig, false, functionSetFor(rig.setup), cause, SERIAL_INIT_GAPS.ordinary);
      send(rig, false, displayOn, cause, SERIAL_INIT_GAPS.ordinary);
      send(rig, false, CLEAR_DISPLAY, cause, SERIAL_INIT_GAPS.clear);
      send(rig, false, increment, cause);
      return;
    }
    wakeUp(rig, cause);
    for (const value of [functionSetFor(rig.setup), CLEAR_DISPLAY, increment, displayOn])
      send(rig, false, value, cause);
  });
  rig.select(0);
}

/** Three 8-bit function sets reach 8-bit mode from any state, even from the middle of a byte. */
function wakeUp(rig: Rig, cause: Cause): void {
  const ordinary = executionNs(rig.profile, 'function-set', rig.setup.corner);
  const steps = [...WAKE_UP_GAPS, ordinary].map((gap) => ({ nibble: 3, gap }));
  if (isFourWire(rig.setup.bus)) steps.push({ nibble: 2, gap: ordinary });
  for (const { nibble, gap } of steps) {
    rig.nibble(false, nibble, cause);
    rig.wait(gap);
  }
}

/** Both leave the cursor in the top left cell, which is the first controller's. */
function sendToOrigin(rig: Rig, value: number, cause: Cause): void {
  toAllChips(rig, () => send(rig, false, value, cause));
  rig.select(0);
}

export function clear(rig: Rig, cause: Cause): void {
  sendToOrigin(rig, CLEAR_DISPLAY, cause);
}

export function home(rig: Rig, cause: Cause): void {
  sendToOrigin(rig, RETURN_HOME, cause);
}

/** The caller has checked that the module has this row. A column past the glass addresses hidden DDRAM. */
export function goTo(rig: Rig, column: number, row: number, cause: Cause): void {
  const { module } = rig.setup;
  rig.report({ kind: 'position', column, row, cause });
  rig.select(chipOfRow(module, row));
  send(rig, false, SET_DDRAM_ADDRESS | (cellAddress(module, column, row) & 0x7f), cause);
}

/** Writes one character, and crosses the seam of an 8+8 module. */
export function put(rig: Rig, code: number, cause: Cause): void {
  const { address, inCgram, increment, twoLines, shiftOnWrite } = rig.state;
  send(rig, true, code, cause);
  const { split, columns } = rig.setup.module;
  if (!split || inCgram || !twoLines || shiftOnWrite) return;
  const [from, to] = increment ? [columns / 2 - 1, SECOND_LINE] : [SECOND_LINE, columns / 2 - 1];
  if (address === from) send(rig, false, SET_DDRAM_ADDRESS | to, { site: cause.site, span: cause.span });
}

/** Loads a slot, blank where rows are missing, and leaves address and entry mode as they were. */
export function loadGlyph(rig: Rig, slot: number, rows: readonly SentByte[], cause: Cause): void {
  const { recorder } = rig;
  const { listening } = recorder;
  recorder.decoder.chips.forEach(({ state }, chip) => {
    rig.select(chip);
    const { increment, shiftOnWrite, lastDdramAddress } = state;
    const tall = isTall(state);
    if (!increment) send(rig, false, entryMode(true, shiftOnWrite), cause);
    send(rig, false, SET_CGRAM_ADDRESS | ((slot * slotSize(tall)) & 0x3f), cause);
    for (let row = 0; row < (tall ? 11 : 8); row++) send(rig, true, rows[row]?.value ?? 0, rows[row]?.cause ?? cause);
    if (!increment) send(rig, false, entryMode(false, shiftOnWrite), cause);
    send(rig, false, SET_DDRAM_ADDRESS | lastDdramAddress, cause);
  });
  recorder.listening = listening;
}

export function setDisplay(rig: Rig, show: { on: boolean; cursor: boolean; blink: boolean }, cause: Cause): void {
  const fields = (show.on ? DISPLAY.on : 0) | (show.cursor ? DISPLAY.cursor : 0) | (show.blink ? DISPLAY.blink : 0);
  toAllChips(rig, () => send(rig, false, DISPLAY_CONTROL | fields, cause));
}

function entryMode(increment: boolean, shift: boolean): number {
  return ENTRY_MODE | (increment ? ENTRY.increment : 0) | (shift ? ENTRY.shift : 0);
}

export function setEntry(rig: Rig, increment: boolean, shift: boolean, cause: Cause): void {
  send(rig, false, entryMode(increment, shift), cause);
}

export function shift(rig: Rig, display: boolean, right: boolean, cause: Cause): void {
  send(rig, false, CURSOR_SHIFT | (display ? SHIFT.display : 0) | (right ? SHIFT.right : 0), cause);
}
