/** The instruction set, in the HD44780U datasheet's own names. An instruction is told by its highest set bit. */

export const CLEAR_DISPLAY = 0x01;
export const RETURN_HOME = 0x02;
export const ENTRY_MODE = 0x04;
export const DISPLAY_CONTROL = 0x08;
export const CURSOR_SHIFT = 0x10;
export const FUNCTION_SET = 0x20;
export const SET_CGRAM_ADDRESS = 0x40;
export const SET_DDRAM_ADDRESS = 0x80;

/** The fields of each instruction. */
export const ENTRY = { increment: 0x02, shift: 0x01 } as const;
export const DISPLAY = { on: 0x04, cursor: 0x02, blink: 0x01 } as const;
export const SHIFT = { display: 0x08, right: 0x04 } as const;
export const FUNCTION = { eightBit: 0x10, twoLines: 0x08, tallFont: 0x04 } as const;
export const BUSY_FLAG = 0x80;

export const OPERATION_NAMES = {
  none: 'No operation',
  clear: 'Clear Display',
  home: 'Return Home',
  'entry-mode': 'Entry Mode Set',
  'display-control': 'Display On/Off Control',
  shift: 'Cursor or Display Shift',
  'function-set': 'Function Set',
  'cgram-address': 'Set CGRAM Address',
  'ddram-address': 'Set DDRAM Address',
  'read-status': 'Read Busy Flag and Address',
  'write-data': 'Write Data',
  'read-data': 'Read Data',
} as const;

export type Operation = keyof typeof OPERATION_NAMES;

const BY_WIDTH: readonly Operation[] = [
  'none',
  'clear',
  'home',
  'entry-mode',
  'display-control',
  'shift',
  'function-set',
  'cgram-address',
  'ddram-address',
];

export function operationOf(value: number, rs = false, read = false): Operation {
  if (read) return rs ? 'read-data' : 'read-status';
  return rs ? 'write-data' : BY_WIDTH[32 - Math.clz32(value & 0xff)];
}
