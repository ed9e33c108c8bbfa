import type { Place } from './call';

const MOST_READINGS = 12;

/** A value that counts time. */
interface Reading {
  value: number;
  unitNs: number;
  /** When it took that value. */
  sinceNs: number;
}

/**
 * Finds the times that a task is waiting for. A reading of a clock is followed by its value, through sums and
 * divisions, to the comparison that will turn at some time. Following the value works across variables and functions.
 * A number that equals a reading by chance only costs a pass of the loop.
 */
export class Deadlines {
  /** The earliest since the last `clear`. */
  nearestNs = Infinity;
  /** The one that the task has just been idle for. On the chip, it would have been looking at that very moment. */
  awaitedNs: number | undefined = undefined;
  /** Each comparison or poll since the last `clear`, with the time that it waits for. */
  readonly pending = new Map<Place | undefined, number>();
  readonly readings: Reading[] = [];

  noteReading(value: number, unitNs: number, sinceNs: number): void {
    const { readings } = this;
    const known = this.readingOf(value);
    if (known) {
      known.unitNs = unitNs;
      known.sinceNs = sinceNs;
      return;
    }
    if (readings.length === MOST_READINGS) readings.shift();
    readings.push({ value, unitNs, sinceNs });
  }

  /** The nanoseconds in one count of the value, or 0 if it is no reading. */
  unitOf(value: number): number {
    return this.readingOf(value)?.unitNs ?? 0;
  }

  /** A sum or a difference counts time if one of its operands does. */
  noteSum(first: number, second: number, result: number): void {
    const reading = this.readingOf(first) ?? this.readingOf(second);
    if (reading) this.noteReading(result, reading.unitNs, reading.sinceNs);
  }

  noteQuotient(dividend: number, divisor: number, result: number): void {
    const reading = this.readingOf(dividend);
    if (!reading || divisor <= 0) return;
    this.noteReading(result, reading.unitNs * divisor, reading.sinceNs - (dividend % divisor) * reading.unitNs);
  }

  /** Notes when a comparison of these numbers will turn, if one of them is a reading. */
  noteComparison(first: number, second: number, place: Place | undefined): void {
    const reading = this.readingOf(first) ?? this.readingOf(second);
    if (!reading) return;
    const counts = Math.max(1, Math.abs(first - second));
    this.note(Math.ceil(reading.sinceNs + counts * reading.unitNs), place);
  }

  note(dueNs: number, place: Place | undefined): void {
    if (dueNs < this.nearestNs) this.nearestNs = dueNs;
    // One statement may check several timers in turn, as a scheduler does; the last of them is the one to wait for.
    if (dueNs > (this.pending.get(place) ?? 0)) this.pending.set(place, dueNs);
  }

  clear(): void {
    this.nearestNs = Infinity;
    if (this.pending.size > 0) this.pending.clear();
    if (this.readings.length > 0) this.readings.length = 0;
  }

  private readingOf(value: number): Reading | undefined {
    for (const reading of this.readings) if (reading.value === value) return reading;
    return undefined;
  }
}
