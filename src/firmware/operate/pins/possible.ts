/** A value that an expression may have, with the names that the program has for it. */
import type { PortRegister } from '../../../board/register-map';
import type { Expression, TypeName } from '../../../c/ast';
import type { Of } from './body-index';
import type { Home, Spot } from './outline';

/** Which call of a function, or which value of an index, it holds for. Values that disagree on one never meet. */
export type Choice = readonly [subject: unknown, chosen: unknown];

export interface Possible {
  /** NaN for one that the text does not tell, or that is no number. */
  value: number;
  /** The innermost first. */
  names: readonly string[];
  choices: readonly Choice[];
  /** An array or a struct, or a pointer to one. */
  list?: Spot<Of<'list'>> & { type?: TypeName };
  /** A port's register, or a pointer to it. */
  register?: PortRegister;
}

export type Values = readonly Possible[];

export interface Valuer {
  valuesOf(node: Expression, home: Home): Values;
}

export const UNKNOWN: Possible = { value: NaN, names: [], choices: [] };
export const NOTHING_KNOWN: Values = [UNKNOWN];
export const MOST_POSSIBLE = 64;

export function exactly(value: number, names: readonly string[] = []): Possible {
  return { value, names, choices: [] };
}

export function isNumber({ value }: Possible): boolean {
  return !Number.isNaN(value);
}

export function alsoNamed(values: readonly Possible[], names: readonly string[]): readonly Possible[] {
  if (names.length === 0) return values;
  return values.map((each) => ({ ...each, names: [...new Set([...each.names, ...names])] }));
}

/** Undefined if they disagree. */
export function joined(first: readonly Choice[], second: readonly Choice[]): readonly Choice[] | undefined {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  const all = [...first];
  for (const choice of second) {
    const other = first.find(([subject]) => subject === choice[0]);
    if (other && other[1] !== choice[1]) return undefined;
    if (!other) all.push(choice);
  }
  return all;
}

/** Those that agree with the choices, and now hold only for them. */
export function given(values: readonly Possible[], choices: readonly Choice[]): Possible[] {
  return values.flatMap((each) => {
    const all = joined(each.choices, choices);
    return all ? { ...each, choices: all } : [];
  });
}

/** Each way to take one value from every list. */
export function combinations(lists: readonly (readonly Possible[])[]): Possible[][] {
  let ways: Possible[][] = [[]];
  for (const list of lists)
    ways = ways
      .flatMap((way) => given(list, way.at(-1)?.choices ?? []).map((each) => [...way, each]))
      .slice(0, MOST_POSSIBLE);
  return ways;
}

const OPERATIONS: Record<string, (left: number, right: number) => number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => Math.trunc(left / right),
  '%': (left, right) => left % right,
  '<<': (left, right) => left * 2 ** right,
  '>>': (left, right) => left >>> right,
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '==': (left, right) => Number(left === right),
  '!=': (left, right) => Number(left !== right),
  '<': (left, right) => Number(left < right),
  '<=': (left, right) => Number(left <= right),
  '>': (left, right) => Number(left > right),
  '>=': (left, right) => Number(left >= right),
  '&&': (left, right) => Number(left !== 0 && right !== 0),
  '||': (left, right) => Number(left !== 0 || right !== 0),
};

/** AVR drivers step down from PORT to DDR and PIN. */
const ROLES_BELOW_LATCH = ['latch', 'direction', 'input'] as const;

/** A mask that is made of a bit's number keeps that number's names. `right` holds the choices of both. */
export function operate(operator: string, left: Possible, right: Possible): Possible {
  const { choices } = right;
  if (left.register?.role === 'latch' && operator === '-' && right.value in ROLES_BELOW_LATCH)
    return { ...UNKNOWN, choices, register: { ...left.register, role: ROLES_BELOW_LATCH[right.value] } };
  if (!isNumber(left) || !isNumber(right) || !(operator in OPERATIONS)) return UNKNOWN;
  // A driver takes the bit out of a number that also tells the port.
  const isCut = '%&-'.includes(operator) && left.choices.length > 0;
  const kept = isCut ? left.names : [];
  const names = operator === '<<' && left.value === 1 ? right.names : kept;
  return { value: OPERATIONS[operator](left.value, right.value), names, choices };
}
