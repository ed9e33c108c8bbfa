/** A script's run as a flat list of what a driver has to do. */
import { addressDelayNs } from '../../chip/profiles';
import type { SentByte } from '../../rig/buses';
import type { Cause, Wait } from '../../rig/cause';
import { Rig } from '../../rig/rig';
import { isFourWire, isNativeSerial } from '../../rig/settings';
import { TRANSFER } from '../../rig/trace';

/** The names are those of the emitted code. */
export type Op =
  | 'PAUSE_MS'
  | 'CMD'
  | 'DATA'
  | 'CMD_NIBBLE'
  | 'DATA_NIBBLE'
  | 'READ'
  | 'POLL'
  | 'SELECT'
  | 'BACKLIGHT'
  | 'I2C_BYTE'
  | 'I2C_LAST';

export interface Action {
  op: Op;
  value: number;
  /** The delay after it. */
  waitNs: number;
  cause?: Cause;
}

/** Notes each call that a script makes, and lets it run as ever. */
export class RecordingRig extends Rig {
  /** The first only holds the wait before anything is sent. */
  readonly actions: Action[] = [{ op: 'PAUSE_MS', value: 0, waitNs: 0 }];
  longestPulseNs = 0;
  private selected = 0;
  private polling = false;

  override wait(ns: number, source?: Wait): void {
    super.wait(ns, source);
    if (!this.polling) this.actions[this.actions.length - 1].waitNs += ns;
  }

  override write(rs: boolean, value: number, cause: Cause): void {
    super.write(rs, value, cause);
    this.note(rs ? 'DATA' : 'CMD', value, cause);
  }

  override nibble(rs: boolean, value: number, cause: Cause): void {
    super.nibble(rs, value, cause);
    if (isFourWire(this.setup.bus)) this.note(rs ? 'DATA_NIBBLE' : 'CMD_NIBBLE', value, cause);
    else this.note(rs ? 'DATA' : 'CMD', value << 4, { site: cause.site });
  }

  override read(rs: boolean, cause: Cause): number | undefined {
    const answer = super.read(rs, cause);
    if (answer !== undefined && !this.polling) this.note('READ', Number(rs), cause);
    return answer;
  }

  override poll(cause: Cause): void {
    this.polling = !isNativeSerial(this.setup.bus);
    super.poll(cause);
    if (this.polling) this.note('POLL', 0, cause, addressDelayNs(this.profile));
    this.polling = false;
  }

  override i2cWrite(bytes: readonly SentByte[]): boolean {
    bytes.forEach(({ value, cause }, index) =>
      this.note(index === bytes.length - 1 ? 'I2C_LAST' : 'I2C_BYTE', value, cause),
    );
    return super.i2cWrite(bytes);
  }

  override setBacklight(on: boolean, cause: Cause): void {
    super.setBacklight(on, cause);
    this.note('BACKLIGHT', Number(on), cause);
  }

  private note(op: Op, value: number, cause: Cause, waitNs = 0): void {
    const { listening } = this.recorder;
    const chips = (listening & TRANSFER.chip1 ? 1 : 0) | (listening & TRANSFER.chip2 ? 2 : 0);
    if (this.setup.module.controllers === 2 && chips !== this.selected) {
      this.actions.push({ op: 'SELECT', value: chips, waitNs: 0, cause: { site: cause.site } });
    }
    this.selected = chips;
    this.longestPulseNs = Math.max(this.longestPulseNs, this.setup.pulse);
    this.actions.push({ op, value, waitNs, cause });
  }
}
