/** Cuts the text of actions into words, and reads the ones in quotes. */
import type { Problem, SourceFile, Span } from '../text/source';
import type { Characters } from './action';

export interface Word {
  text: string;
  span: Span;
}

/** Ends the reading of one action. */
export class Mistake extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function fail(span: Span, message: string, suggestion?: string): never {
  throw new Mistake({ rule: 'syntax', span, message, suggestion });
}

/** Text in quotes, closed or not; a character; a comment; a sign; or a name, which may hold a call's brackets. */
const WORD = /"(?:[^"\\]|\\.?)*"?|[“„”][^“”"]*[“”"]|'.'|\/\/.*|[;=,]|(?:[^\s\u200B;=,"(]|\([^();"]*\)|\()+/gs;

/** The words of each action. A `//` comment ends them. */
export function wordsOfActions({ text }: SourceFile, span: Span): Word[][] {
  const actions: Word[][] = [[]];
  for (const match of text.slice(span.start, span.end).matchAll(WORD)) {
    const [word] = match;
    const start = span.start + match.index;
    if (word === ';') actions.push([]);
    else if (!word.startsWith('//'))
      actions.at(-1)!.push({ text: word, span: { ...span, start, end: start + word.length } });
  }
  return actions.filter((words) => words.length > 0);
}

const PIECE = /\\(?:x[\da-fA-F]{1,2}|[0-7]{1,3}|.?)|[^\\]+/gs;
const CLOSED = /^"(?:[^"\\]|\\.)*"$/s;
const CODES = new Map(Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 }));

/** For a word that starts with a quote. */
export function charactersOf({ text, span }: Word): Characters {
  if (!CLOSED.test(text)) fail(span, 'This text has no closing quote.');
  return [...text.slice(1, -1).matchAll(PIECE)].map(({ 0: piece, index }) => {
    if (!piece.startsWith('\\')) return piece;
    const start = span.start + 1 + index;
    return escaped({ text: piece, span: { ...span, start, end: start + piece.length } });
  });
}

function escaped({ text, span }: Word): string | number {
  const rest = text.slice(1);
  if ('\\"\'?'.includes(rest)) return rest;
  const code = CODES.get(rest) ?? (rest.startsWith('x') ? parseInt(rest.slice(1), 16) : parseInt(rest, 8));
  if (code > 0xff) fail(span, `${text} is ${code}, which does not fit in a byte.`);
  if (Number.isNaN(code)) fail(span, `Unknown escape ${text}. A backslash itself is written \\\\.`);
  return code;
}
