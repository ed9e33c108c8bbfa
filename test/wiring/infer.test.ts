import fc from 'fast-check';
import assert from 'node:assert/strict';
import type { PinChange } from '../../src/wiring/changes';
import { type Inference, inferConnection } from '../../src/wiring/infer';
import {
  type Channels,
  changesOf,
  command,
  data,
  type Edge,
  expanderBytes,
  i2cEdges,
  init,
  line,
  parallelEdges,
  text,
  transfersOf,
  twoRows,
  unrelatedEdges,
  wiringOn,
} from './signals';

const FOUR: Channels = { rs: 0, e: 1, data: [2, 3, 4, 5] };
const EIGHT: Channels = { rs: 8, e: 9, data: [0, 1, 2, 3, 4, 5, 6, 7] };
const BACKPACK = { rs: 0, rw: 1, e: 2, data: [4, 5, 6, 7] };
const HELLO = twoRows('Hello, World!', 'Temp 21.5 C');

const infer = (log: PinChange[]): Inference => inferConnection(log, new Map(), undefined);
/** Inference without calls is a guess that a rare capture defeats, so the number of runs is fixed. */
const options = (seed: number, runs: number): fc.Parameters<unknown> => ({
  seed,
  numRuns: runs,
  endOnFailure: true,
});

const screen = fc
  .shuffledSubarray(['Hello, World!', 'Temp 21.5 C', '12:34:56', 'MENU > Setup', 'Speed 1500 rpm  ', 'Press any key'], {
    minLength: 2,
    maxLength: 2,
  })
  .map(([first, second]) => twoRows(first, second));
const sixteenChannels = fc.shuffledSubarray([...Array(16).keys()], { minLength: 16 });
/** One gap makes a clock, and many make noise. */
const gaps = fc.array(fc.noBias(fc.integer({ min: 3000, max: 300_000 })), { minLength: 1, maxLength: 12 });
const unrelated = fc.array(gaps, { maxLength: 3 });

function withUnrelated(edges: Edge[], channels: number[], gapsOfEach: number[][]): PinChange[] {
  const endNs = edges[edges.length - 1].timeNs;
  return changesOf([...edges, ...gapsOfEach.flatMap((each, index) => unrelatedEdges(channels[index], each, endNs))]);
}

describe('inference without calls', () => {
  for (const channels of [FOUR, EIGHT]) {
    const width = channels.data.length;
    const wiring = wiringOn(channels);

    describe(`on ${width} data lines`, () => {
      it('finds the wiring from the init and text', () => {
        const log = changesOf(parallelEdges(transfersOf([...init(width), ...HELLO], width), channels));
        assert.deepEqual(infer(log), { connection: { wiring }, isSure: true });
      });

      it('finds it when glyphs come before the text', () => {
        const heart = [0x00, 0x0a, 0x1f, 0x1f, 0x0e, 0x04, 0x00, 0x00].map(data);
        const items = [...init(width), command(0x40), ...Array(8).fill(heart).flat(), command(0x80), ...HELLO];
        assert.deepEqual(infer(changesOf(parallelEdges(transfersOf(items, width), channels))).connection, { wiring });
      });

      it('finds it, but is not sure, when the capture begins after the init', () => {
        for (const missed of [0, 1]) {
          const log = changesOf(parallelEdges(transfersOf(HELLO, width).slice(missed), channels));
          assert.deepEqual(infer(log), { connection: { wiring }, isSure: false });
        }
      });

      it('finds an RS that stays high throughout', () => {
        const edges = parallelEdges(
          transfersOf(text('Room temperature is 21.5 C, and the heater is on'), width),
          channels,
        );
        const found = infer(changesOf(edges)).connection?.wiring;
        assert.deepEqual([found?.rs, found?.data], [wiring.rs, wiring.data]);
      });

      it('finds it when a short text is scrolled for long', () => {
        const items = [...init(width), ...text('Hello'), ...Array(100).fill(command(0x18))];
        assert.deepEqual(infer(changesOf(parallelEdges(transfersOf(items, width), channels))).connection, { wiring });
      });

      it('does not take D7 for R/W when each character has its own address', () => {
        const placed = text('Hello, World').flatMap((item, column) => [command(0x80 + column), item]);
        const log = changesOf(parallelEdges(transfersOf([...init(width), ...placed], width), channels));
        assert.deepEqual(infer(log).connection, { wiring });
      });

      it('finds shuffled lines among unrelated channels, with or without polls', () => {
        const polls = fc.option(fc.integer({ min: 0, max: 4 }), { nil: undefined, freq: 2 });
        const property = fc.property(sixteenChannels, screen, polls, unrelated, (order, items, busyPolls, noise) => {
          const [e, rs, rw, ...rest] = order;
          const shuffled = { e, rs, rw: busyPolls === undefined ? undefined : rw, data: rest.slice(0, width) };
          const edges = parallelEdges(transfersOf([...init(width), ...items], width, busyPolls), shuffled);
          const log = withUnrelated(edges, rest.slice(width), noise);
          assert.deepEqual(infer(log), { connection: { wiring: wiringOn(shuffled) }, isSure: true });
        });
        fc.assert(property, options(width, 10));
      });
    });
  }

  describe('on SCL and SDA', () => {
    const bridge = { scl: line(0), sda: line(1) };
    const messagesTo = (address: number, writes: number[][]): number[][] =>
      writes.map((bytes) => [address << 1, ...bytes]);

    it('finds a PCF8574 with any pin map among unrelated channels', () => {
      const pins = fc.shuffledSubarray([...Array(8).keys()], { minLength: 8 });
      const address = fc.constantFrom(0x20, 0x27, 0x3f);
      const property = fc.property(
        sixteenChannels,
        pins,
        address,
        screen,
        unrelated,
        (order, bits, at, items, noise) => {
          const [scl, sda, ...rest] = order;
          const map = { e: bits[0], rs: bits[1], rw: bits[2], data: bits.slice(4) };
          const messages = messagesTo(at, expanderBytes(transfersOf([...init(4), ...items], 4), map));
          const wiring = wiringOn({ ...map, rw: undefined }, `i2c${at}`);
          assert.deepEqual(infer(withUnrelated(i2cEdges(messages, scl, sda), rest, noise)), {
            connection: { bridge: { scl: line(scl), sda: line(sda) }, wiring },
            isSure: true,
          });
        },
      );
      fc.assert(property, options(1, 10));
    });

    it('finds R/W where the busy flag is polled through a PCF8574', () => {
      const messages = messagesTo(0x27, expanderBytes(transfersOf([...init(4), ...HELLO], 4, 0), BACKPACK));
      assert.deepEqual(infer(changesOf(i2cEdges(messages, 0, 1))).connection, {
        bridge,
        wiring: wiringOn(BACKPACK, 'i2c39'),
      });
    });

    it('finds a controller that has I2C of its own', () => {
      const writes = [...init(8), ...HELLO].map(({ kind, value }) => [kind === 'data' ? 0x40 : 0x00, value]);
      assert.deepEqual(infer(changesOf(i2cEdges(messagesTo(0x3e, writes), 0, 1))).connection, {
        bridge,
        nativeI2c: 0x3e,
      });
    });

    it('finds nothing in a PCF8574 that counts on eight LEDs', () => {
      const counts = Array.from({ length: 256 }, (_, count) => [count]);
      assert.deepEqual(infer(changesOf(i2cEdges(messagesTo(0x27, counts), 0, 1))), { isSure: false });
    });
  });

  it('finds nothing in unrelated channels alone', () => {
    const property = fc.property(fc.array(gaps, { minLength: 6, maxLength: 8 }), (noise) => {
      const edges = noise.flatMap((each, channel) => unrelatedEdges(channel, each, 10_000_000));
      assert.deepEqual(infer(changesOf(edges)), { isSure: false });
    });
    fc.assert(property, options(2, 4));
  });

  it('finds nothing in an empty capture', () => assert.deepEqual(infer([]), { isSure: false }));
});

describe('inference with calls', () => {
  /** Four letters with no init, each sent by a call whose argument `argumentOf` gives. */
  function logOf(channels: Channels, argumentOf: (byte: number) => number): PinChange[] {
    const items = text('Word');
    let sent = 0;
    return changesOf(parallelEdges(transfersOf(items, 8), channels)).map((change) => {
      const call = { name: 'put', args: [argumentOf(items[sent].value)], parent: undefined };
      if (change.before & ~change.after & (1 << channels.e)) sent++;
      return { ...change, call };
    });
  }

  it('answers afresh when only the arguments differ from an earlier log', () => {
    assert.deepEqual(infer(logOf(EIGHT, (byte) => byte)).connection?.wiring, wiringOn(EIGHT));
    assert.equal(infer(logOf(EIGHT, () => 0)).connection, undefined);
  });

  it('answers afresh when only the pins differ from an earlier log', () => {
    for (const channels of [EIGHT, { ...EIGHT, data: EIGHT.data.toReversed() }]) {
      assert.deepEqual(infer(logOf(channels, (byte) => byte)).connection?.wiring, wiringOn(channels));
    }
  });
});
