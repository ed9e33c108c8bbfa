/** The display's side of a run: whichever layer finds the bytes, they arrive here. */
import type { ChipInterface } from '../chip/interface';
import { type ChipState, isDigit, SPACE } from '../chip/state';
import { ControlByteReader } from '../rig/buses';
import type { Cause, Wait } from '../rig/cause';
import { Recorder } from '../rig/recorder';
import type { BusName, Setup } from '../rig/settings';
import { TRANSFER } from '../rig/trace';
import { LIMITS } from '../text/limits';
import type { Answer, PinChange, PortLevels } from '../wiring/changes';
import { PinDecoder, type Sender, type TransferSink } from '../wiring/pin-decoder';
import { type Connection, type Line, lineName } from '../wiring/wiring';
import type { Board } from './board';
import type { Place } from './call';
import { attachI2cExpander, attachSerialLink } from './expanders';
import { hashOf, mixed } from './hash';
import type { Port } from './pins';
import { Stop } from './stop';
import type { Task } from './task';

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

/** The language's part in decoding: it knows which code a transfer belongs to. */
export interface Witness<Note> extends Sender<Note>, TransferSink<Note> {
  causeOfI2cByte(byte: number, rs: boolean): Cause;
}

export class Display {
  readonly recorder: Recorder;
  found: Found | undefined = undefined;
  hasText = false;
  isAfterUnknownDelay = false;
  /** Counts the waits, for telling whether one came between two bytes. */
  waitCount = 0;
  private witness: Witness<unknown> | undefined = undefined;
  private decoder: PinDecoder<unknown> | undefined = undefined;
  private controlBytes = new ControlByteReader();
  private writes = 0;
  private sentHash = 0;
  private isReading = false;
  private longest: { call: Place; ns: number; unitNs: number | undefined } | undefined = undefined;
  private readonly waits = new Map<Place, Wait>();

  constructor(
    private readonly board: Board,
    readonly setup: Setup,
    readonly connection: Connection | undefined,
  ) {
    this.recorder = new Recorder(setup);
  }

  /** Starts to listen on the pins of the connection. */
  connect(witness: Witness<unknown>): void {
    const { board } = this;
    const { wiring, bridge, expanders = [], serial, otherEnable } = this.connection ?? {};
    this.witness = witness;
    if (wiring) {
      const levels = this.watch([wiring.e, wiring.e2, wiring.rs, wiring.rw, ...wiring.data]);
      this.decoder = new PinDecoder(wiring, levels, witness, witness);
    }
    if (bridge) {
      this.watch([bridge.scl, bridge.sda]);
      board.lines.i2c.listen(bridge);
    }
    for (const expander of expanders) attachI2cExpander(board, expander);
    if (serial) {
      this.watch([serial.select, serial.byHand?.clock, serial.byHand?.data]);
      attachSerialLink(board, serial);
    }
    if (otherEnable) {
      const name = lineName(otherEnable.port, otherEnable.bit);
      board.notes.add(
        `A second controller has its E on ${name}, and is not shown. For a 40x4, add "// @lcd module=40x4".`,
      );
    }
  }

  get isOnPins(): boolean {
    return this.decoder !== undefined;
  }

  /** Nothing is known to listen yet, so the pins themselves stand for the display. */
  get isProbing(): boolean {
    return !this.found && !this.decoder && this.connection?.nativeI2c === undefined && !this.connection?.intercept;
  }

  /** Grows with everything that is written to it. */
  get activity(): number {
    return this.isProbing ? this.board.pins.changes >> 2 : this.writes + (this.decoder?.held ?? 0);
  }

  /** The same, for what one task writes. */
  activityOf({ tally }: Task): number {
    return this.isProbing ? tally.pinChanges >> 2 : tally.displayWrites;
  }

  /** The program is reading a busy flag that will fall. */
  get isPolling(): boolean {
    return this.isReading && this.board.now < this.recorder.decoder.chips[0].busyUntil;
  }

  get chip(): ChipInterface {
    return this.recorder.decoder.chips[this.recorder.listening & TRANSFER.chip1 ? 0 : 1];
  }

  get state(): ChipState {
    return this.chip.state;
  }

  noteUnknownDelay(): void {
    this.isAfterUnknownDelay = true;
    this.waitCount++;
  }

  noteWait(call: Place, ns: number, unitNs: number | undefined): void {
    this.waitCount++;
    if (ns >= (this.longest?.ns ?? 0)) this.longest = { call, ns, unitNs };
  }

  /** Ends the gap that is running, now. */
  takeGap(): Gap {
    const { board, recorder } = this;
    // The clock goes back for an event within a slow call. Code that draws then has to wait until that call has drawn.
    if (board.now < recorder.now) {
      board.now = recorder.now;
      this.isAfterUnknownDelay = true;
    }
    const gap = {
      timeNs: board.now,
      wait: this.longest && this.waitOf(this.longest),
      unknown: this.isAfterUnknownDelay,
    };
    this.longest = undefined;
    this.isAfterUnknownDelay = false;
    return gap;
  }

  latch(pins: number, flags: number, highNs: number, cause: Cause, gap = this.takeGap()): void {
    const { recorder } = this;
    const { tally } = this.board;
    this.advanceTo(gap.timeNs);
    if (gap.wait) recorder.noteWait(gap.wait);
    if (gap.unknown) recorder.noteUnknownDelay();
    recorder.latch(pins, flags, highNs, cause);
    tally.effects++;
    this.isReading = (flags & TRANSFER.read) !== 0;
    if (this.isReading) return;
    this.writes++;
    tally.displayWrites++;
    this.sentHash = mixed(this.sentHash, pins + 1);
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
    this.decoder?.flush();
    this.advanceTo(this.board.now);
  }

  /** Equal for equal screens and addresses. */
  stateHash(): number {
    if (this.isProbing) return this.board.pins.hash();
    this.decoder?.flush();
    let hash = 0;
    for (const { state } of this.recorder.decoder.chips) {
      const modes = Number(state.displayOn) + 2 * Number(state.cursorOn) + 4 * Number(state.blinkOn);
      hash = hashOf([state.address, state.shift, modes], hashOf(state.cgram, hashOf(state.ddram, hash)));
    }
    return hash;
  }

  /** The same for the characters alone, without digits and spaces, which is all that a clock or a reading changes. */
  sceneHash(): number {
    let hash = 0;
    for (const { state } of this.isProbing ? [] : this.recorder.decoder.chips) {
      state.ddram.forEach((code, index) => {
        if (code !== SPACE && !isDigit(code)) hash = mixed(mixed(hash, index), code);
      });
      hash = hashOf(state.cgram, hash);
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
    this.decoder?.take(change);
  }

  setLevels({ name, latch }: Port): void {
    this.decoder?.setLevels(name, latch);
  }

  /** The pins of a port that the display or an I2C device is driving. */
  answer(port: Port): Answer | undefined {
    return this.decoder?.answer(port.name, this.board.now) ?? this.board.lines.i2c.answer(port.name);
  }

  /** Whether these pins only carry a bus that is already followed, so that they need no place in the log. */
  isBridgeOnly(port: Port, pins: number): boolean {
    const { select, byHand } = this.connection?.serial ?? {};
    const isOnly = (line: Line | undefined): boolean => line?.port === port.name && pins === 1 << line.bit;
    // Beside a register with no latch, the data line may also be RS.
    return (
      isOnly(byHand?.clock) ||
      (select !== undefined && isOnly(byHand?.data)) ||
      this.board.lines.i2c.owns(port.name, pins)
    );
  }

  startI2c(): void {
    this.controlBytes = new ControlByteReader();
  }

  /** Whether the byte was for a controller with I2C of its own. */
  takeI2c(address: number, byte: number): boolean {
    if (address !== this.connection?.nativeI2c) return false;
    const payload = this.controlBytes.take(byte);
    if (!payload) return true;
    const cause = this.witness!.causeOfI2cByte(byte, payload.rs);
    this.latch(byte, TRANSFER.serial | (payload.rs ? TRANSFER.rs : 0), 0, cause);
    return true;
  }

  /** Asks for the changes of these lines' ports, and gives their levels now. */
  private watch(lines: readonly (Line | undefined)[]): PortLevels {
    const levels = new Map<string, number>();
    for (const line of lines) {
      if (!line) continue;
      const port = this.board.lines.port(line.port);
      port.displayPins |= 1 << line.bit;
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
      const figure = unitNs === undefined ? undefined : call.figure;
      wait = Object.freeze({ span: call.span, ns, amount: figure && { span: figure, unitNs } });
      this.waits.set(call, wait);
    }
    return wait;
  }
}
