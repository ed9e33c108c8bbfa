/**
 * Guesses at the order of data lines from their levels alone. Eight of twelve lines have twenty million orders, so this
 * is a beam search: it chooses D7, then D6 and so on, and keeps the few choices whose bits so far are likeliest.
 */
import { chanceOf, entropyOf } from './likelihood';
import type { Columns } from './lines';
import type { Piece } from './stream';
import type { DataLines, Line } from './wiring';

const BEAM_WIDTH = 16;
/** A code is a byte, with its own RS and that of the byte before it. */
const IS_DATA = 0x100;
const IS_AFTER_DATA = 0x200;
const CODE_COUNT = 0x400;
/** On eight wires, D7 stays low if no address is set, and D6 too if the text is all digits. */
const LOWEST_IDLE_BIT = 6;

/** One line's bits in each byte, as they would stand if it were D0; on four wires, also D4. */
interface Choice {
  line: Line | undefined;
  bits: Uint8Array;
  entropy: number;
}

interface Order {
  /** From D7 down. */
  choices: Choice[];
  /** For each byte, with the bits that are chosen so far. */
  codes: Uint16Array;
  entropy: number;
}

/** The likeliest first. `pieces` says where the bytes are and which of them are data; their values are not used. */
export function likelyOrders(pieces: readonly Piece[], lines: readonly Line[], columns: Columns): DataLines[] {
  const width = pieces[0]?.kind === 'pair' ? 4 : 8;
  const choices = lines.map((line) => choiceOf(line, pieces, columns));
  const idle = choiceOf(undefined, pieces, columns);
  const codes = Uint16Array.from(
    pieces,
    ({ isData }, index) => (isData ? IS_DATA : 0) | (pieces[index - 1]?.isData ? IS_AFTER_DATA : 0),
  );
  let beam: Order[] = [{ choices: [], codes, entropy: 0 }];
  let knownBits = 0;
  for (let bit = width - 1; bit >= 0; bit--) {
    knownBits |= (width === 4 ? 0x11 : 0x01) << bit;
    beam = extend(beam, bit >= LOWEST_IDLE_BIT ? [...choices, idle] : choices, bit, logChances(knownBits));
  }
  return beam.map((order) => order.choices.map(({ line }) => line).reverse());
}

function extend(beam: readonly Order[], choices: readonly Choice[], bit: number, chances: Float64Array): Order[] {
  const steps: { order: Order; choice: Choice; gain: number }[] = [];
  for (const order of beam) {
    for (const choice of choices) {
      if (choice.line && order.choices.includes(choice)) continue;
      const { codes } = order;
      const { bits } = choice;
      let gain = order.entropy + choice.entropy;
      for (let index = 0; index < codes.length; index++) gain += chances[codes[index] | (bits[index] << bit)];
      steps.push({ order, choice, gain });
    }
  }
  steps.sort((a, b) => b.gain - a.gain);
  return steps.slice(0, BEAM_WIDTH).map(({ order, choice }) => ({
    choices: [...order.choices, choice],
    codes: order.codes.map((code, index) => code | (choice.bits[index] << bit)),
    entropy: order.entropy + choice.entropy,
  }));
}

function choiceOf(line: Line | undefined, pieces: readonly Piece[], columns: Columns): Choice {
  const column = columns.of(line);
  const bits = new Uint8Array(pieces.length);
  for (const [index, { kind, at }] of pieces.entries()) {
    bits[index] = kind === 'pair' ? (column[at] << 4) | column[at + 1] : column[at];
  }
  return { line, bits, entropy: entropyOf(column) };
}

const chancesByMask = new Map<number, Float64Array>();

/** For each code, the logarithm of the chance that a byte in its place has those known bits. */
function logChances(knownBits: number): Float64Array {
  const cached = chancesByMask.get(knownBits);
  if (cached) return cached;
  const sums = new Float64Array(CODE_COUNT);
  for (let code = 0; code < CODE_COUNT; code++) {
    const known = code & (IS_DATA | IS_AFTER_DATA | knownBits);
    sums[known] += chanceOf(code & 0xff, (code & IS_DATA) !== 0, (code & IS_AFTER_DATA) !== 0);
  }
  const chances = sums.map(Math.log);
  chancesByMask.set(knownBits, chances);
  return chances;
}
