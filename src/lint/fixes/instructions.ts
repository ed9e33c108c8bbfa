/** Fixes that send one more instruction before a step. */
import { SET_DDRAM_ADDRESS } from '../../chip/instructions';
import { powerOnState } from '../../chip/state';
import { cellShowing } from '../../module/addresses';
import { causeOf, stepChip } from '../../rig/trace';
import type { TextEdit } from '../../text/source';
import { hex } from '../../text/units';
import type { Context } from '../context';
import { stepSite } from '../steps';
import { commandCall, receiverOf } from './calls';
import { insertBefore, splitStatement } from './statements';

/** One instruction, as each kind of sender would say it. */
export interface Spellings {
  value: number;
  /** A script's driver statement. */
  statement?: string;
  /** A library's method call, without its object. */
  method?: string;
}

export function sendBefore(
  context: Context,
  step: number,
  { value, statement, method }: Spellings,
): TextEdit[] | undefined {
  const { trace } = context;
  const { site, span } = causeOf(trace, trace.steps.first[step]);
  // A comment in an array would mend the preview, and not the firmware.
  if (site.syntax === 'array') return undefined;
  if (site.syntax === 'firmware') {
    const receiver = receiverOf(context, site);
    const call = receiver && method ? `${receiver}${method};` : commandCall(context, site.span.file, value);
    return call === undefined ? undefined : insertBefore(context, site, [call]);
  }
  const lines = [site.sender === 'driver' && statement ? statement : `cmd ${hex(value)}`];
  const isFirstValue = step === 0 || stepSite(trace, step - 1) !== site;
  if (isFirstValue || site.sender === 'driver') return insertBefore(context, site, lines);
  const string = context.fileText(span.file)[span.start - 1] === '"' ? 1 : 0;
  return splitStatement(context, site, span.start - string, span.start - string, lines);
}

export function setAddressBefore(context: Context, step: number, address: number): TextEdit[] | undefined {
  const { module } = context.setup;
  const unshifted = { ...powerOnState(), twoLines: module.twoLines };
  const cell = cellShowing(module, unshifted, stepChip(context.trace, step), address);
  const { column, row } = cell ?? { column: 0, row: 0 };
  return sendBefore(context, step, {
    value: SET_DDRAM_ADDRESS | address,
    statement: `goto ${column}, ${row}`,
    method: `setCursor(${column}, ${row})`,
  });
}
