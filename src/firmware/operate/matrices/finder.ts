/** Matrix keypads that the program scans itself. */
import { MatrixKey } from '../../../board/matrix-key';
import { masksOf, overlaps, type PinAddress, pinAt, spelledPins } from '../../../board/pin-masks';
import { FEWEST_LINES } from '../../../board/read-survey';
import type { FunctionDeclaration } from '../../../c/ast';
import type { Control, Key } from '../../../rig/controls';
import { givesValue, summaryOf } from '../../language/syntax';
import type { Run } from '../../run';
import { type Bench, type Finder, Refusal } from '../finder';
import { nameOfPin, pinCalled } from '../pins/names';
import { type Finding, Findings } from '../trials/findings';
import { benchCalling, callersOf, topsHolding, unreachedReaders } from '../trials/unreached';
import { type Pad, tryMatrix } from './key-trials';
import { areNames, characterOf } from './legends';
import { suspectsIn } from './suspects';

const MOST_SCANS = 3;

const findings = new Findings<Pad | undefined>();
const untouchedPads = new WeakMap<Run, Pad[]>();

function pinsOf(pad: Pad): PinAddress[] {
  return pad.flat().flatMap(({ row, column }) => [row, column]);
}

function isAmong(pads: readonly Pad[], pins: readonly PinAddress[]): boolean {
  const inUse = masksOf(pads.flatMap(pinsOf));
  return pins.some((pin) => overlaps(inUse, pin));
}

function withPadsOfRun(bench: Bench, known: readonly Pad[]): Pad[] {
  const pads = [...known];
  for (const suspect of suspectsIn(bench.run.m)) {
    const { rows, columns, isWaiting } = suspect;
    if (isAmong(pads, columns)) continue;
    const subject = `${spelledPins(rows)} ${spelledPins(columns)} ${isWaiting}`;
    const pad = findings.about(bench.run, subject, () => tryMatrix(bench, suspect));
    if (pad) pads.push(pad);
  }
  return pads;
}

/** The scan itself may lie a call or two above the function that reads the columns. */
function tryUnreached(bench: Bench, reader: FunctionDeclaration): Finding<Pad | undefined> {
  const { untouched } = bench;
  const callers = givesValue(reader.body!) ? callersOf(untouched, reader).filter(({ body }) => givesValue(body!)) : [];
  const scans = [
    reader,
    ...callers.sort((a, b) => summaryOf(b.body!).calls.size - summaryOf(a.body!).calls.size),
  ].slice(0, MOST_SCANS);
  const tops = topsHolding(untouched, scans);
  for (const scan of scans) {
    const calling = benchCalling(bench, scan);
    const [suspect] = calling ? suspectsIn(calling.run.m) : [];
    const found = calling && suspect && tryMatrix(calling, suspect);
    if (found?.result) return { ...found, tops: [...tops, ...found.tops] };
  }
  return { result: undefined, tops, isForNow: false };
}

function padsOfUntouched(bench: Bench): Pad[] {
  const pads = withPadsOfRun(bench, []);
  for (const [reader, pins] of unreachedReaders(bench.run, FEWEST_LINES)) {
    if (isAmong(pads, pins)) continue;
    const pad = findings.about(bench.run, `${reader.name} ${spelledPins(pins)}`, () => tryUnreached(bench, reader));
    if (pad && !isAmong(pads, pinsOf(pad))) pads.push(pad);
  }
  return pads;
}

/** Those of the untouched run come first, so that they stay the same whatever is pressed. */
function padsOf(bench: Bench): Pad[] {
  const { run, untouched } = bench;
  let pads = untouchedPads.get(untouched);
  if (!pads) untouchedPads.set(untouched, (pads = padsOfUntouched({ ...bench, run: untouched })));
  return run === untouched ? pads : withPadsOfRun(bench, pads);
}

/** Where two keys have the same character, the first has it. */
function charactersOf(pad: Pad): (string | undefined)[] {
  const codes = pad.flat().map(({ code }) => code);
  const characters = codes.map((code) => (areNames(codes) ? characterOf(code) : undefined));
  return characters.map((character, index) => (characters.indexOf(character) === index ? character : undefined));
}

function keysOf(bench: Bench, pad: Pad): Key[][] {
  const names = new Map([...new Set(pinsOf(pad))].map((pin) => [pin, nameOfPin(bench, pinAt(bench.run.m, pin))]));
  const characters = charactersOf(pad);
  const isNamed = characters.some((character) => character !== undefined);
  return pad.map((keys, rowAt) =>
    keys.map(({ row, column, code }, columnAt) => {
      const index = rowAt * keys.length + columnAt;
      const character = characters[index];
      const label = isNamed ? (characterOf(code) ?? String(code ?? '')) : `S${index + 1}`;
      return { label, control: `${names.get(row)}+${names.get(column)}`, ...(character && { character }) };
    }),
  );
}

export const MATRICES: Finder = {
  list(bench, taken) {
    const { m } = bench.run;
    return padsOf(bench).flatMap((pad, index): Control[] => {
      const pins = pinsOf(pad);
      if (pad.flat().some(({ column }) => taken.of(column.port) & column.mask)) return [];
      for (const pin of pins) taken.add(pinAt(m, pin));
      const masks = masksOf(pins);
      const span = m.pins.survey.reads.find((read) => overlaps(masks, read))?.place.span;
      return [{ name: index === 0 ? 'keypad' : `keypad${index + 1}`, kind: 'keypad', span, keys: keysOf(bench, pad) }];
    });
  },

  switchNamed(bench, name, value) {
    const names = name.split('+');
    if (names.length !== 2 || value !== undefined) return undefined;
    const [one, other] = names.map((each) => pinCalled(bench, each));
    if (!one || !other) return undefined;
    if (one.port === other.port && one.mask === other.mask)
      throw new Refusal(`A key joins two pins, but "${name}" names the same pin twice.`);
    return new MatrixKey(one, other);
  },

  keyFor(bench, character) {
    const { m } = bench.run;
    for (const pad of padsOf(bench)) {
      const key = pad.flat()[charactersOf(pad).indexOf(character)];
      if (key) return new MatrixKey(pinAt(m, key.row), pinAt(m, key.column));
    }
    return undefined;
  },
};
