/** An expression, compiled to closures. Every value is a number: an aggregate's is its address. */
import type { Expression } from '../../c/ast';
import type { Load, Store } from '../machine/memory';
import type { Variable } from './scope';
import type { Type } from './types';

/** Code that the interpreter cannot follow. The statement around it is skipped and reported. */
export class Unsupported extends Error {}

/** Where an assignable value lives. */
export interface Place {
  locate: () => number;
  /** The old value, for a read-modify-write. */
  load: Load;
  store: Store;
  /** The address, where it is known beforehand. */
  fixed?: number;
  /** A bit field or a single pin, which has no address of its own. */
  bit?: { offset: number };
  variable?: Variable;
}

/** Where a value comes from, as far as the text tells. Variables take it on from what is assigned to them. */
export interface Lineage {
  /** Bit n: it depends on the function's nth parameter. */
  parameters: number;
  /** It comes from a call or from hardware. */
  uncertain: boolean;
  /** It is a reading of the clock, in units of this many nanoseconds. */
  clockNs: number;
}

export interface Value extends Lineage {
  type: Type;
  get: () => number;
  constant?: number;
  place?: Place;
  /** About how many machine operations it takes. */
  cost: number;
  /** How the program spells something that it does not define: `ADCSRA`, `rtc`, `TIM2->CNT`. */
  path?: string;
  /** The literal that it is. */
  literal?: Expression;
}

/** Every value gets every field, in one order: objects of one shape copy and read several times faster. */
function newValue(type: Type, get: () => number, cost: number, constant: number | undefined): Value {
  return {
    type,
    get,
    cost,
    constant,
    place: undefined,
    path: undefined,
    literal: undefined,
    parameters: 0,
    uncertain: false,
    clockNs: 0,
  };
}

export function constantValue(type: Type, constant: number): Value {
  return newValue(type, () => constant, 0, constant);
}

/** The same number, as another type and no longer assignable. */
export function retyped(value: Value, type: Type): Value {
  const result = newValue(type, value.get, value.cost, value.constant);
  result.path = value.path;
  result.literal = value.literal;
  inherit(result, value);
  return result;
}

/** A value that is computed from `operands`, and inherits their lineage and cost. */
export function derived(type: Type, get: () => number, operands: readonly Value[], cost = 0): Value {
  const value = newValue(type, get, cost, undefined);
  for (const operand of operands) {
    value.cost += operand.cost;
    value.parameters |= operand.parameters;
    value.uncertain ||= operand.uncertain;
  }
  return value;
}

/** Like `derived`, and worked out now if every operand is constant. */
export function folded(type: Type, get: () => number, operands: readonly Value[], cost = 0): Value {
  const constant = operands.every((operand) => operand.constant !== undefined);
  return constant ? constantValue(type, get()) : derived(type, get, operands, cost);
}

export function inherit(variable: Lineage, value: Lineage): void {
  variable.parameters |= value.parameters;
  variable.uncertain ||= value.uncertain;
  variable.clockNs ||= value.clockNs;
}
