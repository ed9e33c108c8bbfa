import { LimitError, LIMITS } from '../text/limits';
import type { Cause, Fact, SentByte, Site, Wait } from './cause';
import { addRow, emptyTransfers } from './columns';
import { Decoder } from './decoder';
import { findFrames } from './frames';
import type { Setup } from './settings';
import { type Lighting, type Moment, type Trace, TRANSFER } from './trace';

/** The clock, the controllers, and the trace of all that reaches them. */
export class Recorder {
  now = 0;
  /** `TRANSFER.chip1`, `TRANSFER.chip2` or both. */
  listening: number = TRANSFER.chip1;
  readonly transfers = emptyTransfers();
  readonly decoder: Decoder;
  private readonly sites = new Map<Site, number>();
  private readonly waits = new Map<Wait, number>();
  private readonly facts = new Map<string, Fact>();
  private readonly i2cWrites = new Map<Site, readonly SentByte[]>();
  private readonly lighting: Lighting[];
  private readonly passes: Moment[] = [];
  private longestWait: Wait | undefined;
  private unknownDelay = false;

  constructor(setup: Setup) {
    this.decoder = new Decoder(setup, this.transfers, false);
    this.lighting = [{ position: 0, timeNs: 0, on: true, color: setup.color }];
  }

  wait(ns: number, source?: Wait): void {
    if (this.now + ns > LIMITS.simulatedNs) throw new LimitError('The run is longer than one simulated day.');
    this.now += ns;
    if (source) this.noteWait(source);
  }

  /** Names a wait whose time is already counted. */
  noteWait(source: Wait): void {
    if (source.ns >= (this.longestWait?.ns ?? 0)) this.longestWait = source;
  }

  noteI2cWrite(bytes: readonly SentByte[]): void {
    const site = bytes[0]?.cause.site;
    if (site && site.syntax !== 'firmware' && !this.i2cWrites.has(site)) this.i2cWrites.set(site, bytes);
  }

  noteUnknownDelay(): void {
    this.unknownDelay = true;
  }

  /** What the listening controller answers a read with, now. */
  output(rs: boolean): number {
    const chip = this.decoder.chips[this.listening & TRANSFER.chip1 ? 0 : 1];
    if (this.unknownDelay) chip.settle();
    return chip.output(this.now, rs);
  }

  /** A falling edge of E, now. */
  latch(pins: number, flags: number, highNs: number, cause: Cause): void {
    const { transfers } = this;
    if (transfers.count >= LIMITS.transfers) {
      throw new LimitError(`The run has more than ${LIMITS.transfers.toLocaleString('en')} bus transfers.`);
    }
    if (this.decoder.clears > LIMITS.clears) {
      throw new LimitError(`The display is cleared more than ${LIMITS.clears.toLocaleString('en')} times.`);
    }
    const index = addRow(transfers);
    const span = cause.span ?? cause.site.span;
    transfers.timeNs[index] = this.now;
    transfers.pins[index] = flags & TRANSFER.fourWire ? pins | 0x0f : pins;
    transfers.flags[index] = flags | this.listening | (this.unknownDelay ? TRANSFER.afterUnknownDelay : 0);
    transfers.highNs[index] = highNs;
    transfers.site[index] = numberOf(this.sites, cause.site);
    transfers.start[index] = span.start;
    transfers.end[index] = span.end;
    transfers.character[index] = cause.character?.codePointAt(0) ?? 0;
    transfers.wait[index] = this.longestWait ? numberOf(this.waits, this.longestWait) + 1 : 0;
    this.longestWait = undefined;
    this.unknownDelay = false;
    this.decoder.take(index);
  }

  report(fact: Fact): void {
    const { file, start } = fact.cause.span ?? fact.cause.site.span;
    const detail = fact.kind === 'position' ? `${fact.column} ${fact.row}` : '';
    const key = `${fact.kind} ${start} ${detail} ${file}`;
    if (!this.facts.has(key)) this.facts.set(key, fact);
  }

  get light(): Lighting {
    return this.lighting[this.lighting.length - 1];
  }

  setLight(on: boolean, color = this.light.color): void {
    if (on === this.light.on && color === this.light.color) return;
    if (this.lighting.length >= LIMITS.transfers) {
      throw new LimitError(`The backlight changes more than ${LIMITS.transfers.toLocaleString('en')} times.`);
    }
    if (this.light.timeNs === this.now) this.lighting.pop();
    this.lighting.push({ position: this.decoder.steps.count, timeNs: this.now, on, color });
  }

  markPass(): void {
    if (this.passes.at(-1)?.position !== this.decoder.steps.count) this.passes.push(this.moment());
  }

  /** `setup` may name other glass than at the start: firmware tells its size only as it runs. */
  finish(setup: Setup): Trace {
    const { steps, checkpoints, lost, phaseSlips } = this.decoder;
    const { transfers, lighting, passes } = this;
    const view = { setup, transfers, steps, checkpoints, lost, phaseSlips, frames: [] };
    return {
      ...view,
      frames: findFrames(view, passes),
      sites: [...this.sites.keys()],
      waits: [...this.waits.keys()],
      facts: [...this.facts.values()],
      i2cWrites: [...this.i2cWrites.values()],
      lighting,
      passes,
      endNs: this.now,
    };
  }

  private moment(): Moment {
    return { position: this.decoder.steps.count, timeNs: this.now };
  }
}

function numberOf<Item>(numbers: Map<Item, number>, item: Item): number {
  let number = numbers.get(item);
  if (number === undefined) numbers.set(item, (number = numbers.size));
  return number;
}
