import { LimitError, LIMITS } from '../text/limits';
import { countUpTo } from '../text/sorted';
import type { Span } from '../text/source';
import type { Cause, Fact, SentByte, Site, Wait } from './cause';
import { addRow, appendRows, emptyTransfers } from './columns';
import { Decoder } from './decoder';
import { findFrames } from './frames';
import { bridgeOver, cutNear, OMITTED } from './omission';
import type { Setup } from './settings';
import { type Lighting, type Moment, type Omission, type Trace, TRANSFER, type View } from './trace';

/** When a bounded trace has the `most` transfers or changes of the backlight, it keeps the `first` and the `last` ones. */
export const BOUNDS = { most: 24_000, first: 5000, last: 10_000 } as const;

/** The clock, the controllers, and the trace of all that reaches them. */
export class Recorder {
  now = 0;
  /** `TRANSFER.chip1`, `TRANSFER.chip2` or both. */
  listening: number = TRANSFER.chip1;
  /** Whether the middle of a long run is left out, so that it can go on for hours. */
  isBounded = false;
  transfers = emptyTransfers();
  decoder: Decoder;
  private readonly sites = new Map<Site, number>();
  private waits = new Map<Wait, number>();
  private readonly facts = new Map<string, Fact>();
  private readonly i2cWrites = new Map<Site, readonly SentByte[]>();
  private lighting: Lighting[];
  private passes: Moment[] = [];
  private omission: Omission | undefined = undefined;
  private longestWait: Wait | undefined;
  private unknownDelay = false;

  constructor(private readonly setup: Setup) {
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
    if (this.isBounded && this.transfers.count >= BOUNDS.most) this.omitMiddle();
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

  lightAt(timeNs: number): Lighting {
    return this.lighting.findLast((change) => change.timeNs <= timeNs) ?? this.lighting[0];
  }

  setLight(on: boolean, color = this.light.color): void {
    if (on === this.light.on && color === this.light.color) return;
    if (this.lighting.length >= LIMITS.transfers) {
      throw new LimitError(`The backlight changes more than ${LIMITS.transfers.toLocaleString('en')} times.`);
    }
    if (this.light.timeNs === this.now) this.lighting.pop();
    this.lighting.push(Object.freeze({ position: this.decoder.steps.count, timeNs: this.now, on, color }));
    if (this.isBounded && this.lighting.length >= BOUNDS.most)
      this.lighting.splice(BOUNDS.first, this.lighting.length - BOUNDS.first - BOUNDS.last);
  }

  markPass(): void {
    if (this.passes.at(-1)?.position !== this.decoder.steps.count) this.passes.push(this.moment());
  }

  /** `setup` may name other glass than at the start: firmware tells its size only as it runs. */
  finish(setup: Setup): Trace {
    const { lighting, passes, omission } = this;
    const view = this.viewOn(setup);
    return {
      ...view,
      frames: findFrames(view, passes),
      sites: [...this.sites.keys()],
      waits: [...this.waits.keys()],
      facts: [...this.facts.values()],
      i2cWrites: [...this.i2cWrites.values()],
      lighting,
      passes,
      ...(omission && { omission }),
      endNs: this.now,
    };
  }

  /** The steps so far, without their frames. It holds until the next transfer. */
  viewOn(setup: Setup): View {
    const { steps, checkpoints, lost, phaseSlips } = this.decoder;
    return { setup, transfers: this.transfers, steps, checkpoints, lost, phaseSlips, frames: [] };
  }

  passesSince(timeNs: number): Moment[] {
    return this.passes.slice(this.passes.findLastIndex((pass) => pass.timeNs < timeNs) + 1);
  }

  private moment(): Moment {
    return Object.freeze({ position: this.decoder.steps.count, timeNs: this.now });
  }

  private omitMiddle(): void {
    const view = this.viewOn(this.setup);
    const { steps, transfers: old } = view;
    const stepOf = (transfer: number): number => countUpTo(steps.last, transfer, steps.count);
    const from = this.omission?.position ?? cutNear(view, this.passes, stepOf(BOUNDS.first));
    const to = cutNear(view, this.passes, stepOf(old.count - BOUNDS.last));
    const [fromNs, toNs] = [old.timeNs[steps.last[from - 1]], old.timeNs[steps.first[to]]];
    const bridge = bridgeOver(view, from, to);
    const origins = bridge.map(({ origin }) => (origin === undefined ? undefined : this.originOf(origin)));
    this.omission = Object.freeze({ fromNs, toNs, position: from, origins });

    const transfers = (this.transfers = emptyTransfers(BOUNDS.most));
    appendRows(transfers, old, 0, steps.first[from]);
    for (const { value, flags } of bridge) {
      const index = addRow(transfers);
      transfers.timeNs[index] = toNs;
      transfers.pins[index] = value;
      transfers.flags[index] = flags;
      transfers.site[index] = numberOf(this.sites, OMITTED);
    }
    const next = transfers.count;
    appendRows(transfers, old, steps.first[to], old.count);
    transfers.flags[next] |= TRANSFER.afterUnknownDelay;
    this.dropUnusedWaits();
    this.decodeAgain();

    const moved = <Item extends Moment>(item: Item): Item =>
      Object.freeze({ ...item, position: Math.max(item.position, to) - to + from + bridge.length });
    const kept = <Item extends Moment>(items: Item[], between: Item[] = []): Item[] => [
      ...items.filter(({ timeNs }) => timeNs <= fromNs),
      ...[...between, ...items.filter(({ timeNs }) => timeNs > toNs)].map(moved),
    ];
    this.passes = kept(this.passes);
    this.lighting = kept(this.lighting, [{ ...this.lighting.findLast(({ timeNs }) => timeNs <= toNs)!, timeNs: toNs }]);
  }

  private originOf(step: number): Span | undefined {
    const { transfers, omission } = this;
    const transfer = this.decoder.steps.first[step];
    const site = [...this.sites.keys()][transfers.site[transfer]];
    if (site === OMITTED) return omission!.origins[step - omission!.position];
    return { file: site.span.file, start: transfers.start[transfer], end: transfers.end[transfer] };
  }

  private dropUnusedWaits(): void {
    const { wait, count } = this.transfers;
    const all = [...this.waits.keys()];
    this.waits = new Map();
    for (let index = 0; index < count; index++) {
      if (wait[index] > 0) wait[index] = numberOf(this.waits, all[wait[index] - 1]) + 1;
    }
  }

  /** The controllers themselves stay, since the program deals with them. */
  private decodeAgain(): void {
    const { chips } = this.decoder;
    this.decoder = new Decoder(this.setup, this.transfers, false);
    for (let index = 0; index < this.transfers.count; index++) this.decoder.take(index);
    this.decoder.chips.splice(0, chips.length, ...chips);
  }
}

function numberOf<Item>(numbers: Map<Item, number>, item: Item): number {
  let number = numbers.get(item);
  if (number === undefined) numbers.set(item, (number = numbers.size));
  return number;
}
