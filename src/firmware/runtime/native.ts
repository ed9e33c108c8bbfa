/** Functions that the interpreter supplies in place of a library's. */
import type { Origin } from '../language/origin';
import type { Context } from '../language/scope';
import { pointerTo } from '../language/type-names';
import { type Type, VOID, wrapOf } from '../language/types';
import { derived, type Value } from '../language/value';
import type { Machine } from '../machine/machine';

/** Compiles one call. */
export type Native = (context: Context, call: Origin) => Value;
export type Natives = Record<string, Native>;

/** `int` and `text` differ from target to target. */
export type Returns = Type | 'int' | 'size' | 'text' | 'double';

const CALL_COST = 8;
/** Turning a number into text takes several divisions. */
export const FORMAT_COST = 1500;

export function returnType(context: Context, returns: Returns): Type {
  const { int, char, double } = context.m.target;
  if (returns === 'size') return { ...int, signed: false };
  return returns === 'int'
    ? int
    : returns === 'double'
      ? double
      : returns === 'text'
        ? pointerTo(context, char)
        : returns;
}

/** A call that changes nothing. Missing arguments are undefined. */
export function query(
  returns: Returns,
  run: (m: Machine, args: number[], call: Origin) => number | void,
  cost = CALL_COST,
): Native {
  return (context, call) => {
    const { m } = context;
    const type = returnType(context, returns);
    const wrap = wrapOf(type);
    const getters = call.args.map((argument) => argument.get);
    const get = (): number => {
      const args: number[] = [];
      for (let index = 0; index < getters.length; index++) args.push(getters[index]());
      return wrap(run(m, args, call) ?? 0);
    };
    return derived(type, get, call.args, cost);
  };
}

/** A call that changes memory or the outside world. */
export function action(
  returns: Returns,
  run: (m: Machine, args: number[], call: Origin) => number | void,
  cost = CALL_COST,
): Native {
  return query(returns, (m, args, call) => (m.effects++, run(m, args, call)), cost);
}

export const ignored: Native = query(VOID, () => 0);

/** The first argument itself. */
export const identity: Native = (context, call) => call.args[0] ?? ignored(context, call);

/** One entry for each of the names, which are separated by spaces. */
export function each(names: string, native: Native): Natives {
  return Object.fromEntries(names.split(' ').map((name) => [name, native]));
}

/** An argument that is a C string or a `String`. Reading it counts as work. */
export function textArgument(m: Machine, call: Origin, args: readonly number[], index: number): string {
  const text =
    call.args[index]?.type.kind === 'string' ? m.texts.textOf(args[index]) : m.memory.readText(args[index] ?? 0);
  m.spend(text.length >> 3);
  return text;
}

export function bytesAt(m: Machine, address: number, length: number): Uint8Array {
  const isValid = length >= 0 && m.memory.holds(address, length);
  m.spend(isValid ? length >> 3 : 0);
  return isValid ? m.memory.bytes.slice(address, address + length) : new Uint8Array();
}
