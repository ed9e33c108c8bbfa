/** How much a stream of bytes looks like what programs send to a display. */
import { type Operation, operationOf } from '../chip/instructions';

export interface Stream {
  /** DB7-0 of each transfer; on four wires, DB7-4 only. */
  pins: ArrayLike<number>;
  rs: ArrayLike<number>;
  fourWire: boolean;
  /** Whether a call in progress at that transfer was given the byte. */
  wasGiven: (index: number, byte: number) => boolean;
}

export interface Verdict {
  score: number;
  isDisplay: boolean;
  /** It sets the display up. Without that, only clean text will do. */
  hasInit: boolean;
  /** Nothing in it is odd, so no other reading will do better. */
  isClean: boolean;
}

const USUAL = new Set([0x01, 0x02, 0x06, 0x08, 0x0c, 0x0e, 0x0f, 0x28, 0x38, 0x80, 0xc0, 0x94, 0xd4]);
const KNOWN = new Set([0x03, 0x04, 0x07, 0x0d, 0x10, 0x14, 0x18, 0x1c, 0x20, 0x2c, 0x30, 0x32, 0x33, 0x3c, 0x3f]);
const GIVEN_BONUS = 2;

function commandScore(byte: number, inCgram: boolean): number {
  if (USUAL.has(byte)) return 3;
  const isAddress = byte >= 0x80 ? byte % 0x40 < 0x28 : byte >= 0x40 && (byte % 8 === 0 || inCgram);
  return KNOWN.has(byte) || isAddress ? 1 : byte === 0 ? 0 : -3;
}

function dataScore(byte: number, inCgram: boolean, isGiven: boolean): number {
  // Text that is left in CGRAM is a common mistake, and no reason to doubt the wiring.
  if (inCgram) return byte < 0x20 ? 2 : isGiven && byte < 0x7f ? 1 : -1;
  if (byte === 0x20 || (byte >= 0x30 && byte <= 0x3a) || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a)) return 2;
  if (byte > 0x7f && isGiven) return 0;
  return byte < 8 || (byte > 0x20 && byte < 0x7f) ? 1 : -1;
}

export function judge({ pins, rs, fourWire, wasGiven }: Stream): Verdict {
  const kinds = new Set<Operation>();
  const letters = new Set<number>();
  const commandsGiven = new Set<number>();
  let [score, odd, given, nulls, words] = [0, 0, 0, 0, 0];
  let [eightBit, inCgram] = [true, false];
  const pairAt = (index: number): number => pins[index] | (pins[index + 1] >> 4);
  const isGivenPair = (index: number): boolean =>
    pairAt(index) !== 0 && wasGiven(index, pairAt(index)) && wasGiven(index + 1, pairAt(index));

  for (let index = 0; index < pins.length; index++) {
    const isPair = fourWire && (!eightBit || (rs[index] === rs[index + 1] && isGivenPair(index)));
    if (fourWire && !isPair) {
      const nibble = pins[index] >> 4;
      score += rs[index] || nibble > 3 ? -2 : nibble >= 2 ? 3 : 0;
      eightBit = nibble !== 2 || rs[index] === 1;
      if (!eightBit) kinds.add('function-set');
      continue;
    }
    if (isPair && index + 1 === pins.length) break;
    // A driver that has lost the phase still shows where its own bytes begin.
    if (
      isPair &&
      (rs[index] !== rs[index + 1] || (index + 2 < pins.length && !isGivenPair(index) && isGivenPair(index + 1)))
    )
      continue;
    const byte = isPair ? pairAt(index) : pins[index];
    const isGiven = byte !== 0 && wasGiven(index, byte);
    const worth = rs[index] ? dataScore(byte, inCgram, isGiven) : commandScore(byte, inCgram);
    if (rs[index] && isGiven && worth > 1 && byte > 0x20) letters.add(byte);
    if (!rs[index] && worth > 0) {
      const operation = operationOf(byte);
      if (USUAL.has(byte) || operation === 'function-set') kinds.add(operation);
      if (byte >= 0x40 || byte < 4) inCgram = operation === 'cgram-address';
    }
    if (isPair && eightBit && !rs[index] && (byte >> 4 === 2 || (byte & 15) === 2)) eightBit = false;
    if (!rs[index] && isGiven && USUAL.has(byte)) commandsGiven.add(byte);
    words += rs[index] && worth > 1 && byte > 0x20 ? 1 : 0;
    nulls += !rs[index] && byte === 0 ? 1 : 0;
    odd += worth < 0 ? 1 : 0;
    given += isGiven ? 1 : 0;
    score += (worth + (isGiven ? GIVEN_BONUS : 0)) * (isPair ? 2 : 1);
    if (isPair) index++;
  }
  // Among thousands of wirings, some will turn any traffic into a few instructions; none will make the rest fit.
  const isFullInit =
    kinds.size >= 3 && (letters.size >= 2 || (words >= 5 && odd <= 2) || commandsGiven.size >= 3 || odd + nulls === 0);
  // Function set and display on are all that a display needs, if the program names both and sends nothing odd.
  const isLeastInit = kinds.has('display-control') && commandsGiven.size >= 2 && odd + nulls === 0;
  const hasInit = kinds.has('function-set') && (isFullInit || isLeastInit);
  const isClean = odd === 0 && given * 3 >= pins.length;
  const isText = letters.size >= (kinds.size > 0 ? 2 : 4) && odd * 20 <= pins.length;
  return { score, isDisplay: (hasInit || isText) && score >= 1.2 * pins.length, hasInit, isClean };
}
