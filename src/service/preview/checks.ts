/** Tests for data that crossed from another process, or from an earlier version's saved state. */

export type Check<Value> = (value: unknown) => value is Value;
export type Checked<Test> = Test extends Check<infer Value> ? Value : never;

type Fields = Record<string, Check<unknown>>;
type Filled<Shape extends Fields> = { [Name in keyof Shape]: Checked<Shape[Name]> };
type Tagged<Kinds extends Record<string, Fields>> = {
  [Kind in keyof Kinds]: { kind: Kind } & Filled<Kinds[Kind]>;
}[keyof Kinds];

export const isBoolean = (value: unknown): value is boolean => typeof value === 'boolean';
export const isText = (value: unknown): value is string => typeof value === 'string';

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function numberIn(low: number, high: number): Check<number> {
  return (value): value is number => typeof value === 'number' && value >= low && value <= high;
}

export function wholeUpTo(high = Number.MAX_SAFE_INTEGER): Check<number> {
  return (value): value is number => numberIn(0, high)(value) && Number.isInteger(value);
}

export function matching(pattern: RegExp): Check<string> {
  return (value): value is string => isText(value) && pattern.test(value);
}

export function oneOf<const Choice>(choices: readonly Choice[]): Check<Choice> {
  return (value): value is Choice => choices.includes(value as Choice);
}

/** A field that is undefined does not survive the crossing, so it is absent. */
export function optional<Value>(check: Check<Value>): Check<Value | undefined> {
  return (value): value is Value | undefined => value === undefined || check(value);
}

export function listOf<Item>(check: Check<Item>): Check<Item[]> {
  return (value): value is Item[] => Array.isArray(value) && value.every(check);
}

export function tableOf<Item>(check: Check<Item>): Check<Record<string, Item>> {
  return (value): value is Record<string, Item> => isObject(value) && Object.values(value).every(check);
}

export function having<Shape extends Fields>(fields: Shape): Check<Filled<Shape>> {
  return (value): value is Filled<Shape> =>
    isObject(value) && Object.entries(fields).every(([name, check]) => check(value[name]));
}

/** A union that is told apart by `kind`. */
export function tagged<Kinds extends Record<string, Fields>>(kinds: Kinds): Check<Tagged<Kinds>> {
  return (value): value is Tagged<Kinds> =>
    isObject(value) && isText(value.kind) && Object.hasOwn(kinds, value.kind) && having(kinds[value.kind])(value);
}
