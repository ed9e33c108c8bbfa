import { LONGEST_MICROSECONDS } from '../../rig/cause';
import { formatTime, US } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { fixOf } from '../fixes/statements';

export function delayOverflow(context: Context): Finding[] {
  return context.facts('delay-overflow').map(({ cause: { site }, microseconds }) => {
    const call = `delay(${Math.ceil(microseconds / 1000)})`;
    // A variable may be short on other passes.
    const isConstant = /^delayMicroseconds\s*\(\s*(\d\w*|[A-Z][A-Z\d_]*)\s*\)$/.test(context.textOf(site.span));
    return {
      span: site.span,
      message:
        `On an AVR, delayMicroseconds counts only to ${LONGEST_MICROSECONDS}: ${microseconds} overflows, and waits ` +
        `far less than ${formatTime(microseconds * US)}. Use ${call}.`,
      fixes: [fixOf(`Use ${call}`, isConstant ? [{ span: site.span, text: call }] : undefined, true)],
    };
  });
}
