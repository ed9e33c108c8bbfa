/** The controller's E input. A transfer happens when E falls, with the levels that the other pins had until then. */
import { TRANSFER } from './trace';

export interface Strobe {
  /** DB7-0; on four wires, DB7-4 only. */
  pins: number;
  /** `TRANSFER` flags. */
  flags: number;
  /** When E fell, and how long it had been high. */
  timeNs: number;
  highNs: number;
}

export class EnableInput {
  private roseAtNs: number | undefined;

  constructor(private readonly fourWire: boolean) {}

  rise(timeNs: number): void {
    this.roseAtNs = timeNs;
  }

  /** For a read, the caller replaces `pins` with the controller's answer. */
  fall(timeNs: number, rs: boolean, isRead: boolean, pins: number): Strobe | undefined {
    // Pins that start high fall once as they are set up, which is no transfer.
    const allHigh = this.fourWire ? 0xf0 : 0xff;
    if (this.roseAtNs === undefined && (rs || isRead || pins === allHigh)) return undefined;
    const flags = (rs ? TRANSFER.rs : 0) | (isRead ? TRANSFER.read : 0) | (this.fourWire ? TRANSFER.fourWire : 0);
    return { pins, flags, timeNs, highNs: timeNs - (this.roseAtNs ?? 0) };
  }
}
