import { cgramSlot } from '../../chip/state';
import { stepChip } from '../../rig/trace';
import type { Context } from '../context';
import { isText, stepSite, typedAt } from '../steps';
import { cgram } from './cgram';

const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

export const CONTROL_NAMES = new Map([
  [TAB, 'Tab'],
  [LINE_FEED, 'LF'],
  [CARRIAGE_RETURN, 'CR'],
]);

/** Whether a step is CR, LF or tab sent as text. The same codes, sent as numbers, also show glyphs 5, 2 and 1. */
export function isControl(context: Context, step: number): boolean {
  const { trace } = context;
  const { value, count } = trace.steps;
  const code = value[step];
  if ((code !== TAB && code !== LINE_FEED && code !== CARRIAGE_RETURN) || !isText(trace, step)) return false;
  if (typedAt(trace, step) === code) return true;
  const pair = code === LINE_FEED ? step - 1 : step;
  const isLineEnd = pair + 1 < count && value[pair] === CARRIAGE_RETURN && value[pair + 1] === LINE_FEED;
  if (isLineEnd && stepSite(trace, step).verb.endsWith('println')) return true;
  const loaded = context.get(cgram).loaded[stepChip(trace, step)];
  if (loaded & (1 << cgramSlot(code, false)!)) return false;
  return isLineEnd || (loaded === 0 && code !== TAB);
}
