/** Arithmetic on a reading, for all the values that it may have at once. */
import type { TypeName } from '../../../c/ast';
import { COMPARISONS, ON_FLOATS, ON_INTEGERS } from '../../../c/types/operations';

/**
 * A constant has one number. What depends on the reading has one for each of the reading's values. They are worked out
 * on demand, since most readings are only measurements, whose numbers nobody asks for.
 */
export class Term {
  constructor(
    private numbers: Float64Array | (() => Float64Array),
    readonly isConstant: boolean,
    readonly isFloat = false,
  ) {}

  get values(): Float64Array {
    if (typeof this.numbers === 'function') this.numbers = this.numbers();
    return this.numbers;
  }
}

export function constantTerm(value: number, isFloat = false): Term {
  return new Term(Float64Array.of(value), true, isFloat);
}

export function varies(term: Term | undefined): term is Term {
  return term?.isConstant === false;
}

export function constantOf(term: Term | undefined): number | undefined {
  return term?.isConstant ? term.values[0] : undefined;
}

function combined(left: Term, right: Term, operation: (a: number, b: number) => number, isFloat = false): Term {
  if (left.isConstant && right.isConstant) return constantTerm(operation(left.values[0], right.values[0]), isFloat);
  const workOut = (): Float64Array => {
    const [a, b] = [left.values, right.values];
    const [stepOfA, stepOfB] = [Number(a.length > 1), Number(b.length > 1)];
    const values = new Float64Array(Math.max(a.length, b.length));
    for (let at = 0; at < values.length; at++) values[at] = operation(a[at * stepOfA], b[at * stepOfB]);
    return values;
  };
  return new Term(workOut, false, isFloat);
}

export function mapped(term: Term, operation: (value: number) => number, isFloat = false): Term {
  return combined(term, term, operation, isFloat);
}

export function both(left: Term, right: Term): Term {
  return combined(left, right, (a, b) => (a !== 0 && b !== 0 ? 1 : 0));
}

export function negated(term: Term): Term {
  return mapped(term, (value) => (value === 0 ? 1 : 0));
}

export function binary(operator: string, left: Term, right: Term): Term | undefined {
  if (operator === '&&') return both(left, right);
  if (operator === '||') return combined(left, right, (a, b) => (a !== 0 || b !== 0 ? 1 : 0));
  const compare = COMPARISONS[operator];
  if (compare) return combined(left, right, compare);
  const isFloat = left.isFloat || right.isFloat;
  const operation = (isFloat ? ON_FLOATS : ON_INTEGERS)[operator];
  const result = operation && combined(left, right, operation, isFloat);
  return result && operator === '/' && !isFloat ? mapped(result, Math.trunc) : result;
}

export function converted(term: Term, type: TypeName | undefined): Term {
  if (type?.kind !== 'named' || type.name === 'auto') return term;
  if (type.name === 'float' || type.name === 'double') return term.isFloat ? term : mapped(term, Number, true);
  return term.isFloat ? mapped(term, Math.trunc) : term;
}

/** The functions of the C library and of the Arduino core that readings pass through. */
export function applied(name: string, [first, ...rest]: readonly Term[]): Term | undefined {
  if (first === undefined) return undefined;
  if (['abs', 'labs', 'fabs'].includes(name)) return mapped(first, Math.abs, first.isFloat);
  if (name === 'round' || name === 'lround') return mapped(first, Math.round);
  if (['int', 'long', 'byte', 'word', 'float'].includes(name)) return converted(first, { kind: 'named', name });
  if (rest.some(varies)) return undefined;
  const [low, high, newLow, newHigh] = rest.map(({ values }) => values[0]);
  if (name === 'constrain') return mapped(first, (value) => Math.min(Math.max(value, low), high), first.isFloat);
  if (name !== 'map' || rest.length !== 4) return undefined;
  return mapped(first, (value) => Math.trunc(((value - low) * (newHigh - newLow)) / (high - low)) + newLow);
}
