/** An instruction's bits, in words. */
import { BUSY_FLAG, DISPLAY, ENTRY, FUNCTION, type Operation, SHIFT } from '../../chip/instructions';
import { hex } from '../../text/units';

export interface Field {
  /** The datasheet's name. */
  name: string;
  bits: string;
  value: string;
  meaning: string;
}

type Flag = readonly [name: string, mask: number, clear: string, set: string];

const FLAGS: Partial<Record<Operation, readonly Flag[]>> = {
  'entry-mode': [
    ['I/D', ENTRY.increment, 'decrement: the cursor moves left', 'increment: the cursor moves right'],
    ['S', ENTRY.shift, 'the display stands still', 'the display shifts with each write'],
  ],
  'display-control': [
    ['D', DISPLAY.on, 'display off', 'display on'],
    ['C', DISPLAY.cursor, 'cursor off', 'underline cursor on'],
    ['B', DISPLAY.blink, 'blink off', 'blinking block on'],
  ],
  shift: [
    ['S/C', SHIFT.display, 'move the cursor', 'shift the display'],
    ['R/L', SHIFT.right, 'to the left', 'to the right'],
  ],
  'function-set': [
    ['DL', FUNCTION.eightBit, '4-bit bus', '8-bit bus'],
    ['N', FUNCTION.twoLines, '1 line', '2 lines'],
    ['F', FUNCTION.tallFont, '5x8 font', '5x10 font, which counts only with 1 line'],
  ],
  'read-status': [['BF', BUSY_FLAG, 'ready', 'busy']],
};

const ADDRESSES: Partial<Record<Operation, readonly [name: string, width: number, meaning: string]>> = {
  'cgram-address': ['ACG', 6, 'CGRAM address'],
  'ddram-address': ['ADD', 7, 'DDRAM address'],
  'read-status': ['AC', 7, 'address counter'],
};

/** What the instructions without fields do. */
export const EFFECTS: Partial<Record<Operation, string>> = {
  none: 'No instruction has this code; the controller ignores it.',
  clear: 'Fills DDRAM with spaces, goes to address 0, undoes any shift and sets increment.',
  home: 'Goes to DDRAM address 0 and undoes any shift. The text stays.',
};

export function binary(value: number, width: number): string {
  return value.toString(2).padStart(width, '0');
}

export function fieldsOf(operation: Operation, value: number): Field[] {
  const fields = (FLAGS[operation] ?? []).map(([name, mask, clear, set]) => ({
    name,
    bits: `DB${Math.log2(mask)}`,
    value: value & mask ? '1' : '0',
    meaning: value & mask ? set : clear,
  }));
  if (!ADDRESSES[operation]) return fields;
  const [name, width, meaning] = ADDRESSES[operation];
  const address = value % 2 ** width;
  return [
    ...fields,
    { name, bits: `DB${width - 1}-0`, value: binary(address, width), meaning: `${meaning} ${hex(address)}` },
  ];
}
