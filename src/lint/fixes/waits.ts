/** Fixes that make a gap long enough. They are the safe ones: nothing else that is sent changes. */
import { executionNs } from '../../chip/profiles';
import { LONGEST_MICROSECONDS, type Site, type Wait } from '../../rig/cause';
import { causeOf, siteOf, STEP, stepOperation, TRANSFER, waitBefore } from '../../rig/trace';
import { contains, type TextEdit } from '../../text/source';
import { formatTime, US } from '../../text/units';
import type { Context } from '../context';
import type { Fix } from '../diagnostic';
import { isPaddedNibble, wholeByteOf } from '../steps';
import { isLong } from '../surveys/gaps';
import { wakeUpGaps } from '../surveys/wake-ups';
import { delayCall } from './calls';
import { settingAt } from './settings';
import { fixOf, insertAfter, insertBefore, isScripted, splitStatement } from './statements';

/** Two significant digits, rounded up: 2.16 ms is 2.2 ms. */
function roundedUp(ns: number): number {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(ns)) - 1);
  return Math.ceil(ns / unit) * unit;
}

/** As a script spells it, in ASCII so that it suits any encoding. */
export function scriptTime(ns: number): string {
  return formatTime(roundedUp(ns)).replace(' ', '').replace('µ', 'u');
}

export function waitStatement(context: Context, site: Site, ns: number): string | undefined {
  return site.syntax === 'firmware' ? delayCall(context, site.span.file, roundedUp(ns)) : `wait ${scriptTime(ns)}`;
}

/** Makes the gap between two transfers at least `ns`. */
export function widenGap(context: Context, after: number, next: number, ns: number): Fix | undefined {
  const wait = waitAmong(context, after, next);
  const isOrdinary = ns <= executionNs(context.profile, 'write-data', context.setup.corner);
  if (isOrdinary)
    return lengthen(context, wait, ns) ?? slowPace(context, after) ?? insertWait(context, after, next, ns);
  // The wait that follows every byte should not grow to the length that only this one needs.
  const isShared = wait !== undefined && context.get(everydayWaits).has(wait);
  const inserted = (): Fix | undefined => insertWait(context, after, next, ns);
  return isShared ? inserted() : (lengthen(context, wait, ns) ?? inserted());
}

/** Makes the time before a transfer at least `ns`, once. */
export function delayStart(context: Context, transfer: number, ns: number): Fix | undefined {
  const site = siteOf(context.trace, transfer);
  const wait = waitAmong(context, -1, transfer);
  const isOwn = wait !== undefined && standsBefore(context, wait, site);
  const statement = waitStatement(context, site, ns);
  const inserted = fixOf(
    `Wait ${formatTime(ns)} first`,
    statement ? insertBefore(context, site, [statement]) : undefined,
    true,
  );
  return (isOwn ? lengthen(context, wait, ns) : undefined) ?? inserted;
}

function waitAmong({ trace }: Context, after: number, next: number): Wait | undefined {
  let longest: Wait | undefined;
  for (let transfer = after + 1; transfer <= next; transfer++) {
    const wait = waitBefore(trace, transfer);
    if (wait && wait.ns >= (longest?.ns ?? 0)) longest = wait;
  }
  return longest;
}

function lengthen(context: Context, wait: Wait | undefined, ns: number): Fix | undefined {
  if (!wait?.amount) return undefined;
  const { span, unitNs } = wait.amount;
  const amount = Math.ceil(roundedUp(ns) / (unitNs ?? 1));
  if (unitNs !== undefined && unitNs <= US && amount > LONGEST_MICROSECONDS) return undefined;
  const text = unitNs === undefined ? scriptTime(ns) : String(amount);
  if (text === context.textOf(span)) return undefined;
  return { title: `Lengthen the wait to ${formatTime(amount * (unitNs ?? 1))}`, edits: [{ span, text }], safe: true };
}

function slowPace(context: Context, after: number): Fix | undefined {
  const site = siteOf(context.trace, after);
  const isHalf = context.trace.transfers.flags[after] & TRANSFER.firstHalf;
  if (site.syntax === 'firmware' || site.verb === 'i2c' || hasTimeField(context, after) || isHalf) return undefined;
  const title = 'Wait after each byte: pace short';
  const span = settingAt(context, 'pace', site.span);
  if (!span) return fixOf(title, insertBefore(context, site, ['pace short']), true);
  return /^(short|busy)$/i.test(context.textOf(span)) ? undefined : fixOf(title, [{ span, text: 'short' }], true);
}

function insertWait(context: Context, after: number, next: number, ns: number): Fix | undefined {
  const { trace } = context;
  const { site, span } = causeOf(trace, after);
  const statement = waitStatement(context, site, ns);
  if (statement === undefined) return undefined;
  const time = formatTime(roundedUp(ns));
  if (trace.transfers.flags[after] & TRANSFER.firstHalf) {
    const byte = wholeByteOf(trace, after)!;
    const [high, low] = [byte >> 4, byte & 0x0f].map((nibble) => `nibble ${nibble}`);
    const edits =
      site.verb === 'cmd' ? splitStatement(context, site, span.start, span.end, [high, statement, low]) : undefined;
    return fixOf(`Send it as two nibbles, ${time} apart`, edits);
  }
  const inserted = site.syntax === 'firmware' ? statement.replace(';', '') : `a wait of ${time}`;
  const title = site.syntax === 'array' ? `Declare ${inserted}, which the driver must make` : `Insert ${inserted}`;
  return fixOf(title, waitEdits(context, after, next, statement), true);
}

function waitEdits(context: Context, after: number, next: number, statement: string): TextEdit[] | undefined {
  const { site, span } = causeOf(context.trace, after);
  const following = causeOf(context.trace, next);
  const isSamePlace = following.site.span.start === site.span.start && following.span.file === span.file;
  if (site.syntax === 'firmware') {
    // One call may send a whole string, and a wait after it would part none of the characters.
    const isData = context.trace.transfers.flags[after] & TRANSFER.rs;
    const isRepeat = following.site === site && !isData && !isFollowedBy(context, site, statement);
    return isSamePlace && !isRepeat ? undefined : insertAfter(context, site, [statement]);
  }
  if (site.syntax === 'array')
    return isSamePlace || hasTimeField(context, after) ? undefined : insertAfter(context, site, [statement]);
  if (!isSamePlace || following.span.start <= span.start) return insertAfter(context, site, [statement]);
  const hasControlBytes = site.verb === 'i2c' && context.setup.bus === 'i2c';
  const { start } = following.span;
  return isScripted(site) && !hasControlBytes ? splitStatement(context, site, start, start, [statement]) : undefined;
}

/** A table's own field is what its player reads, so no comment can stand in for it. */
function hasTimeField({ trace }: Context, transfer: number): boolean {
  const site = siteOf(trace, transfer);
  const wait = waitBefore(trace, transfer + 1);
  return site.verb === 'table' && wait !== undefined && contains(site.span, wait.span);
}

/** Then the wait has been tried, and the gap lies inside the call. */
function isFollowedBy(context: Context, { span }: Site, statement: string): boolean {
  return context
    .textOf({ ...span, start: span.end, end: span.end + 200 })
    .replace(/^[\s;]*(\/\/.*\s*)?/, '')
    .startsWith(statement);
}

/** The waits that stand after bytes which need no long one. */
function everydayWaits(context: Context): Set<Wait> {
  const { trace } = context;
  const { steps, transfers } = trace;
  const wakeUps = new Set(context.get(wakeUpGaps).flatMap(({ write, next }) => [write, next]));
  const waits = new Set<Wait>();
  for (let step = 0; step < steps.count; step++) {
    const last = steps.last[step];
    if (steps.flags[step] & STEP.read || isLong(stepOperation(trace, step)) || wakeUps.has(last)) continue;
    const wait = last + 1 < transfers.count && !isPaddedNibble(trace, step) ? waitBefore(trace, last + 1) : undefined;
    if (wait) waits.add(wait);
  }
  return waits;
}

/** In the same function, and so not in the routine that strobes every byte. */
function standsBefore(context: Context, { span }: Wait, site: Site): boolean {
  if (span.file !== site.span.file || span.end > site.span.start) return false;
  if (site.syntax !== 'firmware') return true;
  let depth = 0;
  for (const [brace] of context.textOf({ ...span, start: span.end, end: site.span.start }).matchAll(/[{}]/g)) {
    depth += brace === '{' ? 1 : -1;
    if (depth < 0) return false;
  }
  return true;
}
