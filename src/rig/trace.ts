/** The record of one run: plain data, in columns so that a million transfers stay small. */
import { type Operation, operationOf } from '../chip/instructions';
import type { ChipState } from '../chip/state';
import type { Span } from '../text/source';
import type { Cause, Fact, SentByte, Site, Wait } from './cause';
import type { Setup } from './settings';

/** The bits of `Transfers.flags`. */
export const TRANSFER = {
  rs: 1,
  read: 2,
  /** The halves of a byte that the sender meant as one. A lone nibble has neither. */
  firstHalf: 4,
  secondHalf: 8,
  /** Only DB7-4 are wired; DB3-0 read as 1. */
  fourWire: 16,
  /** A whole byte on native I2C or SPI: no E, no phase. */
  serial: 32,
  /** Time of unknown length passed before it, so no gap that ends here can be judged. */
  afterUnknownDelay: 64,
  /** Which controllers listen. */
  chip1: 128,
  chip2: 256,
} as const;

/** One entry for each falling edge of E, or byte of a serial bus. Times from firmware are upper estimates. */
export interface Transfers {
  count: number;
  timeNs: Float64Array;
  /** DB7-0. */
  pins: Uint8Array;
  flags: Uint16Array;
  /** How long E was high. */
  highNs: Float32Array;
  /** Indexes `Trace.sites`; `causeOf` puts this and the next three together. */
  site: Uint32Array;
  start: Uint32Array;
  end: Uint32Array;
  character: Uint32Array;
  /** 1 + the index in `Trace.waits` of the longest wait since the transfer before, or 0. */
  wait: Uint32Array;
}

/** The bits of `Steps.flags`. */
export const STEP = { rs: 1, read: 2, chip2: 4, inCgram: 8 } as const;

/** One entry for each whole byte that a controller took or gave. */
export interface Steps {
  count: number;
  /** The transfers that began and completed it. */
  first: Uint32Array;
  last: Uint32Array;
  value: Uint8Array;
  flags: Uint8Array;
  /** The address counter before it. */
  address: Uint8Array;
}

/** A position counts the steps run: 0 is power-on, `steps.count` the end. */
export interface Moment {
  position: number;
  timeNs: number;
}

/** A screen, from the moment when it appeared. */
export interface Frame extends Moment {
  /** Until the screen next changed; infinite for the last. */
  durationNs: number;
  blank: boolean;
}

export const CHECKPOINT_STEPS = 256;

/** The transfers as one kind of chip takes them: see `strictView`. */
export interface View {
  setup: Setup;
  transfers: Transfers;
  steps: Steps;
  /** Each controller's state at every multiple of `CHECKPOINT_STEPS`. */
  checkpoints: ChipState[][];
  frames: Frame[];
  /** The writes that came while a controller was busy, in the strict view: each one's first transfer. */
  lost: number[];
  /** The transfers that began a byte while a controller was in the middle of one. */
  phaseSlips: number[];
}

/** From this moment on. */
export interface Lighting extends Moment {
  on: boolean;
  color: string | undefined;
}

/** The stretch that a long Live run has left out of its trace: see omission.ts. */
export interface Omission {
  fromNs: number;
  toNs: number;
  /** The first of the steps that stand in its place. */
  position: number;
  /** For each of them that writes a cell, the code that last did. */
  origins: (Span | undefined)[];
}

export interface Trace extends View {
  sites: Site[];
  waits: Wait[];
  facts: Fact[];
  /** The I2C writes that a script or an array spells out, each once: not every byte of them ends a transfer. */
  i2cWrites: (readonly SentByte[])[];
  /** Never empty. */
  lighting: Lighting[];
  /** Where firmware's main loop began, and then the end of each pass that reached the display. */
  passes: Moment[];
  omission?: Omission;
  endNs: number;
}

export interface Step {
  index: number;
  operation: Operation;
  value: number;
  chip: number;
  /** The address counter before it, and the RAM that it pointed into. */
  address: number;
  inCgram: boolean;
  firstTransfer: number;
  lastTransfer: number;
  /** The falling edge of E that began the byte, and the one that completed it and started its execution. */
  startNs: number;
  timeNs: number;
}

export function stepOperation({ steps }: View, index: number): Operation {
  const flags = steps.flags[index];
  return operationOf(steps.value[index], (flags & STEP.rs) !== 0, (flags & STEP.read) !== 0);
}

export function stepChip({ steps }: View, index: number): number {
  return steps.flags[index] & STEP.chip2 ? 1 : 0;
}

export function stepAt(view: View, index: number): Step {
  const { steps, transfers } = view;
  return {
    index,
    operation: stepOperation(view, index),
    value: steps.value[index],
    chip: stepChip(view, index),
    address: steps.address[index],
    inCgram: (steps.flags[index] & STEP.inCgram) !== 0,
    firstTransfer: steps.first[index],
    lastTransfer: steps.last[index],
    startNs: transfers.timeNs[steps.first[index]],
    timeNs: transfers.timeNs[steps.last[index]],
  };
}

export function siteOf(trace: Trace, transfer: number): Site {
  return trace.sites[trace.transfers.site[transfer]];
}

export function causeOf(trace: Trace, transfer: number): Cause & Required<Pick<Cause, 'span'>> {
  const { start, end, character } = trace.transfers;
  const site = siteOf(trace, transfer);
  const span = { file: site.span.file, start: start[transfer], end: end[transfer] };
  return { site, span, character: character[transfer] ? String.fromCodePoint(character[transfer]) : undefined };
}

export function waitBefore(trace: Trace, transfer: number): Wait | undefined {
  return trace.waits[trace.transfers.wait[transfer] - 1];
}
