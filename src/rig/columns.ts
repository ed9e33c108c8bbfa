import type { Steps, Transfers } from './trace';

const FIRST_CAPACITY = 1024;

type Column = Float64Array | Float32Array | Uint32Array | Uint16Array | Uint8Array;

export function emptyTransfers(capacity = FIRST_CAPACITY): Transfers {
  return {
    count: 0,
    timeNs: new Float64Array(capacity),
    pins: new Uint8Array(capacity),
    flags: new Uint16Array(capacity),
    highNs: new Float32Array(capacity),
    site: new Uint32Array(capacity),
    start: new Uint32Array(capacity),
    end: new Uint32Array(capacity),
    character: new Uint32Array(capacity),
    wait: new Uint32Array(capacity),
  };
}

export function emptySteps(): Steps {
  return {
    count: 0,
    first: new Uint32Array(FIRST_CAPACITY),
    last: new Uint32Array(FIRST_CAPACITY),
    value: new Uint8Array(FIRST_CAPACITY),
    flags: new Uint8Array(FIRST_CAPACITY),
    address: new Uint8Array(FIRST_CAPACITY),
  };
}

/** Makes room for one more row, and gives its index. Columns may be longer than `count`. */
export function addRow(table: Transfers | Steps): number {
  if (table.count === table.flags.length) {
    for (const [name, column] of Object.entries(table) as [string, Column | number][]) {
      if (typeof column === 'number') continue;
      const longer = new (column.constructor as new (length: number) => Column)(Math.ceil(column.length * 1.5));
      longer.set(column);
      Object.assign(table, { [name]: longer });
    }
  }
  return table.count++;
}

/** Adds the rows of `source` from `from` up to `to`. The table must have room for them. */
export function appendRows(table: Transfers, source: Transfers, from: number, to: number): void {
  for (const [name, column] of Object.entries(source) as [keyof Transfers, Column | number][]) {
    if (typeof column !== 'number') (table[name] as Column).set(column.subarray(from, to), table.count);
  }
  table.count += to - from;
}
