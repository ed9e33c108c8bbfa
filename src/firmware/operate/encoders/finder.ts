/** Rotary encoders on bare pins. */
import { addressOf, masksOf, overlaps, type PinAddress, pinAt, spelledPins } from '../../../board/pin-masks';
import type { Control } from '../../../rig/controls';
import type { Run } from '../../run';
import type { Bench, Finder } from '../finder';
import { nameOfPin, pinCalled } from '../pins/names';
import { viewsOf } from '../pins/spellings';
import { Findings } from '../trials/findings';
import { PinKnob } from './knob';
import { leadsOf, type Pair, tryPairs } from './pairs';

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

/** Those of the untouched run come first, so that they stay the same whatever is done. */
function pairsOf(bench: Bench, isTaken: (pin: PinAddress) => boolean): Pair[] {
  const { run, untouched } = bench;
  const early = leadsOf(untouched, false).filter((pin) => !isTaken(pin));
  let pairs = untouchedPairs.get(untouched);
  if (!pairs) untouchedPairs.set(untouched, (pairs = pairsAmong({ ...bench, run: untouched }, early)));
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
    return pairsOf(bench, isTaken).flatMap((pair): Control[] => {
      if (pinsOf(pair).some(isTaken) || !isEncoder(bench, pair)) return [];
      const views = pinsOf(pair).flatMap((pin) => viewsOf(m.target, pin));
      for (const view of views) taken.add(pinAt(m, view));
      const span = m.pins.survey.reads.find((read) => overlaps(masksOf(views), read))?.place.span;
      return [{ name: nameOfPin(bench, pinAt(m, pair.first)), kind: 'encoder', span }];
    });
  },

  knobNamed(bench, name) {
    const { run } = bench;
    const named = pinCalled(bench, name);
    if (!named) return undefined;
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
