/** The I2C bus, whichever API or register drives it. Every device is watched as if it were an expander. */
import { I2C_BYTE_CLOCKS, I2C_CLOCK_NS } from '../rig/buses';
import { isExpanderAddress } from '../rig/expander';
import { MS } from '../text/units';
import type { I2cSink } from '../wiring/i2c-decoder';
import type { Board } from './board';

const MOST_LOGGED = 60;

export class I2cBus {
  /** Between START and STOP. */
  isOpen = false;
  /** The first writes to each address, for recognising a controller with I2C of its own. */
  readonly messages = new Map<number, number[][]>();
  address: number | undefined;
  isReading = false;
  /** Whether the last byte was the address. */
  justAddressed = false;
  private clockNs = I2C_CLOCK_NS;
  private message: number[] | undefined;

  constructor(private readonly board: Board) {}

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
    const { board } = this;
    board.tally.effects++;
    if (clocked) board.now += I2C_BYTE_CLOCKS * this.clockNs;
    this.justAddressed = this.address === undefined;
    if (this.address === undefined) return this.select(byte);
    this.message?.push(byte & 0xff);
    if (board.display.takeI2c(this.address, byte & 0xff)) return;
    if (isExpanderAddress(this.address) || isExpanderAddress(this.address >> 1))
      board.pins.drive(board.pins.port(`i2c${this.address}`), byte);
  }

  /** A byte from the device that was addressed last. */
  get(): number {
    const { board, address = 0 } = this;
    board.now += I2C_BYTE_CLOCKS * this.clockNs;
    if (isExpanderAddress(address)) return board.pins.sense(board.pins.port(`i2c${address}`), true) & 0xff;
    return board.inputs.measure('i2c.read', 0, 'hardware', board.origin!);
  }

  stop(): void {
    this.isOpen = false;
    this.board.now += 2 * this.clockNs;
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
    this.board.display.startI2c();
  }
}

/** Passes on I2C that the program clocks out by hand, and whose time it has so already spent. */
export class HandClockedI2c implements I2cSink {
  constructor(private readonly bus: I2cBus) {}

  start(): void {
    this.bus.start();
  }

  put(byte: number): void {
    this.bus.put(byte, false);
  }

  stop(): void {
    this.bus.stop();
  }
}
