import { OPERATION_NAMES, operationOf } from '../../chip/instructions';
import { executionNs } from '../../chip/profiles';
import { causeOf, TRANSFER } from '../../rig/trace';
import { formatTime } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { fixOf, insertAfter } from '../fixes/statements';
import { waitStatement, widenGap } from '../fixes/waits';
import { type ShortGap, shortGaps } from '../surveys/gaps';
import { measured } from '../wording';

export function* busyWait(context: Context): Iterable<Finding> {
  const { trace, profile } = context;
  for (const gap of context.get(shortGaps)) {
    if (!gap.atTypical) continue;
    const takes = `${OPERATION_NAMES[gap.operation]} takes ${formatTime(executionNs(profile, gap.operation, 'typical'))}`;
    const isOwnHalf = trace.transfers.flags[gap.next] & TRANSFER.secondHalf;
    const next = isOwnHalf ? 'in 8-bit mode each nibble is an instruction, and the second' : 'the next write';
    const effect = 'A busy controller can drop a write, which shows as missing or wrong characters.';
    yield gapFinding(context, gap, `${takes}; ${next} comes after ${measured(context, gap.ns)}. ${effect}`);
  }
  yield* unwaited(context);
}

export function gapFinding(context: Context, { step, operation, span, next }: ShortGap, message: string): Finding {
  const { trace, profile, setup } = context;
  return {
    span,
    message,
    related: [{ span: causeOf(trace, next).span, message: 'The write that comes too soon.' }],
    fixes: [widenGap(context, trace.steps.last[step], next, executionNs(profile, operation, setup.corner))],
  };
}

function* unwaited(context: Context): Iterable<Finding> {
  const { profile, setup } = context;
  for (const { cause, value } of context.facts('unwaited')) {
    const operation = operationOf(value);
    const wait = waitStatement(context, cause.site, executionNs(profile, operation, setup.corner));
    yield {
      span: cause.span ?? cause.site.span,
      message:
        `${OPERATION_NAMES[operation]} takes ${formatTime(executionNs(profile, operation, 'typical'))}, and no delay ` +
        `follows it. Unless ${cause.site.verb} waits by itself, the next characters can be lost.`,
      unsure: true,
      fixes: [fixOf('Insert a wait', wait ? insertAfter(context, cause.site, [wait]) : undefined, true)],
    };
  }
}
