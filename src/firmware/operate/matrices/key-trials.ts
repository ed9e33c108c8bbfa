/** Presses the keys of what may be a matrix, to learn whether it is one and what they are called. */
import type { Place } from '../../../board/call';
import { drivenLevel, levelAtRest } from '../../../board/contacts';
import { MatrixKey } from '../../../board/matrix-key';
import { watchedPins } from '../../../board/pin-hearing';
import { masksOf, overlaps, type PinAddress, pinAt } from '../../../board/pin-masks';
import type { TopLevel } from '../../../c/ast';
import { MS } from '../../../text/units';
import type { Procedure } from '../../machine/code';
import type { Run } from '../../run';
import type { Bench } from '../finder';
import { type Finding, topsOf } from '../trials/findings';
import { approach, Trial, watchingPins } from '../trials/trial';
import { ValueLog } from '../trials/values';
import { bestReading, laidOut, type Outcome, type PadKey } from './legends';
import { scannedPins, sharePins, type Suspect } from './suspects';

/** By rows, as a person sees it. */
export type Pad = readonly (readonly PadKey[])[];

const PRESS = { leastNs: 120 * MS, enoughSteps: 12_000 };
const RELEASE = { leastNs: 60 * MS, enoughSteps: 4000 };
const REST_OF_SCAN = { ns: 500 * MS, steps: 3000 };
const MOST_COLUMNS = 8;
/** For all the keys together. */
const MOST_STEPS = 1_000_000;

interface Pressed {
  values: Outcome;
  /** Where the key was first read. */
  place: Place | undefined;
  /** Equal for keys that the program treats alike. */
  gist: string;
}

class KeyTrials {
  readonly depths = new Map<Procedure, number>();
  private steps = 0;

  constructor(private readonly start: Run) {}

  press(row: PinAddress, column: PinAddress): Pressed {
    if (this.steps > MOST_STEPS) return { values: new Map(), place: undefined, gist: '' };
    const trial = new Trial(this.start.copy());
    const { m } = trial;
    const key = new MatrixKey(pinAt(m, row), pinAt(m, column));
    const log = new ValueLog(trial);
    const { onRead } = trial;
    let place: Place | undefined;
    trial.onRead = (pins): void => {
      const isSeen = key.pinSeenBy(pinAt(m, pins).port, pins.mask) !== undefined;
      if (isSeen) place ??= m.origin;
      onRead!(pins, isSeen);
    };
    trial.watch(key);
    if (trial.moveWhenRead(() => key.move(m, true))) {
      trial.runOn(PRESS);
      log.renew();
      if (!trial.moveWhenRead(() => key.move(m, false))) key.move(m, false);
      trial.runOn(RELEASE);
    }
    this.steps += trial.steps;
    for (const [procedure, depth] of log.depths) this.depths.set(procedure, depth);
    const values = log.take();
    const visible = [...values].filter(([channel]) => typeof channel !== 'number' || channel < 0);
    return { values, place, gist: JSON.stringify([m.pins.survey.reads.length, visible.map(([, each]) => each)]) };
  }

  /** Most pins of a wide port do nothing, and so all do the same. */
  workingColumns({ rows, columns }: Suspect): PinAddress[] {
    if (columns.length <= MOST_COLUMNS) return columns;
    const gists = columns.map((column) => this.press(rows[0], column).gist);
    const isRare = (gist: string): boolean => 3 * gists.filter((each) => each === gist).length <= gists.length;
    return columns.filter((_, index) => isRare(gists[index])).slice(0, MOST_COLUMNS);
  }
}

/** Has a scan that waits for any key go through all its rows: the columns say yes only while the rows stand as they did. */
function provokedScan(start: Run, waiting: Suspect, columns: readonly PinAddress[]): Suspect | undefined {
  const trial = new Trial(start.copy());
  const { m } = trial;
  const rows = waiting.rows.map((row) => pinAt(m, row));
  const pins = columns.map((column) => pinAt(m, column));
  const levels = rows.map(drivenLevel);
  const isActiveHigh = !(levelAtRest(pins[0]) ?? true);
  const movedRows: PinAddress[] = [];
  const pull = (): void => {
    const moved = waiting.rows.filter((_, index) => drivenLevel(rows[index]) !== levels[index]);
    if (moved.length >= 2) movedRows.push(...moved.filter((row) => !movedRows.includes(row)));
    for (const pin of pins) m.pins.force(pin, moved.length < 2 ? isActiveHigh : undefined);
  };
  trial.onRead = pull;
  trial.watch({ ...watchingPins(masksOf(columns)), isOnInterrupt: () => isOnInterrupts(start, waiting) });
  pull();
  trial.runOn(PRESS);
  if (movedRows.length > 0) trial.runUntil(() => false, REST_OF_SCAN);
  const scanned = scannedPins(m).find((each) => sharePins(waiting, each));
  // A handler that is told its column reads no other.
  const isByHandler = movedRows.length > 0 && isOnInterrupts(start, waiting);
  if (!scanned)
    return isByHandler
      ? { rows: waiting.rows.filter((row) => movedRows.includes(row)), columns: waiting.columns }
      : undefined;
  // Once it has found the column, the scan may read no other. And it need not try the last row.
  const known = masksOf([...scanned.rows, ...scanned.columns]);
  const isNew = (pin: PinAddress): boolean => !overlaps(known, pin);
  return {
    rows: [...scanned.rows, ...movedRows.filter(isNew)],
    columns: [...scanned.columns, ...waiting.columns.filter(isNew)],
  };
}

function isOnInterrupts({ m }: Run, { columns }: Suspect): boolean {
  return columns.every((pin) => watchedPins(m, pinAt(m, pin).port) & pin.mask);
}

function padOf(start: Run, suspect: Suspect): { pad: Pad | undefined; tops: TopLevel[] } {
  const trials = new KeyTrials(start);
  const { rows } = suspect;
  const columns = trials.workingColumns(suspect);
  if (columns.length < 2) return { pad: undefined, tops: [] };
  const pressed = rows.flatMap((row) => columns.map((column) => trials.press(row, column)));
  const { depths } = trials;
  const reading = bestReading(
    pressed.map(({ values }) => values),
    depths,
    Math.max(rows.length, columns.length),
  );
  const depth = reading && typeof reading.channel !== 'number' ? depths.get(reading.channel)! : 0;
  const tops = [...depths].flatMap(([{ origin }, own]) => (origin && own >= depth ? [origin.placement.top] : []));
  const keys = rows.map((row, rowAt) =>
    columns.map((column, columnAt) => ({ row, column, code: reading?.codes[rowAt * columns.length + columnAt] })),
  );
  if (!reading) {
    // A scan may do each key's work on the spot, and then has a read of its own for each row.
    const places = new Set(pressed.map(({ place }) => place));
    const isWrittenOut = places.size >= Math.max(rows.length, columns.length + 1);
    return { pad: isWrittenOut ? keys : undefined, tops };
  }
  const isUsed = ({ code }: PadKey): boolean => code !== undefined;
  const used = keys
    .filter((row) => row.some(isUsed))
    .map((row) => row.filter((_, column) => keys.some((each) => isUsed(each[column]))));
  return { pad: laidOut(used), tops };
}

export function tryMatrix(bench: Bench, suspect: Suspect): Finding<Pad | undefined> {
  const columns = masksOf(suspect.columns);
  const seen = bench.run.m.pins.survey.reads.filter((read) => overlaps(columns, read)).flatMap(topsOf);
  const start = approach(bench, columns, !isOnInterrupts(bench.run, suspect));
  if (!start) return { result: undefined, tops: seen, isForNow: true };
  const scanned = suspect.isWaiting
    ? (provokedScan(start, suspect, suspect.columns) ?? provokedScan(start, suspect, suspect.columns.slice(0, 1)))
    : suspect;
  const { pad, tops } = scanned ? padOf(start, scanned) : { pad: undefined, tops: [] };
  return { result: pad, tops: pad ? tops : [...seen, ...tops], isForNow: false };
}
