/** How a trace points back at the source. */
import type { Span } from '../text/source';

/** Who decided the bytes and the timing, and so who can mend them. */
export type Sender =
  /** The user, byte by byte: a raw statement, an array, a driver of their own. */
  | 'raw'
  /** A script's driver statement, which waits out its own instructions. */
  | 'driver'
  /** The `init` that a stream without one starts after. */
  | 'implicit'
  /** A modelled library, whose timing and init are not the user's to mend. */
  | 'library'
  /** A byte function that was intercepted, so that its timing is unknown. */
  | 'intercepted';

/** A statement, an array element or a call. Make one object for each, however often it runs. */
export interface Site {
  sender: Sender;
  /** Decides how a fix is spelled. `annotation` is a script statement inside an `@lcd` comment. */
  syntax: 'script' | 'annotation' | 'array' | 'firmware';
  /** A script statement, an array element (in a table, the record) or the call that names the byte. */
  span: Span;
  /** The statement's keyword in lower case, the array's kind, or the name of the function called. */
  verb: string;
  /** In firmware, the statement around the call, and whether another may follow it without new braces. */
  statement?: { span: Span; inBlock: boolean };
}

export interface Cause {
  site: Site;
  /** The value or character itself, in the site's file, where that is narrower than the site. */
  span?: Span;
  /** The character that the user typed, on each byte that it became. Numbers and numeric escapes have none. */
  character?: string;
}

export interface SentByte {
  value: number;
  cause: Cause;
}

/** A wait that stands in the source, which a fix can lengthen. */
export interface Wait {
  /** The whole statement, field or call. */
  span: Span;
  /** The figure, where it is written out: with its unit in a script, else a bare number of `unitNs`. */
  amount?: { span: Span; unitNs?: number };
  ns: number;
}

/** The most that `delayMicroseconds` waits on an AVR; above it, the count wraps at 16 MHz. */
export const LONGEST_MICROSECONDS = 16383;

/** What a reader saw that no transfer shows. Each is reported once for its place. */
export type Fact = { cause: Cause } & (
  | { kind: 'expect'; wanted: number; got: number; of: 'status' | 'data' }
  | { kind: 'serial-read' }
  /** A cursor position that was asked for by column and row. */
  | { kind: 'position'; column: number; row: number }
  | { kind: 'glyph-slot'; slot: number }
  /** `cause.span` is the NUL, where it stands in the site's file. */
  | { kind: 'nul-in-string' }
  | { kind: 'delay-overflow'; microseconds: number }
  | { kind: 'unsupported'; reason: string }
  /** An intercepted Clear or Home that no delay followed. */
  | { kind: 'unwaited'; value: number }
);
