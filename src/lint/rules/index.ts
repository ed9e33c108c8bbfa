import type { Check } from '../finding';
import type { RuleName } from '../rule-table';
import { busMismatch } from './bus-mismatch';
import { busyMargin } from './busy-margin';
import { busyWait } from './busy-wait';
import { cgramText } from './cgram-text';
import { clearInLoop } from './clear-in-loop';
import { controlCharacter } from './control-character';
import { delayOverflow } from './delay-overflow';
import { displayOff } from './display-off';
import { earlyBusyPoll } from './early-busy-poll';
import { enableTiming } from './enable-timing';
import { expect } from './expect';
import { functionSetLate } from './function-set-late';
import { glyphRowBits } from './glyph-row-bits';
import { glyphSlot } from './glyph-slot';
import { glyphUndefined } from './glyph-undefined';
import { initMissing } from './init-missing';
import { initWait } from './init-wait';
import { initWarmReset } from './init-warm-reset';
import { invalidAddress } from './invalid-address';
import { limit } from './limit';
import { lineMode } from './line-mode';
import { nibbleSync } from './nibble-sync';
import { notInRom } from './not-in-rom';
import { nulInString } from './nul-in-string';
import { offScreen } from './off-screen';
import { powerOnWait } from './power-on-wait';
import { rowOffset } from './row-offset';
import { rowOverflow } from './row-overflow';
import { staleCells } from './stale-cells';
import { staleRead } from './stale-read';
import { syntax } from './syntax';
import { unsupported } from './unsupported';

export const CHECKS: Record<RuleName, Check> = {
  'bus-mismatch': busMismatch,
  'busy-margin': busyMargin,
  'busy-wait': busyWait,
  'cgram-text': cgramText,
  'clear-in-loop': clearInLoop,
  'control-character': controlCharacter,
  'delay-overflow': delayOverflow,
  'display-off': displayOff,
  'early-busy-poll': earlyBusyPoll,
  'enable-timing': enableTiming,
  expect,
  'function-set-late': functionSetLate,
  'glyph-row-bits': glyphRowBits,
  'glyph-slot': glyphSlot,
  'glyph-undefined': glyphUndefined,
  'init-missing': initMissing,
  'init-wait': initWait,
  'init-warm-reset': initWarmReset,
  'invalid-address': invalidAddress,
  limit,
  'line-mode': lineMode,
  'nibble-sync': nibbleSync,
  'not-in-rom': notInRom,
  'nul-in-string': nulInString,
  'off-screen': offScreen,
  'power-on-wait': powerOnWait,
  'row-offset': rowOffset,
  'row-overflow': rowOverflow,
  'stale-cells': staleCells,
  'stale-read': staleRead,
  syntax,
  unsupported,
};
