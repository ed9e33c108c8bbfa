/** string.h and strings.h, with avr-libc's additions. Flash is ordinary memory here, so its forms are the same functions. */
import { each } from '../../board/part';
import { VOID } from '../../c/types/types';
import { textOfBytes } from '../../text/bytes';
import type { Machine } from '../machine/machine';
import { textArgument } from '../machine/texts';
import { allocate } from './heap';
import { action, bytesAt, type CompileCall, type Natives, query, type Returns, taking, written } from './native';

const TEXT_COST = 40;

/** Gets the text at each of the first two arguments, and the arguments themselves. */
type TextFunction = (m: Machine, first: string, second: string, args: number[]) => number | void;

export function onTexts(make: typeof query, returns: Returns, run: TextFunction): CompileCall {
  return make(
    returns,
    (m, args, call) => run(m, textArgument(m, call, args, 0), textArgument(m, call, args, 1), args),
    TEXT_COST,
  );
}

export function compareTexts(first: string, second: string): number {
  let at = 0;
  while (at < first.length && first[at] === second[at]) at++;
  return (first.charCodeAt(at) || 0) - (second.charCodeAt(at) || 0);
}

export function asciiCase(text: string, upper: boolean): string {
  return text.replace(/[a-z]+/gi, (word) => (upper ? word.toUpperCase() : word.toLowerCase()));
}

function lower(text: string): string {
  return asciiCase(text, false);
}

/** As a `size_t`, a negative count is longer than any text. */
function atMost(text: string, count: number | undefined): string {
  return count === undefined || count < 0 ? text : text.slice(0, count);
}

function found(address: number, index: number): number {
  return index < 0 ? 0 : address + index;
}

function characterOf(code: number): string {
  return String.fromCharCode(code & 0xff);
}

function blockAt(m: Machine, address: number, size: number): string {
  return textOfBytes(bytesAt(m, address, size));
}

/** The length of the start of a text whose characters are all in the set, or all outside it. */
function spanOf(text: string, set: string, isInside: boolean): number {
  let length = 0;
  while (length < text.length && set.includes(text[length]) === isInside) length++;
  return length;
}

/** Ends the field at `at` where a separator stands. Gives where the next starts, or 0 after the last. */
function cutField(m: Machine, at: number, separators: string): number {
  const text = m.memory.readText(at);
  const length = spanOf(text, separators, false);
  m.spend(text.length >> 3);
  if (length === text.length) return 0;
  m.memory.fill(at + length, 0, 1);
  return at + length + 1;
}

function nextToken(m: Machine, from: number, separators: string): { token: number; next: number } {
  const text = m.memory.readText(from);
  const start = spanOf(text, separators, true);
  return start === text.length
    ? { token: 0, next: 0 }
    : { token: from + start, next: cutField(m, from + start, separators) };
}

function newTokenizer(): { next: number } {
  return { next: 0 };
}

function copyWithin(m: Machine, to: number, text: string, size: number): void {
  if (size !== 0) written(m, to, atMost(text, size - 1));
}

const duplicate: TextFunction = (m, text, _, [, most]) => {
  const copy = atMost(text, most);
  return written(m, allocate(m, copy.length + 1), copy);
};
const append = onTexts(action, 'text', (m, text, more, [to, , most]) => written(m, to, text + atMost(more, most)));
const compare = onTexts(query, 'int', (_, a, b, [, , most]) => compareTexts(atMost(a, most), atMost(b, most)));
const compareInAnyCase = onTexts(query, 'int', (_, a, b, [, , most]) =>
  compareTexts(lower(atMost(a, most)), lower(atMost(b, most))),
);
const copyBlock = action('pointer', (m, [to, from, size]) => {
  m.memory.writeBytes(to, bytesAt(m, from, size));
  return to;
});
const splitToken = onTexts(action, 'text', (m, _, separators, [given, , saved]) => {
  const { pointerSize } = m.program.model;
  const { token, next } = nextToken(m, given || m.memory.readNumber(saved, pointerSize), separators);
  m.memory.writeNumber(saved, pointerSize, next);
  return token;
});

/** Each also has avr-libc's forms with `_P` and `_PF`. */
const STANDARD: Record<string, CompileCall> = {
  strlen: onTexts(query, 'size', (_, text) => text.length),
  strnlen: onTexts(query, 'size', (_, text, __, [, most]) => atMost(text, most).length),
  strcpy: onTexts(action, 'text', (m, _, from, [to]) => written(m, to, from)),
  strncpy: onTexts(action, 'text', (m, _, from, [to, , most]) => {
    m.memory.fill(to, 0, most);
    m.memory.writeText(to, atMost(from, most), false);
    return to;
  }),
  strlcpy: onTexts(action, 'size', (m, _, from, [to, , size]) => {
    copyWithin(m, to, from, size);
    return from.length;
  }),
  strcat: append,
  strncat: append,
  strlcat: onTexts(action, 'size', (m, text, more, [to, , size]) => {
    const { length } = atMost(text, size);
    copyWithin(m, to + length, more, size - length);
    return length + more.length;
  }),
  strcmp: compare,
  strncmp: compare,
  strcasecmp: compareInAnyCase,
  strncasecmp: compareInAnyCase,
  strchr: onTexts(query, 'text', (_, text, __, [at, code]) => found(at, `${text}\0`.indexOf(characterOf(code)))),
  strchrnul: onTexts(query, 'text', (_, text, __, [at, code]) => at + spanOf(text, characterOf(code), false)),
  strrchr: onTexts(query, 'text', (_, text, __, [at, code]) => found(at, `${text}\0`.lastIndexOf(characterOf(code)))),
  strstr: onTexts(query, 'text', (_, text, part, [at]) => found(at, text.indexOf(part))),
  strcasestr: onTexts(query, 'text', (_, text, part, [at]) => found(at, lower(text).indexOf(lower(part)))),
  strspn: onTexts(query, 'size', (_, text, set) => spanOf(text, set, true)),
  strcspn: onTexts(query, 'size', (_, text, set) => spanOf(text, set, false)),
  strpbrk: onTexts(query, 'text', (_, text, set, [at]) => {
    const index = spanOf(text, set, false);
    return index < text.length ? at + index : 0;
  }),
  strtok: onTexts(action, 'text', (m, _, separators, [given]) => {
    const tokenizer = m.stateOf(newTokenizer);
    const { token, next } = nextToken(m, given || tokenizer.next, separators);
    tokenizer.next = next;
    return token;
  }),
  strsep: onTexts(action, 'text', (m, _, separators, [saved]) => {
    const { pointerSize } = m.program.model;
    const field = m.memory.readNumber(saved, pointerSize);
    if (field !== 0) m.memory.writeNumber(saved, pointerSize, cutField(m, field, separators));
    return field;
  }),
  memcpy: copyBlock,
  memccpy: action('pointer', (m, [to, from, code, size]) => {
    const end = bytesAt(m, from, size).indexOf(code & 0xff) + 1;
    m.memory.move(to, from, end || size);
    return end && to + end;
  }),
  memcmp: query('int', (m, [a, b, size]) => compareTexts(blockAt(m, a, size), blockAt(m, b, size))),
  memchr: query('pointer', (m, [at, code, size]) => found(at, bytesAt(m, at, size).indexOf(code & 0xff))),
  memrchr: query('pointer', (m, [at, code, size]) => found(at, bytesAt(m, at, size).lastIndexOf(code & 0xff))),
  memmem: query('pointer', (m, [at, size, part, length]) =>
    found(at, blockAt(m, at, size).indexOf(blockAt(m, part, length))),
  ),
};

/** The forms that CodeVision and C18 have for text in program memory. */
const VENDORS_NAMES = {
  strlen: 'strlenf strlenpgm',
  strcpy: 'strcpyf strcpypgm2ram',
  strncpy: 'strncpyf strncpypgm2ram',
  strcat: 'strcatf strncatf strcatpgm2ram strncatpgm2ram',
  strcmp: 'strcmpf strncmpf strcmppgm2ram strncmppgm2ram',
  strstr: 'strstrf strstrrampgm',
  memcpy: 'memcpyf memcpypgm2ram',
  memcmp: 'memcmpf memcmppgm2ram bcmp',
};

function fillBlock(m: Machine, to: number, value: number, size: number): number {
  m.memory.fill(to, value, bytesAt(m, to, size).length);
  return to;
}

export const C_STRINGS: Natives = {
  ...Object.assign(
    {},
    ...Object.entries(STANDARD).map(([name, native]) => each(`${name} ${name}_P ${name}_PF`, native)),
  ),
  ...Object.assign({}, ...Object.entries(VENDORS_NAMES).map(([name, names]) => each(names, STANDARD[name]))),
  ...each('strtok_r strtok_rP', splitToken),
  ...each('stricmp strnicmp strcmpi', compareInAnyCase),
  ...each('strdup strndup', onTexts(action, 'text', duplicate)),
  strcoll: compare,
  // CCS's name.
  strcopy: STANDARD.strcpy,
  stpcpy: onTexts(action, 'text', (m, _, from, [to]) => written(m, to, from) + from.length),
  strupr: onTexts(action, 'text', (m, text, _, [at]) => written(m, at, asciiCase(text, true))),
  strlwr: onTexts(action, 'text', (m, text, _, [at]) => written(m, at, lower(text))),
  strrev: onTexts(action, 'text', (m, text, _, [at]) => written(m, at, [...text].reverse().join(''))),
  memmove: copyBlock,
  memset: action('pointer', (m, [to, value, size]) => fillBlock(m, to, value, size)),
  bzero: action(VOID, (m, [to, size]) => fillBlock(m, to, 0, size)),
  bcopy: action(VOID, (m, [from, to, size]) => m.memory.writeBytes(to, bytesAt(m, from, size))),
  ...each(
    'ffs ffsl',
    taking(
      [1],
      query('int', (_, [bits]) => 32 - Math.clz32(bits & -bits)),
    ),
  ),
};
