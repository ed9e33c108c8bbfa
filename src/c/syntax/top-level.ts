import type { Problem, Span } from '../../text/source';
import type { Declaration, LiteralByte, Node, TopLevel } from '../ast';
import { Cache } from '../cache';
import { limitMessage } from '../limit';
import type { Expansion, Token } from '../token';
import { LEGACY, LINE_START, MADE, spanOfToken } from '../token';
import { declarationEnd } from './boundaries';
import type { Fault, Meaning } from './code';
import { Code } from './code';
import { readTerminated, skipFiller } from './declarations';

interface Parsed {
  /** Absent for a declaration that is too large to keep. */
  key: string | undefined;
  declarations: Declaration[];
  declared: ReadonlyMap<string, Meaning>;
  faults: Fault[];
  limit?: string;
}

const LARGEST_CACHED = 50_000;
const MARKS = { type: '\x01', value: '\x02', template: '\x03', 'function-template': '\x04' };
const trees = new Cache<Parsed>(600_000);

/**
 * Cuts the tokens into declarations, and parses those that are new. A declaration that is among the `earlier` items of
 * the unit keeps its tree, whatever the cache has dropped since.
 */
export function readTopLevels(
  path: string,
  tokens: Token[],
  cpp: boolean,
  problems: Problem[],
  earlier: TopLevel[],
): TopLevel[] {
  const names = new Map<string, Meaning>();
  const file = new Code(tokens, cpp, names);
  const earlierTrees = new Map(
    earlier.filter((item) => item instanceof Item).map(({ parsed }) => [parsed.key, parsed]),
  );
  const items: TopLevel[] = [];
  for (let from = skipFiller(file, 0, tokens.length); from < tokens.length;) {
    const to = declarationEnd(file, from, tokens.length);
    const own = tokens.slice(from, to);
    const key = own.length > LARGEST_CACHED ? undefined : keyOf(`${path}\n${cpp}`, own, names);
    let parsed = key === undefined ? undefined : (earlierTrees.get(key) ?? trees.get(key));
    if (!parsed) {
      parsed = parse(new Code(own, cpp, names), key);
      if (key !== undefined) trees.set(key, parsed, key.length);
    }
    for (const [name, meaning] of parsed.declared) names.set(name, meaning);
    for (const { token, message } of parsed.faults)
      problems.push({ rule: 'syntax', span: spanOfToken(own[token]), message });
    if (parsed.limit) problems.push({ rule: 'limit', span: spanOfToken(own[0]), message: parsed.limit });
    items.push(new Item(parsed, own));
    from = skipFiller(file, to, tokens.length);
  }
  return items;
}

/** All that the tree depends on. The path keeps apart the statics of two files that share a header. */
function keyOf(prefix: string, tokens: Token[], names: ReadonlyMap<string, Meaning>): string {
  const parts = [prefix];
  for (const { kind, text, flags } of tokens) {
    if (flags & LINE_START) parts.push('\n');
    parts.push(text);
    const meaning = kind === 'name' ? names.get(text) : undefined;
    if (meaning) parts.push(MARKS[meaning]);
    else if (kind === 'interrupt' || (flags & MADE && text === '}') || (flags & LEGACY && kind !== 'symbol'))
      parts.push(kind);
  }
  return parts.join(' ');
}

function parse(code: Code, key: string | undefined): Parsed {
  const { declared, faults } = code;
  const to = code.tokens.length;
  try {
    return { key, declarations: readTerminated(code, 0, to, 'file'), declared, faults };
  } catch (error) {
    const limit = limitMessage(error);
    return { key, declarations: [{ kind: 'unreadable', reason: limit, from: 0, to }], declared, faults: [], limit };
  }
}

function expansionsOf(token: Token | undefined): Expansion[] {
  const expansions: Expansion[] = [];
  for (let each = token?.madeBy; each; each = each.within) expansions.push(each);
  return expansions;
}

class Item implements TopLevel {
  readonly declarations: Declaration[];

  constructor(
    readonly parsed: Parsed,
    private readonly tokens: Token[],
  ) {
    this.declarations = parsed.declarations;
  }

  spanOf({ from, to }: Node): Span {
    const { tokens } = this;
    const first = tokens[Math.min(from, tokens.length - 1)];
    const last = tokens[Math.min(Math.max(from, to - 1), tokens.length - 1)];
    // Within one use of a macro, a node that came whole from an argument keeps that argument's place.
    const within = first.use !== undefined && first.use === last.use;
    const places = within ? tokens.slice(from, to) : [first.use ?? first, last.use ?? last];
    const span = spanOfToken(first);
    for (const { file, start, end } of places) {
      if (file !== span.file) continue;
      span.start = Math.min(span.start, start);
      span.end = Math.max(span.end, end);
    }
    return span;
  }

  macrosOf({ from, to }: Node): string[] {
    const around = expansionsOf(this.tokens[to - 1]);
    return expansionsOf(this.tokens[from]).flatMap((each) => (around.includes(each) ? each.name : []));
  }

  spanOfByte({ token, offset, length }: LiteralByte): Span {
    const { file, start, end, flags } = this.tokens[token];
    return flags & MADE ? { file, start, end } : { file, start: start + offset, end: start + offset + length };
  }
}
