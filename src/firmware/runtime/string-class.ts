/** Arduino's `String`, and the part of `std::string` that it shares. */
import { COMPARISONS } from '../language/arithmetic';
import { convert } from '../language/conversions';
import type { Origin } from '../language/origin';
import type { Context } from '../language/scope';
import { BOOL, isText, STRING, wrapOf } from '../language/types';
import { derived, Unsupported, type Value } from '../language/value';
import type { Machine } from '../machine/machine';
import { compareTexts } from './c-strings';
import { returnType } from './native';
import { STRING_METHODS, type StringArguments, withCharacter } from './string-methods';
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

export function callStringMethod(context: Context, object: Value, call: Origin): Value {
  const { m } = context;
  const method = STRING_METHODS.get(call.name);
  if (!method) throw new Unsupported(`String's ${call.name}()`);
  const type = returnType(context, method.returns);
  const wrap = wrapOf(type);
  const argumentsOf = argumentReader(m, call);
  const changed = method.changes ? object.place : undefined;
  const get = (): number => {
    const numbers = call.args.map((argument) => argument.get());
    const at = changed?.locate();
    const text = m.texts.textOf(at === undefined ? object.get() : changed!.load(at));
    const result = method.run(text, argumentsOf(numbers), m);
    m.spend(text.length >> 4);
    if (typeof result !== 'string') return wrap(Number(result));
    const handle = m.texts.handleOf(result);
    if (at !== undefined) changed!.store(at, handle);
    // `concat` reports that it found the memory.
    return method.changes ? 1 : handle;
  };
  return derived(type, get, [object, ...call.args], 20);
}

/** What depends only on the call's types is worked out once, and not each time that it runs. */
function argumentReader(m: Machine, call: Origin): (numbers: number[]) => StringArguments {
  const toUnsigned = wrapOf({ ...m.target.int, signed: false });
  const areTexts = call.args.map(({ type }) => isText(type));
  return (numbers) => {
    const texts = numbers.map((value, index) => stringText(m, call.args[index].type, value));
    return {
      numbers,
      places: numbers.map((value) => toUnsigned(value)),
      texts,
      patterns: texts.map((text, index) => (areTexts[index] ? text : String.fromCharCode(numbers[index] & 0xff))),
      firstIsText: areTexts[0] ?? false,
    };
  };
}
