/** The display's side of a run: whichever layer finds the bytes, they arrive here. */
import type { ChipState } from '../../chip/state';
import { ControlByteReader } from '../../rig/buses';
import type { Cause, Wait } from '../../rig/cause';
import { Recorder } from '../../rig/recorder';
import type { BusName, Setup } from '../../rig/settings';
import { TRANSFER } from '../../rig/trace';
import { LIMITS } from '../../text/limits';
import type { Answer, PinChange, PortLevels } from '../../wiring/changes';
import { I2cDecoder } from '../../wiring/i2c-decoder';
import { PinDecoder } from '../../wiring/pin-decoder';
import type { Connection, Line } from '../../wiring/wiring';
import type { Origin } from '../language/origin';
import type { Machine } from '../machine/machine';
import { Stop } from '../machine/stop';
import type { Port } from '../platform/board';
import { Attribution, findCarrier } from './attribution';
import { BridgeSink } from './bridge';
import { Literals } from './literals';
import { PinSender, type StrobeNote } from './pins';

/** What the gap before a transfer held. */
export interface Gap {
  timeNs: number;
  wait: Wait | undefined;
  unknown: boolean;
}

/** What a library or a byte function told about the display. */
export interface Found {
  how: string;
  bus?: BusName;
  size?: { columns: number; rows: number };
}

export class Display {
  readonly recorder: Recorder;
  readonly literals = new Literals();
  readonly attribution: Attribution;
  readonly sender: PinSender;
  readonly pins: PinDecoder<StrobeNote> | undefined;
  found: Found | undefined;
  hasText = false;
  isAfterUnknownDelay = false;
  /** Counts the waits, for telling whether one came between two bytes. */
  waitCount = 0;
  private writes = 0;
  private sentHash = 0;
  private isReading = false;
  private longest: { call: Origin; ns: number; unitNs: number | undefined } | undefined;
  private readonly waits = new Map<Origin, Wait>();
  private readonly bridge: I2cDecoder | undefined;
  private controlBytes = new ControlByteReader();

  constructor(
    private readonly m: Machine,
    readonly setup: Setup,
    readonly connection: Connection | undefined,
  ) {
    this.recorder = new Recorder(setup);
    this.attribution = new Attribution(m);
    this.sender = new PinSender(m);
    const { wiring, bridge } = connection ?? {};
    if (wiring) {
      const levels = this.watch([wiring.e, wiring.rs, wiring.rw, ...wiring.data]);
      this.pins = new PinDecoder(wiring, levels, this.sender, this.sender);
    }
    if (bridge) this.bridge = new I2cDecoder(bridge, this.watch([bridge.scl, bridge.sda]), new BridgeSink(m.board.i2c));
  }

  /** Nothing is known to listen yet, so the pins themselves stand for the display. */
  get isProbing(): boolean {
    return !this.found && !this.pins && this.connection?.nativeI2c === undefined && !this.connection?.intercept;
  }

  /** Grows with everything that is written to it. */
  get activity(): number {
    return this.isProbing ? this.m.board.changes >> 2 : this.writes + (this.pins?.held ?? 0);
  }

  /** The program is reading a busy flag that will fall. */
  get isPolling(): boolean {
    return this.isReading && this.m.now < this.recorder.decoder.chips[0].busyUntil;
  }

  get state(): ChipState {
    return this.recorder.decoder.chips[this.recorder.listening & TRANSFER.chip1 ? 0 : 1].state;
  }

  noteUnknownDelay(): void {
    this.isAfterUnknownDelay = true;
    this.waitCount++;
  }

  noteWait(call: Origin, ns: number, unitNs: number | undefined): void {
    this.waitCount++;
    if (ns >= (this.longest?.ns ?? 0)) this.longest = { call, ns, unitNs };
  }

  /** Ends the gap that is running, now. */
  takeGap(): Gap {
    const gap = {
      timeNs: this.m.now,
      wait: this.longest && this.waitOf(this.longest),
      unknown: this.isAfterUnknownDelay,
    };
    this.longest = undefined;
    this.isAfterUnknownDelay = false;
    return gap;
  }

  latch(pins: number, flags: number, highNs: number, cause: Cause, gap = this.takeGap()): void {
    const { recorder } = this;
    this.advanceTo(gap.timeNs);
    if (gap.wait) recorder.noteWait(gap.wait);
    if (gap.unknown) recorder.noteUnknownDelay();
    recorder.latch(pins, flags, highNs, cause);
    this.m.effects++;
    this.isReading = (flags & TRANSFER.read) !== 0;
    if (this.isReading) return;
    this.writes++;
    this.sentHash = (Math.imul(this.sentHash, 31) + pins + 1) | 0;
    this.hasText ||= (flags & TRANSFER.rs) !== 0 && !this.state.inCgram;
  }

  /** What the controller drives on the data lines, now. */
  output(rs: boolean): number {
    this.catchUp();
    this.isReading = true;
    if (this.isAfterUnknownDelay) this.recorder.noteUnknownDelay();
    return this.recorder.output(rs);
  }

  setLight(on: boolean, color?: string): void {
    if (on === this.recorder.light.on && color === undefined) return;
    this.catchUp();
    this.recorder.setLight(on, color);
  }

  markPass(): void {
    this.catchUp();
    this.recorder.markPass();
  }

  /** Brings the trace up to the program's clock. */
  catchUp(): void {
    this.pins?.flush();
    this.advanceTo(this.m.now);
  }

  /** Equal for equal screens and addresses. */
  stateHash(): number {
    if (this.isProbing) return this.m.board.hash();
    this.pins?.flush();
    let hash = 0;
    const mix = (value: number): void => void (hash = (Math.imul(hash, 31) + value) | 0);
    for (const { state } of this.recorder.decoder.chips) {
      state.ddram.forEach(mix);
      state.cgram.forEach(mix);
      [state.address, state.shift, Number(state.displayOn), Number(state.cursorOn), Number(state.blinkOn)].forEach(mix);
    }
    return hash;
  }

  /** Of the bytes sent since the last call. */
  takeSentHash(): number {
    const hash = this.sentHash;
    this.sentHash = 0;
    return hash;
  }

  takeChange(change: PinChange): void {
    this.pins?.take(change);
    this.bridge?.take(change);
  }

  setLevels({ name, latch }: Port): void {
    this.pins?.setLevels(name, latch);
    this.bridge?.setLevels(name, latch);
  }

  /** The pins of a port that the display or an I2C device is driving. */
  answer(port: Port): Answer | undefined {
    return this.pins?.answer(port.name, this.m.now) ?? this.bridge?.answer(port.name);
  }

  isBridgeOnly(port: Port, pins: number): boolean {
    return this.bridge?.owns(port.name, pins) ?? false;
  }

  startI2c(): void {
    this.controlBytes = new ControlByteReader();
  }

  /** Whether the byte was for a controller with I2C of its own. */
  takeI2c(address: number, byte: number): boolean {
    if (address !== this.connection?.nativeI2c) return false;
    const payload = this.controlBytes.take(byte);
    if (!payload) return true;
    const { activation, origin } = this.m;
    const carrier = findCarrier(activation, Infinity, (value) => value === byte);
    const cause = carrier
      ? this.attribution.causeOf(carrier, 'raw', payload.rs ? byte : undefined)
      : { site: origin!.site('raw') };
    this.latch(byte, TRANSFER.serial | (payload.rs ? TRANSFER.rs : 0), 0, cause);
    return true;
  }

  /** Asks for the changes of these lines' ports, and gives their levels now. */
  private watch(lines: readonly (Line | undefined)[]): PortLevels {
    const levels = new Map<string, number>();
    for (const line of lines) {
      if (!line) continue;
      const port = this.m.board.port(line.port);
      port.isWatched = true;
      levels.set(port.name, port.latch);
    }
    return levels;
  }

  private advanceTo(timeNs: number): void {
    if (timeNs > LIMITS.simulatedNs) throw new Stop('The run was followed for one simulated day.');
    this.recorder.wait(Math.max(0, Math.round(timeNs) - this.recorder.now));
  }

  private waitOf({ call, ns, unitNs }: NonNullable<Display['longest']>): Wait {
    let wait = this.waits.get(call);
    if (wait?.ns !== ns) {
      const figure = call.args.length === 1 && unitNs !== undefined ? call.args[0].literal : undefined;
      const span = figure && call.placement.top.spanOf(figure);
      // A figure that a macro gave is not the call's own to change.
      const isWritten = span && /^\d/.test(call.placement.sources.get(span.file)?.text[span.start] ?? '');
      this.waits.set(call, (wait = { span: call.span, ns, amount: isWritten ? { span, unitNs } : undefined }));
    }
    return wait;
  }
}
