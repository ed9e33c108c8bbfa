/** I2C that a program clocks out on two ordinary pins. */
import { isExpanderAddress } from '../../rig/expander';
import type { Machine } from '../machine/machine';
import type { PinEvent, Port } from '../platform/board';
import { busiestLines } from './samples';
import type { Connection, Line } from './wiring';

interface Listener {
  start(): void;
  put(byte: number): void;
  stop(): void;
}

/** Gives a function that takes each new pair of levels. */
function decoder(listener: Listener): (scl: boolean, sda: boolean) => void {
  let [clock, data] = [true, true];
  let bits: number | undefined;
  let count = 0;
  return (scl, sda) => {
    if (clock && scl && data !== sda) {
      [bits, count] = [sda ? undefined : 0, 0];
      if (sda) listener.stop();
      else listener.start();
    } else if (scl && !clock && bits !== undefined) {
      // The ninth clock is the ACK.
      if (++count <= 8) bits = (bits << 1) | Number(sda);
      else {
        listener.put(bits);
        [bits, count] = [0, 0];
      }
    }
    [clock, data] = [scl, sda];
  };
}

export class Bridge {
  private readonly masks = new Map<Port, number>();
  private readonly sda: { port: Port; mask: number };

  constructor(m: Machine, scl: Line, sda: Line) {
    const { i2c } = m.board;
    const [clock, data] = [scl, sda].map((line) => ({ port: m.board.port(line.port), mask: 1 << line.bit }));
    const take = decoder({ start: () => i2c.start(), put: (byte) => i2c.put(byte, false), stop: () => i2c.stop() });
    for (const { port, mask } of [clock, data]) {
      this.masks.set(port, (this.masks.get(port) ?? 0) | mask);
      port.listener = (): void => take((clock.port.latch & clock.mask) !== 0, (data.port.latch & data.mask) !== 0);
    }
    this.sda = data;
    this.isOpen = (): boolean => i2c.isOpen;
  }

  private readonly isOpen: () => boolean;

  owns(port: Port, pins: number): boolean {
    return this.masks.has(port) && (pins & ~this.masks.get(port)!) === 0;
  }

  /** Every byte is acknowledged. */
  answer(port: Port): { mask: number; value: number } | undefined {
    return port === this.sda.port && this.isOpen() ? { mask: this.sda.mask, value: 0 } : undefined;
  }
}

/** The two pins, if any, on which an expander is addressed again and again. */
export function inferBridge(log: readonly PinEvent[]): Connection['bridge'] {
  const lines = busiestLines(log).slice(0, 4);
  const pairs = lines.flatMap((scl) => lines.flatMap((sda) => (scl === sda ? [] : [{ scl, sda }])));
  return pairs.find(({ scl, sda }) => {
    let [isFirst, addressed] = [false, 0];
    const put = (byte: number): void => {
      if (isFirst && isExpanderAddress(byte >> 1)) addressed++;
      isFirst = false;
    };
    const take = decoder({ start: () => void (isFirst = true), put, stop: () => undefined });
    const levels = new Map<string, number>();
    const isHigh = ({ port, bit }: Line): boolean => ((levels.get(port) ?? -1) & (1 << bit)) !== 0;
    for (const { port, after } of log) {
      levels.set(port.name, after);
      take(isHigh(scl), isHigh(sda));
    }
    return addressed >= 2;
  });
}
