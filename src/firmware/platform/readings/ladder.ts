/** Tells keys on a resistor ladder from a measurement with thresholds, and finds a key for each band that the program tests. */
import type { Ladder } from '../../../board/analog';
import { meansSuccess, wordsOf } from '../../../board/guesses';
import { wordSet } from '../../../text/words';
import type { Program } from '../../language/program';
import { summaryOf } from '../../language/syntax';
import { type Band, bandsOf, middleOf } from './bands';
import { flowOf } from './constants';
import type { Branch, Flow } from './flow';
import { conditionName, givenName, printedText } from './key-labels';
import { nameIn } from './outline';
import { areBandsOfShield, SHIELD, shieldKeysIn } from './shield';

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

/** A band, with what its branch gives, what it is chosen by, and what it prints. */
interface NamedBand extends Band {
  given: string | undefined;
  chosenBy: string | undefined;
  printed: string | undefined;
}

/** Without a band, the program does nothing at that value. */
interface Rest {
  index: number;
  band?: NamedBand;
}

export interface LadderEvidence {
  program: Program;
  flow: Flow;
  /** The values that the reading was followed for, in rising order. */
  readings: Float64Array;
  pinName: string | undefined;
  isOnShield: boolean;
  /** An action presses a key on it, which says what the program's words may not. */
  isPressed: boolean;
}

function hasWord(names: readonly (string | undefined)[], wanted: ReadonlySet<string>): boolean {
  return names.some((name) => wordsOf(name ?? '').some((word) => wanted.has(word)));
}

function textOf({ given, chosenBy, printed }: NamedBand): string | undefined {
  return given ?? chosenBy ?? printed;
}

function saysNoKey(band: NamedBand): boolean {
  const text = textOf(band) ?? '';
  return hasWord([text], REST_WORDS) || (wordsOf(text).includes('no') && meansSuccess(text));
}

function givesZero({ given, branch: { result } }: NamedBand): boolean {
  return given === undefined && result?.value === 0 && !result.isCounter;
}

/** As in `if (level < 50) return 0;` where callers go on to `case 0:`, or test for the last result with `!=`. */
function isZeroAKey(program: Program, { own }: Branch, last: number | undefined): boolean {
  const { equals } = flowOf(program, (node) => node.kind === 'call' && nameIn(node) === own.name);
  const isTested = (wanted: number | undefined, byDenial: boolean): boolean =>
    equals.some(({ value, isDenied }) => value === wanted && isDenied === byDenial);
  return isTested(last, true) || (isTested(0, false) && !isTested(0, true) && !isTested(last, false));
}

/** Most ladders are pulled up, and some down. */
function restOf({ program, readings }: LadderEvidence, bands: readonly NamedBand[], isShield: boolean): Rest {
  const [top, bottom] = [readings.length - 1, 0].map((index): Rest => ({
    index,
    band: bands.find(({ first, last }) => first <= index && index <= last),
  }));
  if (isShield) return top;
  const ends = [top, bottom];
  const named = bands.find(saysNoKey);
  const isRestByZero = ({ band }: Rest): boolean =>
    givesZero(band!) && (band === top.band || !isZeroAKey(program, band!.branch, top.band!.branch.result?.value));
  return (
    ends.find(({ band }) => band && saysNoKey(band)) ??
    (named && { index: middleOf(named), band: named }) ??
    ends.find(({ band }) => !band) ??
    ends.find(({ band }) => band!.branch.result?.value === -1) ??
    ends.find(isRestByZero) ??
    ends.find(({ band }) => !band!.branch.test) ??
    top
  );
}

function doesNothing(band: NamedBand): boolean {
  const { result } = band.branch;
  if (saysNoKey(band)) return true;
  return result
    ? band.given === undefined && ((result.value ?? 0) <= 0 || result.isCounter)
    : band.printed === undefined;
}

/** Whatever it is called, a reading that is worked on needs several. A clamp or a bar graph has but two. */
function countOutcomes(keys: readonly NamedBand[]): number {
  const outcomes = keys.map((band) => textOf(band) ?? band.branch.result?.value);
  return new Set(outcomes.filter((outcome) => outcome !== undefined)).size;
}

/** A measurement is scaled or shown, and has thresholds that lie side by side up to the end of the scale. */
function looksLikeLadder({ flow, readings: { length } }: LadderEvidence, keys: readonly Band[], rest: Rest): boolean {
  const untested = [...keys, rest.band].filter((band) => band && !band.branch.test);
  if (keys.length < UNNAMED.keys || flow.isMeasured || untested.length > 1) return false;
  const areWindows = keys.every(({ first, last }) => last - first < UNNAMED.windowShare * length);
  const haveGaps = keys.every(({ first }, at) => at === 0 || first > keys[at - 1].last + 1);
  const isIdleAtTop = rest.index === length - 1 && (!rest.band || doesNothing(rest.band));
  return (areWindows && haveGaps) || (isIdleAtTop && keys[0].last < UNNAMED.lowestShare * length);
}

/** What the program's words say of the pin, if anything. */
function purposeOf(
  { flow, pinName, isOnShield }: LadderEvidence,
  bands: readonly NamedBand[],
): 'keys' | 'other' | undefined {
  const names = [pinName, ...flow.names, ...bands.flatMap(({ given, chosenBy }) => [given, chosenBy])];
  const functions = bands.map(({ branch }) => branch.own.name);
  if (hasWord([...names, ...functions], STICK_WORDS)) return 'other';
  // What the bands are tested against or stored in, as a table `keys` or a variable `button`.
  const used = bands.map(({ branch: { test, code } }) => [
    ...(test ? summaryOf(test).mentions.keys() : []),
    ...code.flatMap((each) => [...summaryOf(each).assigned]),
  ]);
  if (hasWord(names, KEY_WORDS) || used.filter((each) => hasWord(each, KEY_WORDS)).length > 1) return 'keys';
  if (bands.filter((band) => hasWord([textOf(band)], LEGENDS)).length >= UNNAMED.keys) return 'keys';
  const printed = isOnShield ? [] : bands.map((band) => band.printed);
  if (hasWord([...names, ...printed], MEASURING_WORDS)) return 'other';
  return hasWord(functions, KEY_WORDS) && !flow.isMeasured ? 'keys' : undefined;
}

/** A first look, which spares a plain measurement all the arithmetic. */
function mentionsKeys({ program, flow, pinName }: LadderEvidence): boolean {
  const mentioned = flow.branches.flatMap(({ test, code }) =>
    [...(test ? [test] : []), ...code].flatMap((each) => [...summaryOf(each).mentions.keys()]),
  );
  const texts = flow.branches.map((branch) => givenName(program, branch) ?? printedText(branch));
  return hasWord([pinName, ...flow.names, ...new Set(mentioned), ...texts], KEY_WORDS) || hasWord(texts, LEGENDS);
}

function keysOf(readings: Float64Array, bands: readonly NamedBand[], isShield: boolean): Ladder['keys'] {
  const shieldKeys = isShield ? shieldKeysIn(readings, bands) : [];
  const numbers = bands.map(({ branch }) => branch.result?.value);
  const areNumbered = !numbers.includes(undefined) && new Set(numbers).size === bands.length;
  return bands.map((band, at) => {
    const names = [band.given, band.chosenBy];
    const name = names.find((each) => hasWord([each], KEY_WORDS) || hasWord([each], LEGENDS)) ?? names.find(Boolean);
    const label = name ?? shieldKeys[at]?.label ?? band.printed ?? String(areNumbered ? numbers[at] : at + 1);
    const isGround = band.first === 0 && band.last < UNNAMED.lowestShare * readings.length;
    return { label, counts: shieldKeys[at]?.counts ?? readings[isGround ? 0 : middleOf(band)] };
  });
}

/** Half of full scale is where any other analog pin rests, and a joystick does nothing there. */
function hasKeyAtMiddle({ readings }: LadderEvidence, keys: readonly NamedBand[]): boolean {
  const middle = readings.length / 2;
  return keys.some((band) => band.first <= middle && middle <= band.last && band.branch.test && !givesZero(band));
}

/** Thresholds that cannot be followed tell no keys. Most ladders are pulled up. */
function ladderWithoutBands(evidence: LadderEvidence): Ladder | undefined {
  const { flow, readings, isOnShield, isPressed } = evidence;
  const purpose = isOnShield || isPressed ? purposeOf(evidence, []) : undefined;
  if (isOnShield && purpose === 'keys') return SHIELD;
  return isPressed && purpose !== 'other' && !flow.isMeasured ? { rest: readings.at(-1)!, keys: [] } : undefined;
}

export function ladderOf(evidence: LadderEvidence): Ladder | undefined {
  const { program, flow, readings, isOnShield, isPressed } = evidence;
  if (flow.branches.length === 0) return ladderWithoutBands(evidence);
  if (flow.isMeasured && !isPressed && !mentionsKeys(evidence)) return undefined;
  const bands = bandsOf(flow.branches, readings.length).map((band) => ({
    ...band,
    given: givenName(program, band.branch),
    chosenBy: conditionName(program, band.branch),
    printed: printedText(band.branch),
  }));
  const purpose = purposeOf(evidence, bands);
  const isOnItsPin = isOnShield && (purpose === 'keys' || !flow.isMeasured);
  const isShield = isOnItsPin || areBandsOfShield(readings, bands);
  const rest = restOf(evidence, bands, isShield);
  const keys = bands.filter((band) => band !== rest.band && !saysNoKey(band));
  if (purpose === 'other' || keys.length > MOST_KEYS) return undefined;
  const hasOutcomes = !flow.isMeasured || isShield || countOutcomes(keys) >= UNNAMED.keys;
  const hasKeys =
    purpose === 'keys' || isShield ? keys.length >= (isOnItsPin ? 1 : 2) : looksLikeLadder(evidence, keys, rest);
  const isLadder = (hasOutcomes && hasKeys) || (isPressed && hasKeyAtMiddle(evidence, keys));
  // Another ladder may have the shield's resistors and other legends.
  return isLadder ? { rest: readings[rest.index], keys: keysOf(readings, keys, isOnItsPin) } : undefined;
}
