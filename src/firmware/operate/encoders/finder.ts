/** Rotary encoders on bare pins, and those that a timer counts. */
import { addressOf, masksOf, overlaps, type PinAddress, pinAt, spelledPins } from '../../../board/pin-masks';
import type { Control } from '../../../rig/controls';
import type { Run } from '../../run';
import type { Bench, Finder } from '../finder';
import { nameOfPin, pinCalled } from '../pins/names';
import { viewsOf } from '../pins/spellings';
import { Findings } from '../trials/findings';
import { unreachedReaders } from '../trials/unreached';
import { aliasesIn, mayDecode } from './decoding';
import { PinKnob } from './knob';
import { leadsOf, type Pair, tryPairs, tryUnreached } from './pairs';
import { listTimerKnobs, timerKnobNamed } from './timers';

/** A key that counts down with a modifier and up without acts just as an encoder's simplest decoder does. */
const MODIFIER = /shift|modifier|btn|button|key/i;
const ENCODER = /enc|rot|knob/i;

const findings = new Findings<Pair[]>();
const untouchedPairs = new WeakMap<Run, Pair[]>();

function pinsOf({ first, second }: Pair): PinAddress[] {
  return [first, second];
}

function pairsAmong(bench: Bench, leads: readonly PinAddress[]): Pair[] {
  return leads.length === 0 ? [] : findings.about(bench.run, spelledPins(leads), () => tryPairs(bench, leads));
}

function withUnreached(bench: Bench, known: readonly Pair[], isTaken: (pin: PinAddress) => boolean): Pair[] {
  const { untouched } = bench;
  const pairs = [...known];
  for (const [reader, pins] of unreachedReaders(untouched, 2)) {
    const inUse = masksOf(pairs.filter(({ evidence }) => evidence !== 'likely').flatMap(pinsOf));
    if (pins.some((pin) => isTaken(pin) || overlaps(inUse, pin))) continue;
    if (mayDecode(reader.body!, new Set(aliasesIn(untouched.job.units))))
      pairs.push(
        ...findings.about(untouched, `${reader.name} ${spelledPins(pins)}`, () => tryUnreached(bench, reader, pins)),
      );
  }
  return pairs;
}

/** Those of the untouched run come first, so that they stay the same whatever is done. */
function pairsOf(bench: Bench, isTaken: (pin: PinAddress) => boolean): Pair[] {
  const { run, untouched } = bench;
  const early = leadsOf(untouched, false).filter((pin) => !isTaken(pin));
  let pairs = untouchedPairs.get(untouched);
  if (!pairs)
    untouchedPairs.set(
      untouched,
      (pairs = withUnreached(bench, pairsAmong({ ...bench, run: untouched }, early), isTaken)),
    );
  if (run === untouched) return pairs;
  const known = masksOf([...early, ...pairs.filter(({ evidence }) => evidence !== 'likely').flatMap(pinsOf)]);
  return [
    ...pairs,
    ...pairsAmong(
      bench,
      leadsOf(run, false).filter((pin) => !isTaken(pin) && !overlaps(known, pin)),
    ),
  ];
}

function isEncoder(bench: Bench, pair: Pair): boolean {
  if (pair.evidence !== 'oneSided') return pair.evidence === 'proven';
  const names = pinsOf(pair).map((pin) => nameOfPin(bench, pinAt(bench.run.m, pin)));
  return !names.some((name) => MODIFIER.test(name) && !ENCODER.test(name));
}

function partnerIn(pairs: readonly Pair[], pin: PinAddress): PinAddress | undefined {
  const own = masksOf([pin]);
  const holding = pairs.filter((pair) => overlaps(own, pair.first) || overlaps(own, pair.second));
  const pair = holding.find(({ evidence }) => evidence !== 'likely') ?? holding[0];
  return pair && pinsOf(pair).find((each) => !overlaps(own, each));
}

export const ENCODERS: Finder = {
  list(bench, taken) {
    const { m } = bench.run;
    const isTaken = ({ port, mask }: PinAddress): boolean => (taken.of(port) & mask) !== 0;
    const onPins = pairsOf(bench, isTaken).flatMap((pair): Control[] => {
      if (pinsOf(pair).some(isTaken) || !isEncoder(bench, pair)) return [];
      const views = pinsOf(pair).flatMap((pin) => viewsOf(m.target, pin));
      for (const view of views) taken.add(pinAt(m, view));
      const span = m.pins.survey.reads.find((read) => overlaps(masksOf(views), read))?.place.span;
      return [{ name: nameOfPin(bench, pinAt(m, pair.first)), kind: 'encoder', span }];
    });
    return [...onPins, ...listTimerKnobs(bench, taken)];
  },

  knobNamed(bench, name) {
    const { run } = bench;
    const named = pinCalled(bench, name);
    if (!named) return timerKnobNamed(bench, name);
    const [pin] = viewsOf(run.job.target, addressOf(named));
    const listed = pairsOf(bench, () => false);
    const isKnown = listed.some((pair) => pair.evidence !== 'likely' && overlaps(masksOf(pinsOf(pair)), pin));
    // The text of a decoder may be of a kind that is not foreseen, so now all that the program reads is tried.
    const leads = isKnown
      ? []
      : leadsOf(run, true).sort((a, b) => Number(overlaps(masksOf([pin]), b)) - Number(overlaps(masksOf([pin]), a)));
    const partner = partnerIn([...listed, ...pairsAmong(bench, leads)], pin);
    return partner && new PinKnob(run.m, [pin, partner]);
  },
};
