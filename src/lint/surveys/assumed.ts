/** What a stand-in for an input may be to blame for. A guess must not become a warning. */
import { stepChip } from '../../rig/trace';
import type { Context } from '../context';
import { isText, stepSite, stepSpan } from '../steps';
import type { Run } from './runs';

export const ASSUMED = ' This depends on an assumed input.';

function standIns({ reading }: Context): Set<number> {
  return new Set(reading.firmware?.inputs.flatMap(({ given, value }) => (given ? [] : [Number(value)])));
}

/** Whether a byte equals a stand-in, and comes from a variable or a call and not from a constant. */
export function mayBeStandIn(context: Context, step: number): boolean {
  const { trace } = context;
  const argumentList = context.textOf(stepSite(trace, step).span).replace(/^[^(]*/, '');
  return context.get(standIns).has(trace.steps.value[step]) && !/["'[]|\b(\d|[A-Z][A-Z\d_]+\b)/.test(argumentList);
}

/** How many cells a run would save if each number that it computes had one digit before its point. */
export function spareDigits(context: Context, run: Run): number {
  const { trace } = context;
  if (context.get(standIns).size === 0) return 0;
  let spare = 0;
  let digits = 0;
  let inFraction = false;
  for (const step of textOf(context, run, run.first)) {
    const character = String.fromCharCode(trace.steps.value[step]);
    const isComputed = stepSpan(trace, step).start === stepSite(trace, step).span.start;
    if (!isComputed || !/\d/.test(character)) [digits, inFraction] = [0, character === '.' && digits > 0];
    else if (!inFraction && digits++ > 0) spare++;
  }
  return spare;
}

/** One character, added again and again up to the end of the run, as while waiting for a network or a key. */
export function isProgress(context: Context, run: Run, from: number): boolean {
  const { trace } = context;
  const { value, count } = trace.steps;
  if (context.get(standIns).size === 0 || run.last !== count - 1 || from === run.last) return false;
  for (const step of textOf(context, run, from)) if (value[step] !== value[from]) return false;
  return true;
}

function* textOf({ trace }: Context, { chip, last }: Run, from: number): Generator<number> {
  for (let step = from; step <= last; step++) if (isText(trace, step) && stepChip(trace, step) === chip) yield step;
}
