/** Simulated time is whole nanoseconds. */
export const US = 1_000;
export const MS = 1_000_000;
export const SECOND = 1_000_000_000;

const UNIT_NS = new Map([
  ['ns', 1],
  ['us', US],
  ['µs', US],
  ['μs', US],
  ['ms', MS],
  ['s', SECOND],
]);

const LONG_UNIT_NS = new Map([...UNIT_NS, ['min', 60 * SECOND], ['h', 3600 * SECOND]]);

/** Reads `4.1ms` or `4.1 ms`. */
export function parseTime(text: string): number | undefined {
  return timeIn(UNIT_NS, text);
}

/** For a time in a run of firmware, which may also be `10min` or `2h`. */
export function parseLongTime(text: string): number | undefined {
  return timeIn(LONG_UNIT_NS, text);
}

function timeIn(units: ReadonlyMap<string, number>, text: string): number | undefined {
  const match = /^(\d+(?:\.\d*)?|\.\d+)\s*(\p{L}{1,3})$/u.exec(text.trim());
  const unit = match && units.get(match[2].toLowerCase());
  const ns = unit ? Math.round(Number(match[1]) * unit) : NaN;
  return Number.isSafeInteger(ns) ? ns : undefined;
}

/** For people: three significant digits, as in `1.52 ms`. */
export function formatTime(ns: number): string {
  const rounded = Number(ns.toPrecision(3));
  if (rounded >= SECOND) return `${rounded / SECOND} s`;
  if (rounded >= MS) return `${rounded / MS} ms`;
  return rounded >= US ? `${rounded / US} µs` : `${rounded} ns`;
}

export function hex(value: number): string {
  return `0x${value.toString(16).toUpperCase().padStart(2, '0')}`;
}
