import type { Context } from '../context';
import type { Finding } from '../finding';
import { isPaddedNibble, stepSite } from '../steps';
import { garbling } from '../surveys/garbling';

export function* initMissing(context: Context): Iterable<Finding> {
  const { trace } = context;
  const fault = context.get(garbling);
  // The init may lie in the code that was skipped.
  if (fault?.kind !== 'no-function-set' || context.facts('unsupported').length > 0) return;
  const site = stepSite(trace, fault.step);
  if (site.sender === 'intercepted') return;
  const effect = isPaddedNibble(trace, fault.step)
    ? 'in 8-bit mode, where it takes each nibble for a byte: the glass shows a row of blocks or garbage'
    : 'in 1-line mode, and works at all only if its internal reset did';
  const advice =
    site.sender === 'library' ? "Call the library's begin() or init() first." : 'Call the init routine first.';
  yield {
    span: site.span,
    message: `Data is written, but no Function Set has been sent. The controller stays ${effect}. ${advice}`,
  };
}
