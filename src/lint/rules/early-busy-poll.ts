import { executionNs, WAKE_UP_GAPS } from '../../chip/profiles';
import type { Site } from '../../rig/cause';
import { causeOf, siteOf, TRANSFER } from '../../rig/trace';
import { formatTime } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { fixOf, isScripted } from '../fixes/statements';
import { scriptTime } from '../fixes/waits';
import { type WakeUpGap, wakeUpGaps } from '../surveys/wake-ups';

export function* earlyBusyPoll(context: Context): Iterable<Finding> {
  const { trace, profile, setup } = context;
  const reported = new Set<unknown>();
  for (const gap of context.get(wakeUpGaps)) {
    const { write, poll, order } = gap;
    if (poll === undefined) continue;
    const site = siteToMend(context, gap, poll);
    if (reported.has(site)) continue;
    reported.add(site);
    const ns = profile.needsWakeUpGaps ? WAKE_UP_GAPS[order] : executionNs(profile, 'function-set', setup.corner);
    const isOwnStatement = isScripted(site) && (site.verb === 'busy' || site.verb === 'read');
    const edits = isOwnStatement ? [{ span: site.span, text: `wait ${scriptTime(ns)}` }] : undefined;
    yield {
      span: site.span,
      message:
        `The busy flag is polled after the ${order === 0 ? 'first' : 'second'} wake-up write, but it cannot be ` +
        `trusted before the third: the poll can hang or end too soon. Wait ${formatTime(ns)} instead.`,
      related: [{ span: causeOf(trace, write).span, message: 'The wake-up write before the poll.' }],
      fixes: [fixOf(`Wait ${formatTime(ns)} instead`, edits)],
    };
  }
}

/** Where firmware's byte routine polls by itself, the call that has to give way to a timed one. */
function siteToMend({ trace }: Context, { write, next }: WakeUpGap, poll: number): Site {
  const [before, own, after] = [write, poll, next].map((transfer) => siteOf(trace, transfer));
  const standsBetween =
    own.span.file === before.span.file && before.span.start <= own.span.start && own.span.end <= after.span.end;
  if (own.syntax !== 'firmware' || standsBetween) return own;
  const pollsFirst = trace.transfers.flags[0] & TRANSFER.read;
  return pollsFirst ? after : before;
}
