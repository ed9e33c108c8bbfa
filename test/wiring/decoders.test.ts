import assert from 'node:assert/strict';
import type { Strobe } from '../../src/rig/strobe';
import { TRANSFER } from '../../src/rig/trace';
import type { PinChange } from '../../src/wiring/changes';
import { decodeI2c } from '../../src/wiring/i2c-traffic';
import { startingLevels } from '../../src/wiring/lines';
import { PinDecoder, type TransferSink } from '../../src/wiring/pin-decoder';
import type { Wiring } from '../../src/wiring/wiring';
import {
  changesOf,
  expanderBytes,
  i2cEdges,
  init,
  line,
  parallelEdges,
  PORT,
  text,
  type Transfer,
  transfersOf,
  wiringOn,
} from './signals';

/** A controller that is always busy, at address 0x25. */
class Sink implements TransferSink {
  readonly strobes: Strobe[] = [];
  isLit: boolean | undefined;

  get transfers(): Transfer[] {
    return this.strobes.map(({ pins, flags }) => ({
      rs: Number((flags & TRANSFER.rs) !== 0),
      read: Number((flags & TRANSFER.read) !== 0),
      pins,
    }));
  }

  latch(strobe: Strobe): void {
    this.strobes.push(strobe);
  }

  output(): number {
    return 0xa5;
  }

  setBacklight(on: boolean): void {
    this.isLit = on;
  }
}

function decode(wiring: Wiring, log: readonly PinChange[]): { sink: Sink; decoder: PinDecoder } {
  const sink = new Sink();
  const decoder = new PinDecoder(wiring, startingLevels(log), sink);
  for (const change of log) decoder.take(change);
  return { sink, decoder };
}

/** The levels that a port takes, a microsecond apart. */
function steps(...levels: number[]): PinChange[] {
  return levels
    .slice(1)
    .map((after, index) => ({ timeNs: (index + 1) * 1000, port: PORT, before: levels[index], after }));
}

const COMMON = { rs: 0, rw: 1, e: 2, data: [4, 5, 6, 7] };

describe('the pin decoder', () => {
  for (const data of [
    [9, 3, 31, 0],
    [9, 3, 31, 0, 1, 8, 2, 7],
  ]) {
    it(`gives each transfer on ${data.length} data lines`, () => {
      const channels = { e: 4, rs: 5, data };
      const transfers = transfersOf([...init(data.length), ...text('Hi')], data.length);
      assert.deepEqual(
        decode(wiringOn(channels), changesOf(parallelEdges(transfers, channels))).sink.transfers,
        transfers,
      );
    });
  }

  it('takes the levels from before the fall of E, and times the pulse', () => {
    const { sink } = decode(wiringOn(COMMON), steps(0x00, 0x35, 0x45, 0x00));
    assert.deepEqual(sink.strobes, [
      { pins: 0x40, flags: TRANSFER.rs | TRANSFER.fourWire, timeNs: 3000, highNs: 2000 },
    ]);
  });

  it('makes no transfer of pins that start high and fall', () => {
    assert.deepEqual(decode(wiringOn(COMMON), steps(0xff, 0x00)).sink.strobes, []);
  });

  it('drives the data lines in a read, and not in a write', () => {
    assert.deepEqual(decode(wiringOn(COMMON), steps(0x00, 0x02, 0x06)).decoder.answer(PORT, 3000), {
      mask: 0xf0,
      value: 0xa0,
    });
    assert.equal(decode(wiringOn(COMMON), steps(0x00, 0x04)).decoder.answer(PORT, 2000), undefined);
  });
});

describe('recorded I2C', () => {
  const lines = { scl: line(0), sda: line(1) };

  it('gives the writes to each address, and leaves reads out', () => {
    const messages = [
      [0xd0, 0x00],
      [0xd1, 0x59],
      [0x4e, 0x08, 0x0c],
    ];
    const { writes } = decodeI2c(changesOf(i2cEdges(messages, 0, 1)), lines);
    assert.deepEqual(Object.fromEntries(writes), { 0x68: [[0x00]], 0x27: [[0x08, 0x0c]] });
  });

  it('gives the transfers and the backlight behind a PCF8574', () => {
    const transfers = transfersOf([...init(4), ...text('Hi')], 4);
    const messages = expanderBytes(transfers, COMMON).map((bytes) => [0x4e, ...bytes]);
    const { sink } = decode(wiringOn(COMMON, 'i2c39'), decodeI2c(changesOf(i2cEdges(messages, 0, 1)), lines).changes);
    assert.deepEqual(sink.transfers, transfers);
    assert.equal(sink.isLit, true);
  });
});
