import { FUNCTION } from '../../chip/instructions';
import { hex } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { changeByte } from '../fixes/literals';
import { fixOf } from '../fixes/statements';
import { isText, stepSite, stepSpan } from '../steps';
import { oneLineSets } from '../surveys/line-modes';
import { PLACED, placement } from '../surveys/placement';
import { sizeName } from '../wording';

export function* lineMode(context: Context): Iterable<Finding> {
  const { trace, setup } = context;
  const { split, rows, columns, controllers } = setup.module;
  const dark = split ? 'Its right half stays' : rows === 4 ? 'Rows 1 and 3 (from 0) stay' : 'The second row stays';
  const needs = `this ${sizeName(context)}${split ? ', wired as 8+8,' : ''} needs 2-line mode. ${dark} blank.`;
  for (const step of context.get(oneLineSets)) {
    const { sender } = stepSite(trace, step);
    const value = trace.steps.value[step];
    const span = stepSpan(trace, step);
    if (sender === 'library' && shows(context, step)) {
      const size = split ? `${columns / 2}, 2` : `${columns}, ${rows / controllers}`;
      yield { span, message: `The library is left in 1-line mode, but ${needs} Call begin(${size}).` };
    } else if (sender === 'raw') {
      const wanted = value | FUNCTION.twoLines;
      yield {
        span,
        message: `Function Set ${hex(value)} leaves 1-line mode in force, but ${needs}`,
        fixes: [fixOf(`Select 2-line mode: ${hex(wanted)}`, changeByte(context, step, wanted))],
      };
    }
  }
}

/** A sketch that keeps to the first row works as its author means it to. */
function shows(context: Context, functionSet: number): boolean {
  const { trace } = context;
  const { flags } = context.get(placement);
  if (context.facts('position').some(({ row }) => row > 0)) return true;
  return flags.some((bits, step) => step > functionSet && bits & PLACED.unseen && isText(trace, step));
}
