/** Functions of the C and Arduino libraries that the interpreter supplies. Unlike those of parts, they know C's types. */
import { pointerTo } from '../../c/types/type-names';
import { type Type, VOID, wrapOf } from '../../c/types/types';
import { valuesOf } from '../language/calls';
import type { Context } from '../language/context';
import type { CallSite } from '../language/environment';
import { derived, type Value } from '../language/value';
import type { Machine } from '../machine/machine';
import type { Origin } from '../machine/origin';

/** Compiles one call. */
export type Native = (context: Context, call: CallSite) => Value;
export type Natives = Record<string, Native>;

/** `int` and `text` differ from target to target. */
export type Returns = Type | 'int' | 'size' | 'text' | 'double';

type Run = (m: Machine, args: number[], call: Origin) => number | void;

export const CALL_COST = 8;
/** Turning a number into text takes several divisions. */
export const FORMAT_COST = 1500;

export function returnType(context: Context, returns: Returns): Type {
  const { int, char, double } = context.model;
  switch (returns) {
    case 'size':
      return { ...int, signed: false };
    case 'int':
      return int;
    case 'double':
      return double;
    case 'text':
      return pointerTo(context, char);
    default:
      return returns;
  }
}

/** A call that changes nothing. Missing arguments are undefined. */
export function query(returns: Returns, run: Run, cost = CALL_COST): Native {
  return (context, { args, origin }) => {
    const type = returnType(context, returns);
    const wrap = wrapOf(type);
    const getters = args.map((argument) => argument.get);
    return derived(type, (m) => wrap(run(m, valuesOf(m, getters), origin) ?? 0), args, cost);
  };
}

/** A call that changes memory or the outside world. */
export function action(returns: Returns, run: Run, cost = CALL_COST): Native {
  const counted: Run = (m, args, call) => {
    m.tally.effects++;
    return run(m, args, call);
  };
  return query(returns, counted, cost);
}

export const ignored: Native = query(VOID, () => 0);

/** The first argument itself. */
export const identity: Native = (context, call) => call.args[0] ?? ignored(context, call);

/** Reading them counts as work. */
export function bytesAt(m: Machine, address: number, length: number): Uint8Array {
  const bytes = m.memory.readBytes(address, length);
  m.spend(bytes.length >> 3);
  return bytes;
}
