import { SET_DDRAM_ADDRESS } from '../../chip/instructions';
import { SECOND_LINE } from '../../chip/state';
import type { TextEdit } from '../../text/source';
import { hex } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { changeByte } from '../fixes/literals';
import { fixOf } from '../fixes/statements';
import { oncePerPlace, stepSite, stepSpan } from '../steps';
import { addressFaults, THIRD_ROW } from '../surveys/addresses';
import { sizeName } from '../wording';

const OFFSET = THIRD_ROW.of20x4 - THIRD_ROW.of16x4;

export function* rowOffset(context: Context): Iterable<Finding> {
  const { trace, setup } = context;
  const { missingRows, foreign } = context.get(addressFaults);
  const { rows } = setup.module;
  for (const { cause, row } of missingRows) {
    const has = rows === 1 ? 'only row 0' : `rows 0 to ${rows - 1}`;
    yield {
      span: cause.span ?? cause.site.span,
      message: `This ${sizeName(context)} has no row ${row}: it has ${has}, counted from 0. The text lands on another row, or out of sight.`,
    };
  }

  const steps = oncePerPlace(trace, foreign);
  // One right address vouches for all the others, so a fix has to mend them together.
  const each = steps.map((step) => correction(context, step));
  const edits = each.every((edit) => edit !== undefined) ? each.flat() : undefined;
  for (const step of steps) {
    const row = trace.steps.value[step] & SECOND_LINE ? 3 : 2;
    const line = (row - 2) * SECOND_LINE;
    const source = stepSite(trace, step).sender === 'library' ? "The library's " : '';
    yield {
      span: stepSpan(trace, step),
      message:
        `${source}${hex(line + THIRD_ROW.of20x4)} is where row ${row} starts on a 20x4. On a 16x4 it starts at ` +
        `${hex(line + THIRD_ROW.of16x4)}, so the text lands ${OFFSET} columns too far right.`,
      fixes: [
        fixOf(source ? `Subtract ${OFFSET} from the column on rows 2 and 3` : 'Use the row addresses of a 16x4', edits),
      ],
    };
  }
}

function correction(context: Context, step: number): TextEdit[] | undefined {
  const { trace } = context;
  const site = stepSite(trace, step);
  if (site.sender !== 'library') return changeByte(context, step, trace.steps.value[step] - OFFSET, SET_DDRAM_ADDRESS);
  // Only where the call is for one of the two rows alone.
  const call = /^([^(]*setCursor\s*\(\s*)(\w+)\s*,\s*[23]\s*\)$/.exec(context.textOf(site.span));
  if (!call) return undefined;
  const start = site.span.start + call[1].length;
  const text = /^\d+$/.test(call[2]) ? String(Number(call[2]) - OFFSET) : `${call[2]} - ${OFFSET}`;
  return [{ span: { file: site.span.file, start, end: start + call[2].length }, text }];
}
