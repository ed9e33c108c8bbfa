/** From the strings of a statement to the bytes that are sent. */
import { romCode, type RomName } from '../chip/rom';
import type { Span } from '../text/source';
import type { StringPiece, Value } from './ast';

/** Takes each byte with its place, and the character that it came from. */
export type ByteSink = (value: number, span: Span, character?: string) => void;

export interface Encoder {
  character(text: string, span: Span, sink: ByteSink): void;
  glyph?(piece: StringPiece & { kind: 'glyph' }): number | undefined;
}

const QUESTION_MARK = 0x3f;
const FIRST_COMBINING_MARK = 0x300;
const CLUSTER = /[^]\p{M}{0,8}/uy;
const utf8 = new TextEncoder();

export function forEachByte(values: readonly Value[], encoder: Encoder, sink: ByteSink): void {
  for (const value of values) {
    if (value.kind === 'number') sink(value.value, value.span);
    else for (const piece of value.pieces) encodePiece(piece, encoder, sink);
  }
}

function encodePiece(piece: StringPiece, encoder: Encoder, sink: ByteSink): void {
  if (piece.kind === 'number') return sink(piece.value, piece.span);
  if (piece.kind === 'glyph') return sink(encoder.glyph?.(piece) ?? QUESTION_MARK, piece.span);
  if (piece.kind === 'escape') return encoder.character(piece.text, piece.span, sink);
  const { text, span } = piece;
  for (let at = 0; at < text.length;) {
    CLUSTER.lastIndex = at;
    const cluster = text.charCodeAt(at + 1) >= FIRST_COMBINING_MARK ? CLUSTER.exec(text)![0] : text[at];
    const start = span.start + at;
    at += cluster.length;
    encoder.character(cluster, { file: span.file, start, end: span.start + at }, sink);
  }
}

export const UTF8_ENCODER: Encoder = {
  character(text, span, sink) {
    if (text.length === 1 && text < '\x80') return sink(text.charCodeAt(0), span, text);
    for (const character of text) for (const byte of utf8.encode(character)) sink(byte, span, character);
  },
};

/** Typography that a word processor puts in, and signs that are plainly two characters. */
const PLAIN_FORMS: Readonly<Record<string, string>> = {
  ...Object.fromEntries([...'‘’‚′'].map((each) => [each, "'"])),
  ...Object.fromEntries([...'“”„″'].map((each) => [each, '"'])),
  ...Object.fromEntries([...'‐‑‒–—−'].map((each) => [each, '-'])),
  '…': '...',
  '℃': '°C',
  '℉': '°F',
  '゛': 'ﾞ',
  '゜': 'ﾟ',
};

/** The half-width block, by the full-width character that each stands for. */
const HALF_WIDTH = new Map(
  Array.from({ length: 63 }, (_, index) => String.fromCharCode(0xff61 + index)).map((half) => [
    half.normalize('NFKC'),
    half,
  ]),
);

/** Another spelling that reads the same, for a character that the ROM lacks as it stands. */
function plainForm(character: string): string {
  if (/\p{Default_Ignorable_Code_Point}/u.test(character)) return '';
  if (/[\p{Zs}\uFF01-\uFF5E\uFFE0-\uFFE6]/u.test(character)) return character.normalize('NFKC');
  return PLAIN_FORMS[character] ?? [...character.normalize('NFD')].map((part) => HALF_WIDTH.get(part) ?? part).join('');
}

/**
 * A character that is shown under another spelling carries that spelling, since it looks as typed.
 * One that the ROM lacks carries itself, and is sent as its ASCII code or else as a question mark.
 */
function romBytes(rom: RomName, text: string): [code: number, character: string][] {
  return [...text.normalize('NFC')].flatMap((character): [number, string][] => {
    for (const spelling of [[character], [...plainForm(character)]]) {
      const codes = spelling.map((each) => romCode(rom, each));
      if (!codes.includes(undefined)) return spelling.map((each, index) => [codes[index]!, each]);
    }
    return [[character < '\x80' ? character.charCodeAt(0) : QUESTION_MARK, character]];
  });
}

export function romEncoder(rom: RomName, glyph: Encoder['glyph']): Encoder {
  const known = new Map<string, [number, string][]>();
  return {
    glyph,
    character(text, span, sink) {
      let bytes = known.get(text);
      if (!bytes) known.set(text, (bytes = romBytes(rom, text)));
      for (const byte of bytes) sink(byte[0], span, byte[1]);
    },
  };
}

/** The bytes of a raw statement. */
export function rawBytes(values: readonly Value[]): number[] {
  const bytes: number[] = [];
  forEachByte(values, UTF8_ENCODER, (byte) => bytes.push(byte));
  return bytes;
}
