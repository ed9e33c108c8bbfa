/** stdlib.h: the heap, numbers from text, division and searching. Exits are in targets/common.ts. */
import { each } from '../../board/part';
import type { Node } from '../../c/ast';
import { pointerTo } from '../../c/types/type-names';
import { FLOAT, INT32, INT64, type IntType, type Type, UINT64, VOID, wrapOf } from '../../c/types/types';
import { newLabel, NOTHING } from '../language/builder';
import { callValue } from '../language/calls';
import { type Context, held } from '../language/context';
import { temporaryObject } from '../language/initializers';
import { derived, type Value } from '../language/value';
import type { Getter } from '../machine/code';
import type { Machine } from '../machine/machine';
import { textArgument } from '../machine/texts';
import { onTexts } from './c-strings';
import { allocate, reallocate, release } from './heap';
import { libraryRecord, Struct } from './library-types';
import {
  action,
  bytesAt,
  CALL_COST,
  type CompileCall,
  FORMAT_COST,
  type Natives,
  query,
  type Returns,
  returnType,
  taking,
} from './native';
import { parseDecimal, type Parsed, parseInteger, wholeNumberIn } from './parse-number';

const ERANGE = 34;

/** It changes something only if it is given a place for the end. */
function parser(
  returns: Returns,
  parse: (m: Machine, text: string, base: number, type: Type) => Parsed<number>,
): CompileCall {
  return (context, call) => {
    const type = returnType(context, returns);
    const make = call.args[1]?.constant === 0 ? query : action;
    return make(
      type,
      (m, args, origin) => {
        const { value, length } = parse(m, textArgument(m, origin, args, 0), args[2], type);
        m.memory.writeNumber(args[1], m.program.model.pointerSize, args[0] + length);
        return value;
      },
      FORMAT_COST / 4,
    )(context, call);
  };
}

/** A number that does not fit gives the nearest limit. For an unsigned type, a minus sign wraps around. */
function limitedInteger(m: Machine, text: string, base: number, type: Type): Parsed<number> {
  const { size, signed } = type as IntType;
  const { value, length } = parseInteger(text, base);
  const highest = 2n ** BigInt(size * 8 - Number(signed)) - 1n;
  const lowest = signed ? -highest - 1n : -highest;
  if (value >= lowest && value <= highest) return { value: Number(value), length };
  m.registers.set('errno', ERANGE);
  return { value: Number(signed && value < 0n ? lowest : highest), length };
}

function wholeNumber(returns: Returns): CompileCall {
  return onTexts(query, returns, (m, text) =>
    wholeNumberIn(text, returns === INT64 ? 8 : Math.max(4, m.target.longSize)),
  );
}

function division(name: string): CompileCall {
  return (context, { args }) => {
    const type = libraryRecord(context.target, name);
    const wrap = wrapOf(type.fields[0].type);
    const [a, b] = args.map(({ get }) => get);
    context.code.cost += args[0].cost + args[1].cost + FORMAT_COST / 4;
    return temporaryObject(context, type, (address) =>
      context.code.emit((m) => {
        const [dividend, divisor] = [wrap(a(m)), wrap(b(m))];
        new Struct(m, name, address(m)).set({ quot: wrap(dividend / divisor), rem: wrap(dividend % divisor) });
      }),
    );
  };
}

interface SortedArray {
  base: Getter;
  size: Getter;
  compare: Value;
}

/**
 * Adds a binary search among the first `count` elements, which calls the program's own comparison. `place` is that of
 * the first element that is greater than the key, and `match` the address of an equal one, or 0.
 */
function search(
  context: Context,
  node: Node,
  { base, size, compare }: SortedArray,
  key: Getter,
  count: Getter,
): { place: Getter; match: Getter } {
  const { code } = context;
  const [low, high, match] = [code.newSlot(), code.newSlot(), code.newSlot()];
  const middle: Getter = (m) => (m.frame.slots[low] + m.frame.slots[high]) >> 1;
  const element: Getter = (m) => base(m) + middle(m) * size(m);
  const end = newLabel();
  code.emit((m) => {
    m.frame.slots[low] = m.frame.slots[match] = 0;
    m.frame.slots[high] = count(m);
  });
  const top = code.place();
  code.jumpUnless((m) => Number(m.frame.slots[low] < m.frame.slots[high]), end);
  const pointers = [key, element].map((get) => derived(pointerTo(context, VOID), get, []));
  const order = callValue({ ...context, discarded: undefined }, compare, pointers, node).get;
  code.emit((m) => {
    const result = order(m);
    m.spend(1);
    if (result === 0) m.frame.slots[match] = element(m);
    if (result < 0) m.frame.slots[high] = middle(m);
    else m.frame.slots[low] = middle(m) + 1;
  });
  code.jump(top);
  code.place(end);
  return { place: (m) => m.frame.slots[low], match: (m) => m.frame.slots[match] };
}

/** Puts each element in its place among those before it. Equal ones keep their order, which C does not promise. */
const qsort: CompileCall = (context, { args, node }) => {
  const [base, count, size, compare] = args.map((argument) => held(context, argument));
  const array = { base: base.get, size: size.get, compare };
  const addressOf = (m: Machine, index: number): number => base.get(m) + index * size.get(m);
  context.code.repeat(count.get, (index) => {
    const { place } = search(context, node, array, (m) => addressOf(m, index(m)), index);
    context.code.emit((m) => {
      const [from, to] = [addressOf(m, index(m)), addressOf(m, place(m))];
      const element = bytesAt(m, from, size.get(m));
      m.tally.effects++;
      m.memory.writeBytes(to + element.length, bytesAt(m, to, from - to));
      m.memory.writeBytes(to, element);
    });
  });
  return derived(VOID, NOTHING, [base, count, size], FORMAT_COST);
};

const bsearch: CompileCall = (context, { args, node }) => {
  const [key, base, count, size, compare] = args.map((argument) => held(context, argument));
  const { match } = search(context, node, { base: base.get, size: size.get, compare }, key.get, count.get);
  return derived(pointerTo(context, VOID), match, [key, base, count, size], CALL_COST);
};

export const STDLIB: Natives = {
  ...each(
    'malloc calloc pvPortMalloc ps_malloc alloca',
    action('pointer', (m, [size, times = 1]) => allocate(m, size * times)),
  ),
  ...each(
    'free vPortFree',
    query(VOID, (m, [address]) => release(m, address)),
  ),
  realloc: action('pointer', reallocate),

  atoi: wholeNumber('int'),
  atol: wholeNumber('long'),
  atoll: wholeNumber(INT64),
  // CCS's name.
  atoi32: wholeNumber(INT32),
  atof: onTexts(query, 'double', (_, text) => parseDecimal(text).value),
  strtol: parser('long', limitedInteger),
  strtoul: parser('unsigned long', limitedInteger),
  strtoll: parser(INT64, limitedInteger),
  strtoull: parser(UINT64, limitedInteger),
  ...each(
    'strtod strtold',
    parser('double', (_, text) => parseDecimal(text)),
  ),
  strtof: parser(FLOAT, (_, text) => parseDecimal(text)),

  div: taking([2], division('div_t')),
  ldiv: taking([2], division('ldiv_t')),
  lldiv: taking([2], division('lldiv_t')),
  qsort: taking([4], qsort),
  bsearch: taking([5], bsearch),
};
