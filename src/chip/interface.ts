/** The controller as its pins see it: busy time, the 4-bit phase, and what a read answers. */
import { execute } from './execute';
import { BUSY_FLAG, operationOf } from './instructions';
import { addressDelayNs, executionNs, type Profile, RESET_NS } from './profiles';
import { type ChipState, powerOnState } from './state';

export class ChipInterface {
  /** The high nibble of a byte that is half transferred. Reads and writes share this one phase. */
  pendingNibble: number | undefined;
  /** By the typical clock. */
  busyUntil = RESET_NS;
  private addressMovesAt = 0;
  private addressBefore = 0;

  constructor(
    private readonly profile: Profile,
    readonly state: ChipState = powerOnState(),
  ) {}

  /** What the chip drives on DB7-0 during a read; in 4-bit mode, the current half on DB7-4. */
  output(timeNs: number, rs: boolean): number {
    const address = timeNs < this.addressMovesAt ? this.addressBefore : this.state.address;
    const whole = rs ? this.state.dataRegister : address | (timeNs < this.busyUntil ? BUSY_FLAG : 0);
    if (this.state.eightBit) return whole;
    return (this.pendingNibble === undefined ? whole : whole << 4) & 0xf0;
  }

  /** A falling edge of E. Gives the byte that it completes, if any. */
  assemble(pins: number): number | undefined {
    if (this.state.eightBit) return pins;
    const high = this.pendingNibble;
    this.pendingNibble = high === undefined ? pins >> 4 : undefined;
    return high === undefined ? undefined : (high << 4) | (pins >> 4);
  }

  /** Runs a whole byte, busy or not; whether a busy chip gets the byte is for the caller to say. */
  run(timeNs: number, value: number, rs: boolean, read: boolean): void {
    const operation = operationOf(value, rs, read);
    const duration = executionNs(this.profile, operation, 'typical');
    if (duration === 0) return;
    this.busyUntil = timeNs + duration;
    this.addressBefore = this.state.address;
    this.addressMovesAt = rs ? this.busyUntil + addressDelayNs(this.profile) : 0;
    execute(this.state, operation, value);
  }

  /** Time of unknown length has passed, so whatever was running is taken to be over. */
  settle(): void {
    this.busyUntil = 0;
    this.addressMovesAt = 0;
  }
}
