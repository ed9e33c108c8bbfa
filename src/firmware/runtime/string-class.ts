/** Arduino's `String`, and the part of `std::string` that it shares. */
import { COMPARISONS } from '../language/arithmetic';
import { convert } from '../language/conversions';
import type { Origin } from '../language/origin';
import type { Context } from '../language/scope';
import { BOOL, FLOAT, INT32, STRING, VOID, wrapOf } from '../language/types';
import { derived, Unsupported, type Value } from '../language/value';
import type { Machine } from '../machine/machine';
import { asciiCase, compareTexts } from './c-strings';
import { type Returns, returnType } from './native';
import { stringText } from './text-values';

export function stringOperator(context: Context, operator: string, left: Value, right: Value): Value {
  const { m } = context;
  const [a, b] = [left, right].map((operand) => {
    const { get } = convert(context, operand, STRING);
    return (): string => m.texts.textOf(get());
  });
  const join = (): number => {
    const text = a() + b();
    m.spend(text.length >> 3);
    return m.texts.handleOf(text);
  };
  if (operator === '+') return derived(STRING, join, [left, right], 40);
  if (!(operator in COMPARISONS)) throw new Unsupported(`the operator ${operator} on a String`);
  return derived(BOOL, () => COMPARISONS[operator](compareTexts(a(), b()), 0), [left, right], 20);
}

function withCharacter(text: string, index: number, code: number): string {
  return index >= 0 && index < text.length
    ? text.slice(0, index) + String.fromCharCode(code & 0xff) + text.slice(index + 1)
    : text;
}

export function stringElement({ m }: Context, text: Value, index: Value): Value {
  const { texts, target } = m;
  const wrap = wrapOf(target.char);
  const load = (at: number): number => wrap(texts.textOf(text.get()).charCodeAt(at) || 0);
  const store = (at: number, code: number): void => {
    m.effects++;
    text.place?.store(text.place.locate(), texts.handleOf(withCharacter(texts.textOf(text.get()), at, code)));
  };
  const value = derived(target.char, () => load(index.get()), [text, index], 8);
  return { ...value, place: { locate: index.get, load, store, bit: { offset: 0 } } };
}

/** `parts` are the arguments as text. A method that gives text with `VOID` as its type changes the string. */
type Method = [
  returns: Returns,
  run: (text: string, args: number[], parts: string[], m: Machine) => number | string | boolean,
];

const length: Method = ['size', (text) => text.length];
const append: Method = [VOID, (text, _, [more]) => text + more];
const characterAt: Method = [
  { kind: 'int', size: 1, signed: true, role: 'char' },
  (text, [index]) => text.charCodeAt(index) || 0,
];
const isEmpty: Method = [BOOL, (text) => text === ''];
const copyOut: Method = [
  'int',
  (text, [buffer, size], _, m) => (m.memory.writeText(buffer, text.slice(0, Math.max(0, size - 1))), m.effects++),
];

const METHODS = new Map<string, Method>(
  Object.entries({
    length,
    size: length,
    concat: append,
    append,
    push_back: append,
    charAt: characterAt,
    at: characterAt,
    isEmpty,
    empty: isEmpty,
    toCharArray: copyOut,
    getBytes: copyOut,
    c_str: ['text', (text, _, __, m) => m.memory.scratchText(text)],
    // The stand-in for an IPAddress is already text.
    toString: [STRING, (text: string) => text] as Method,
    reserve: [BOOL, () => true],
    clear: [VOID, () => ''],
    setCharAt: [VOID, (text, [index, code]) => withCharacter(text, index, code)],
    substring: [STRING, (text, [from, to]) => text.substring(from >>> 0, to === undefined ? undefined : to >>> 0)],
    substr: [STRING, (text, [from, count = Infinity]) => text.slice(from, from + count)],
    indexOf: ['int', (text, [, from], [part]) => text.indexOf(part, from)],
    lastIndexOf: ['int', (text, [, from], [part]) => text.lastIndexOf(part, from)],
    startsWith: [BOOL, (text, [, from], [part]) => text.startsWith(part, from)],
    endsWith: [BOOL, (text, _, [part]) => text.endsWith(part)],
    equals: [BOOL, (text, _, [other]) => text === other],
    equalsIgnoreCase: [BOOL, (text, _, [other]) => asciiCase(text, false) === asciiCase(other, false)],
    compareTo: ['int', (text, _, [other]) => compareTexts(text, other)],
    toInt: [INT32, (text) => parseInt(text, 10) || 0],
    toFloat: [FLOAT, (text) => parseFloat(text) || 0],
    toDouble: ['double', (text) => parseFloat(text) || 0],
    toUpperCase: [VOID, (text) => asciiCase(text, true)],
    toLowerCase: [VOID, (text) => asciiCase(text, false)],
    trim: [VOID, (text) => text.replace(/^[ \t-\r]+|(?<![ \t-\r])[ \t-\r]+$/g, '')],
    replace: [
      VOID,
      (text, _, [part, by = '']) => (part && text.length * by.length < 1 << 24 ? text.split(part).join(by) : text),
    ],
    remove: [
      VOID,
      (text, [from, count = Infinity]) => (from < 0 ? text : text.slice(0, from) + text.slice(from + count)),
    ],
  } satisfies Record<string, Method>),
);

export function callStringMethod(context: Context, object: Value, call: Origin): Value {
  const { m } = context;
  const method = METHODS.get(call.name);
  if (!method) throw new Unsupported(`String's ${call.name}()`);
  const [returns, run] = method;
  const type = returnType(context, returns);
  const wrap = wrapOf(type);
  const get = (): number => {
    const args = call.args.map((argument) => argument.get());
    const at = type === VOID ? object.place?.locate() : undefined;
    const text = m.texts.textOf(at === undefined ? object.get() : object.place!.load(at));
    const result = run(
      text,
      args,
      args.map((value, index) => stringText(m, call.args[index].type, value)),
      m,
    );
    m.spend(text.length >> 4);
    if (typeof result !== 'string') return wrap(Number(result));
    const handle = m.texts.handleOf(result);
    if (at !== undefined) object.place!.store(at, handle);
    return handle;
  };
  return derived(type, get, [object, ...call.args], 20);
}
