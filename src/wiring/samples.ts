/** Reads a program's pin log as if one line were E. */
import type { CallEvidence, PinChange, PortLevels } from './changes';
import { levelOf, lowestBit, type Snapshot } from './lines';
import type { Line } from './wiring';

/** The pins at the moment when the program read a port. */
export interface PortRead extends Snapshot {
  port: string;
}

/** The pins just before one falling edge. */
export interface Sample extends Snapshot {
  /** The reads during the pulse or right after it. */
  reads: PortRead[];
  call: CallEvidence | undefined;
  /** The single pins that were written since the edge before, in order. */
  written: Line[];
}

const MOST_SAMPLES = 200;
/** A long poll says nothing more than a short one. */
const MOST_REPEATS = 12;

export function samplesOf(log: readonly PinChange[], start: PortLevels, e: Line): Sample[] {
  const sampler = new Sampler(e, start);
  for (const change of log) {
    if (change.isRead) sampler.takeRead(change);
    else sampler.takeWrite(change);
    if (sampler.samples.length === MOST_SAMPLES) break;
  }
  return sampler.samples;
}

class Sampler {
  readonly samples: Sample[] = [];
  readonly levels: Map<string, number>;
  private reads: PortRead[] = [];
  private written: Line[] = [];
  /** The newest sample, until the next write: a read in that time still belongs to it. */
  private justTaken: Sample | undefined;
  private hasOtherLineChanged = false;
  private repeats = 0;

  constructor(
    private readonly e: Line,
    start: PortLevels,
  ) {
    this.levels = new Map(start);
  }

  takeRead({ port, after }: PinChange): void {
    if (this.justTaken) this.justTaken.reads.push({ port, levels: new Map(this.levels) });
    else if (levelOf(this, this.e)) this.reads.push({ port, levels: new Map(this.levels) });
    // A pull-up may have changed a level with no write.
    this.levels.set(port, after);
  }

  takeWrite({ port, before, after, named, call }: PinChange): void {
    const changed = before ^ after;
    const eChange = port === this.e.port ? changed & (1 << this.e.bit) : 0;
    this.justTaken = undefined;
    this.hasOtherLineChanged ||= changed !== eChange;
    if (eChange === 0) this.noteWritten(port, named || changed);
    else if ((after & eChange) === 0) this.onFall(call);
    this.levels.set(port, after);
  }

  private noteWritten(port: string, pins: number): void {
    const isOnePin = pins !== 0 && (pins & (pins - 1)) === 0;
    if (isOnePin) this.written.push({ port, bit: lowestBit(pins) });
  }

  private onFall(call: CallEvidence | undefined): void {
    this.repeats = this.hasOtherLineChanged ? 0 : this.repeats + 1;
    if (this.repeats <= MOST_REPEATS) {
      this.justTaken = { levels: new Map(this.levels), reads: this.reads, call, written: this.written };
      this.samples.push(this.justTaken);
    }
    this.reads = [];
    this.written = [];
    this.hasOtherLineChanged = false;
  }
}
