/** The methods of `String`, as in WString.cpp of Arduino's AVR core, and their like in `std::string`. */
import { BOOL, FLOAT, INT32, STRING, VOID } from '../../c/types/types';
import type { Machine } from '../machine/machine';
import { asciiCase, compareTexts } from './c-strings';
import type { Returns } from './native';

/** A call's arguments, in each form that a method may take them in. */
export interface StringArguments {
  numbers: number[];
  /** As `unsigned int`, so that -1 lies past the end. */
  places: number[];
  /** As `String(value)` spells them. */
  texts: string[];
  /** As something to search for, where a number is a character's code. */
  patterns: string[];
  firstIsText: boolean;
}

interface Method {
  returns: Returns;
  /** Whether the text that `run` gives replaces the string. */
  changes: boolean;
  run: (text: string, args: StringArguments, m: Machine) => number | string | boolean;
}

const reading = (returns: Returns, run: Method['run']): Method => ({ returns, changes: false, run });
const changing = (run: Method['run'], returns: Returns = VOID): Method => ({ returns, changes: true, run });

export function withCharacter(text: string, index: number, code: number): string {
  return index >= 0 && index < text.length
    ? text.slice(0, index) + String.fromCharCode(code & 0xff) + text.slice(index + 1)
    : text;
}

function copyOut(text: string, { numbers: [buffer], places: [, size, from = 0] }: StringArguments, m: Machine): number {
  if (size > 0) m.memory.writeText(buffer, text.slice(from, from + size - 1));
  m.tally.effects++;
  return 0;
}

function indexOf(text: string, { patterns: [part], places: [, from = 0] }: StringArguments): number {
  return from < text.length ? text.indexOf(part, from) : -1;
}

function lastIndexOf(text: string, { patterns: [part], places: [, from], firstIsText }: StringArguments): number {
  // A search for text may start past the end; one for a character may not.
  if (part === '' || (!firstIsText && from >= text.length)) return -1;
  return text.lastIndexOf(part, from);
}

function replace(text: string, { patterns: [part, by = ''] }: StringArguments): string {
  return part && text.length * by.length < 1 << 24 ? text.split(part).join(by) : text;
}

const length = reading('size', (text) => text.length);
const isEmpty = reading(BOOL, (text) => text === '');
const append: Method['run'] = (text, { texts: [more] }) => text + more;
const characterAt = reading(
  { kind: 'int', size: 1, signed: true, role: 'char' },
  (text, { places: [index] }) => text.charCodeAt(index) || 0,
);

export const STRING_METHODS = new Map<string, Method>(
  Object.entries({
    length,
    size: length,
    concat: changing(append, BOOL),
    append: changing(append),
    push_back: changing(append),
    charAt: characterAt,
    at: characterAt,
    isEmpty,
    empty: isEmpty,
    toCharArray: reading('int', copyOut),
    getBytes: reading('int', copyOut),
    c_str: reading('text', (text, _, m) => m.memory.scratchText(text)),
    // The stand-in for an IPAddress is already text.
    toString: reading(STRING, (text) => text),
    reserve: reading(BOOL, () => true),
    clear: changing(() => ''),
    setCharAt: changing((text, { numbers: [index, code] }) => withCharacter(text, index, code)),
    substring: reading(STRING, (text, { places: [from, to] }) => text.substring(from, to)),
    substr: reading(STRING, (text, { places: [from, count = Infinity] }) => text.slice(from, from + count)),
    indexOf: reading('int', indexOf),
    lastIndexOf: reading('int', lastIndexOf),
    startsWith: reading(BOOL, (text, { texts: [part], places: [, from] }) => text.startsWith(part, from)),
    endsWith: reading(BOOL, (text, { texts: [part] }) => text.endsWith(part)),
    equals: reading(BOOL, (text, { texts: [other] }) => text === other),
    equalsIgnoreCase: reading(BOOL, (text, { texts: [other] }) => asciiCase(text, false) === asciiCase(other, false)),
    compareTo: reading('int', (text, { texts: [other] }) => compareTexts(text, other)),
    toInt: reading(INT32, (text) => parseInt(text, 10) || 0),
    toFloat: reading(FLOAT, (text) => parseFloat(text) || 0),
    toDouble: reading('double', (text) => parseFloat(text) || 0),
    toUpperCase: changing((text) => asciiCase(text, true)),
    toLowerCase: changing((text) => asciiCase(text, false)),
    trim: changing((text) => text.replace(/^[ \t-\r]+|(?<![ \t-\r])[ \t-\r]+$/g, '')),
    replace: changing(replace),
    remove: changing((text, { places: [from, count = Infinity] }) => text.slice(0, from) + text.slice(from + count)),
  }),
);
