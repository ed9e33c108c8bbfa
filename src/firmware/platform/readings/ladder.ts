/**
 * Tells keys on a resistor ladder from a measurement with thresholds, and finds a key for each band that the program tests.
 * The shield's readings are those of DFRobot's LCD Keypad Shield, in its versions 1.0 and 1.1.
 */
import type { Ladder } from '../../../board/analog';
import { meansSuccess, wordsOf } from '../../../board/guesses';
import { clamp } from '../../../text/numbers';
import { wordSet } from '../../../text/words';
import type { Program } from '../../language/program';
import { summaryOf } from '../../language/syntax';
import type { Branch, Flow } from './flow';
import { conditionName, givenName, printedText, scalarOf } from './key-labels';

const SHIELD_KEYS = [
  { label: 'RIGHT', readings: [0] },
  { label: 'UP', readings: [100, 144] },
  { label: 'DOWN', readings: [257, 329] },
  { label: 'LEFT', readings: [410, 504] },
  { label: 'SELECT', readings: [640, 741] },
];
const SHIELD_REST = 1023;
/** A program may test for the very reading that its author's shield gave. */
const SHIELD_TOLERANCE = 15;
const KEY_WORDS = wordSet(
  'key keys keypad keyboard button buttons btn btns pressed tecla teclas teclado boton botones botao botoes ' +
    'taste tasten taster touche bouton boutons tasto tasti pulsante pulsador knop knopka przycisk buton tombol',
);
const LEGENDS = wordSet('up down left right select enter ok menu back');
const STICK_WORDS = wordSet('joy joystick stick axis vrx vry');
const MEASURING_WORDS = wordSet(
  'pot potentiometer poti knob temp temperature light ldr moisture battery volt volts voltage cold warm hot dark bright dry wet',
);
const REST_WORDS = wordSet('none nothing nokey nobutton idle nominal released open unknown nada ninguno');
/** Without a word for it, a ladder has this many keys, and the lowest nearly grounds the pin. */
const UNNAMED = { keys: 3, lowestShare: 0.2, windowShare: 0.12 };
const MOST_KEYS = 32;

/** Some neighbouring values of the reading, by their indexes, and the branch that they lead to. */
interface Band {
  first: number;
  last: number;
  branch: Branch;
}

/** Without a band, the program does nothing at that value. */
interface Rest {
  index: number;
  band?: Band;
}

export interface LadderEvidence {
  program: Program;
  flow: Flow;
  /** The values that the reading was followed for, in rising order. */
  readings: Float64Array;
  pinName: string | undefined;
  isOnShield: boolean;
}

function stretchesOf(isIn: (index: number) => boolean, length: number): { first: number; last: number }[] {
  const stretches: { first: number; last: number }[] = [];
  for (let index = 0; index < length; index++) {
    if (!isIn(index)) continue;
    const previous = stretches.at(-1);
    if (previous?.last === index - 1) previous.last = index;
    else stretches.push({ first: index, last: index });
  }
  return stretches;
}

function middleOf({ first, last }: Band): number {
  return (first + last) >> 1;
}

/** Where branches overlap, the narrower one has the say. A test for any key at all adds none. */
function bandsOf(branches: readonly Branch[], length: number): Band[] {
  const sized = branches.map((branch) => ({ branch, size: branch.when.values.reduce((sum, each) => sum + each, 0) }));
  const bands: Band[] = [];
  const taken = new Uint8Array(length);
  for (const { branch } of sized.sort((a, b) => a.size - b.size)) {
    const { values } = branch.when;
    const within = bands.filter((band) => values[middleOf(band)] !== 0);
    const free = stretchesOf((index) => values[index] !== 0 && taken[index] === 0, length);
    // A later `if` may overwrite what an earlier one with a wider test has stored.
    const isOverwritten = within.every((band) => band.branch.own === branch.own && band.branch.result && branch.result);
    if (free.length !== 1 || !isOverwritten) continue;
    bands.push({ ...free[0], branch });
    taken.fill(1, free[0].first, free[0].last + 1);
  }
  return bands.sort((a, b) => a.first - b.first);
}

function isRestName(name: string | undefined): boolean {
  const words = wordsOf(name ?? '');
  return words.some((word) => REST_WORDS.has(word)) || (words.includes('no') && meansSuccess(name!));
}

function saysNoKey(program: Program, { branch }: Band): boolean {
  return isRestName(givenName(program, branch) ?? conditionName(program, branch) ?? printedText(branch));
}

/** The band at one end of the scale that means no key. */
function restOf(program: Program, bands: readonly Band[], indexes: readonly number[]): Rest {
  const ends = indexes.map((index) => ({
    index,
    band: bands.find(({ first, last }) => first <= index && index <= last),
  }));
  const isNeutral = ({ branch }: Band): boolean =>
    givenName(program, branch) === undefined && !branch.result?.isCounter && (branch.result?.value ?? 1) <= 0;
  const between = bands.find((band) => saysNoKey(program, band));
  return (
    ends.find(({ band }) => band && saysNoKey(program, band)) ??
    (between && { index: middleOf(between), band: between }) ??
    ends.find(({ band }) => !band) ??
    ends.find(({ band }) => band!.branch.result?.value === -1) ??
    ends.find(({ band }) => isNeutral(band!)) ??
    ends.find(({ band }) => !band!.branch.test) ??
    ends[0]
  );
}

function hasWord(names: Iterable<string | undefined>, wanted: ReadonlySet<string>): boolean {
  return [...names].some((name) => wordsOf(name ?? '').some((word) => wanted.has(word)));
}

function givesNothing(program: Program, branch: Branch): boolean {
  const { value = 0, isCounter } = branch.result!;
  const name = givenName(program, branch);
  return isRestName(name) || (name === undefined && (value <= 0 || isCounter));
}

/** A measurement is scaled or shown, and has thresholds that lie side by side up to the end of the scale. */
function looksLikeLadder({ program, flow, readings }: LadderEvidence, keys: readonly Band[], rest: Rest): boolean {
  const { length } = readings;
  if (keys.length < UNNAMED.keys || flow.isMeasured || !keys.every(({ branch }) => branch.test)) return false;
  const atRest = rest.band?.branch;
  const isIdle = !atRest || (atRest.result ? givesNothing(program, atRest) : printedText(atRest) === undefined);
  const areWindows = keys.every(({ first, last }) => last - first < UNNAMED.windowShare * length);
  const hasGaps = keys.every(({ first }, at) => at === 0 || first > keys[at - 1].last + 1);
  return (
    (areWindows && hasGaps) || (rest.index === length - 1 && isIdle && keys[0].last < UNNAMED.lowestShare * length)
  );
}

export function ladderOf(evidence: LadderEvidence): Ladder | undefined {
  const { program, flow, readings, pinName, isOnShield } = evidence;
  const bands = bandsOf(flow.branches, readings.length);
  const given = bands.flatMap(({ branch }) => [givenName(program, branch), conditionName(program, branch)]);
  const names = [pinName, ...flow.names, ...bands.map(({ branch }) => branch.own.name), ...given];
  const printed = isOnShield ? [] : bands.map(({ branch }) => printedText(branch));
  // What all the bands are tested against, or stored in, as a table `keys` or a variable `button`.
  const used = bands.map(({ branch: { test, code } }) => [
    ...(test ? summaryOf(test).mentions.keys() : []),
    ...code.flatMap((each) => [...summaryOf(each).assigned]),
  ]);
  const isForKeys =
    hasWord([pinName, ...flow.names, ...given], KEY_WORDS) ||
    used.filter((each) => hasWord(each, KEY_WORDS)).length > 1;
  if (
    hasWord(names, STICK_WORDS) ||
    (!isForKeys && hasWord([pinName, ...flow.names, ...given, ...printed], MEASURING_WORDS))
  )
    return undefined;
  if (bands.length === 0 && isOnShield && isForKeys) {
    return { keys: SHIELD_KEYS.map(({ label, readings: [counts] }) => ({ label, counts })), rest: SHIELD_REST };
  }
  const rest = restOf(program, bands, isOnShield ? [readings.length - 1] : [readings.length - 1, 0]);
  const keys = bands.filter((band) => band !== rest.band && !saysNoKey(program, band));
  const texts = keys.map(
    ({ branch }) => givenName(program, branch) ?? conditionName(program, branch) ?? printedText(branch),
  );
  const hasLegends = texts.filter((text) => hasWord([text], LEGENDS)).length >= UNNAMED.keys;
  const isNamed = isForKeys || hasLegends || ((isOnShield || hasWord(names, KEY_WORDS)) && !flow.isMeasured);
  const fewest = isOnShield && !flow.isMeasured ? 1 : 2;
  if (keys.length > MOST_KEYS || !(isNamed ? keys.length >= fewest : looksLikeLadder(evidence, keys, rest)))
    return undefined;
  const shieldKeys = shieldKeysIn(evidence, keys);
  const numbers = keys.map(({ branch }) => scalarOf(branch));
  const areNumbered = new Set(numbers.filter(Boolean)).size === keys.length;
  return {
    rest: readings[rest.index],
    keys: keys.map((band, at) => {
      const { branch } = band;
      const known = shieldKeys[at];
      const own = [givenName(program, branch), conditionName(program, branch)];
      const named = own.find((name) => hasWord([name], KEY_WORDS) || hasWord([name], LEGENDS)) ?? own.find(Boolean);
      const label = named ?? known?.label ?? printedText(branch) ?? (areNumbered ? numbers[at]! : String(at + 1));
      const isGround = band.first === 0 && band.last < UNNAMED.lowestShare * readings.length;
      return { label, counts: known?.counts ?? readings[isGround ? 0 : middleOf(band)] };
    }),
  };
}

/** For each band, the one key of the shield that gives a reading in it. Its two versions are not mixed. */
function shieldKeysIn(
  { readings, isOnShield }: LadderEvidence,
  bands: readonly Band[],
): (Ladder['keys'][0] | undefined)[] {
  if (!isOnShield) return [];
  const byVersion = [0, -1].map((version) => {
    const keys = SHIELD_KEYS.map(({ label, readings: own }) => ({ label, counts: own.at(version)! }));
    return bands.map(({ first, last }) => {
      const [low, high] = [readings[first], readings[last]];
      const margin = high - low < SHIELD_TOLERANCE ? SHIELD_TOLERANCE : 0;
      const within = keys.filter(({ counts }) => counts >= low - margin && counts <= high + margin);
      return within.length === 1 ? { ...within[0], counts: clamp(within[0].counts, low, high) } : undefined;
    });
  });
  const [first, second] = byVersion.map((keys) => keys.filter(Boolean).length);
  return byVersion[first >= second ? 0 : 1];
}
