import type { Steps, Transfers } from './trace';

const FIRST_CAPACITY = 1024;

type Column = Float64Array | Float32Array | Uint32Array | Uint16Array | Uint8Array;

export function emptyTransfers(): Transfers {
  return {
    count: 0,
    timeNs: new Float64Array(FIRST_CAPACITY),
    pins: new Uint8Array(FIRST_CAPACITY),
    flags: new Uint16Array(FIRST_CAPACITY),
    highNs: new Float32Array(FIRST_CAPACITY),
    site: new Uint32Array(FIRST_CAPACITY),
    start: new Uint32Array(FIRST_CAPACITY),
    end: new Uint32Array(FIRST_CAPACITY),
    character: new Uint32Array(FIRST_CAPACITY),
    wait: new Uint32Array(FIRST_CAPACITY),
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
