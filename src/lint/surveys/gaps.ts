import { BUSY_FLAG, type Operation } from '../../chip/instructions';
import { executionNs } from '../../chip/profiles';
import { stepChip, stepOperation, waitBefore } from '../../rig/trace';
import { contains, type Span } from '../../text/source';
import type { Context } from '../context';
import { gapNs, isRaw, stepSite, stepSpan, stepTime } from '../steps';
import { soundSteps } from './garbling';
import { wakeUpGaps } from './wake-ups';

/** An instruction of the user's that may still be running when the next write comes. */
export interface ShortGap {
  step: number;
  operation: Operation;
  span: Span;
  /** The transfer that begins the next write. */
  next: number;
  ns: number;
  /** Too short at the typical clock, and not only at the corner. */
  atTypical: boolean;
}

export function isLong(operation: Operation): boolean {
  return operation === 'clear' || operation === 'home';
}

/** The worst gap of each place. A site's ordinary bytes share one cause, its pace, and so count as one place. */
export function shortGaps(context: Context): ShortGap[] {
  const { trace, profile, setup } = context;
  const { steps, transfers } = trace;
  const wakeUpFaults = new Set(context.get(wakeUpGaps).flatMap(({ write, short }) => (short ? [write] : [])));
  const worst = new Map<number | string, ShortGap>();
  const longest = executionNs(profile, 'clear', setup.corner);

  function judge(step: number, next: number): void {
    const transfer = steps.last[step];
    const operation = stepOperation(trace, step);
    if (transfers.timeNs[next] - transfers.timeNs[transfer] >= executionNs(profile, operation, setup.corner)) return;
    const ns = gapNs(trace, transfer, next);
    if (ns === Infinity || !isRaw(trace, transfer) || wakeUpFaults.has(transfer)) return;
    const place = isLong(operation)
      ? `${transfers.site[transfer]} ${transfers.start[transfer]}`
      : transfers.site[transfer];
    if (ns >= (worst.get(place)?.ns ?? Infinity) || followsOverflowedDelay(context, next)) return;
    const span = operation === 'write-data' ? stepSite(trace, step).span : stepSpan(trace, step);
    worst.set(place, { step, operation, span, next, ns, atTypical: ns < executionNs(profile, operation, 'typical') });
  }

  const running = [-1, -1];
  for (let step = 0, end = context.get(soundSteps); step < end; step++) {
    const chip = stepChip(trace, step);
    const operation = stepOperation(trace, step);
    const before = running[chip];
    if (operation === 'read-status') {
      if (!(steps.value[step] & BUSY_FLAG)) running[chip] = -1;
    } else if (operation === 'read-data') {
      const outlasts =
        before >= 0 &&
        isLong(stepOperation(trace, before)) &&
        stepTime(trace, step) < stepTime(trace, before) + longest;
      if (!outlasts) running[chip] = step;
    } else if (operation !== 'none') {
      if (before >= 0) judge(before, steps.first[step]);
      running[chip] = step;
    }
  }
  return [...worst.values()];
}

/** Then the wait is short because of `delay-overflow`, which speaks for it. */
export function followsOverflowedDelay(context: Context, transfer: number): boolean {
  const wait = waitBefore(context.trace, transfer);
  return wait !== undefined && context.get(overflowedDelays).some((call) => contains(wait.span, call));
}

function overflowedDelays(context: Context): Span[] {
  return context.facts('delay-overflow').map(({ cause }) => cause.span ?? cause.site.span);
}
