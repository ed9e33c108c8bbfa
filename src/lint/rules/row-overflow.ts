import type { Context } from '../context';
import type { Finding } from '../finding';
import { stretchSpan } from '../steps';
import { ASSUMED, spareDigits } from '../surveys/assumed';
import { placement } from '../surveys/placement';
import { strays } from '../surveys/strays';
import { cellName, cellOfIndex, quoteText } from '../wording';

export function rowOverflow(context: Context): Finding[] {
  const { columns } = context.setup.module;
  return context.get(strays).overflowing.map(({ run, first, last, length, row }) => {
    const landed = cellOfIndex(context, context.get(placement).cell[first]);
    const unsure = length <= spareDigits(context, run);
    return {
      unsure,
      span: stretchSpan(context.trace, first, last),
      message:
        `The text runs out of row ${row}, which has ${columns} columns, and ${quoteText(context, first, last)} ` +
        `appears at ${cellName(landed)}. Set the cursor for each row.${unsure ? ASSUMED : ''}`,
    };
  });
}
