/** One line of a script as tokens, and the errors that end its parse. */
import { LIMITS } from '../text/limits';
import type { Problem, SourceFile, Span } from '../text/source';
import { didYouMean, nearest } from '../text/suggest';

export interface Token {
  /** A `quoted` token's text has its quotes; a `mark` is one character of punctuation. */
  kind: 'word' | 'quoted' | 'mark';
  text: string;
  span: Span;
}

/** Gives up on a line; the parser notes the problem and goes on with the next. */
export class LineError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function fail(span: Span, message: string, suggestion?: string): never {
  throw new LineError({ rule: 'syntax', span, message, suggestion });
}

/** Runs a parse, and turns its `LineError` into a problem. */
export function attempt<Result>(problems: Problem[], parse: () => Result): Result | undefined {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof LineError)) throw error;
    problems.push(error.problem);
    return undefined;
  }
}

const LONGEST_QUOTE = 40;

/** The user's text for a message: short, and with what cannot be seen spelled out. */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  const spell = (hidden: string): string => `<U+${hidden.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}>`;
  const shown = short.replace(/\p{C}/gu, spell);
  return /^["']/.test(shown) ? shown : `"${shown}"`;
}

// Commas are optional, and web pages and old editors leave invisible spaces behind: all of these only separate.
// eslint-disable-next-line no-control-regex
const SEPARATOR = /[\s,\u00AD\u200B-\u200F\u2060\x1A]/;
const MARKS = '|+=();<>&*~{}[]';
const CLOSING_QUOTES: Readonly<Record<string, string>> = {
  '"': '"',
  "'": "'",
  '“': '”“"',
  '”': '”“"',
  '„': '“”"',
  '‘': "’‘'",
  '’': "’‘'",
};

const SEPARATES = 1;
const MARK = 2;
const QUOTE = 3;

function classify(character: string): number {
  if (SEPARATOR.test(character)) return SEPARATES;
  return MARKS.includes(character) ? MARK : Object.hasOwn(CLOSING_QUOTES, character) ? QUOTE : 0;
}

const ASCII_CLASSES = Uint8Array.from({ length: 128 }, (_, code) => classify(String.fromCharCode(code)));

export class Line {
  readonly tokens: Token[] = [];
  /** From `//` to the end of the line. */
  comment: Span | undefined;
  private index = 0;
  private unclosed: Token | undefined;

  /** `problems` takes the faults that leave the line readable. */
  constructor(
    readonly source: SourceFile,
    start: number,
    private readonly end: number,
    readonly problems: Problem[],
  ) {
    const { text } = source;
    for (let at = start; at < end && this.tokens.length <= LIMITS.scriptLines;) {
      const type = this.classAt(at);
      if (type === SEPARATES) at++;
      else if (type === MARK) at = this.add('mark', at, at + 1);
      else if (type === QUOTE) at = this.addQuoted(at);
      else if (text.startsWith('//', at)) [this.comment, at] = [this.spanOf(at, end), end];
      else at = this.addWord(at);
    }
  }

  /** From the first token to the last. */
  get span(): Span {
    return this.spanOf(this.tokens[0].span.start, this.tokens[this.tokens.length - 1].span.end);
  }

  get done(): boolean {
    return this.index >= this.tokens.length;
  }

  spanOf(start: number, end: number): Span {
    return { file: this.source.path, start, end };
  }

  /** From `token` to the token last taken. */
  since(token: Token): Span {
    const { end } = this.tokens[this.index - 1].span;
    return end === token.span.end ? token.span : this.spanOf(token.span.start, end);
  }

  textOf({ start, end }: Span): string {
    return this.source.text.slice(start, end);
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.index + ahead];
  }

  /** The next token; `wanted` says what is missing if there is none. */
  take(wanted: string): Token {
    const token = this.tokens[this.index];
    if (!token) fail(this.span, `${quote(this.tokens[0].text)} needs ${wanted}.`);
    this.index++;
    if (token === this.unclosed) fail(token.span, `The closing ${token.text[0]} is missing.`);
    return token;
  }

  /** Takes the next token if it is this word or mark. */
  accept(text: string): boolean {
    const found = this.peek()?.text.toLowerCase() === text;
    if (found) this.index++;
    return found;
  }

  oneOf<Word extends string>(...words: Word[]): Word {
    const word = words.find((each) => this.accept(each));
    if (word) return word;
    const wanted = words.map((each) => `"${each}"`).join(' or ');
    const token = this.take(wanted);
    if (token.kind === 'mark') unexpected(token, `Expected ${wanted}.`);
    const suggestion = nearest(token.text, words);
    return fail(token.span, `Expected ${wanted}, not ${quote(token.text)}.${didYouMean(suggestion)}`, suggestion);
  }

  /** Fails unless every token has been taken. */
  finish(usage: string): void {
    if (!this.done) unexpected(this.take(''), `The form is "${usage}".`);
  }

  private classAt(at: number): number {
    const code = this.source.text.charCodeAt(at);
    return code < ASCII_CLASSES.length ? ASCII_CLASSES[code] : classify(this.source.text[at]);
  }

  private add(kind: Token['kind'], start: number, end: number): number {
    this.tokens.push({ kind, text: this.source.text.slice(start, end), span: this.spanOf(start, end) });
    return end;
  }

  private addWord(start: number): number {
    let at = start + 1;
    while (at < this.end && this.classAt(at) === 0 && !this.source.text.startsWith('//', at)) at++;
    return this.add('word', start, at);
  }

  private addQuoted(start: number): number {
    const { text } = this.source;
    const closing = CLOSING_QUOTES[text[start]];
    let at = start + 1;
    while (at < this.end && !closing.includes(text[at])) at += text[at] === '\\' ? 2 : 1;
    if (at < this.end) return this.add('quoted', start, at + 1);
    // A word processor may have curled the closing quote alone.
    const body = text.slice(start + 1, this.end);
    const curled = Math.max(...[...(text[start] === "'" ? '‘’' : '“”')].map((mark) => body.lastIndexOf(mark)));
    if (curled >= 0) return this.add('quoted', start, start + curled + 2);
    this.add('quoted', start, this.end);
    this.unclosed = this.tokens.at(-1);
    return this.end;
  }
}

/** Names the habit from another language behind a stray token, where there is one. */
export function unexpected({ text, kind, span }: Token, advice: string): never {
  if (text === ';') fail(span, 'A statement ends with its line, not with ";", and a comment starts with "//".');
  if (text === '(' || text === ')') fail(span, 'Scripts have no brackets: write the values after the keyword.');
  if (text === '#' || text === '/' || text === '--') fail(span, 'A comment starts with "//".');
  if (kind === 'mark' && '<>&*~'.includes(text)) fail(span, `Only "|" and "+" join numbers, not "${text}".`);
  return fail(span, `Unexpected ${quote(text)}. ${advice}`);
}
