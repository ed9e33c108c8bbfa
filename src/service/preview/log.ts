/** The instruction log, a page at a time. */
import type { Analysis } from '../../analyze';
import { executionNs, PROFILES, WAKE_UP_GAPS } from '../../chip/profiles';
import { Context } from '../../lint/context';
import { chipFlag, gapNs, isRaw } from '../../lint/steps';
import { wakeUpGaps } from '../../lint/surveys/wake-ups';
import { applyStep, statesAt } from '../../rig/seek';
import { siteOf, type Step, stepAt, type Trace, TRANSFER, type View } from '../../rig/trace';
import { formatTime, hex } from '../../text/units';
import { describeStep } from '../explain/step';
import { viewOf } from './places';
import { LOG_PAGE_ROWS, type LogRow } from './protocol';

const wakeUps = new WeakMap<Analysis, Map<number, number>>();

/** The controller's next transfer but for polls, which need not wait. */
function nextTransfer({ transfers }: Trace, { lastTransfer, chip }: Step): { next?: number; polled: boolean } {
  let polled = false;
  for (let next = lastTransfer + 1; next < transfers.count; next++) {
    const flags = transfers.flags[next];
    if (!(flags & chipFlag(chip))) continue;
    if ((flags & (TRANSFER.read | TRANSFER.rs)) !== TRANSFER.read) return { next, polled };
    polled = true;
  }
  return { polled };
}

/** By transfer: the wake-up writes that need a longer gap than an instruction does. */
function wakeUpNeeds(analysis: Analysis): Map<number, number> {
  const { trace } = analysis;
  if (!PROFILES[trace.setup.controller].needsWakeUpGaps) return new Map();
  // The linter judges the user's own wake-ups. A driver's or a library's opens the run.
  const own = new Context(analysis)
    .get(wakeUpGaps)
    .filter(({ write, next, order, short }) => short || gapNs(trace, write, next) >= WAKE_UP_GAPS[order]);
  const isSupplied = (write: number): boolean =>
    write < trace.transfers.count && !isRaw(trace, write) && trace.transfers.pins[write] >> 4 === 3;
  const supplied = [0, 1, 2].every(isSupplied) ? WAKE_UP_GAPS.entries() : [];
  return new Map([...supplied, ...own.map(({ write, order }) => [write, WAKE_UP_GAPS[order]] as const)]);
}

function timingOf(trace: Trace, step: Step, wakeUpNs = 0): Pick<LogRow, 'gapNs' | 'needsNs' | 'fault' | 'note'> {
  const { controller, corner } = trace.setup;
  const needsNs = wakeUpNs || executionNs(PROFILES[controller], step.operation, 'typical');
  if (needsNs === 0) return { needsNs, note: '' };
  const cornerNs = executionNs(PROFILES[controller], step.operation, corner);
  const needs = `Needs ${formatTime(needsNs)}${cornerNs > needsNs ? `, or ${formatTime(cornerNs)} at the ${corner} corner` : ''}`;
  const { next, polled } = nextTransfer(trace, step);
  if (next === undefined) return { needsNs, note: `${needs}; nothing follows.` };
  const gap = gapNs(trace, step.lastTransfer, next);
  if (gap === Infinity || siteOf(trace, next).sender === 'intercepted') {
    return { needsNs, note: `${needs}; the time until the next transfer is unknown.` };
  }
  const isTight = gap < cornerNs && !polled && isRaw(trace, step.lastTransfer);
  const fault = gap < needsNs ? 'short' : isTight ? 'tight' : undefined;
  return { gapNs: gap, needsNs, fault, note: `${needs}; the next transfer comes after ${formatTime(gap)}.` };
}

export function previewLog(analysis: Analysis, strict: boolean, page: number): LogRow[] {
  return logRows(analysis, viewOf(analysis, strict), page * LOG_PAGE_ROWS, LOG_PAGE_ROWS);
}

export function logRows(analysis: Analysis, view: View, first: number, count: number): LogRow[] {
  const { trace } = analysis;

  const needs = wakeUps.get(analysis) ?? wakeUpNeeds(analysis);
  wakeUps.set(analysis, needs);
  const states = statesAt(view, first);
  const length = Math.max(0, Math.min(count, view.steps.count - first));
  return Array.from({ length }, (_, offset) => {
    const step = stepAt(view, first + offset);
    const meaning = describeStep(view, step.index, states);
    applyStep(view, states, step.index);
    const verb = step.operation.startsWith('read') ? 'read' : step.operation === 'write-data' ? 'data' : 'cmd';
    return {
      timeNs: step.timeNs,
      bus: `${verb} ${hex(step.value)}`,
      meaning,
      ...timingOf(trace, step, needs.get(step.lastTransfer)),
    };
  });
}
