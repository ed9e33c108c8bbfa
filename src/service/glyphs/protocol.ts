/** The messages between the glyph editor's page and the extension, and the checks that each side makes. */
import { ROM_NAMES, type RomName } from '../../chip/rom';
import { FULL_ROW, type Glyph, type Height, type Rows } from '../../glyph/bitmap';
import { type EmitOptions, TARGET_NAMES, type TargetName } from '../../glyph/emit';
import { type StyleName, STYLES } from '../../glyph/styles';
import {
  type Check,
  having,
  isBoolean,
  isText,
  listOf,
  matching,
  oneOf,
  optional,
  tagged,
  wholeUpTo,
} from '../preview/checks';

/** The display that a file drives. */
export interface Display {
  module: string;
  rom: RomName;
  color?: string;
  height: Height;
}

export interface FileGlyph extends Glyph {
  /** Stays the same while the glyph moves about in its file. */
  key: string;
  /** For each row, why it cannot be painted, or an empty string. */
  locks: string[];
}

export interface GlyphFile {
  name: string;
  glyphs: FileGlyph[];
  /** Absent when the file has gone. */
  display?: Display;
}

export interface Change {
  key: string;
  /** What the page showed. If the source says otherwise, nothing is written. */
  before: Rows;
  after: Rows;
}

export type CodeRequest = Omit<EmitOptions, 'taken'> & { glyphs: Glyph[] };

export type ToExtension =
  | { kind: 'ready' | 'undo' | 'redo' }
  /** Numbered, so that the page can tell which of its strokes a `file` message already holds. */
  | { kind: 'stroke'; number: number; changes: Change[] }
  | { kind: 'reveal'; key: string }
  | { kind: 'copy' | 'insert'; request: CodeRequest }
  /** The page's state as JSON, to have it back after the panel was closed. */
  | { kind: 'keep'; state: string };

export type ToPage =
  | { kind: 'start'; state?: string; target: TargetName }
  | { kind: 'file'; file: GlyphFile; strokes: number }
  /** Without a key, there is no glyph of a file to show. */
  | { kind: 'select'; key?: string }
  | { kind: 'notice'; text: string; warning: boolean };

export const isHeight = oneOf<Height>([8, 11]);
export const isTarget = oneOf(TARGET_NAMES);
export const isStyle = oneOf(Object.keys(STYLES) as StyleName[]);
export const isRows = (value: unknown): value is Rows => listOf(wholeUpTo(FULL_ROW))(value) && isHeight(value.length);

const GLYPH = { name: isText, rows: isRows, slot: optional(wholeUpTo(7)) };

const isCodeRequest = having({
  glyphs: listOf(having(GLYPH)),
  target: isTarget,
  height: isHeight,
  style: optional(isStyle),
  withLoader: optional(isBoolean),
  picture: optional(
    having({
      cells: listOf(listOf(having({ code: wholeUpTo(0xff), slot: GLYPH.slot }))),
      rowAddresses: listOf(wholeUpTo(0x7f)),
    }),
  ),
});

export const isToExtension: Check<ToExtension> = tagged({
  ready: {},
  undo: {},
  redo: {},
  stroke: { number: wholeUpTo(), changes: listOf(having({ key: isText, before: isRows, after: isRows })) },
  reveal: { key: isText },
  copy: { request: isCodeRequest },
  insert: { request: isCodeRequest },
  keep: { state: matching(/^[^]{0,100000}$/) },
});

const isGlyphFile = having({
  name: isText,
  glyphs: listOf(having({ ...GLYPH, key: isText, locks: listOf(isText) })),
  display: optional(
    having({ module: isText, rom: oneOf(ROM_NAMES), color: optional(matching(/^#?[\w-]+$/)), height: isHeight }),
  ),
});

export const isToPage: Check<ToPage> = tagged({
  start: { state: optional(isText), target: isTarget },
  file: { file: isGlyphFile, strokes: wholeUpTo() },
  select: { key: optional(isText) },
  notice: { text: isText, warning: isBoolean },
});
