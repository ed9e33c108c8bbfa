/** One port's pins: what the program has set them to, and what else is known of their levels. */
import { hashOf } from './hash';
import type { Input } from './inputs';

/** Each number has a bit for each pin. */
export class Port {
  /** What the program has written. */
  latch = 0;
  /** The pins whose direction the program has set in a way that is followed, and the outputs among them. */
  directed = 0;
  outputs = 0;
  onceOutputs = 0;
  pullUps = 0;
  pullDowns = 0;
  /** Inputs that are pulled up where the latch is 1 and down where it is 0, as on an STM32F1. */
  latchPulls = 0;
  /** Inputs with no pull resistor whose resting level is known all the same, and those levels. */
  resting = 0;
  restingLevels = 0;
  /** Inputs that a switch or a sensor is taken to hold, even against a pull resistor, and their levels. */
  held = 0;
  heldLevels = 0;
  /** The pins that something outside drives, and their levels. */
  forced = 0;
  forcedLevels = 0;
  /** The pins that the program has driven to another level, and those that it has driven low. */
  driven = 0;
  drivenLow = 0;
  /** Those that it has driven low more than once. */
  pulsed = 0;
  /** The pins that it changed lately, and when the last did. */
  recent = 0;
  recentNs = 0;
  /** The pins that go to the display. */
  displayPins = 0;
  /** Outputs that only pull low, on a port whose others do not. They are not among `outputs`. */
  openDrains = 0;
  /** The directions that the program has set on a chip where they are not otherwise followed. */
  statedInputs = 0;
  statedOutputs = 0;
  /** Pins of unknown direction that the program has read since it last wrote them. */
  floating = 0;
  /** The pins whose interrupt is set off by both edges. */
  onBothEdges = 0;
  /** The pins on which a chip has been recognised, and `heldLow` as the chips last saw it. */
  chipPins = 0;
  seenLow = 0;
  /** The pins that the program has read through the port's register. */
  everRead = 0;
  /** It is the MCU's own, and not an expander's. */
  isOwn = false;
  input: Input | undefined = undefined;
  /** The inputs that stand for its pins, each with the pins that were read through it. */
  readonly pinsByInput = new Map<Input, number>();
  readonly nameHash: number;

  constructor(
    /** As `PinChange` spells it. */
    readonly name: string,
    readonly all: number,
    /** A 1 only pulls up weakly, so any pin is also an input. */
    readonly isOpenDrain: boolean,
    readonly latchSetsPullUp: boolean,
  ) {
    if (isOpenDrain) this.latch = all;
    this.nameHash = hashOf([...name].map((character) => character.charCodeAt(0)));
  }
}

export interface PinSet {
  port: Port;
  mask: number;
}

function pulledHigh(port: Port): number {
  if (port.isOpenDrain) return port.all;
  return port.pullUps | (port.latchSetsPullUp ? port.latch : port.latch & port.latchPulls);
}

export function pulledPins(port: Port): number {
  return pulledHigh(port) | port.pullDowns | port.latchPulls;
}

/** The inputs whose level is no guess. */
export function knownPins(port: Port): number {
  return port.forced | pulledPins(port) | port.resting | port.held;
}

export function restingLevels(port: Port): number {
  return ((pulledHigh(port) | (port.restingLevels & ~pulledPins(port))) & ~port.held) | port.heldLevels;
}

export function knownLevels(port: Port): number {
  return (restingLevels(port) & ~port.forced) | port.forcedLevels;
}

/** The pins that the program holds low. A pin of unknown direction counts, until the program reads it as an input. */
export function heldLow(port: Port): number {
  const driving = port.isOpenDrain ? -1 : port.outputs | port.openDrains | (~port.directed & ~port.floating);
  return ~port.latch & driving & port.all;
}

export function isOnePin(mask: number): boolean {
  return mask !== 0 && (mask & (mask - 1)) === 0;
}

/** A mask for each pin. */
export function singlePins(pins: number): number[] {
  const masks: number[] = [];
  for (let rest = pins; rest !== 0; rest &= rest - 1) masks.push(rest & -rest);
  return masks;
}

export function countPins(pins: number): number {
  let count = 0;
  for (let rest = pins; rest !== 0; rest &= rest - 1) count++;
  return count;
}
