/** A byte in a few words, for the instruction log, inlay hints and hovers. All of it is plain text. */
import { BUSY_FLAG, DISPLAY, ENTRY, FUNCTION, type Operation, OPERATION_NAMES, SHIFT } from '../../chip/instructions';
import { NO_CHARACTER } from '../../chip/rom/charts';
import { cgramSlot, type ChipState, effectiveAddress, isTall, isValidAddress, slotSize, SPACE } from '../../chip/state';
import { cellShowing } from '../../module/addresses';
import { characterOf } from '../../module/screen';
import { statesAt } from '../../rig/seek';
import type { Setup } from '../../rig/settings';
import { stepAt, TRANSFER, type View } from '../../rig/trace';
import { hex } from '../../text/units';

/** A byte, and the controller just before it. */
export interface ByteInContext {
  operation: Operation;
  value: number;
  setup: Setup;
  chip: number;
  before: ChipState;
  /** It came as one transfer on DB7-4, so the sender did not choose its low half. */
  loneNibble: boolean;
}

/** Pass `states`, as they are before the step, when walking many steps with `applyStep`. */
export function byteAt(view: View, index: number, states = statesAt(view, index)): ByteInContext {
  const { operation, value, chip, firstTransfer, lastTransfer } = stepAt(view, index);
  const loneNibble = firstTransfer === lastTransfer && (view.transfers.flags[lastTransfer] & TRANSFER.fourWire) !== 0;
  return { operation, value, setup: view.setup, chip, before: states[chip], loneNibble };
}

/** One line, such as `Set DDRAM Address: 0x40, column 0, row 1`. */
export function describeStep(view: View, index: number, states?: ChipState[]): string {
  return describeByte(byteAt(view, index, states));
}

export function describeByte(byte: ByteInContext): string {
  const detail = detailOf(byte);
  return OPERATION_NAMES[byte.operation] + (detail && `: ${detail}`);
}

/** What the fields say, without the instruction's name; empty if it has none. */
export function detailOf(byte: ByteInContext): string {
  const { operation, value, before } = byte;
  const pick = (mask: number, set: string, clear = ''): string => (value & mask ? set : clear);
  const list = (...parts: string[]): string => parts.filter(Boolean).join(', ');
  switch (operation) {
    case 'entry-mode':
      return list(pick(ENTRY.increment, 'increment', 'decrement'), pick(ENTRY.shift, 'shift'));
    case 'display-control':
      return list(
        pick(DISPLAY.on, 'display on', 'display off'),
        pick(DISPLAY.cursor, 'cursor'),
        pick(DISPLAY.blink, 'blink'),
      );
    case 'shift':
      return `${pick(SHIFT.display, 'display', 'cursor')} ${pick(SHIFT.right, 'right', 'left')}`;
    case 'function-set': {
      const width = pick(FUNCTION.eightBit, '8-bit', '4-bit');
      if (byte.loneNibble) return `${width}, from one nibble`;
      const font = pick(FUNCTION.twoLines, '5x8', pick(FUNCTION.tallFont, '5x10', '5x8'));
      return list(width, pick(FUNCTION.twoLines, '2 lines', '1 line'), font);
    }
    case 'cgram-address':
    case 'ddram-address':
      return list(hex(value & (operation === 'cgram-address' ? 0x3f : 0x7f)), targetOf(byte));
    case 'read-status':
      return `${pick(BUSY_FLAG, 'busy', 'ready')}, address ${hex(value & ~BUSY_FLAG)}`;
    case 'write-data':
    case 'read-data': {
      const what = before.inCgram ? dotRow(value) : nameOfCode(byte);
      return `${what} ${operation === 'write-data' ? 'at' : 'from'} ${placeOf(byte)}`;
    }
    default:
      return '';
  }
}

/** Where an address instruction points. */
export function targetOf(byte: ByteInContext): string {
  const { operation, value, before } = byte;
  if (operation === 'cgram-address') return glyphRowAt(before, value & 0x3f);
  const address = effectiveAddress(value & 0x7f, before.twoLines);
  if (isValidAddress(value & 0x7f, before.twoLines)) return cellAt(byte, address) ?? 'outside the visible window';
  return `which does not exist in ${before.twoLines ? 2 : 1}-line mode; taken as ${hex(address)}`;
}

/** Where a data byte goes to, or comes from. */
export function placeOf(byte: ByteInContext): string {
  const { before } = byte;
  if (before.inCgram) return glyphRowAt(before, before.address);
  // With S set the window moves too, and the character is seen where that leaves it.
  const moves = byte.operation === 'write-data' && before.shiftOnWrite;
  const seen = moves
    ? { ...byte, before: { ...before, shift: (before.shift + (before.increment ? 1 : 79)) % 80 } }
    : byte;
  return cellAt(seen, before.address) ?? `${hex(before.address)}, outside the visible window`;
}

export function nameOfCode({ setup, value, before }: ByteInContext): string {
  const slot = cgramSlot(value, isTall(before));
  if (slot !== undefined) return `glyph ${slot}`;
  const character = characterOf(setup.rom, value);
  if (character === ' ' && value !== SPACE) return 'a blank';
  return character === NO_CHARACTER ? 'a symbol' : `'${character}'`;
}

export function dotRow(value: number): string {
  return [0x10, 0x08, 0x04, 0x02, 0x01].map((dot) => (value & dot ? '#' : '.')).join('');
}

function cellAt({ setup, before, chip }: ByteInContext, address: number): string | undefined {
  const cell = cellShowing(setup.module, before, chip, address);
  return cell && `column ${cell.column}, row ${cell.row}`;
}

function glyphRowAt(state: ChipState, address: number): string {
  const size = slotSize(isTall(state));
  return `glyph ${Math.floor(address / size)}, row ${address % size}`;
}
