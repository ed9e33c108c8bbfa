/** The I2C bus, whichever API or register drives it. Every device is watched as if it were an expander. */
import { I2C_BYTE_CLOCKS, I2C_CLOCK_NS } from '../../rig/buses';
import { isExpanderAddress } from '../../rig/expander';
import { MS } from '../../text/units';
import type { Machine } from '../machine/machine';

const MOST_LOGGED = 60;

export class I2cBus {
  /** Between START and STOP. */
  isOpen = false;
  /** The first writes to each address, for recognising a controller with I2C of its own. */
  readonly messages = new Map<number, number[][]>();
  /** What `Wire` holds until `endTransmission`. */
  queued: { address: number; bytes: number[] } = { address: 0, bytes: [] };
  address: number | undefined;
  isReading = false;
  /** Whether the last byte was the address. */
  justAddressed = false;
  private clockNs = I2C_CLOCK_NS;
  private message: number[] | undefined;

  constructor(private readonly m: Machine) {}

  /** A bus counts as 100 kHz unless it is set slower, so that no gap comes out too short. */
  setClockPeriod(ns: number): void {
    this.clockNs = ns > I2C_CLOCK_NS && ns <= MS ? Math.round(ns) : I2C_CLOCK_NS;
  }

  start(): void {
    this.isOpen = true;
    this.address = undefined;
  }

  /** The first byte after START is the address. `clocked` is false where the program makes the clock itself. */
  put(byte: number, clocked = true): void {
    const { m } = this;
    m.effects++;
    if (clocked) m.now += I2C_BYTE_CLOCKS * this.clockNs;
    this.justAddressed = this.address === undefined;
    if (this.address === undefined) return this.select(byte);
    this.message?.push(byte & 0xff);
    if (m.display.takeI2c(this.address, byte & 0xff)) return;
    if (isExpanderAddress(this.address) || isExpanderAddress(this.address >> 1))
      m.board.drive(m.board.port(`i2c${this.address}`), byte);
  }

  /** A byte from the device that was addressed last. */
  get(): number {
    const { m, address = 0 } = this;
    m.now += I2C_BYTE_CLOCKS * this.clockNs;
    if (isExpanderAddress(address)) return m.board.sense(m.board.port(`i2c${address}`), true) & 0xff;
    return Number(m.inputs.read(m.inputs.get('i2c.read', 0, 'hardware'), m.origin));
  }

  stop(): void {
    this.isOpen = false;
    this.m.now += 2 * this.clockNs;
  }

  /** A whole write to a 7-bit address. */
  send(address: number, bytes: Iterable<number>): void {
    this.start();
    this.put(address << 1);
    for (const byte of bytes) this.put(byte);
    this.stop();
  }

  private select(byte: number): void {
    this.address = (byte >> 1) & 0x7f;
    this.isReading = (byte & 1) !== 0;
    const logged = this.messages.get(this.address) ?? [];
    this.messages.set(this.address, logged);
    this.message = logged.length < MOST_LOGGED && !this.isReading ? [] : undefined;
    if (this.message) logged.push(this.message);
    this.m.display.startI2c();
  }
}
