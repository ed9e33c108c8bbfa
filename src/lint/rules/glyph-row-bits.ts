import { FULL_ROW } from '../../glyph/bitmap';
import { hex } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { changeByte } from '../fixes/literals';
import { fixOf } from '../fixes/statements';
import { firstAtPlace, oncePerPlace, stepSpan } from '../steps';
import { cgram, slotWritten } from '../surveys/cgram';

export function* glyphRowBits(context: Context): Iterable<Finding> {
  const { trace } = context;
  const { value, address } = trace.steps;
  const isFirst = firstAtPlace(trace);
  for (const { rows } of context.get(cgram).suspect) {
    const wide = rows.filter((step) => value[step] > FULL_ROW);
    if (wide.length === 0) continue;
    const [first] = wide;
    if (!isFirst(trace.steps.last[first])) continue;
    const edits = oncePerPlace(trace, wide).flatMap((step) => changeByte(context, step, value[step] & FULL_ROW) ?? []);
    const more = wide.length > 1 ? ` The load has ${wide.length} such rows.` : '';
    yield {
      span: stepSpan(trace, first),
      message:
        `Row ${address[first] % 8} of glyph ${slotWritten(context, first)} is ${hex(value[first])}, but a cell is five dots ` +
        `wide: only ${hex(value[first] & FULL_ROW)} shows, and the bits above bit 4 are cut off.${more}`,
      fixes: [fixOf('Keep only the five bits that show', edits.length > 0 ? edits : undefined)],
    };
  }
}
