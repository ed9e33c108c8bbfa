/** Arduino's `String`, and the part of `std::string` that it shares. */
import { Unsupported } from '../../c/types/declarations';
import { COMPARISONS } from '../../c/types/operations';
import { BOOL, isText, STRING, wrapOf } from '../../c/types/types';
import { valuesOf } from '../language/calls';
import type { Context } from '../language/context';
import { convert } from '../language/conversions';
import type { CallSite } from '../language/environment';
import { derived, type Value } from '../language/value';
import type { Getter, Load, Store } from '../machine/code';
import type { Machine } from '../machine/machine';
import { compareTexts } from './c-strings';
import { returnType } from './native';
import { STRING_METHODS, type StringArguments, withCharacter } from './string-methods';
import { stringText } from './text-values';

export function stringOperator(context: Context, operator: string, left: Value, right: Value): Value {
  const [a, b] = [left, right].map((operand) => {
    const { get } = convert(context, operand, STRING);
    return (m: Machine): string => m.texts.textOf(get(m));
  });
  const join: Getter = (m) => {
    const text = a(m) + b(m);
    m.spend(text.length >> 3);
    return m.texts.handleOf(text);
  };
  if (operator === '+') return derived(STRING, join, [left, right], 40);
  const compare = COMPARISONS[operator];
  if (!compare) throw new Unsupported(`the operator ${operator} on a String`);
  return derived(BOOL, (m) => compare(compareTexts(a(m), b(m)), 0), [left, right], 20);
}

export function stringElement({ model }: Context, text: Value, index: Value): Value {
  const wrap = wrapOf(model.char);
  const load: Load = (m, at) => wrap(m.texts.textOf(text.get(m)).charCodeAt(at) || 0);
  const store: Store = (m, at, code) => {
    const { texts, tally } = m;
    tally.effects++;
    text.place?.store(m, text.place.locate(m), texts.handleOf(withCharacter(texts.textOf(text.get(m)), at, code)));
  };
  const value = derived(model.char, (m) => load(m, index.get(m)), [text, index], 8);
  return { ...value, place: { locate: index.get, load, store, bit: { offset: 0 } } };
}

export function callStringMethod(context: Context, object: Value, call: CallSite): Value {
  const method = STRING_METHODS.get(call.name);
  if (!method) throw new Unsupported(`String's ${call.name}()`);
  const type = returnType(context, method.returns);
  const wrap = wrapOf(type);
  const getters = call.args.map((argument) => argument.get);
  const argumentsOf = argumentReader(context, call);
  const changed = method.changes ? object.place : undefined;
  const get: Getter = (m) => {
    const numbers = valuesOf(m, getters);
    const at = changed?.locate(m);
    const text = m.texts.textOf(at === undefined ? object.get(m) : changed!.load(m, at));
    const result = method.run(text, argumentsOf(m, numbers), m);
    m.spend(text.length >> 4);
    if (typeof result !== 'string') return wrap(Number(result));
    const handle = m.texts.handleOf(result);
    if (at !== undefined) changed!.store(m, at, handle);
    // `concat` reports that it found the memory.
    return method.changes ? 1 : handle;
  };
  return derived(type, get, [object, ...call.args], 20);
}

/** What depends only on the call's types is worked out once, and not each time that it runs. */
function argumentReader({ model }: Context, { args }: CallSite): (m: Machine, numbers: number[]) => StringArguments {
  const toUnsigned = wrapOf({ ...model.int, signed: false });
  const areTexts = args.map(({ type }) => isText(type));
  return (m, numbers) => {
    const texts = numbers.map((value, index) => stringText(m, args[index].type, value));
    return {
      numbers,
      places: numbers.map((value) => toUnsigned(value)),
      texts,
      patterns: texts.map((text, index) => (areTexts[index] ? text : String.fromCharCode(numbers[index] & 0xff))),
      firstIsText: areTexts[0] ?? false,
    };
  };
}
