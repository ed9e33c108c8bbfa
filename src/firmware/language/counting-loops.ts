/** Loops that count a variable towards a bound. Where their passes only take time, most are skipped. */
import { mixedWithFloat } from '../../board/hash';
import type { Expression, Statement } from '../../c/ast';
import type { IntType } from '../../c/types/types';
import type { Getter } from '../machine/code';
import type { Machine } from '../machine/machine';
import { NOTHING } from './builder';
import type { Context } from './context';
import { compileExpression } from './expressions';
import type { Loop } from './loops';
import { findValue } from './names';
import { summaryOf } from './syntax';
import type { Place } from './value';

export interface Counter {
  place: Place;
  /** Undefined if one pass says nothing about the next. */
  skipping?: {
    type: IntType;
    limit: Getter;
    /** The other variables that the loop assigns to. */
    others: Place[];
    hasCalls: boolean;
    /** Its body has no branch and no way out. */
    isStraight: boolean;
  };
}

/** The last passes run for real, so that the loop ends exactly as it would. */
const LAST_PASSES = 2;
/** So many passes that cannot be compared end the search for two that can. */
const MOST_TRIES = 4;
/** Passes that wait on a timer differ by where their polls fall, so it takes this many to tell their mean. */
const TIMED_SAMPLE_PASSES = 32;
/** A pass that takes this share of the mean has had its wait. */
const FULL_PASS = 0.9;
const BOUNDS = ['<', '<=', '>', '>=', '!='];

function variableOf(node: Expression): string | undefined {
  const inner = node.kind === 'update' ? node.operand : node;
  return inner.kind === 'name' ? inner.name : undefined;
}

/** `i++`, `i += 2` or `i = i - 1`: how many times the expression names the variable in stepping it. */
function mentionsInStep(node: Expression, name: string): number {
  if (node.kind === 'update') return variableOf(node) === name ? 1 : 0;
  if (node.kind !== 'assign' || variableOf(node.target) !== name) return 0;
  if (node.operator === '+=' || node.operator === '-=') return 1;
  const { value } = node;
  const isSum = node.operator === '=' && value.kind === 'binary' && '+-'.includes(value.operator);
  return isSum && variableOf(value.left) === name ? 2 : 0;
}

function stepsIn(body: Statement, name: string): number {
  const statements = body.kind === 'block' ? body.body : [body];
  return statements.reduce(
    (sum, each) => sum + (each.kind === 'expression' ? mentionsInStep(each.expression, name) : 0),
    0,
  );
}

export function counterOf(context: Context, node: Loop): Counter | undefined {
  const { condition, body } = node;
  if (!condition) return undefined;
  const next = node.kind === 'for' ? node.next : undefined;
  const parts = [condition, body, ...(next ? [next] : [])].map(summaryOf);
  const assigned = new Set(parts.flatMap((part) => [...part.assigned]));
  const compares = condition.kind === 'binary' && BOUNDS.includes(condition.operator);
  const sides = compares ? [condition.left, condition.right] : [condition];
  const side = sides.findIndex((each) => assigned.has(variableOf(each) ?? ''));
  if (side < 0) return undefined;
  const name = variableOf(sides[side])!;
  const { type, place } = findValue(context, name) ?? {};
  if (!place?.variable) return undefined;
  if (type?.kind !== 'int') return type?.kind === 'pointer' ? { place } : undefined;

  // A pass must not depend on the count.
  const inBody = (summaryOf(body).mentions.get(name) ?? 0) - stepsIn(body, name);
  const inNext = next ? (summaryOf(next).mentions.get(name) ?? 0) - mentionsInStep(next, name) : 0;
  const hasCalls = parts.some((part) => part.calls.size > 0);
  const isPrivate = !hasCalls || place.variable.storage === 'local';
  const limit = inBody === 0 && inNext === 0 && isPrivate ? steadyBound(context, sides[1 - side], name) : undefined;
  if (!limit) return { place };
  const others = [...assigned].flatMap((each) => (each === name ? [] : (findValue(context, each)?.place ?? [])));
  const { leaves, branches } = summaryOf(body);
  return { place, skipping: { type, limit, others, hasCalls, isStraight: !leaves && !branches } };
}

/** Undefined for a bound that cannot be read without effects. */
function steadyBound(context: Context, node: Expression | undefined, name: string): Getter | undefined {
  if (!node) return NOTHING;
  const { assigns, calls, mentions } = summaryOf(node);
  if (assigns || calls.size > 0 || mentions.has(name)) return undefined;
  const { code } = context;
  const before = code.checkpoint();
  const { get } = compileExpression(context, node);
  const isClosure = code.length === before.length;
  code.rollBack(before);
  return isClosure ? get : undefined;
}

/** How things stood at the end of a pass. */
interface Sample {
  timeNs: number;
  /** Sums of counts, which differ as soon as one of them does. */
  effects: number;
  reads: number;
  clockReads: number;
  waitedNs: number;
  countedNs: number;
  cutWaits: number;
  switches: number;
  others: number;
}

/** Follows one run of a counting loop. */
export class CountFollower {
  private count = NaN;
  /** The start of the passes that are being compared, and how many they are by now. */
  private before: Sample | undefined = undefined;
  private passes = 0;
  private fullPassEndsNs = 0;
  private triesLeft = MOST_TRIES;

  /** Skips what passes it can. Gives whether the counter has moved. */
  endPass(m: Machine, counter: Counter): boolean {
    const { place, skipping } = counter;
    const previous = this.count;
    this.count = place.load(m, place.locate(m));
    const step = this.count - previous;
    // A timer's flag may have risen in the skipped time, and ended this pass at once. Then the pass does not count.
    if (m.now < this.fullPassEndsNs) place.store(m, place.locate(m), (this.count = previous));
    this.fullPassEndsNs = 0;
    if (!skipping || this.triesLeft === 0) return step !== 0;
    const after = sampleOf(m, skipping);
    this.passes++;
    // A pass with a handler or another task in it tells nothing, but the next may.
    if (this.before?.switches === m.switches) this.compare(m, counter, this.before, after, step);
    else this.startAt(after);
    return step !== 0;
  }

  private startAt(sample: Sample | undefined): void {
    this.before = sample;
    this.passes = 0;
  }

  private compare(m: Machine, counter: Counter, before: Sample, after: Sample, step: number): void {
    const { isStraight, hasCalls } = counter.skipping!;
    const waited = after.waitedNs !== before.waitedNs || after.cutWaits !== before.cutWaits;
    const hasReads = after.reads !== before.reads;
    // Reads may change what a later pass does, unless all they do is end a wait within the pass.
    if (after.effects !== before.effects || (hasReads && !(isStraight && (waited || !hasCalls)))) this.triesLeft = 0;
    else if (after.others !== before.others || step === 0) {
      this.triesLeft--;
      this.startAt(after);
    } else if (!hasReads || this.passes >= TIMED_SAMPLE_PASSES) this.skip(m, counter, before, after, step);
  }

  private skip(m: Machine, { place, skipping }: Counter, before: Sample, after: Sample, step: number): void {
    const { type, limit } = skipping!;
    const span = 2 ** (type.size * 8);
    const lowest = type.signed ? -span / 2 : 0;
    const end = Math.min(lowest + span - 1, Math.max(lowest, limit(m)));
    const remaining = Math.floor((end - this.count) / step) - LAST_PASSES;
    // What an event sets off may end the loop, so the skip stops short of it.
    const passNs = timeBetween(m, before, after) / this.passes;
    const passes = Math.min(remaining, Math.floor((m.events.nextNs - m.now) / Math.max(1, passNs)));
    if (remaining < 0) this.triesLeft--;
    else if (passes === remaining) this.triesLeft = 0;
    this.startAt(passes > 0 ? undefined : after);
    if (passes <= 0) return;
    this.count += passes * step;
    place.store(m, place.locate(m), this.count);
    const skippedNs = Math.ceil(passes * passNs);
    const isOnlyCode =
      after.reads === before.reads && after.waitedNs - before.waitedNs === after.countedNs - before.countedNs;
    m.now += skippedNs;
    m.tally.waitedNs += skippedNs;
    if (isOnlyCode) m.tally.countedNs += skippedNs;
    if (after.clockReads !== before.clockReads) this.fullPassEndsNs = m.now + FULL_PASS * passNs;
  }
}

/** The time of the code follows the clock that the program has set up, unless the code was waiting for something. */
function timeBetween(m: Machine, before: Sample, after: Sample): number {
  const { family, clockHz } = m.target;
  const takenNs = after.timeNs - before.timeNs;
  if (!family.countingHz || after.reads !== before.reads) return takenNs;
  const waitedNs = after.waitedNs - before.waitedNs;
  return waitedNs + ((takenNs - waitedNs) * clockHz) / family.countingHz(m);
}

function sampleOf(m: Machine, { others, hasCalls }: NonNullable<Counter['skipping']>): Sample {
  const { tally } = m;
  return {
    timeNs: m.now,
    effects: tally.effects + tally.firmReads + tally.blocks + (hasCalls ? tally.globalStores : 0),
    reads: tally.inputReads + tally.clockReads,
    clockReads: tally.clockReads,
    waitedNs: tally.waitedNs,
    countedNs: tally.countedNs,
    cutWaits: tally.cutWaits,
    switches: m.switches,
    others: others.reduce((hash, place) => mixedWithFloat(hash, place.load(m, place.locate(m))), 0),
  };
}
