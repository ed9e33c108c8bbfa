import { OPERATION_NAMES } from '../../chip/instructions';
import { type Corner, executionNs } from '../../chip/profiles';
import { formatTime } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { shortGaps } from '../surveys/gaps';
import { measured } from '../wording';
import { gapFinding } from './busy-wait';

export function* busyMargin(context: Context): Iterable<Finding> {
  const { profile, setup } = context;
  const worstCase = setup.corner === 'extreme' ? 'at extreme temperatures' : 'on a slow one';
  for (const gap of context.get(shortGaps)) {
    if (gap.atTypical) continue;
    const takes = (corner: Corner): string => formatTime(executionNs(profile, gap.operation, corner));
    const message =
      `${OPERATION_NAMES[gap.operation]} takes ${takes('typical')} on a typical ${profile.label}, but ` +
      `${takes(setup.corner)} ${worstCase}; the next write comes after ${measured(context, gap.ns)}. ` +
      'This can work on one display and lose characters on another.';
    yield gapFinding(context, gap, message);
  }
}
