import { LIMITS, LimitError } from '../../text/limits';
import type { Token } from '../token';
import { matchBrackets } from './brackets';
import { CPP_WORDS, looksLikeType } from './keywords';

/** What a name was declared as. It settles what the grammar alone cannot, such as `(a) - b`. */
export type Meaning = 'type' | 'value' | 'template' | 'function-template';

/** Something that any compiler would reject. */
export interface Fault {
  token: number;
  message: string;
}

/** Unwinds to the nearest statement, element or declaration, which becomes an `unreadable` node. */
export class Unreadable {
  constructor(readonly reason: string) {}
}

/** Far apart, so that a spare `]` does not make up for a missing `)`. */
const BRACKET_WEIGHTS = new Map(Object.entries({ '(': 1, ')': -1, '[': 1e7, ']': -1e7 }));

/** Tokens, their brackets, and the names in scope. */
export class Code {
  readonly faults: Fault[] = [];
  /** What this code adds to the file's names. */
  readonly declared = new Map<string, Meaning>();
  private readonly scopes = [this.declared];
  private readonly partners: Int32Array;
  private depth = 0;
  private excess: number | undefined;

  constructor(
    readonly tokens: readonly Token[],
    readonly cpp: boolean,
    private readonly fileNames: ReadonlyMap<string, Meaning>,
  ) {
    this.partners = matchBrackets(tokens);
  }

  text(at: number): string {
    return at >= 0 && at < this.tokens.length ? this.tokens[at].text : '';
  }

  /** The text, unless it is a C++ keyword in a C file. */
  keyword(at: number): string {
    const text = this.text(at);
    return !this.cpp && CPP_WORDS.has(text) ? '' : text;
  }

  kind(at: number): Token['kind'] | undefined {
    return at >= 0 && at < this.tokens.length ? this.tokens[at].kind : undefined;
  }

  partner(at: number): number {
    return this.partners[at] ?? -1;
  }

  get bracketsPairUp(): boolean {
    const excess = (sum: number, { text }: Token): number => sum + (BRACKET_WEIGHTS.get(text) ?? 0);
    return (this.excess ??= this.tokens.reduce(excess, 0)) === 0;
  }

  /** Past the token at `at` or, if it opens a bracket, past the whole group. */
  after(at: number): number {
    return Math.max(at, this.partner(at)) + 1;
  }

  /** The bracket that closes the `opening` at `at`. */
  closing(at: number, opening: string): number {
    if (this.text(at) !== opening) throw new Unreadable(`"${opening}" is missing`);
    if (this.partner(at) < 0) throw new Unreadable(`"${opening}" is never closed`);
    return this.partner(at);
  }

  /** The first `text` outside brackets, or `to`. */
  find(text: string, from: number, to: number): number {
    let at = from;
    while (at < to && this.tokens[at].text !== text) at = this.after(at);
    return Math.min(at, to);
  }

  meaning(qualified: string): Meaning | undefined {
    const name = qualified.includes(':') ? qualified.slice(qualified.lastIndexOf(':') + 1) : qualified;
    for (let index = this.scopes.length - 1; index >= 0; index--) {
      const meaning = this.scopes[index].get(name);
      if (meaning) return meaning;
    }
    return this.fileNames.get(name);
  }

  isType(name: string): boolean {
    const meaning = this.meaning(name);
    return meaning ? meaning === 'type' || meaning === 'template' : looksLikeType(name);
  }

  declare(name: string, meaning: Meaning): void {
    this.scopes[this.scopes.length - 1].set(name, meaning);
  }

  /** With `keepTypes`, as for a class, the types declared inside stay known afterwards. */
  scoped<Result>(read: () => Result, keepTypes = false): Result {
    const scope = new Map<string, Meaning>();
    this.scopes.push(scope);
    try {
      return read();
    } finally {
      this.scopes.pop();
      if (keepTypes) for (const [name, meaning] of scope) if (meaning !== 'value') this.declare(name, meaning);
    }
  }

  nested<Result>(read: () => Result, levels = 1): Result {
    this.depth += levels;
    try {
      this.checkNesting(0);
      return read();
    } finally {
      this.depth -= levels;
    }
  }

  /** Throws unless the code may go so many levels deeper than it is. */
  checkNesting(levels: number): void {
    if (this.depth + levels > LIMITS.nesting) throw new LimitError(`This code nests more than ${LIMITS.nesting} deep.`);
  }

  unexpected(at: number): Unreadable {
    return new Unreadable(at < this.tokens.length ? `unexpected "${this.text(at).slice(0, 40)}"` : 'it ends too soon');
  }
}

/** What `read` gives, or else an `unreadable` node. */
export function orUnreadable<Result>(
  from: number,
  to: number,
  read: () => Result,
): Result | { kind: 'unreadable'; reason: string; from: number; to: number } {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable) return { kind: 'unreadable', reason: error.reason, from, to };
    throw error;
  }
}
