/** What the parser makes of a script, or of a statement inside an `@lcd` comment. */
import type { Ignore } from '../rig/reading';
import type { SettingName, SettingValues } from '../rig/settings';
import type { Problem, Span } from '../text/source';

/** A literal, or several joined by `|` or `+`. */
export interface NumberValue {
  kind: 'number';
  value: number;
  span: Span;
}

export type StringPiece =
  /** Stands in the source as it is, from `span.start` on. */
  | { kind: 'text'; text: string; span: Span }
  /** A character spelled as an escape, such as `\n` or `\u00B0`. */
  | { kind: 'escape'; text: string; span: Span }
  | { kind: 'glyph'; name: string; span: Span }
  /** A numeric escape. */
  | NumberValue;

/** A string, or a character literal that stands alone. */
export interface StringValue {
  kind: 'string';
  pieces: StringPiece[];
  span: Span;
}

export type Value = NumberValue | StringValue;

export interface GlyphRow {
  /** 0 for a row that could not be read. */
  value: number;
  span: Span;
  /** `number` is a single literal; `expression` is anything else that has a value. */
  style: 'art' | 'number' | 'expression' | 'invalid';
}

/** `span` runs from the keyword to the last argument, without a comment; for a block, over its first line. */
export type Statement = { span: Span } & (
  | { kind: 'setting'; name: SettingName; values: SettingValues; valueSpan: Span }
  | { kind: 'init' | 'clear' | 'home' | 'busy' }
  | { kind: 'goto'; column: NumberValue; row: NumberValue }
  | { kind: 'print' | 'cmd' | 'data'; values: Value[] }
  | { kind: 'display'; on: boolean; cursor: boolean; blink: boolean }
  | { kind: 'entry'; increment: boolean; shift: boolean }
  | { kind: 'shift'; display: boolean; right: boolean; count: number }
  | { kind: 'backlight'; on: boolean }
  | { kind: 'nibble'; values: NumberValue[]; rs: boolean }
  | { kind: 'read'; of: 'status' | 'data'; expect?: NumberValue }
  | { kind: 'i2c'; address: NumberValue; values: Value[] }
  | { kind: 'wait'; ns: number; amount: Span }
  /** `chip` counts from 0. */
  | { kind: 'select'; chip: number }
  /** `slot` is missing if the first line could not be read; such a glyph is not loaded. */
  | ({ kind: 'glyph'; slot?: NumberValue; name?: { text: string; span: Span }; rows: GlyphRow[] } & Block)
  | ({ kind: 'repeat'; count: number; body: Statement[] } & Block)
);

export interface Block {
  /** From the keyword to `end`, or to the last line inside if `end` is missing. */
  block: Span;
  closed: boolean;
}

export type StatementOf<Kind extends Statement['kind']> = Statement & { kind: Kind };
export type GlyphStatement = StatementOf<'glyph'>;
export type SettingStatement = StatementOf<'setting'>;

export interface Script {
  statements: Statement[];
  problems: Problem[];
  ignores: Ignore[];
}

/** Every statement in source order, with those inside `repeat` blocks. */
export function allStatements(statements: readonly Statement[], found: Statement[] = []): Statement[] {
  for (const statement of statements) {
    found.push(statement);
    if (statement.kind === 'repeat') allStatements(statement.body, found);
  }
  return found;
}
