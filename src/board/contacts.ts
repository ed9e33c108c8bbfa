/**
 * Keys that join two pins, as in a matrix: the pin that the program drives pulls the other to its level. Not modelled:
 * diodes, the ghost key of three that are held, and two outputs that work against each other.
 */
import type { Board } from './board';
import { type PinSet, type Port, pulledPins, restingLevels } from './port';

/** The pins to which the program gives a level. One of unknown direction counts once it has been moved. */
export function drivingPins(port: Port): number {
  if (port.isOpenDrain) return ~port.latch & port.all;
  const presumed = presumedOutputs(port) & ~port.floating & ~port.statedInputs;
  return port.outputs | port.statedOutputs | presumed | (port.openDrains & ~port.latch);
}

/**
 * The pins of unknown direction that read as they were written. An input that was written high is taken to be pulled up,
 * as on an AVR it is.
 */
export function presumedOutputs(port: Port): number {
  if (!port.latchSetsPullUp) return port.driven & ~port.directed & ~(port.statedInputs & (port.forced | ~port.latch));
  return port.directed === 0 ? port.driven & port.drivenLow : 0;
}

/** True for high, and undefined for a pin that the program does not drive. */
export function drivenLevel({ port, mask }: PinSet): boolean | undefined {
  return drivingPins(port) & mask ? (port.latch & mask) !== 0 : undefined;
}

/** What the program reads from an input that is left alone. Undefined before anything has shown it. */
export function levelAtRest({ port, mask }: PinSet): boolean | undefined {
  if ((pulledPins(port) | port.resting | port.held) & mask) return (restingLevels(port) & mask) !== 0;
  for (const [input, pins] of port.pinsByInput) {
    if (pins & mask) return (Number(input.value) & (input === port.input ? mask : -1)) !== 0;
  }
  return undefined;
}

export function pinId({ port, mask }: PinSet): string {
  return `${port.name} ${mask}`;
}

export class Contacts {
  private readonly closed = new Map<string, readonly [PinSet, PinSet]>();
  /** The pins that a contact pulls now, with their levels. */
  private pulled = new Map<string, { pin: PinSet; isHigh: boolean }>();
  private isFollowing = false;

  constructor(private readonly board: Board) {}

  set(key: { id: string; pins: readonly [PinSet, PinSet] }, isClosed: boolean): void {
    if (isClosed) this.closed.set(key.id, key.pins);
    else this.closed.delete(key.id);
    this.follow();
  }

  /** A latch, a direction or a pull resistor may have changed. */
  follow(): void {
    if ((this.closed.size === 0 && this.pulled.size === 0) || this.isFollowing) return;
    const before = this.pulled;
    this.pulled = new Map();
    for (const [one, other] of this.closed.values()) {
      this.pull(one, other);
      this.pull(other, one);
    }
    const { pins } = this.board;
    this.isFollowing = true;
    for (const [id, { pin }] of before) if (!this.pulled.has(id)) pins.force(pin, undefined);
    for (const [id, { pin, isHigh }] of this.pulled) if (before.get(id)?.isHigh !== isHigh) pins.force(pin, isHigh);
    this.isFollowing = false;
  }

  private pull(source: PinSet, pin: PinSet): void {
    const isHigh = drivenLevel(source);
    if (isHigh === undefined || drivenLevel(pin) !== undefined) return;
    // Where two keys of a column are held, the row that is chosen wins, as it does through diodes or resistors.
    const id = pinId(pin);
    if (!this.pulled.has(id) || isHigh !== (levelAtRest(pin) ?? true)) this.pulled.set(id, { pin, isHigh });
  }
}
