/** Passes I2C that the program clocks out by hand to the board's bus. */
import type { I2cSink } from '../../wiring/i2c-decoder';
import type { I2cBus } from '../platform/i2c';

export class BridgeSink implements I2cSink {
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
