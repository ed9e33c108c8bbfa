import { WAKE_UP_GAPS } from '../../chip/profiles';
import { causeOf } from '../../rig/trace';
import { formatTime } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { widenGap } from '../fixes/waits';
import { spreadWakeUp } from '../fixes/wake-up';
import { firstAtPlace, gapNs } from '../steps';
import { followsOverflowedDelay } from '../surveys/gaps';
import { wakeUpGaps } from '../surveys/wake-ups';
import { measured } from '../wording';

export function* initWait(context: Context): Iterable<Finding> {
  const { trace, profile } = context;
  const isFirst = firstAtPlace(trace);
  for (const { write, next, poll, order, short } of context.get(wakeUpGaps)) {
    // A poll in place of the wait is `early-busy-poll`'s.
    if (!short || poll !== undefined || followsOverflowedDelay(context, next) || !isFirst(write)) continue;
    yield {
      span: causeOf(trace, write).span,
      message:
        `The ${profile.label} needs ${formatTime(WAKE_UP_GAPS[order])} after the ${order === 0 ? 'first' : 'second'} ` +
        `wake-up write; the next comes after ${measured(context, gapNs(trace, write, next))}. This works while the ` +
        'internal reset does; after a slow rise of the supply, the display can stay blank or show garbage.',
      related: [{ span: causeOf(trace, next).span, message: 'The write that comes too soon.' }],
      fixes: [widenGap(context, write, next, WAKE_UP_GAPS[order]) ?? spreadWakeUp(context, write)],
    };
  }
}
