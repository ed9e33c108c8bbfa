import type { Context } from '../context';
import type { Finding } from '../finding';
import { stretchSpan } from '../steps';
import { placement } from '../surveys/placement';
import { strays } from '../surveys/strays';
import { cellName, cellOfIndex, quoteText } from '../wording';

export function rowOverflow(context: Context): Finding[] {
  const { columns } = context.setup.module;
  return context.get(strays).overflowing.map(({ first, last, row }) => {
    const landed = cellOfIndex(context, context.get(placement).cell[first]);
    return {
      span: stretchSpan(context.trace, first, last),
      message:
        `The text runs out of row ${row}, which has ${columns} columns, and ${quoteText(context, first, last)} ` +
        `appears at ${cellName(landed)}. Set the cursor for each row.`,
    };
  });
}
