/** The pins that may be a matrix, by what a run has read and driven. It takes no trial. */
import { drivingPins, levelAtRest } from '../../../board/contacts';
import { watchedPins } from '../../../board/pin-hearing';
import { addPins, eachPin, masksOf, overlaps, type PinAddress, pinAt } from '../../../board/pin-masks';
import { countPins, pulledPins } from '../../../board/port';
import { FEWEST_LINES, type FirstRead, missingPins } from '../../../board/read-survey';
import { summaryOf } from '../../language/syntax';
import type { Machine } from '../../machine/machine';
import { viewsOf } from '../pins/spellings';
import { functionsIn, topsOf } from '../trials/findings';

export interface Suspect {
  rows: PinAddress[];
  columns: PinAddress[];
  /** No scan has been seen yet, only what may be a wait for any key. */
  isWaiting?: boolean;
}

const MOST_ROWS = 10;
const WIDEST_READ = 8;

function touches(some: readonly PinAddress[], others: readonly PinAddress[]): boolean {
  const masks = masksOf(some);
  return others.some((pin) => overlaps(masks, pin));
}

export function sharePins(one: Suspect, other: Suspect): boolean {
  return touches(one.columns, [...other.rows, ...other.columns]);
}

/** A read of a whole port takes in pins that have nothing to do with the keys. */
function likelyColumns(m: Machine, columns: readonly PinAddress[], rows: readonly PinAddress[]): PinAddress[] {
  const rowMasks = masksOf(rows);
  const free = eachPin(masksOf(columns)).filter((pin) => !overlaps(rowMasks, pin));
  const pulled = free.filter((pin) => pulledPins(pinAt(m, pin).port) & pin.mask);
  const singledOut = masksOf(m.pins.survey.reads.filter(({ mask }) => countPins(mask) <= WIDEST_READ));
  const picked = free.filter((pin) => overlaps(singledOut, pin));
  return free.length > WIDEST_READ ? ([picked, pulled].find((pins) => pins.length >= 2) ?? free) : free;
}

/** Rows that were chosen in turn while the same columns were read, or that changed places with the columns. */
export function scannedPins(m: Machine): Suspect[] {
  const steps = [...m.pins.survey.steps.values()].sort((a, b) => Number(a.isReversal) - Number(b.isReversal));
  let suspects: Suspect[] = [];
  for (const step of steps) {
    const own = { rows: eachPin(step.rows), columns: eachPin(step.columns) };
    if (
      own.columns.length < 2 ||
      (step.isReversal && suspects.some((each) => sharePins(each, own) || sharePins(own, each)))
    )
      continue;
    const joined = suspects.filter(({ rows, columns }) => touches(rows, own.rows) && touches(columns, own.columns));
    const rows = eachPin(masksOf([...joined, own].flatMap((each) => each.rows)));
    const columns = [...joined, own].flatMap((each) => each.columns);
    suspects = [...suspects.filter((each) => !joined.includes(each)), { rows, columns }];
  }
  return suspects
    .map(({ rows, columns }) => ({ rows, columns: likelyColumns(m, columns, rows) }))
    .filter(({ rows, columns }) => rows.length <= MOST_ROWS && columns.length >= 2);
}

/** The outputs that would pull these columns from their rest. */
function waitingWith(m: Machine, pins: PinAddress[], { low, high }: Pick<FirstRead, 'low' | 'high'>): Suspect[] {
  if (pins.length < FEWEST_LINES) return [];
  const restsHigh = pins.filter((pin) => levelAtRest(pinAt(m, pin)) ?? true).length >= FEWEST_LINES;
  const rows = eachPin(restsHigh ? low : high);
  const columns = likelyColumns(m, pins, rows);
  return Math.min(rows.length, columns.length) >= FEWEST_LINES ? [{ rows, columns, isWaiting: true }] : [];
}

/** The statement of a read, or its function if that does nothing else. */
function lookOf(m: Machine, read: FirstRead): object {
  const [top] = topsOf(read);
  const onlyReads = functionsIn(top?.declarations ?? []).every(({ body }) => !summaryOf(body!).branches);
  // An 8051's pins are only low where the program has seen to it, so there any function may count.
  return top && (onlyReads || pinAt(m, read).port.isOpenDrain) ? top : read.place;
}

function isFirstView({ target }: Machine, pin: PinAddress): boolean {
  return viewsOf(target, pin)[0].port === pin.port;
}

/** Inputs that are looked at together, or are on interrupts, while several outputs stand ready to pull them. */
function waitingPins(m: Machine): Suspect[] {
  const groups = new Map<object, FirstRead[]>();
  for (const read of m.pins.survey.reads) {
    const look = lookOf(m, read);
    groups.set(look, [...(groups.get(look) ?? []), read]);
  }
  const [interrupting, low, high] = [new Map<string, number>(), new Map<string, number>(), new Map<string, number>()];
  for (const port of m.pins.ownPorts) {
    const outputs = drivingPins(port) & ~port.displayPins & ~missingPins(port);
    addPins(interrupting, port.name, watchedPins(m, port) & ~outputs);
    addPins(low, port.name, outputs & ~port.latch);
    addPins(high, port.name, outputs & port.latch);
  }
  return [
    ...[...groups.values()].flatMap((reads) => waitingWith(m, eachPin(masksOf(reads)), reads.at(-1)!)),
    ...waitingWith(
      m,
      eachPin(interrupting).filter((pin) => isFirstView(m, pin)),
      { low, high },
    ),
  ];
}

/** The surer ones come first. */
export function suspectsIn(m: Machine): Suspect[] {
  return [...scannedPins(m), ...waitingPins(m)];
}
