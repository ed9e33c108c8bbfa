import { CGRAM_SIZE } from '../../chip/state';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { stepSite, stepSpan } from '../steps';
import { cgram, slotWritten, wrapOf } from '../surveys/cgram';
import { count } from '../wording';

export function* glyphSlot(context: Context): Iterable<Finding> {
  const { trace, setup } = context;
  const slots = setup.font === '5x10' && !setup.module.twoLines ? 4 : 8;
  const reported = new Set<unknown>();
  for (const { cause, slot } of context.facts('glyph-slot')) {
    reported.add(cause.site);
    yield {
      span: cause.span ?? cause.site.span,
      message:
        `There is no slot ${slot}: CGRAM holds ${slots} glyphs, 0 to ${slots - 1}. ` +
        `This one takes the place of glyph ${slot & (slots - 1)}, wherever that is shown.`,
    };
  }
  for (const load of context.get(cgram).suspect) {
    const step = wrapOf(context, load);
    if (step === undefined || reported.has(stepSite(trace, step))) continue;
    reported.add(stepSite(trace, step));
    const extra = load.rows.length - load.rows.indexOf(step);
    yield {
      span: stepSpan(trace, step),
      message:
        `The load goes on for ${count(extra, 'row')} past the end of CGRAM, which has ${CGRAM_SIZE} bytes. ` +
        `The address wraps, and glyph ${slotWritten(context, step)} is overwritten.`,
      related: [{ span: stepSpan(trace, load.addressed), message: 'The load starts here.' }],
    };
  }
}
