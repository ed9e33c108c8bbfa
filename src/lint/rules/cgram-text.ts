import { statesAt } from '../../rig/seek';
import { stepChip } from '../../rig/trace';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { setAddressBefore } from '../fixes/instructions';
import { fixOf } from '../fixes/statements';
import { stepSite, stepSpan, stretchSpan } from '../steps';
import { cgram, slotWritten } from '../surveys/cgram';

export function* cgramText(context: Context): Iterable<Finding> {
  const { trace } = context;
  const reported = new Set<unknown>();
  for (const { addressed, text } of context.get(cgram).suspect) {
    if (text.length === 0) continue;
    const [first] = text;
    const site = stepSite(trace, first);
    if (reported.has(site)) continue;
    reported.add(site);
    const { lastDdramAddress } = statesAt(trace, first)[stepChip(trace, first)];
    yield {
      span: stretchSpan(
        trace,
        first,
        text.findLast((step) => stepSite(trace, step) === site)!,
      ),
      message:
        'The address counter is still in CGRAM after a glyph load, so this text does not appear: it overwrites ' +
        `the dots of glyph ${slotWritten(context, first)} instead. Set the cursor first.`,
      related: [{ span: stepSpan(trace, addressed), message: 'The address counter moves to CGRAM here.' }],
      fixes: [fixOf('Set a DDRAM address first', setAddressBefore(context, first, lastDdramAddress))],
    };
  }
}
