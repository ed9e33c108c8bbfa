/** The MCU's pins, and a log of what they did for finding the display's wiring. */
import type { Answer, PinChange } from '../../wiring/changes';
import type { Input } from '../machine/inputs';
import type { Machine } from '../machine/machine';
import { I2cBus } from './i2c';
import { Registers } from './registers';

export interface Port {
  /** As `PinChange` spells it. */
  name: string;
  all: number;
  latch: number;
  /** Which pins are outputs, where the program has said so in a way that is followed. */
  outputs: number | undefined;
  /** The pins that have been driven to another level. */
  driven: number;
  /** Whether the display is told of each write that changes a pin. */
  isWatched?: boolean;
  input?: Input;
}

export class Board {
  readonly registers: Registers;
  readonly i2c: I2cBus;
  /** Counts every write, so that a call can tell which came before it. */
  writes = 0;
  /** Counts the writes that changed a pin. */
  changes = 0;
  readonly log: PinChange[] = [];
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
    if (before !== after && port.isWatched) {
      this.m.display.takeChange({ timeNs: this.m.now, port: port.name, before, after });
    }
  }

  driveMasked(port: Port, mask: number, high: boolean): void {
    this.drive(port, high ? port.latch | mask : port.latch & ~mask, mask);
  }

  /** A pull-up sets the level of an input, which makes no edge. */
  setPullUp(port: Port, mask: number, isOn: boolean): void {
    port.latch = isOn ? port.latch | mask : port.latch & ~mask;
    if (port.isWatched) this.m.display.setLevels(port);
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

  private answer(port: Port): Answer | undefined {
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
      (isRead && (log.length === 0 || (log[log.length - 1].isRead && log[log.length - 1].port === port.name)))
    )
      return;
    if (this.m.display.isBridgeOnly(port, (before ^ port.latch) | named)) return;
    log.push({
      timeNs: this.m.now,
      port: port.name,
      before,
      after: port.latch,
      named,
      isRead,
      call: this.m.activation,
    });
    if (log.length === this.logSize) this.onLogFull?.();
  }
}
