import { LIMITS } from '../../text/limits';
import type { Problem, SourceFile } from '../../text/source';
import { isSameSource, sourceFromText } from '../../text/source';
import type { Comment } from '../ast';
import { Cache } from '../cache';
import type { Token, TokenKind } from '../token';
import { INDENT_SHIFT, LEGACY, LINE_START, MADE, SPACED } from '../token';

/** One directive, without its `#`, or all the text between two. */
export interface Segment {
  directive: boolean;
  tokens: Token[];
  annotations: Comment[];
}

export interface LexedFile {
  segments: Segment[];
  tokenCount: number;
  problems: Problem[];
}

const NUMBER = /\.?\d(?:[eEpP][+-]|'(?=\w)|[\w.]){0,1000}/y;
const NAME = /[\p{L}\p{N}\p{M}_$]{1,1000}/uy;
const SYMBOL = /\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||##|::|[-+*/%&|^<>=!]=|[-+*/%&|^<>=!~?:.#@]/y;
const SPLICE = /\\[ \t]*(?:\r\n?|\n)/y;
const LINE_END = /[\r\n]/g;
const CURLY_QUOTED = /[“”„][^“”"\r\n]*[“”"]?|[‘’][^‘’'\r\n]*[‘’']?/y;
const RAW_STRING_START = /"([^\s()\\]{0,16})\(/y;
const LITERAL_PREFIX = /^(?:u8|[LuU])?R?$/;
const ASSEMBLY_START = /#[ \t]*(?:pragma[ \t]+)?asm\b(?![ \t]*\()/iy;
const ASSEMBLY_END = /#[ \t]*(?:pragma[ \t]+)?endasm\b/gi;
/** Also what web pages and DOS editors leave behind: no-break and zero-width spaces, a stray BOM, Ctrl-Z. */
const ODD_SPACE = /[\s\u200B-\u200F\u2060\u00AD]/;
const [TAB, LF, CR, SPACE, QUOTE, HASH, APOSTROPHE, STAR, DOT, SLASH, BACKSLASH] = [...'\t\n\r "#\'*./\\'].map((text) =>
  text.charCodeAt(0),
);

const ESCAPE = 0x1b;
const COLOR_CODE = /\[[\d;]*m/y;

const [OTHER, LETTER, DIGIT, LONE_SYMBOL] = [0, 1, 2, 3];
const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const text = String.fromCharCode(code);
  return /[A-Za-z_$]/.test(text) ? LETTER : /\d/.test(text) ? DIGIT : '()[]{},;'.includes(text) ? LONE_SYMBOL : OTHER;
});

const lexedFiles = new Cache<{ source: SourceFile; lexed: LexedFile }>(300_000);

export function lexFile(source: SourceFile): LexedFile {
  const known = lexedFiles.get(source.path);
  if (known && isSameSource(known.source, source)) return known.lexed;
  const lexed = new Lexer(source, true).run();
  lexedFiles.set(source.path, { source, lexed }, 20 + lexed.tokenCount + source.text.length / 50);
  return lexed;
}

/** For a file that is looked at once, and should not push others out of the cache. */
export function lexOnce(source: SourceFile): LexedFile {
  return new Lexer(source, true).run();
}

/** Tokens of text that stands in no file. */
export function lexText(text: string): Token[] {
  return new Lexer(sourceFromText('', text), false).run().segments[0].tokens;
}

class Lexer {
  private readonly text: string;
  private readonly file: LexedFile = { segments: [], tokenCount: 0, problems: [] };
  private segment: Segment;
  private kind: TokenKind = 'invalid';

  constructor(
    private readonly source: SourceFile,
    private readonly hasDirectives: boolean,
  ) {
    this.text = source.text;
    this.segment = this.open(false);
  }

  run(): LexedFile {
    const { text } = this;
    if (text.length > LIMITS.fileCharacters) return this.tooLarge(0, LIMITS.fileCharacters, 'characters');
    const legacy = this.source.encoding === 'windows-1252' ? LEGACY : 0;
    let flags = LINE_START | SPACED;
    let lineStart = 0;
    let indent = 0;
    for (let at = 0; at < text.length;) {
      const code = text.charCodeAt(at);
      if (code === LF || code === CR) {
        if (this.segment.directive) this.segment = this.open(false);
        flags = LINE_START | SPACED;
        lineStart = ++at;
      } else if ((code <= SPACE && code !== ESCAPE) || (code > 127 && ODD_SPACE.test(text[at]))) {
        if (code === TAB) lineStart -= 3;
        flags |= SPACED;
        at++;
      } else if (code === SLASH && (text.charCodeAt(at + 1) === SLASH || text.charCodeAt(at + 1) === STAR)) {
        at = this.comment(at);
        flags |= SPACED;
      } else if (code === BACKSLASH && this.endOf(SPLICE, at) > 0) {
        at = SPLICE.lastIndex;
      } else if (code === HASH && flags & LINE_START && this.hasDirectives && this.endOf(ASSEMBLY_START, at) < 0) {
        this.segment = this.open(true);
        flags = 0;
        at++;
      } else {
        if (++this.file.tokenCount > LIMITS.sourceTokens) return this.tooLarge(at, LIMITS.sourceTokens, 'tokens');
        if (flags & LINE_START) indent = Math.min(at - lineStart, 1000) << INDENT_SHIFT;
        const end = this.scan(at);
        this.add(at, end, flags | indent | legacy);
        flags = 0;
        at = end;
      }
    }
    return this.file;
  }

  private open(directive: boolean): Segment {
    const last = this.file.segments.at(-1);
    if (last && last.tokens.length + last.annotations.length === 0) return Object.assign(last, { directive });
    const segment = { directive, tokens: [], annotations: [] };
    this.file.segments.push(segment);
    return segment;
  }

  private add(start: number, end: number, flags: number): void {
    const { kind, segment } = this;
    const { codePage } = this.source;
    let text = this.text.slice(start, end);
    if (codePage && (kind === 'string' || kind === 'character')) {
      text = text.replace(/\P{ASCII}/gu, (character) => codePage.get(character) ?? character);
      if (text.length !== end - start) flags |= MADE;
    }
    const previous = flags & SPACED ? undefined : segment.tokens[segment.tokens.length - 1];
    // Only a line splice leaves a gap with no space, and it may fall inside a token.
    if (previous && previous.end < start && previous.text.length < 100) {
      const joined = lexText(previous.text + text);
      if (joined.length === 1) {
        Object.assign(previous, { kind: joined[0].kind, text: joined[0].text, end, flags: previous.flags | MADE });
        return;
      }
    }
    segment.tokens.push({ kind, text, file: this.source.path, start, end, flags, use: undefined, madeBy: undefined });
  }

  /** Sets `kind`, and gives the token's end. */
  private scan(at: number): number {
    const { text } = this;
    const code = text.charCodeAt(at);
    const group = code < 128 ? CLASSES[code] : OTHER;
    if (group === LONE_SYMBOL) return this.found('symbol', at + 1);
    if (group === LETTER || (code > 127 && this.endOf(NAME, at) > 0)) return this.name(at);
    if (group === DIGIT || (code === DOT && /\d/.test(text.charAt(at + 1)))) {
      return this.found('number', this.endOf(NUMBER, at));
    }
    if (code === QUOTE || code === APOSTROPHE) return this.quoted(at);
    if (code === HASH && !this.segment.directive && this.endOf(ASSEMBLY_START, at) > 0) {
      return this.found('assembly', this.endOf(ASSEMBLY_END, at) > 0 ? ASSEMBLY_END.lastIndex : text.length);
    }
    if (this.endOf(SYMBOL, at) > 0) return this.found('symbol', SYMBOL.lastIndex);
    if (code === ESCAPE) return this.found('invalid', Math.max(at + 1, this.endOf(COLOR_CODE, at + 1)));
    if (this.endOf(CURLY_QUOTED, at) > 0) return this.found('invalid', CURLY_QUOTED.lastIndex);
    return this.found('invalid', at + (code >= 0xd800 && code < 0xdc00 && at + 1 < text.length ? 2 : 1));
  }

  private name(start: number): number {
    const { text } = this;
    let end = start;
    let code = text.charCodeAt(end);
    for (;;) {
      if (code < 128 && (CLASSES[code] === LETTER || CLASSES[code] === DIGIT)) end++;
      else if (code > 127 && this.endOf(NAME, end) > 0) end = NAME.lastIndex;
      else break;
      code = text.charCodeAt(end);
    }
    if ((code !== QUOTE && code !== APOSTROPHE) || !LITERAL_PREFIX.test(text.slice(start, end))) {
      return this.found('name', end);
    }
    if (text[end - 1] !== 'R') return this.quoted(end);
    RAW_STRING_START.lastIndex = end;
    const delimiter = RAW_STRING_START.exec(text)?.[1];
    if (delimiter === undefined) return this.found('name', end);
    const close = text.indexOf(`)${delimiter}"`, end);
    return close < 0 ? this.found('invalid', text.length) : this.found('string', close + delimiter.length + 2);
  }

  private quoted(open: number): number {
    const { text } = this;
    const quote = text.charCodeAt(open);
    let at = open + 1;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === quote) return this.found(quote === QUOTE ? 'string' : 'character', at + 1);
      if (code === LF || code === CR) break;
      at = code !== BACKSLASH ? at + 1 : Math.max(at + 2, this.endOf(SPLICE, at));
    }
    return this.found('invalid', Math.min(at, text.length));
  }

  private comment(start: number): number {
    const { text } = this;
    const file = this.source.path;
    let end = start;
    if (text[start + 1] === '*') {
      end = text.indexOf('*/', start + 2) + 2;
      if (end === 1) {
        const message = 'This comment is never closed: "*/" is missing.';
        this.file.problems.push({ rule: 'syntax', span: { file, start, end: start + 2 }, message });
        return text.length;
      }
    } else {
      do {
        const from = text.startsWith('\r\n', end) ? end + 2 : end + 1;
        end = this.endOf(LINE_END, from) > 0 ? LINE_END.lastIndex - 1 : text.length;
      } while (end < text.length && text.charCodeAt(end - 1) === BACKSLASH);
    }
    const comment = text.slice(start, end);
    if (comment.includes('@lcd')) this.segment.annotations.push({ span: { file, start, end }, text: comment });
    return end;
  }

  private found(kind: TokenKind, end: number): number {
    this.kind = kind;
    return end;
  }

  private endOf(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : -1;
  }

  private tooLarge(start: number, limit: number, what: string): LexedFile {
    const message = `This file has more than ${limit.toLocaleString('en-US')} ${what}.`;
    this.file.problems.push({ rule: 'limit', span: { file: this.source.path, start, end: start + 1 }, message });
    return this.file;
  }
}
