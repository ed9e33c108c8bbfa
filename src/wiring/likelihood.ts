/**
 * The chance that a program sends certain bytes. With no calls to confirm it, a wiring must be chosen among millions, and
 * the worths are too coarse for that: some wiring turns any text into usual instructions. The shares are rough estimates.
 */
import { ENTRY_MODE, operationOf, SET_CGRAM_ADDRESS } from '../chip/instructions';
import type { Piece, Stream } from './stream';

/** Bytes that are about equally likely, and the share of each context that they have together. */
interface Group<Context extends string> {
  bytes: readonly number[];
  shares: Record<Context, number>;
}

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);
const codesOf = (characters: string): number[] => [...characters].map((character) => character.charCodeAt(0));

/** Modes are set in a run of instructions. Between texts come addresses, and now and then a Clear. */
const COMMANDS: Record<string, Group<'afterCommand' | 'afterData'>> = {
  functionSet: { bytes: [0x28, 0x38], shares: { afterCommand: 0.12, afterData: 0.004 } },
  wake: { bytes: [0x30, 0x32, 0x33], shares: { afterCommand: 0.06, afterData: 0.002 } },
  displayOn: { bytes: [0x0c], shares: { afterCommand: 0.1, afterData: 0.004 } },
  otherDisplayControl: { bytes: [0x08, 0x0e, 0x0f], shares: { afterCommand: 0.06, afterData: 0.006 } },
  increment: { bytes: [0x06], shares: { afterCommand: 0.1, afterData: 0.001 } },
  clear: { bytes: [0x01], shares: { afterCommand: 0.14, afterData: 0.1 } },
  home: { bytes: [0x02], shares: { afterCommand: 0.03, afterData: 0.01 } },
  shift: { bytes: [0x10, 0x14, 0x18, 0x1c], shares: { afterCommand: 0.06, afterData: 0.02 } },
  rareMode: {
    bytes: [0x00, 0x03, 0x04, 0x07, 0x0d, 0x20, 0x2c, 0x3c, 0x3f],
    shares: { afterCommand: 0.03, afterData: 0.003 },
  },
  glyph: { bytes: range(0, 7).map((glyph) => 0x40 + 8 * glyph), shares: { afterCommand: 0.03, afterData: 0.04 } },
  rowStart: { bytes: [0x80, 0xc0], shares: { afterCommand: 0.17, afterData: 0.4 } },
  nearCell: { bytes: [...range(0x80, 0x94), ...range(0xc0, 0xd4)], shares: { afterCommand: 0.07, afterData: 0.35 } },
  farCell: { bytes: [...range(0x95, 0xa7), ...range(0xd5, 0xe7)], shares: { afterCommand: 0.01, afterData: 0.05 } },
  any: { bytes: range(0, 0xff), shares: { afterCommand: 0.02, afterData: 0.01 } },
};

const DATA: Record<string, Group<'text' | 'cgram'>> = {
  space: { bytes: codesOf(' '), shares: { text: 0.17, cgram: 0 } },
  zero: { bytes: codesOf('0'), shares: { text: 0.05, cgram: 0 } },
  digit: { bytes: codesOf('0123456789'), shares: { text: 0.13, cgram: 0 } },
  commonLower: { bytes: codesOf('aeilnorst'), shares: { text: 0.23, cgram: 0 } },
  otherLower: { bytes: codesOf('bcdfghkmpuvwy'), shares: { text: 0.1, cgram: 0 } },
  commonUpper: { bytes: codesOf('ACDEILMNOPRST'), shares: { text: 0.13, cgram: 0 } },
  otherUpper: { bytes: codesOf('BFGHKUVWY'), shares: { text: 0.03, cgram: 0 } },
  punctuation: { bytes: codesOf('.:-=/%,!'), shares: { text: 0.07, cgram: 0 } },
  printable: { bytes: range(0x20, 0x7e), shares: { text: 0.04, cgram: 0.02 } },
  glyph: { bytes: range(0, 7), shares: { text: 0.025, cgram: 0 } },
  degreeOrBlock: { bytes: [0xdf, 0xff], shares: { text: 0.015, cgram: 0 } },
  emptyOrFullRow: { bytes: [0x00, 0x1f], shares: { text: 0, cgram: 0.35 } },
  row: { bytes: range(0, 0x1f), shares: { text: 0, cgram: 0.62 } },
  any: { bytes: range(0, 0xff), shares: { text: 0.01, cgram: 0.01 } },
};

/** The chance that data comes next. */
const DATA_FOLLOWS = { data: 0.85, address: 0.9, otherCommand: 0.2 } as const;
/** A text is scrolled by one shift after another. */
const SHIFT_FOLLOWS_SHIFT = 0.3;
/** Of a nibble that is no part of a byte, with its value. */
const STRAY_NIBBLE_CHANCE = 0.001;
/** Of all data bytes. */
const CGRAM_SHARE = 0.15;

function chancesOf<Context extends string>(groups: Record<string, Group<Context>>, context: Context): Float64Array {
  const chances = new Float64Array(256);
  for (const { bytes, shares } of Object.values(groups)) {
    for (const byte of bytes) chances[byte] += shares[context] / bytes.length;
  }
  return chances;
}

const AFTER_COMMAND = chancesOf(COMMANDS, 'afterCommand');
const AFTER_DATA = chancesOf(COMMANDS, 'afterData');
const TEXT = chancesOf(DATA, 'text');
const CGRAM = chancesOf(DATA, 'cgram');

/** Where nothing is known of the bytes before it but their RS. */
export function chanceOf(byte: number, isData: boolean, isAfterData: boolean): number {
  if (isData) return (1 - CGRAM_SHARE) * TEXT[byte] + CGRAM_SHARE * CGRAM[byte];
  return isAfterData ? AFTER_DATA[byte] : AFTER_COMMAND[byte];
}

/** The logarithm of the chance of the whole stream, which `pieces` were cut from. */
export function logLikelihood(stream: Stream, pieces: readonly Piece[]): number {
  const strays = stream.pins.length - pieces.length * (stream.fourWire ? 2 : 1);
  let sum = strays * Math.log(STRAY_NIBBLE_CHANCE);
  let previous: Piece | undefined;
  let inCgram = false;
  for (const piece of pieces) {
    sum += Math.log(chanceAfter(previous, piece, inCgram));
    const setsAddress = !piece.isData && (piece.value >= SET_CGRAM_ADDRESS || piece.value < ENTRY_MODE);
    if (setsAddress) inCgram = operationOf(piece.value) === 'cgram-address';
    previous = piece;
  }
  return sum;
}

function chanceAfter(previous: Piece | undefined, { value, isData }: Piece, inCgram: boolean): number {
  const dataChance = dataChanceAfter(previous);
  if (isData) return dataChance * (inCgram ? CGRAM : TEXT)[value];
  if (previous?.isData) return (1 - dataChance) * AFTER_DATA[value];
  const scrollsOn = previous?.value === value && COMMANDS.shift.bytes.includes(value);
  return scrollsOn ? SHIFT_FOLLOWS_SHIFT : (1 - dataChance) * AFTER_COMMAND[value];
}

function dataChanceAfter(previous: Piece | undefined): number {
  if (previous?.isData) return DATA_FOLLOWS.data;
  return previous && previous.value >= SET_CGRAM_ADDRESS ? DATA_FOLLOWS.address : DATA_FOLLOWS.otherCommand;
}

/** What a line's levels cost to describe as noise, in the same units. Explaining a busy line is worth the most. */
export function entropyOf(levels: Uint8Array): number {
  const highs = levels.reduce((count, level) => count + level, 0);
  const surprise = (count: number): number => (count === 0 ? 0 : -count * Math.log(count / levels.length));
  return surprise(highs) + surprise(levels.length - highs);
}
