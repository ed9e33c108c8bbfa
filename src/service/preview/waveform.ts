/** The pins during one byte. A trace has the edges of E but not those of the other pins, so slots stand for order. */
import { busTiming, PROFILES } from '../../chip/profiles';
import { siteOf, stepAt, type Trace, TRANSFER, type View } from '../../rig/trace';
import { formatTime, hex } from '../../text/units';
import type { Lane, Waveform } from './protocol';

/** The slots of one transfer: the pins settle, E is high, E has fallen. */
const ENABLE = [0, 1, 1, 0] as const;

function level(value: number, mask: number): 0 | 1 {
  return value & mask ? 1 : 0;
}

function bitsFrom(highest: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => highest - index);
}

function serialWaveform({ setup }: Trace, value: number, rs: boolean): Waveform {
  const bits = bitsFrom(7, 8);
  const i2c = setup.bus === 'i2c';
  const lanes: Lane[] = [
    { name: i2c ? 'SCL' : 'SCLK', levels: bits.flatMap(() => [0, 1] as const) },
    { name: i2c ? 'SDA' : 'SID', levels: bits.flatMap((bit) => [level(value, 1 << bit), level(value, 1 << bit)]) },
  ];
  if (!i2c) lanes.unshift({ name: 'RS', levels: Array<0 | 1>(16).fill(rs ? 1 : 0) });
  const text = `This bus has no E: the highest bit goes first${i2c ? `, after a control byte with RS = ${Number(rs)}` : ''}.`;
  return { lanes, marks: [{ start: 0, end: 16, text: hex(value) }], figures: [{ text, short: false }] };
}

function enableFigures(trace: Trace, shown: number[]): Waveform['figures'] {
  const { transfers, setup } = trace;
  const { sender } = siteOf(trace, shown[0]);
  if (sender === 'intercepted') return [{ text: 'Sent by a byte function whose timing is unknown.', short: false }];
  const least = busTiming(PROFILES[setup.controller], setup.vdd);
  const figure = (name: string, ns: number, leastNs: number): Waveform['figures'][number] => ({
    text: `${name} ${formatTime(ns)}; needs ${formatTime(leastNs)} (${least.source})`,
    short: ns < leastNs,
  });
  const last = shown[shown.length - 1];
  const pulse = transfers.flags[last] & TRANSFER.read ? least.readPulse : least.writePulse;
  const figures = [figure('E high', Math.min(...shown.map((transfer) => transfers.highNs[transfer])), pulse)];
  if (last > 0 && !(transfers.flags[last] & TRANSFER.afterUnknownDelay)) {
    figures.push(figure('E cycle', transfers.timeNs[last] - transfers.timeNs[last - 1], least.cycle));
  }
  return figures;
}

export function waveformOf(trace: Trace, view: View, index: number): Waveform {
  const { firstTransfer, lastTransfer, value } = stepAt(view, index);
  const { flags, pins } = trace.transfers;
  if (flags[lastTransfer] & TRANSFER.serial)
    return serialWaveform(trace, value, (flags[lastTransfer] & TRANSFER.rs) !== 0);

  const shown = [...new Set([firstTransfer, lastTransfer])];
  const fourWire = (flags[lastTransfer] & TRANSFER.fourWire) !== 0;
  const lane = (name: string, column: ArrayLike<number>, mask: number): Lane => ({
    name,
    levels: shown.flatMap((transfer) => ENABLE.map(() => level(column[transfer], mask))),
  });
  return {
    lanes: [
      lane('RS', flags, TRANSFER.rs),
      lane('R/W', flags, TRANSFER.read),
      { name: 'E', levels: shown.flatMap(() => ENABLE) },
      ...bitsFrom(7, fourWire ? 4 : 8).map((bit) => lane(`DB${bit}`, pins, 1 << bit)),
    ],
    marks: shown.map((transfer, order) => ({
      start: order * ENABLE.length,
      end: (order + 1) * ENABLE.length,
      text: fourWire ? `0x${(pins[transfer] >> 4).toString(16).toUpperCase()}` : hex(pins[transfer]),
    })),
    figures: enableFigures(trace, shown),
  };
}
