/** Turns the levels of known pins into transfers, and answers reads on them. */
import type { Cause } from '../../rig/cause';
import { BACKPACKS, isBacklightOn, type PinMap } from '../../rig/expander';
import { TRANSFER } from '../../rig/trace';
import type { Activation, Origin } from '../language/origin';
import type { Machine } from '../machine/machine';
import type { Port } from '../platform/board';
import { findCarrier, findTextCarrier } from './attribution';
import type { Gap } from './display';
import { backpackOf, type Line, type Wiring } from './wiring';

interface Pin {
  port: Port;
  mask: number;
}

/** One falling edge of E, with what was running then. */
interface Strobe {
  pins: number;
  flags: number;
  highNs: number;
  gap: Gap;
  /** The numbers of the pin writes that raised E and that last changed the data. */
  rose: number;
  dataSet: number;
  activation: Activation | undefined;
  origin: Origin;
}

export class PinDecoder {
  /** The length of the pin log at the first text: what came before is the driver's signature. */
  firstTextAt: number | undefined;
  private readonly e: Pin;
  private readonly rs: Pin | undefined;
  private readonly rw: Pin | undefined;
  private readonly data: (Pin | undefined)[];
  private readonly dataMasks = new Map<Port, number>();
  private readonly backpack: PinMap | undefined;
  private rise: { timeNs: number; write: number } | undefined;
  private dataSet = 0;
  /** A nibble that waits to see whether the next is the rest of its byte. */
  private pending: Strobe | undefined;
  /** The lines hold an answer for a while after E falls. */
  private lastAnswer: number | undefined;

  constructor(
    private readonly m: Machine,
    wiring: Wiring,
  ) {
    const pin = (line: Line | undefined): Pin | undefined =>
      line && { port: m.board.port(line.port), mask: 1 << line.bit };
    [this.e, this.rs, this.rw, this.data] = [pin(wiring.e)!, pin(wiring.rs), pin(wiring.rw), wiring.data.map(pin)];
    const backpack = backpackOf(wiring);
    this.backpack = backpack && BACKPACKS[backpack];
    for (const each of this.data)
      if (each) this.dataMasks.set(each.port, (this.dataMasks.get(each.port) ?? 0) | each.mask);
    for (const port of new Set([this.e.port, ...this.dataMasks.keys()])) {
      const other = port.listener;
      port.listener = (changed, before) => (other?.(changed, before), this.onChange(changed, before));
    }
  }

  get held(): number {
    return this.pending ? 1 : 0;
  }

  flush(): void {
    const { pending } = this;
    this.pending = undefined;
    if (pending) this.send(pending, 0, this.causeOf(pending));
  }

  answer(port: Port): { mask: number; value: number } | undefined {
    const mask = this.dataMasks.get(port);
    if (mask === undefined || !isHigh(this.rw)) return undefined;
    if (isHigh(this.e)) this.lastAnswer = this.m.display.output(isHigh(this.rs));
    const { lastAnswer } = this;
    if (lastAnswer === undefined) return undefined;
    const lowest = 8 - this.data.length;
    const value = this.data.reduce(
      (all, pin, bit) => (pin?.port === port && lastAnswer & (1 << (lowest + bit)) ? all | pin.mask : all),
      0,
    );
    return { mask, value };
  }

  private onChange(port: Port, before: number): void {
    const { m, e } = this;
    const changed = before ^ port.latch;
    if (port === e.port && changed & e.mask) {
      if (port.latch & e.mask) this.rise = { timeNs: m.now, write: m.board.writes };
      else this.onFall(port, before);
    }
    if (changed & (this.dataMasks.get(port) ?? 0)) this.dataSet = m.board.writes;
    if (this.backpack && port === e.port) m.display.setLight(isBacklightOn(this.backpack, port.latch));
  }

  /** The pins count as they were before the write that let E fall. */
  private onFall(port: Port, before: number): void {
    const { m, rise, data } = this;
    const was = (pin: Pin | undefined): boolean =>
      pin !== undefined && ((pin.port === port ? before : pin.port.latch) & pin.mask) !== 0;
    const [rs, read] = [was(this.rs), was(this.rw)];
    // Pins that start high fall once as they are set up, which is no transfer.
    if (!rise && (rs || read || data.every(was))) return;
    let pins = 0;
    this.lastAnswer = undefined;
    if (read) pins = this.lastAnswer = m.display.output(rs);
    else for (let bit = 0; bit < data.length; bit++) if (was(data[bit])) pins |= 1 << (8 - data.length + bit);
    if (rs) this.firstTextAt ??= m.board.log.length;
    const strobe: Strobe = {
      pins,
      flags: (rs ? TRANSFER.rs : 0) | (read ? TRANSFER.read : 0) | (data.length === 4 ? TRANSFER.fourWire : 0),
      highNs: m.now - (rise?.timeNs ?? 0),
      gap: m.display.takeGap(),
      rose: rise?.write ?? m.board.writes,
      dataSet: this.dataSet,
      activation: m.activation,
      origin: m.origin!,
    };
    if (data.length === 8 || read) this.send(strobe, 0, this.causeOf(strobe));
    else if (!this.completesByte(strobe)) {
      this.flush();
      this.pending = strobe;
    }
  }

  /** Two nibbles are one byte to the sender if one call, which was given that byte, sent both. */
  private completesByte(second: Strobe): boolean {
    const first = this.pending;
    if (first?.flags !== second.flags) return false;
    const byte = first.pins | (second.pins >> 4);
    const carrier = findCarrier(second.activation, first.rose, (value) => value === byte);
    if (!carrier) return false;
    const cause = this.m.display.attribution.causeOf(carrier, 'raw', first.flags & TRANSFER.rs ? byte : undefined);
    this.pending = undefined;
    this.send(first, TRANSFER.firstHalf, cause);
    this.send(second, TRANSFER.secondHalf, cause);
    return true;
  }

  private causeOf({ pins, flags, rose, dataSet, activation, origin }: Strobe): Cause {
    const isWhole = this.data.length === 8;
    const isText = (flags & TRANSFER.rs) !== 0;
    const matches = (value: number): boolean =>
      isWhole ? value === pins : value === pins >> 4 || (value & 0xf0) === pins || (value & 0x0f) === pins >> 4;
    const carrier =
      flags & TRANSFER.read
        ? undefined
        : (findCarrier(activation, rose, matches) ?? (isText ? findTextCarrier(activation) : undefined));
    if (carrier) return this.m.display.attribution.causeOf(carrier, 'raw', isWhole && isText ? pins : undefined);
    // The byte is set in place: the strobe is the first call, or the statement, that comes after that.
    let place = origin;
    for (
      let each = activation;
      each?.parent && each.enteredAt >= (flags & TRANSFER.read ? rose : Math.min(dataSet, rose));
      each = each.parent
    ) {
      place = each.call;
      if (each.enteredAt < rose) break;
    }
    return { site: place.site('raw') };
  }

  private send({ pins, flags, highNs, gap }: Strobe, half: number, cause: Cause): void {
    this.m.display.latch(pins, flags | half, highNs, cause, gap);
  }
}

function isHigh(pin: Pin | undefined): boolean {
  return pin !== undefined && (pin.port.latch & pin.mask) !== 0;
}
