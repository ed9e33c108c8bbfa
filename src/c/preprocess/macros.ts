import { LIMITS, LimitError } from '../../text/limits';
import type { Span } from '../../text/source';
import type { Token, TokenPlace } from '../token';
import { LEGACY, LINE_START, MADE, PAINTED, SPACED, makeToken, spanOfToken, spell } from '../token';
import { lexText } from './lexer';

export interface Macro {
  /** Absent for an object-like macro. */
  parameters?: string[];
  variadic: boolean;
  body: Token[];
  /** The body of an object-like macro that has a `#define`, as text. */
  text?: string;
  /** For `__LINE__` and its kin. */
  compute?: (use: Token) => string;
  /** No file defines it. */
  isPredefined?: boolean;
}

/** A device's header has thousands of macros, and each unit reads the same lines of it. */
const macrosByLine = new WeakMap<Token[], Macro>();

/** The macro of a `#define` line, from the word `define` on; undefined if it is malformed. */
export function macroOf(line: Token[]): Macro | undefined {
  const known = macrosByLine.get(line);
  if (known) return known;
  const macro = parseMacro(line.slice(1));
  if (macro) macrosByLine.set(line, macro);
  return macro;
}

function parseMacro(tokens: Token[]): Macro | undefined {
  if (tokens[0]?.kind !== 'name') return undefined;
  if (tokens[1]?.text !== '(' || tokens[1].flags & SPACED) {
    const body = tokens.slice(1);
    return { variadic: false, body, text: spell(body) };
  }
  const parameters: string[] = [];
  let variadic = false;
  for (let index = 2; index < tokens.length && parameters.length <= LIMITS.nesting; index++) {
    const { kind, text } = tokens[index];
    if (text === ')') return { parameters, variadic, body: tokens.slice(index + 1) };
    if (kind === 'name') parameters.push(text);
    else if (text === '...') {
      variadic = true;
      if (tokens[index - 1].kind !== 'name') parameters.push('__VA_ARGS__');
    } else if (text !== ',') break;
  }
  return undefined;
}

interface Frame {
  tokens: readonly Token[];
  next: number;
  macro?: Macro;
}

interface Call {
  macro: Macro;
  arguments: Token[][];
  expanded: (Token[] | undefined)[];
  place: TokenPlace;
  use: Span;
}

/** Expands macros as ISO C says, with GNU's named variadics and comma swallowing. */
export class Expander {
  readonly macros = new Map<string, Macro>();
  /** The outermost use being expanded, for the report of a limit. */
  current: Span | undefined;
  readonly usedPredefined = new Set<string>();
  private readonly active = new Set<Macro>();
  private spent = 0;
  private depth = 0;

  constructor(private readonly report: (span: Span, message: string) => void) {}

  expand(tokens: readonly Token[], output: Token[] = []): Token[] {
    if (++this.depth > LIMITS.nesting) throw new LimitError(`Macro calls nest more than ${LIMITS.nesting} deep.`);
    const frames: Frame[] = [{ tokens, next: 0 }];
    for (let token = this.take(frames); token; token = this.take(frames)) {
      const macro = token.kind === 'name' && !(token.flags & PAINTED) ? this.macros.get(token.text) : undefined;
      if (!macro) output.push(token);
      else if (this.active.has(macro)) output.push(painted(token));
      else if (macro.parameters && this.peek(frames)?.text !== '(') output.push(token);
      else this.enter(macro, token, frames, output);
    }
    this.depth--;
    return output;
  }

  private peek(frames: Frame[]): Token | undefined {
    for (;;) {
      const frame = frames[frames.length - 1];
      if (frame.next < frame.tokens.length) return frame.tokens[frame.next];
      if (!frame.macro) return undefined;
      this.active.delete(frame.macro);
      frames.pop();
    }
  }

  private take(frames: Frame[]): Token | undefined {
    const token = this.peek(frames);
    if (token) frames[frames.length - 1].next++;
    return token;
  }

  private enter(macro: Macro, name: Token, frames: Frame[], output: Token[]): void {
    const isAlias = !macro.isPredefined && !macro.parameters?.length;
    const madeBy = isAlias ? { name: name.text, within: name.madeBy } : name.madeBy;
    const place = { file: name.file, start: name.start, end: name.end, madeBy };
    const call: Call = { macro, arguments: [], expanded: [], place, use: name.use ?? spanOfToken(name) };
    if (this.depth === 1) this.current = call.use;
    if (macro.parameters) {
      const taken: Token[] = [name];
      if (!this.collect(call, frames, taken)) {
        for (const token of taken) output.push(token);
        return;
      }
    }
    if (macro.isPredefined) this.usedPredefined.add(name.text);
    const made = this.substitute(call, macro.compute ? lexText(macro.compute(name)) : macro.body);
    this.spend(1);
    // The first token takes over the layout of the name, which error recovery goes by.
    const own = MADE | PAINTED | LEGACY;
    if (made.length > 0) made[0].flags = (made[0].flags & own) | (name.flags & ~own);
    this.active.add(macro);
    frames.push({ tokens: made, next: 0, macro });
  }

  private collect(call: Call, frames: Frame[], taken: Token[]): boolean {
    const { parameters = [], variadic } = call.macro;
    const name = taken[0];
    let depth = 0;
    for (let token = this.take(frames); token; token = this.take(frames)) {
      taken.push(token);
      this.spend(this.depth > 1 ? 1 : 0);
      const rest = variadic && call.arguments.length >= parameters.length;
      if (token.text === ')' && --depth === 0) {
        if (token.file === name.file && token.end > name.end) {
          call.place.end = token.end;
          if (!name.use) call.use.end = token.end;
        }
        const none = call.arguments.length === 1 && call.arguments[0].length === 0;
        const count = none && parameters.length === 0 ? 0 : call.arguments.length;
        if (count === parameters.length || (variadic && count === parameters.length - 1)) return true;
        const wanted = `${parameters.length} argument${parameters.length === 1 ? '' : 's'}`;
        this.report(spanOfToken(call.place), `The macro ${name.text} takes ${wanted}, not ${count}.`);
        return false;
      }
      if ((token.text === '(' && depth++ === 0) || (token.text === ',' && depth === 1 && !rest)) {
        call.arguments.push([]);
      } else {
        const macro = token.kind === 'name' ? this.macros.get(token.text) : undefined;
        call.arguments[call.arguments.length - 1].push(macro && this.active.has(macro) ? painted(token) : token);
      }
    }
    // The parser reports the open bracket. A half-typed call must not cost the rest of the file its macros.
    this.spend(taken.length / 8);
    frames[0] = { tokens: taken.splice(1), next: 0 };
    return false;
  }

  private substitute(call: Call, body: readonly Token[]): Token[] {
    const { parameters = [], variadic } = call.macro;
    const result: Token[] = [];
    let pasting = false;
    let leftEmpty = true;
    for (let index = 0; index < body.length; index++) {
      const token = body[index];
      if (token.text === '##' && index > 0 && index + 1 < body.length) {
        pasting = true;
        continue;
      }
      const parameter = token.kind === 'name' ? parameters.indexOf(token.text) : -1;
      let piece: Token[];
      if (token.text === '#' && parameters.includes(body[index + 1]?.text)) {
        const argument = call.arguments[parameters.indexOf(body[++index].text)] ?? [];
        piece = [makeToken('string', stringify(argument), call.place, MADE | (token.flags & LEGACY), call.use)];
      } else if (variadic && token.text === '__VA_OPT__' && body[index + 1]?.text === '(') {
        const start = index + 2;
        for (let depth = 0; ++index < body.length;) {
          if (body[index].text === '(') depth++;
          else if (body[index].text === ')' && --depth === 0) break;
        }
        const inner = body.slice(start, index).filter(({ text }) => text !== '__VA_OPT__');
        piece = this.expandedArgument(call, parameters.length - 1).length > 0 ? this.substitute(call, inner) : [];
      } else if (parameter >= 0) {
        const raw = pasting || body[index + 1]?.text === '##';
        const argument = raw ? (call.arguments[parameter] ?? []) : this.expandedArgument(call, parameter);
        piece = argument.map((part) => makeToken(part.kind, part.text, part, part.flags & ~LINE_START, call.use));
        if (pasting && variadic && parameter === parameters.length - 1 && body[index - 2].text === ',') {
          // GCC keeps the comma for an argument that is there but empty.
          if (piece.length === 0 && (parameter === 0 || !call.arguments[parameter])) result.pop();
          pasting = false;
        }
      } else {
        piece = [makeToken(token.kind, token.text, call.place, MADE | (token.flags & LEGACY), call.use)];
      }
      if (piece.length > 0) piece[0].flags = (piece[0].flags & ~SPACED) | (token.flags & SPACED);
      const empty: boolean = piece.length === 0 && (!pasting || leftEmpty);
      if (pasting && !leftEmpty && piece.length > 0) piece.splice(0, 1, ...paste(result.pop(), piece[0], call));
      for (const part of piece) {
        this.spend(1 + (part.text.length >> 4));
        result.push(part);
      }
      if (piece.length === 0) this.spend(1);
      leftEmpty = empty;
      pasting = false;
    }
    return result;
  }

  private expandedArgument(call: Call, index: number): Token[] {
    return (call.expanded[index] ??= this.expand(call.arguments[index] ?? []));
  }

  private spend(tokens: number): void {
    this.spent += tokens;
    if (this.spent > LIMITS.macroTokens) {
      throw new LimitError(`Macros expand to more than ${LIMITS.macroTokens.toLocaleString('en-US')} tokens.`);
    }
  }
}

function painted(token: Token): Token {
  return makeToken(token.kind, token.text, token, token.flags | PAINTED, token.use);
}

/** Embedded compilers accept a paste that gives no single token, as in `PORT##x##bits.##bit`; both then stay. */
function paste(left: Token | undefined, right: Token, { place, use }: Call): Token[] {
  if (!left) return [right];
  const joined = lexText(left.text + right.text);
  if (joined.length !== 1) return [left, right];
  return [makeToken(joined[0].kind, joined[0].text, place, (left.flags & ~PAINTED) | MADE, use)];
}

function stringify(tokens: Token[]): string {
  const parts = tokens.map(({ kind, text, flags }, index) => {
    const escaped = kind === 'string' || kind === 'character' ? text.replace(/["\\]/g, '\\$&') : text;
    return index > 0 && flags & SPACED ? ` ${escaped}` : escaped;
  });
  return `"${parts.join('')}"`;
}
