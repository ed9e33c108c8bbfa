/** Turns the changes of SCL and SDA into the bytes of I2C messages. */
import type { Answer, PinChange, PortLevels } from './changes';
import type { I2cLines, Line } from './wiring';

export interface I2cSink {
  start(timeNs: number): void;
  /** Called at the byte's ACK. The first byte after START is the address. */
  put(byte: number, timeNs: number): void;
  stop(timeNs: number): void;
}

export class I2cDecoder {
  /** The levels of the ports that SCL and SDA are on. */
  private sclPort: number;
  private sdaPort: number;
  /** An idle bus is high. */
  private wasSclHigh = true;
  private wasSdaHigh = true;
  /** Between START and STOP. */
  private isOpen = false;
  private byte = 0;
  private bitCount = 0;

  /** A port that `startingLevels` leaves out starts high. */
  constructor(
    private readonly lines: I2cLines,
    startingLevels: PortLevels,
    private readonly sink: I2cSink,
  ) {
    this.sclPort = startingLevels.get(lines.scl.port) ?? -1;
    this.sdaPort = startingLevels.get(lines.sda.port) ?? -1;
  }

  take({ timeNs, port, after }: PinChange): void {
    const { scl, sda } = this.lines;
    if (port !== scl.port && port !== sda.port) return;
    this.setLevels(port, after);
    const isSclHigh = (this.sclPort & (1 << scl.bit)) !== 0;
    const isSdaHigh = (this.sdaPort & (1 << sda.bit)) !== 0;
    if (isSclHigh && this.wasSclHigh && isSdaHigh !== this.wasSdaHigh) this.onStartOrStop(!isSdaHigh, timeNs);
    else if (isSclHigh && !this.wasSclHigh && this.isOpen) this.onClock(isSdaHigh, timeNs);
    this.wasSclHigh = isSclHigh;
    this.wasSdaHigh = isSdaHigh;
  }

  /** For levels that change without an edge, as when a pull-up is switched on. */
  setLevels(port: string, levels: number): void {
    if (port === this.lines.scl.port) this.sclPort = levels;
    if (port === this.lines.sda.port) this.sdaPort = levels;
  }

  /** Whether the port has a line of this bus, and `pins` holds no other pin. */
  owns(port: string, pins: number): boolean {
    const own = maskOn(port, this.lines.scl) | maskOn(port, this.lines.sda);
    return own !== 0 && (pins & ~own) === 0;
  }

  /** Every byte is acknowledged. */
  answer(port: string): Answer | undefined {
    const mask = maskOn(port, this.lines.sda);
    return mask !== 0 && this.isOpen ? { mask, value: 0 } : undefined;
  }

  private onStartOrStop(isStart: boolean, timeNs: number): void {
    this.isOpen = isStart;
    this.byte = 0;
    this.bitCount = 0;
    if (isStart) this.sink.start(timeNs);
    else this.sink.stop(timeNs);
  }

  private onClock(isSdaHigh: boolean, timeNs: number): void {
    if (this.bitCount < 8) {
      this.byte = (this.byte << 1) | Number(isSdaHigh);
      this.bitCount++;
      return;
    }
    // The ninth clock is the ACK.
    this.sink.put(this.byte, timeNs);
    this.byte = 0;
    this.bitCount = 0;
  }
}

function maskOn(port: string, line: Line): number {
  return line.port === port ? 1 << line.bit : 0;
}
