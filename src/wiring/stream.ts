/** Cuts a stream of transfers into the bytes that its sender meant. */

export interface Stream {
  /** DB7-0 of each transfer; on four wires, DB7-4 only. */
  pins: ArrayLike<number>;
  rs: ArrayLike<number>;
  fourWire: boolean;
  /** Whether a call in progress at that transfer was given the byte. Missing where no calls are known. */
  wasGiven?: (index: number, byte: number) => boolean;
  /** On four wires, the first transfer that begins a pair. Without it, the stream starts in 8-bit mode, as at power-on. */
  pairsFrom?: number;
}

export interface Piece {
  /** A lone nibble is what four wires send while the controller is in 8-bit mode. */
  kind: 'byte' | 'pair' | 'lone-nibble';
  /** The index of its first transfer. */
  at: number;
  value: number;
  isData: boolean;
}

/** The high nibble of a Function Set with DL = 0. */
export const FOUR_BIT_NIBBLE = 2;
/** The high nibble of a Function Set with DL = 1. */
export const EIGHT_BIT_NIBBLE = 3;

export function piecesOf(stream: Stream): Piece[] {
  if (stream.fourWire) return pairUp(stream);
  const pieces: Piece[] = [];
  for (let at = 0; at < stream.pins.length; at++) {
    pieces.push({ kind: 'byte', at, value: stream.pins[at], isData: stream.rs[at] !== 0 });
  }
  return pieces;
}

function pairUp(stream: Stream): Piece[] {
  const { pins, rs, pairsFrom } = stream;
  const pieces: Piece[] = [];
  let isFourBitMode = pairsFrom !== undefined;
  let at = pairsFrom ?? 0;
  while (at < pins.length) {
    const isData = rs[at] !== 0;
    const canPair = at + 1 < pins.length && rs[at] === rs[at + 1];
    // Many drivers wake the controller with whole bytes, such as 0x33 and 0x32.
    const isLone = !isFourBitMode && !(canPair && isGivenPair(stream, at));
    if (isLone) {
      const value = pins[at] >> 4;
      pieces.push({ kind: 'lone-nibble', at, value, isData });
      isFourBitMode = !isData && value === FOUR_BIT_NIBBLE;
      at++;
    } else if (!canPair || isOutOfPhase(stream, at)) {
      at++;
    } else {
      const value = pairAt(stream, at);
      pieces.push({ kind: 'pair', at, value, isData });
      isFourBitMode ||= !isData && (value >> 4 === FOUR_BIT_NIBBLE || (value & 0x0f) === FOUR_BIT_NIBBLE);
      at += 2;
    }
  }
  return pieces;
}

function pairAt({ pins }: Stream, at: number): number {
  return pins[at] | (pins[at + 1] >> 4);
}

/** Zero proves nothing, since so many arguments are zero. */
function isGivenPair(stream: Stream, at: number): boolean {
  const { wasGiven } = stream;
  const byte = pairAt(stream, at);
  return wasGiven !== undefined && byte !== 0 && wasGiven(at, byte) && wasGiven(at + 1, byte);
}

/** A driver that has lost the phase still shows where its own bytes begin. */
function isOutOfPhase(stream: Stream, at: number): boolean {
  return at + 2 < stream.pins.length && isGivenPair(stream, at + 1) && !isGivenPair(stream, at);
}
