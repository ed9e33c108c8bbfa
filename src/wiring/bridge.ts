/** Finds I2C that is clocked out on two ordinary pins. */
import { isExpanderAddress } from '../rig/expander';
import type { PinChange } from './changes';
import { arrangements } from './data-orders';
import { I2cDecoder, type I2cSink } from './i2c-decoder';
import { busiestLines } from './lines';
import type { I2cLines } from './wiring';

const MOST_CANDIDATES = 4;

class ExpanderMessages implements I2cSink {
  count = 0;
  private isAddressNext = false;

  start(): void {
    this.isAddressNext = true;
  }

  put(byte: number): void {
    if (this.isAddressNext && isExpanderAddress(byte >> 1)) this.count++;
    this.isAddressNext = false;
  }

  stop(): void {
    this.isAddressNext = false;
  }
}

/** Every choice of SCL and SDA among that many of the busiest lines. */
export function i2cCandidates(log: readonly PinChange[], mostLines: number): I2cLines[] {
  return arrangements(busiestLines(log).slice(0, mostLines), 2).map(([scl, sda]) => ({ scl, sda }));
}

/** The two pins, if any, on which an expander is addressed again and again. */
export function inferBridge(log: readonly PinChange[]): I2cLines | undefined {
  return i2cCandidates(log, MOST_CANDIDATES).find((pair) => {
    const messages = new ExpanderMessages();
    const decoder = new I2cDecoder(pair, new Map(), messages);
    for (const change of log) decoder.take(change);
    return messages.count >= 2;
  });
}
