/** A keypad that a library scans. Its keys count along the rows. The scan itself drives no pin here. */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { fit, Fitting } from './fittings';

/** Keypad's own limits. */
const MOST = { rows: 10, columns: 16 };

export class KeyMatrix extends Fitting {
  /** The address of the program's key map, which it may change at any time; 0 if it has none. */
  keymap = 0;
  rows = 0;
  columns = 0;
  /** Empty for one behind an expander. */
  rowPins: readonly number[] = [];
  columnPins: readonly number[] = [];

  get size(): number {
    return this.rows * this.columns;
  }

  /** What the library gives for a key. */
  codeOf({ memory }: Board, key: number): number {
    return this.keymap !== 0 && memory.holds(this.keymap + key) ? memory.bytes[this.keymap + key] : key;
  }
}

function pinsAt({ memory }: Board, address: number, count: number): number[] {
  return memory.holds(address, count) ? [...memory.readBytes(address, count)] : [];
}

/** For a constructor that takes a key map, the pins of the rows and the columns, their counts, and perhaps an I2C address. */
export function fitMatrix(board: Board, args: readonly number[], owner: object, call: Call): KeyMatrix {
  const [keymap = 0, rowsAt = 0, columnsAt = 0, rowCount = 0, columnCount = 0, address] = args;
  const rows = Math.min(rowCount & 0xff, MOST.rows);
  const columns = Math.min(columnCount & 0xff, MOST.columns);
  const [rowPins, columnPins] = [pinsAt(board, rowsAt, rows), pinsAt(board, columnsAt, columns)];
  const matrix = fit(board, new KeyMatrix(`keypad ${address} ${rowPins.join()} ${columnPins.join()}`), owner, call);
  return Object.assign(matrix, { keymap, rows, columns }, address === undefined && { rowPins, columnPins });
}
