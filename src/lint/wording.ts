/** Phrases that several rules share. */
import type { Cell } from '../module/addresses';
import { characterOf } from '../module/screen';
import { formatTime } from '../text/units';
import type { Context } from './context';
import { isText } from './steps';
import { stepChip } from '../rig/trace';

const LONGEST_QUOTE = 24;

/** Times from firmware are upper estimates. */
export function measured({ isFirmware }: Context, ns: number): string {
  return (isFirmware ? 'at most ' : '') + formatTime(ns);
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

export function cellName({ column, row }: Cell): string {
  return `column ${column} of row ${row}`;
}

export function sizeName({ setup: { module } }: Context): string {
  return `${module.columns}x${module.rows}`;
}

export function cellOfIndex({ setup: { module } }: Context, index: number): Cell {
  return { column: index % module.columns, row: Math.floor(index / module.columns) };
}

/** The text that one controller got from step to step, in quotes, as the glass would show it. */
export function quoteText({ trace, setup }: Context, first: number, last: number): string {
  const characters: string[] = [];
  for (let step = first; step <= last && characters.length <= LONGEST_QUOTE; step++) {
    if (!isText(trace, step) || stepChip(trace, step) !== stepChip(trace, first)) continue;
    characters.push(characterOf(setup.rom, trace.steps.value[step]));
  }
  return `"${characters.slice(0, LONGEST_QUOTE).join('')}${characters.length > LONGEST_QUOTE ? '…' : ''}"`;
}
