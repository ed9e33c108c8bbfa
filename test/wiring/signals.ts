/**
 * Pin changes as a logic analyser would record them. The sequences and times are from the HD44780U datasheet
 * (Initializing by Instruction, and the bus timing) and the PCF8574's (its write mode).
 */
import type { PinChange } from '../../src/wiring/changes';
import type { Line, Wiring } from '../../src/wiring/wiring';

export const PORT = 'pin0';
const US = 1000;

/** A channel, and the level that it takes at a time. */
export interface Edge {
  timeNs: number;
  channel: number;
  level: number;
}

/** `wake` is one of the Function Sets that come before the bus width is settled. */
export interface Item {
  kind: 'wake' | 'command' | 'data';
  value: number;
}

export const command = (value: number): Item => ({ kind: 'command', value });
export const data = (value: number): Item => ({ kind: 'data', value });
export const text = (words: string): Item[] => [...words].map((each) => data(each.charCodeAt(0)));

/** The datasheet's init, and then Display On. */
export function init(width: number): Item[] {
  const wakes = width === 4 ? [0x30, 0x30, 0x30, 0x20] : [0x30, 0x30, 0x30];
  const commands = [width === 4 ? 0x28 : 0x38, 0x08, 0x01, 0x06, 0x0c];
  return [...wakes.map((value): Item => ({ kind: 'wake', value })), ...commands.map(command)];
}

export const twoRows = (first: string, second: string): Item[] => [...text(first), command(0xc0), ...text(second)];

export interface Transfer {
  rs: number;
  read: number;
  /** DB7-0; on four wires, DB7-4 only. */
  pins: number;
}

/** With `busyPolls`, each byte after the wakes is followed by that many reads of a set busy flag, and one of a clear one. */
export function transfersOf(items: readonly Item[], width: number, busyPolls?: number): Transfer[] {
  const transfers: Transfer[] = [];
  const send = (rs: number, read: number, byte: number): void => {
    const parts = width === 4 ? [byte & 0xf0, (byte & 0x0f) << 4] : [byte];
    transfers.push(...parts.map((pins) => ({ rs, read, pins })));
  };
  let address = 0;
  for (const { kind, value } of items) {
    if (kind === 'wake') {
      transfers.push({ rs: 0, read: 0, pins: value });
      continue;
    }
    send(Number(kind === 'data'), 0, value);
    if (kind === 'data') address++;
    else if (value & 0x80) address = value & 0x7f;
    else if (value === 0x01) address = 0;
    if (busyPolls === undefined) continue;
    // Clear takes 1.52 ms, and the others 37 µs.
    const polls = kind === 'command' && value === 0x01 ? busyPolls * 41 : busyPolls;
    for (let poll = 0; poll < polls; poll++) send(0, 1, 0x80 | address);
    send(0, 1, address);
  }
  return transfers;
}

export interface Channels {
  e: number;
  rs: number;
  rw?: number;
  /** From the lowest. */
  data: number[];
}

export const line = (bit: number, port = PORT): Line => ({ port, bit });

export function wiringOn({ e, rs, rw, data }: Channels, port = PORT): Wiring {
  return {
    e: line(e, port),
    rs: line(rs, port),
    rw: rw === undefined ? undefined : line(rw, port),
    data: data.map((bit) => line(bit, port)),
  };
}

/** A write sets its data before E rises. In a read, the controller drives the data after E rises. */
export function parallelEdges(transfers: readonly Transfer[], channels: Channels): Edge[] {
  const edges: Edge[] = [];
  const lowest = 8 - channels.data.length;
  let timeNs = 100 * US;
  const set = (channel: number | undefined, level: number): void => {
    timeNs += 250;
    if (channel !== undefined) edges.push({ timeNs, channel, level });
  };
  for (const { rs, read, pins } of transfers) {
    set(channels.rs, rs);
    set(channels.rw, read);
    if (read) set(channels.e, 1);
    channels.data.forEach((channel, index) => set(channel, (pins >> (lowest + index)) & 1));
    set(channels.e, 1);
    timeNs += US;
    set(channels.e, 0);
    timeNs += (read ? 5 : 40) * US;
  }
  return edges;
}

/** Three writes of the expander for each transfer. The pins that carry nothing stay high. */
export function expanderBytes(transfers: readonly Transfer[], { e, rs, rw, data }: Required<Channels>): number[][] {
  const unused = [e, rs, rw, ...data].reduce((mask, bit) => mask & ~(1 << bit), 0xff);
  return transfers.map((transfer) => {
    const nibble = transfer.read ? 0x0f : transfer.pins >> 4;
    const dataPins = data.reduce((pins, bit, index) => pins | (((nibble >> index) & 1) << bit), 0);
    const pins = unused | dataPins | (transfer.rs << rs) | (transfer.read << rw);
    return [pins, pins | (1 << e), pins];
  });
}

/** At 100 kHz. Each message is its address byte and the bytes that follow, all acknowledged. */
export function i2cEdges(messages: readonly number[][], scl: number, sda: number): Edge[] {
  const edges: Edge[] = [
    { timeNs: 0, channel: scl, level: 1 },
    { timeNs: 0, channel: sda, level: 1 },
  ];
  let timeNs = 100 * US;
  const set = (channel: number, level: number, afterUs: number): void => {
    timeNs += afterUs * US;
    edges.push({ timeNs, channel, level });
  };
  const clock = (level: number): void => {
    set(scl, 0, 5);
    set(sda, level, 1);
    set(scl, 1, 4);
  };
  for (const bytes of messages) {
    set(sda, 0, 50);
    for (const byte of bytes) {
      for (let bit = 7; bit >= 0; bit--) clock((byte >> bit) & 1);
      clock(0);
    }
    clock(0);
    set(sda, 1, 5);
  }
  return edges;
}

/** A channel that toggles after each of these times in turn, over and over. */
export function unrelatedEdges(channel: number, gapsNs: readonly number[], endNs: number): Edge[] {
  const edges: Edge[] = [];
  for (let timeNs = 0; timeNs < endNs; timeNs += gapsNs[edges.length % gapsNs.length]) {
    edges.push({ timeNs, channel, level: (edges.length + 1) % 2 });
  }
  return edges;
}

/** The edges at time 0 give the starting levels. */
export function changesOf(edges: readonly Edge[]): PinChange[] {
  const changes: PinChange[] = [];
  let levels = 0;
  for (const { timeNs, channel, level } of edges.toSorted((a, b) => a.timeNs - b.timeNs)) {
    const before = levels;
    levels = (levels & ~(1 << channel)) | (level << channel);
    if (timeNs > 0 && levels !== before) changes.push({ timeNs, port: PORT, before, after: levels });
  }
  return changes;
}
