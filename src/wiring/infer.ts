/** Finds the wiring under which the pin log decodes to an init and text. Pin names play no part. */
import { ControlByteReader, isNativeAddress } from '../rig/buses';
import { inferBridge } from './bridge';
import type { I2cWrites, PinChange } from './changes';
import { judge, type Verdict } from './plausibility';
import { bitsOf, busiestLines, levelOf, sameLine, type Sample, samplesOf } from './samples';
import type { Connection, Line, Wiring } from './wiring';

type DataLines = Wiring['data'];

const MOST_E_CANDIDATES = 8;
/** A transfer counts by how far it beats this, so that a line gains nothing by having many edges. */
const PAR_SCORE = 2;
/** A read that R/W explains beats any byte that its pins could be taken for. */
const POLL_SCORE = 4;
/** The same port may be read for buttons too. */
const MOSTLY = 0.6;
const INIT_RANK = 1000;
/** Every order of four lines is tried among this many. */
const MOST_SHUFFLED = 6;

/** `known` is what an earlier run found on the way. `isSure` is false where more of the log may tell better. */
export function inferConnection(
  log: readonly PinChange[],
  i2cWrites: I2cWrites,
  known: Connection | undefined,
): { connection?: Connection; isSure: boolean } {
  const nativeI2c = inferNativeAddress(i2cWrites);
  if (nativeI2c !== undefined) return { connection: { ...known, nativeI2c }, isSure: true };
  const found = inferWiring(log);
  const bridge = known?.bridge || found?.verdict.hasInit ? undefined : inferBridge(log);
  if (bridge) return { connection: { bridge }, isSure: true };
  if (!found) return { isSure: false };
  const { wiring, verdict } = found;
  return {
    connection: { ...known, wiring },
    isSure: verdict.hasInit && wiring.rs !== undefined && !wiring.data.includes(undefined),
  };
}

function inferNativeAddress(messages: I2cWrites): number | undefined {
  for (const [address, writes] of messages) {
    if (!isNativeAddress(address) || writes.some(([control]) => control & 0x3f)) continue;
    const payload = writes.flatMap((bytes) => {
      const controlBytes = new ControlByteReader();
      return bytes.flatMap((byte) =>
        [controlBytes.take(byte)].flatMap((found) => (found ? [{ byte, rs: Number(found.rs) }] : [])),
      );
    });
    // An OLED at the same address starts otherwise.
    const startsRight = payload.length > 2 && payload[0].byte >> 5 === 1;
    const stream = {
      pins: payload.map(({ byte }) => byte),
      rs: payload.map(({ rs }) => rs),
      fourWire: false,
      wasGiven: (): boolean => true,
    };
    if (startsRight && judge(stream).isDisplay) return address;
  }
  return undefined;
}

interface Candidate {
  wiring: Wiring;
  verdict: Verdict;
  rank: number;
}

function inferWiring(log: readonly PinChange[]): Candidate | undefined {
  let best: Candidate | undefined;
  for (const e of busiestLines(log).slice(0, MOST_E_CANDIDATES)) {
    const samples = samplesOf(log, e);
    const lines = varyingLines(samples).filter((line) => !sameLine(line, e));
    for (const rw of [undefined, ...readLines(samples, lines)]) {
      const writes = samples.filter((sample) => !levelOf(sample, rw));
      const found = bestReading(writes, varyingLines(writes), e, rw);
      if (!found) continue;
      const { verdict } = found;
      const polls = samples.filter((sample) => levelOf(sample, rw) && sample.reads.length > 0).length;
      const surplus = verdict.score - writes.length * PAR_SCORE + polls * POLL_SCORE;
      const rank = surplus + (verdict.hasInit ? INIT_RANK : 0);
      if (rank > (best?.rank ?? -Infinity)) best = { wiring: { e, rw, ...found.lines }, verdict, rank };
    }
    if (best?.verdict.isClean && best.verdict.hasInit) break;
  }
  return best;
}

function varyingLines(samples: readonly Sample[]): Line[] {
  return [...(samples[0]?.levels ?? [])].flatMap(([port, first]) => {
    const varying = samples.reduce((all, { levels }) => all | (levels.get(port)! ^ first), 0);
    return bitsOf(varying).map((bit) => ({ port, bit }));
  });
}

/** R/W is high when the program reads the data port, and seldom otherwise. */
function readLines(samples: readonly Sample[], lines: readonly Line[]): Line[] {
  const ports = new Set(samples.flatMap((sample) => sample.reads.map(({ port }) => port)));
  const found = [...ports].flatMap((port) => {
    const reads = samples.flatMap((sample) => sample.reads.filter((read) => read.port === port));
    const highs = (line: Line): number => samples.reduce((sum, sample) => sum + levelOf(sample, line), 0);
    const fits = lines.filter(
      (line) =>
        reads.filter((read) => levelOf(read, line)).length >= reads.length * MOSTLY &&
        highs(line) <= reads.length * 3 + 2,
    );
    return lines.some((line) => line.port === port) ? fits.sort((a, b) => highs(a) - highs(b)).slice(0, 3) : [];
  });
  // Some drivers strobe a read and never look at the answer. Their lines stand still meanwhile.
  const blind = lines.filter((line) => {
    const high = samples.filter((sample) => levelOf(sample, line));
    const patterns = new Set(high.map((sample) => lines.map((each) => levelOf(sample, each)).join('')));
    return patterns.size <= 2 && high.length * 4 >= samples.length;
  });
  return [...new Set([...found, ...blind.slice(0, 2)])];
}

interface Reading {
  lines: Pick<Wiring, 'rs' | 'data'>;
  verdict: Verdict;
}

/** Without RS, text passes for addresses and may outscore itself; a reading with RS and nothing odd wins over that. */
function beats(one: Reading, other: Reading): boolean {
  const explains = (a: Reading, b: Reading): boolean =>
    a.lines.rs !== undefined && a.verdict.isClean && b.lines.rs === undefined && !b.verdict.isClean;
  return explains(one, other) || (!explains(other, one) && one.verdict.score > other.verdict.score);
}

function bestReading(samples: Sample[], varying: Line[], e: Line, rw: Line | undefined): Reading | undefined {
  // An expander has all the display's lines or none.
  const isNear = ({ port }: Line): boolean => port === e.port || !(port.startsWith('i2c') || e.port.startsWith('i2c'));
  const isFree = (line: Line | undefined): boolean =>
    !line || (!sameLine(line, e) && !sameLine(line, rw) && isNear(line));
  const lines = varying.filter(isFree);
  if (samples.length < 3 || lines.length < 3) return undefined;
  // A program that sends nothing but text raises RS once.
  const raised = [...samples[0].levels.keys()]
    .flatMap((port) =>
      bitsOf(samples.reduce((all, { levels }) => all & levels.get(port)!, -1)).map((bit) => ({ port, bit })),
    )
    .filter((line) => isFree(line) && lines.every((each) => each.port !== line.port || line.port === e.port))
    .slice(0, 2);
  const rsChoices = [undefined, ...lines, ...raised].map((rs) => ({
    rs,
    levels: Uint8Array.from(samples, (sample) => levelOf(sample, rs)),
  }));
  const wasGiven = (index: number, byte: number): boolean => samples[index].args.has(byte);
  let best: Reading | undefined;

  function consider(data: DataLines, choices = rsChoices): void {
    if (!data.every(isFree) || new Set(data.filter(Boolean)).size < data.filter(Boolean).length) return;
    const pins = Uint8Array.from(samples, (sample) =>
      data.reduce((all, line, bit) => all | (levelOf(sample, line) << (8 - data.length + bit)), 0),
    );
    for (const { rs, levels } of choices) {
      if (rs && data.some((line) => sameLine(line, rs))) continue;
      const verdict = judge({ pins, rs: levels, fourWire: data.length === 4, wasGiven });
      const reading = { lines: { rs, data }, verdict };
      if (verdict.isDisplay && (!best || beats(reading, best))) best = reading;
    }
  }

  for (const run of [...neighbours(lines), ...inWrittenOrder(samples, isFree)])
    [run, run.toReversed()].forEach((data) => consider(data));
  if (!best?.verdict.isClean) byArguments(samples, lines).forEach((data) => consider(data));
  if (!best?.verdict.isClean && lines.length <= MOST_SHUFFLED) {
    // With so many to choose from, a few instructions prove nothing without text.
    const varied = rsChoices.filter(({ rs }) => rs && lines.includes(rs));
    arrangements(lines, 4).forEach((data) => consider(data, varied));
  }
  return best;
}

function windows<Item>(items: readonly Item[]): Item[][] {
  return [4, 8].flatMap((size) => items.slice(size - 1).map((_, start) => items.slice(start, start + size)));
}

/** Runs of four or eight pins of one port, most of which carry something. */
function neighbours(lines: readonly Line[]): Line[][] {
  return [...new Set(lines.map((line) => line.port))].flatMap((port) => {
    const bits = new Set(lines.filter((line) => line.port === port).map((line) => line.bit));
    const runs = windows(Array.from({ length: /^(i2c|shift)/.test(port) ? 8 : 32 }, (_, bit) => ({ port, bit })));
    return runs.filter((run) => run.filter(({ bit }) => bits.has(bit)).length >= (run.length === 4 ? 3 : 4));
  });
}

/** A driver that sets one pin at a time takes them in order. */
function inWrittenOrder(samples: readonly Sample[], isFree: (line: Line) => boolean): Line[][] {
  const orders = new Map<string, Line[]>();
  for (const { written } of samples.slice(1, 16)) {
    const order = written
      .filter((line, index) => isFree(line) && written.findLastIndex((each) => sameLine(each, line)) === index)
      .slice(-12);
    for (const run of windows(order)) orders.set(JSON.stringify(run), run);
  }
  return [...orders.values()];
}

/** Eight scattered lines, each of which follows one bit of some function's argument. */
function byArguments(samples: readonly Sample[], lines: readonly Line[]): DataLines[] {
  const given = new Map<string, { sample: Sample; value: number }[]>();
  for (const sample of samples) {
    for (let call = sample.call; call; call = call.parent) {
      for (const [index, value] of call.args.entries()) {
        const key = `${call.name} ${index}`;
        given
          .set(key, given.get(key) ?? [])
          .get(key)!
          .push({ sample, value });
      }
    }
  }
  const seen = [...given.values()].map((uses) =>
    Array.from({ length: 8 }, (_, bit) =>
      lines.filter((line) => uses.every(({ sample, value }) => levelOf(sample, line) === ((value >> bit) & 1))),
    ),
  );
  // Commands and text often go through two functions, and each tells about other bits.
  const whole = seen.filter((bits) => bits.filter((fits) => fits.length > 0).length >= 7);
  const agreed = Array.from({ length: 8 }, (_, bit) =>
    lines.find((line) => whole.every((bits) => bits[bit].includes(line))),
  );
  return whole.length === 0 ? [] : [agreed, ...whole.map((bits) => bits.map((fits) => fits[0]))];
}

function arrangements<Item>(items: readonly Item[], size: number): Item[][] {
  if (size === 0) return [[]];
  return items.flatMap((item) =>
    arrangements(
      items.filter((other) => other !== item),
      size - 1,
    ).map((rest) => [item, ...rest]),
  );
}
