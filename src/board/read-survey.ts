/** Where a program reads its inputs, and what it drives meanwhile. Matrices and encoders are recognised from this. */
import { MS } from '../text/units';
import type { CallEvidence } from '../wiring/changes';
import type { Board } from './board';
import type { Place } from './call';
import { drivingPins } from './contacts';
import { mixed } from './hash';
import { addPins, addressOf, masksOf, overlaps, type PinMasks } from './pin-masks';
import { countPins, type Port } from './port';

/** The first time that some statement read some inputs. It never changes. */
export interface FirstRead {
  readonly port: string;
  readonly mask: number;
  readonly place: Place;
  readonly call: CallEvidence | undefined;
  readonly timeNs: number;
  /** The outputs at that time, but for the display's. */
  readonly low: PinMasks;
  readonly high: PinMasks;
}

/** A step of what may be a scan: from one of two rows to the other, or from driving the rows to reading them. */
export interface ScanStep {
  readonly rows: PinMasks;
  /** The inputs that were read on both sides of the step, or that it began to drive. */
  readonly columns: Map<string, number>;
  readonly isReversal: boolean;
}

/** One port as it was at the last read. */
interface View {
  readonly port: Port;
  driving: number;
  high: number;
  /** The pins that the last change of the outputs touched. */
  changed: number;
  /** The inputs that were read before that change, and since. */
  readBefore: number;
  readSince: number;
}

const MOST_READS = 400;
const MOST_STEPS = 100;
/** Outputs that take turns more slowly than this are lamps. */
const LONGEST_ROW_NS = 120 * MS;

/** Of the rows, and of the columns. Fewer may as well be lamps and buttons. */
export const FEWEST_LINES = 3;
/** More are a bus. */
const MOST_COLUMNS = 5;

function countIn(masks: PinMasks): number {
  return [...masks.values()].reduce((count, mask) => count + countPins(mask), 0);
}

export class ReadSurvey {
  readonly reads: FirstRead[] = [];
  readonly steps = new Map<number, ScanStep>();
  /** Whether a latch or a direction may have changed since the last read. */
  isStale = true;
  private readonly views: View[] = [];
  private readonly readsAt = new Map<Place, FirstRead[]>();
  private step: ScanStep | undefined = undefined;
  private changedNs = 0;
  private transfers = 0;

  constructor(
    private readonly board: Board,
    private readonly ports: ReadonlyMap<string, Port>,
  ) {}

  /** For a read that neither the display nor a chip answers. */
  noteRead(port: Port, mask: number): void {
    if (this.isStale || this.views.length !== this.ports.size) this.lookAtOutputs();
    const view = this.views.find((each) => each.port === port);
    const inputs = mask & port.all & ~port.chipPins & ~(view?.driving ?? -1);
    if (!view || inputs === 0) return;
    view.readSince |= inputs;
    if (this.step) addPins(this.step.columns, port.name, inputs & view.readBefore & ~view.changed);
    this.notePlace(port.name, inputs);
  }

  /** Whether the last read was a look at a keypad: at columns that were scanned, or at several that rows stand ready to pull. */
  get hasReadKeys(): boolean {
    const { lastRead } = this.board.pins;
    if (!lastRead) return false;
    const pin = addressOf(lastRead);
    if ([...this.steps.values()].some(({ columns }) => countIn(columns) >= FEWEST_LINES && overlaps(columns, pin)))
      return true;
    return [...this.readsAt.values()].some((reads) => {
      const columns = masksOf(reads);
      const isLineOfKeys = countIn(columns) >= FEWEST_LINES && countIn(columns) <= MOST_COLUMNS;
      return isLineOfKeys && overlaps(columns, pin) && countIn(reads[0].low) >= FEWEST_LINES;
    });
  }

  private notePlace(port: string, mask: number): void {
    const { origin: place, callInProgress: call, now: timeNs } = this.board;
    if (!place || this.reads.length >= MOST_READS) return;
    const known = this.readsAt.get(place) ?? [];
    for (const read of known) if (read.port === port && (mask & ~read.mask) === 0) return;
    const [low, high] = [new Map<string, number>(), new Map<string, number>()];
    for (const view of this.views) {
      addPins(low, view.port.name, view.driving & ~view.high & ~view.port.displayPins & ~missingPins(view.port));
      addPins(high, view.port.name, view.high & ~view.port.displayPins);
    }
    const read = Object.freeze({ port, mask, place, call, timeNs, low, high });
    this.readsAt.set(place, [...known, read]);
    this.reads.push(read);
  }

  private lookAtOutputs(): void {
    const { views, ports, board } = this;
    this.isStale = false;
    for (const port of views.length === ports.size ? [] : [...ports.values()].slice(views.length))
      views.push({ port, driving: 0, high: 0, changed: 0, readBefore: 0, readSince: 0 });
    // Rows may share the display's data pins, which then say nothing just after it has been written to.
    const hasDrawn = board.display.recorder.transfers.count !== this.transfers;
    this.transfers = board.display.recorder.transfers.count;
    let count = 0;
    for (const view of views) count += countPins(changedPins(view, hasDrawn));
    const isQuick = board.now - this.changedNs <= LONGEST_ROW_NS;
    if (count > 0) this.changedNs = board.now;
    for (const view of views) {
      if (count > 0) {
        view.changed = changedPins(view, hasDrawn);
        view.readBefore = view.readSince;
        view.readSince = 0;
      }
      view.driving = drivingPins(view.port);
      view.high = view.driving & view.port.latch;
    }
    if (count > 0) this.step = isQuick && count >= 2 ? this.stepOf(count) : undefined;
  }

  private stepOf(count: number): ScanStep | undefined {
    let [key, low, high, released, turned] = [0, 0, 0, 0, 0];
    for (const view of this.views) {
      if (view.changed === 0) continue;
      key = mixed(mixed(key, view.port.nameHash), view.changed);
      low += countPins(view.changed & view.driving & ~view.high);
      high += countPins(view.changed & view.high);
      released += countPins(view.changed & ~view.driving);
      turned += countPins(view.changed & view.driving & view.readBefore);
    }
    const isNextRow = count === 2 && low < 2 && high < 2 && released < 2;
    const isReversal = released >= 2 && turned >= 2 && released + turned === count;
    if (!isNextRow && !isReversal) return undefined;
    let step = this.steps.get(key);
    if (!step && this.steps.size < MOST_STEPS) this.steps.set(key, (step = this.newStep(isReversal)));
    return isReversal ? undefined : step;
  }

  private newStep(isReversal: boolean): ScanStep {
    const [rows, columns] = [new Map<string, number>(), new Map<string, number>()];
    for (const { port, changed, driving } of this.views) {
      addPins(rows, port.name, isReversal ? changed & ~driving : changed);
      if (isReversal) addPins(columns, port.name, changed & driving);
    }
    return { rows, columns, isReversal };
  }
}

/** A PIC's ports are 16 bits wide here, so one of 8 seems to have a whole byte more of outputs that are never used. */
export function missingPins({ all, outputs, driven }: Port): number {
  return all === 0xffff && (outputs & ~driven) >> 8 === 0xff ? 0xff00 : 0;
}

function changedPins({ port, driving, high }: View, hasDrawn: boolean): number {
  const now = drivingPins(port);
  return ((now ^ driving) | ((now & port.latch) ^ high)) & ~port.chipPins & ~(hasDrawn ? port.displayPins : 0);
}
