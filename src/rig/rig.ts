import { BUSY_FLAG } from '../chip/instructions';
import type { ChipInterface } from '../chip/interface';
import { addressDelayNs, executionNs, type Profile, PROFILES } from '../chip/profiles';
import type { ChipState } from '../chip/state';
import { type Bus, connectBus, type SentByte } from './buses';
import type { Cause, Fact, Wait } from './cause';
import { Recorder } from './recorder';
import { isNativeSerial, type SettingValues, type Setup } from './settings';
import { type Trace, TRANSFER } from './trace';

/**
 * A display on its bus, as a reader drives it. Each method sends exactly what it says; `driver.ts` has the
 * statements that also wait. Any of them may throw a `LimitError`.
 */
export class Rig {
  readonly recorder: Recorder;
  readonly profile: Profile;
  /** The settings now in force. */
  readonly setup: Setup;
  private readonly bus: Bus;

  constructor(private readonly initial: Setup) {
    this.setup = { ...initial };
    this.profile = PROFILES[initial.controller];
    this.recorder = new Recorder(initial);
    this.bus = connectBus(this.recorder, this.setup);
  }

  get now(): number {
    return this.recorder.now;
  }

  /** The state of the controller that listens; of the first, if both do. */
  get state(): ChipState {
    return this.chip.state;
  }

  /** `pace`, `pulse` and `color` from here on. */
  change(values: Pick<SettingValues, 'pace' | 'pulse' | 'color'>): void {
    Object.assign(this.setup, values);
    if (values.color !== undefined) this.recorder.setLight(this.recorder.light.on, values.color);
  }

  /** Which controller of a 40x4 listens, from 0. */
  select(chip: number): void {
    this.recorder.listening = chip === 0 ? TRANSFER.chip1 : TRANSFER.chip2;
  }

  wait(ns: number, source?: Wait): void {
    this.recorder.wait(ns, source);
  }

  waitUntil(timeNs: number): void {
    this.wait(Math.max(0, timeNs - this.now));
  }

  write(rs: boolean, value: number, cause: Cause): void {
    this.exchange(value, rs ? TRANSFER.rs : 0, cause);
  }

  /** One transfer on DB7-4. */
  nibble(rs: boolean, value: number, cause: Cause): void {
    this.bus.transfer(value << 4, rs ? TRANSFER.rs : 0, cause);
  }

  /** Native I2C and SPI cannot read: that is reported, and gives undefined. */
  read(rs: boolean, cause: Cause): number | undefined {
    if (!isNativeSerial(this.setup.bus)) return this.exchange(0xff, TRANSFER.read | (rs ? TRANSFER.rs : 0), cause);
    this.report({ kind: 'serial-read', cause });
    return undefined;
  }

  /** Polls until ready. Only the first and the last read of the loop are traced. */
  poll(cause: Cause): void {
    const status = this.read(false, cause);
    // One mistake gets one diagnostic, so a poll that cannot work still waits.
    if (status === undefined) return this.wait(executionNs(this.profile, 'clear', this.setup.corner));
    const { busyUntil } = this.chip;
    if (status & BUSY_FLAG) {
      this.waitUntil(busyUntil);
      this.read(false, cause);
    }
    this.waitUntil(busyUntil + addressDelayNs(this.profile));
  }

  /** What follows each raw byte, nibble or data read. */
  followPace(cause: Cause, source?: Wait): void {
    const { pace, corner } = this.setup;
    if (pace === 'busy') this.poll(cause);
    else if (pace === 'short') this.wait(executionNs(this.profile, 'write-data', corner));
    else if (pace !== 'none') this.wait(pace, source);
  }

  /** False if the bus is not `pcf8574` or `i2c`. */
  i2cWrite(bytes: readonly SentByte[]): boolean {
    this.recorder.noteI2cWrite(bytes);
    this.bus.i2cWrite?.(bytes);
    return this.bus.i2cWrite !== undefined;
  }

  setBacklight(on: boolean, cause: Cause): void {
    if (this.bus.setBacklight) this.bus.setBacklight(on, cause);
    else this.recorder.setLight(on);
  }

  report(fact: Fact): void {
    this.recorder.report(fact);
  }

  finish(): Trace {
    return this.recorder.finish(this.initial);
  }

  private get chip(): ChipInterface {
    return this.recorder.decoder.chips[this.recorder.listening & TRANSFER.chip1 ? 0 : 1];
  }

  private exchange(value: number, flags: number, cause: Cause): number {
    if (!this.bus.fourWire) return this.bus.transfer(value, flags, cause);
    const high = this.bus.transfer(value & 0xf0, flags | TRANSFER.firstHalf, cause);
    const low = this.bus.transfer((value << 4) & 0xf0, flags | TRANSFER.secondHalf, cause);
    return (high & 0xf0) | (low >> 4);
  }
}
