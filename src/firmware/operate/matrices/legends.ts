/** Finds the one place in which a program tells its keys apart, and lays the keys out by what they are called there. */
import type { PinAddress } from '../../../board/pin-masks';
import type { Procedure } from '../../machine/code';
import type { Channel } from '../trials/values';

export interface PadKey {
  readonly row: PinAddress;
  readonly column: PinAddress;
  /** What the program's scan gives for it. */
  readonly code: number | undefined;
}

export type Outcome = ReadonlyMap<Channel, readonly number[]>;

export interface Reading {
  channel: Channel;
  /** For each outcome. */
  codes: (number | undefined)[];
}

const SIGNS = '*#+-/=.,%^<>!?:()&$@ ';

export function characterOf(code: number | undefined): string | undefined {
  if (code === undefined || !Number.isInteger(code) || code < 0) return undefined;
  if (code <= 9) return String(code);
  return code >= 0x20 && code < 0x7f ? String.fromCharCode(code) : undefined;
}

function isDigit(character: string | undefined): boolean {
  return character !== undefined && character >= '0' && character <= '9';
}

function isLegend(character: string): boolean {
  return isDigit(character) || SIGNS.includes(character) || character.toLowerCase() !== character.toUpperCase();
}

function distinct<Value>(values: readonly (Value | undefined)[]): Value[] {
  return [...new Set(values)].filter((value) => value !== undefined);
}

/** Whether the codes are meant as names. A pattern of row and column bits has a few printable ones by chance. */
export function areNames(codes: readonly (number | undefined)[]): boolean {
  const values = distinct(codes);
  const legends = distinct(values.map(characterOf)).filter(isLegend);
  return 4 * legends.length >= 3 * values.length || legends.filter(isDigit).length >= 8;
}

/** One key leaves no trace where its number also stands for no key. It is the one that the run of numbers lacks. */
function withHiddenCode(codes: (number | undefined)[], seen: readonly number[]): (number | undefined)[] {
  if (codes.filter((code) => code === undefined).length !== 1) return codes;
  const hidden = seen.find((value) => !codes.includes(value) && codes.includes(value + 1));
  return codes.map((code) => code ?? hidden);
}

/** A variable may be worked out in steps, or be used again afterwards, so both its first and its last value may be the code. */
function readingsOf(channel: Channel, outcomes: readonly Outcome[]): Reading[] {
  const lists = outcomes.map((outcome) => outcome.get(channel) ?? []);
  const counts = new Map<number, number>();
  for (const value of lists.flat()) counts.set(value, (counts.get(value) ?? 0) + 1);
  const own = lists.map((values) => values.filter((value) => 2 * counts.get(value)! <= outcomes.length));
  return [own.map((values) => values[0]), own.map((values) => values.at(-1))].map((codes) => ({
    channel,
    codes: withHiddenCode(codes, [0, ...counts.keys()]),
  }));
}

/** Earlier figures count for more. */
function meritsOf({ channel, codes }: Reading, depths: ReadonlyMap<Procedure, number>): number[] {
  const values = distinct(codes);
  const names = areNames(codes) ? distinct(values.map(characterOf)).filter(isLegend) : [];
  const isResult = typeof channel !== 'number';
  const isShown = !isResult && channel < 0;
  const isText = names.length > 0 && !values.some((value) => value <= 9);
  const digits = names.filter(isDigit).length;
  // A count from 1 lacks only the 0, and a spare count from 0 must not win by that.
  const hasDigits = digits >= 9;
  const closeness = isResult ? 1000 - depths.get(channel)! : Number(!isShown);
  return [
    Number(hasDigits),
    Number(isText && !isShown),
    hasDigits && isText ? names.length : 0,
    Number(isResult),
    names.length,
    values.length,
    closeness,
  ];
}

/** Undefined if nothing tells more keys apart than `mostOfOneLine`, as a row or a column alone would. */
export function bestReading(
  outcomes: readonly Outcome[],
  depths: ReadonlyMap<Procedure, number>,
  mostOfOneLine: number,
): Reading | undefined {
  const ranked = distinct(outcomes.flatMap((outcome) => [...outcome.keys()]))
    .flatMap((channel) => readingsOf(channel, outcomes))
    .filter(({ codes }) => distinct(codes).length > mostOfOneLine)
    .map((reading) => ({ reading, merits: meritsOf(reading, depths) }));
  ranked.sort((a, b) => b.merits.map((merit, index) => merit - a.merits[index]).find((lead) => lead !== 0) ?? 0);
  const best = ranked[0]?.reading;
  // What is made of the scan's result may leave some keys out, such as all but the digits.
  const result = ranked.find(({ reading }) => typeof reading.channel !== 'number')?.reading.codes ?? [];
  const spare = (index: number): number | undefined =>
    isDigit(characterOf(result[index])) ? undefined : result[index];
  if (!best) return undefined;
  const isShared = (code: number): boolean => best.codes.indexOf(code) !== best.codes.lastIndexOf(code);
  const codes = best.codes.map((code, index) => (code === undefined || isShared(code) ? (spare(index) ?? code) : code));
  return { channel: best.channel, codes };
}

function transposed(rows: readonly PadKey[][]): PadKey[][] {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

/** A telephone's pad has 1 2 3 at the top and a calculator's 7 8 9. Keys with a running number go by that. */
export function laidOut(scanned: readonly PadKey[][]): PadKey[][] {
  const has = (keys: readonly PadKey[], character: string): boolean =>
    keys.some(({ code }) => characterOf(code) === character);
  const hasRun = (rows: readonly PadKey[][]): boolean => rows.some((row) => has(row, '1') && has(row, '2'));
  const rows = [[...scanned], transposed(scanned)].find(hasRun);
  if (!rows) return [...scanned];

  const numberOf = ({ code }: PadKey): number | undefined => {
    const character = characterOf(code);
    return isDigit(character) ? Number(character) : undefined;
  };
  const first = rows.find((row) => has(row, '1'))!;
  const placeOf = (key: PadKey): number => numberOf(key) ?? 10 + (key.code ?? 0xff);
  const columns = first.map((_, column) => column).sort((a, b) => placeOf(first[a]) - placeOf(first[b]));

  const keys = rows.flat();
  const sign = has(keys, '=') && !has(keys, '#') ? -1 : 1;
  const rankOf = (row: readonly PadKey[]): number => {
    const numbers = distinct(row.map(numberOf)).filter((number) => number > 0);
    return numbers.length > 0 ? sign * Math.min(...numbers) : 10 + Math.min(...row.map(({ code }) => code ?? 0xff));
  };
  return rows.sort((a, b) => rankOf(a) - rankOf(b)).map((row) => columns.map((column) => row[column]));
}
