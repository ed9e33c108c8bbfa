/** The MCU's pins, and a log of what they did for finding the display's wiring. */
import type { Activation } from '../language/origin';
import type { Input } from '../machine/inputs';
import type { Machine } from '../machine/machine';
import { I2cBus } from './i2c';
import { Registers } from './registers';

export interface Port {
  /** A letter or a digit; `pin0` for pins 0 to 31 by number; `i2c39` for an expander; `shift` for a shift register. */
  name: string;
  all: number;
  latch: number;
  /** Which pins are outputs, where the program has said so in a way that is followed. */
  outputs: number | undefined;
  /** The pins that have been driven to another level. */
  driven: number;
  /** Told of each write that changes a pin. */
  listener?: (port: Port, before: number) => void;
  input?: Input;
}

export interface PinEvent {
  port: Port;
  /** The latch before and after it; the same for a read. */
  before: number;
  after: number;
  /** The pin that a call named, even if it did not change. */
  named: number;
  isRead: boolean;
  activation: Activation | undefined;
}

export function lineName(port: string, bit: number): string {
  if (port.startsWith('pin')) return `pin ${Number(port.slice(3)) * 32 + bit}`;
  if (port.startsWith('i2c')) return `P${bit}`;
  return port === 'shift' ? `Q${bit}` : /\d/.test(port) ? `P${port}.${bit}` : `P${port}${bit}`;
}

export class Board {
  readonly registers: Registers;
  readonly i2c: I2cBus;
  /** Counts every write, so that a call can tell which came before it. */
  writes = 0;
  /** Counts the writes that changed a pin. */
  changes = 0;
  readonly log: PinEvent[] = [];
  /** The log takes this many events, and then calls `onLogFull`. */
  logSize = 0;
  onLogFull: (() => void) | undefined;
  /** The functions that an RTOS was asked to run, with their argument. */
  readonly tasks: { address: number; argument: number; hasDisplay: boolean }[] = [];
  private readonly ports = new Map<string, Port>();

  constructor(private readonly m: Machine) {
    this.registers = new Registers(m);
    this.i2c = new I2cBus(m);
  }

  port(name: string): Port {
    let port = this.ports.get(name);
    if (!port) {
      const { family, wordSize } = this.m.target;
      const isExpander = name.startsWith('i2c');
      const all =
        name.startsWith('pin') || (wordSize === 4 && !isExpander)
          ? -1
          : family === 'pic' && !isExpander
            ? 0xffff
            : 0xff;
      const startsHigh = isExpander || (family === '8051' && /^\d/.test(name));
      this.ports.set(name, (port = { name, all, latch: startsHigh ? all : 0, outputs: undefined, driven: 0 }));
    }
    return port;
  }

  /** A pin by its number, as Arduino and the Pico and ESP SDKs have them. */
  numbered(pin: number): { port: Port; mask: number } {
    return { port: this.port(`pin${(pin & 0xff) >> 5}`), mask: 1 << (pin & 31) };
  }

  drive(port: Port, value: number, named = 0): void {
    const before = port.latch;
    const after = value & port.all;
    this.writes++;
    this.m.effects++;
    port.latch = after;
    port.driven |= before ^ after;
    if (before !== after) this.changes++;
    if (before !== after || named !== 0) this.record(port, before, named, false);
    if (before !== after) port.listener?.(port, before);
  }

  driveMasked(port: Port, mask: number, high: boolean): void {
    this.drive(port, high ? port.latch | mask : port.latch & ~mask, mask);
  }

  setOutputs(port: Port, outputs: number): void {
    port.outputs = outputs;
  }

  /** Reads a whole port. `hasOwnRegister` is a read through PIN or IDR, which never stands for the latch. */
  sense(port: Port, hasOwnRegister: boolean): number {
    const { inputs, display, target, origin } = this.m;
    const answer = this.answer(port);
    if (answer) return (port.latch & ~answer.mask) | answer.value;
    const isOpenDrain = target.family === '8051' || port.name.startsWith('i2c');
    const outputs = isOpenDrain ? ~port.latch : (port.outputs ?? port.driven);
    const pulledUp = isOpenDrain ? port.all : target.family === 'avr' ? port.latch & ~outputs : 0;
    port.input ??= inputs.get(this.inputName(port), pulledUp, 'person', port.all & ~pulledUp & ~outputs);
    inputs.pinReads++;
    const levels = Number(inputs.read(port.input, origin)) | (port.input.given ? 0 : pulledUp);
    // Until the wiring is known, a line that was driven and is now read is taken for a busy flag that is low.
    const quiet = display.isProbing && (hasOwnRegister || !isOpenDrain) ? port.driven : 0;
    return (port.latch & outputs) | (levels & ~outputs & ~quiet);
  }

  /** Reads one pin through a call; `name` is the call as `@lcd assume` spells it. */
  senseOne(port: Port, mask: number, name: string, idlesHigh: () => boolean): number {
    const { inputs, display, origin } = this.m;
    const answer = this.answer(port);
    if (answer && answer.mask & mask) return answer.value & mask ? 1 : 0;
    if ((port.outputs ?? 0) & mask) return port.latch & mask ? 1 : 0;
    const pulledUp = (port.latch & mask) !== 0;
    const input = inputs.find(name) ?? inputs.get(name, Number(pulledUp || idlesHigh()), 'person', pulledUp ? 0 : 1);
    inputs.pinReads++;
    return Number(inputs.read(input, origin)) === 0 || (display.isProbing && port.driven & mask && !pulledUp) ? 0 : 1;
  }

  /** Changes whenever the pins do. */
  hash(): number {
    let hash = 0;
    for (const port of this.ports.values()) hash = (Math.imul(hash, 31) + port.latch) | 0;
    return hash;
  }

  private answer(port: Port): { mask: number; value: number } | undefined {
    this.record(port, port.latch, 0, true);
    return this.m.display.answer(port);
  }

  private inputName({ name }: Port): string {
    const { family } = this.m.target;
    if (name.startsWith('i2c')) return 'Wire.read';
    return family === 'avr'
      ? `PIN${name}`
      : family === 'pic'
        ? `PORT${name}`
        : /\d/.test(name)
          ? `P${name}`
          : `GPIO${name}`;
  }

  private record(port: Port, before: number, named: number, isRead: boolean): void {
    const { log } = this;
    if (
      log.length >= this.logSize ||
      (isRead && (log.length === 0 || (log[log.length - 1].isRead && log[log.length - 1].port === port)))
    )
      return;
    if (this.m.display.isBridgeOnly(port, (before ^ port.latch) | named)) return;
    log.push({ port, before, after: port.latch, named, isRead, activation: this.m.activation });
    if (log.length === this.logSize) this.onLogFull?.();
  }
}
