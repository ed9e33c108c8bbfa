import { SET_DDRAM_ADDRESS } from '../../chip/instructions';
import { effectiveAddress, SECOND_LINE } from '../../chip/state';
import { hex } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { changeByte } from '../fixes/literals';
import { fixOf } from '../fixes/statements';
import { oncePerPlace, stepSpan } from '../steps';
import { addressFaults } from '../surveys/addresses';
import { PLACED, placement } from '../surveys/placement';

export function invalidAddress(context: Context): Finding[] {
  const { trace } = context;
  return oncePerPlace(trace, context.get(addressFaults).invalid).map((step) => {
    const address = trace.steps.value[step] & 0x7f;
    const twoLines = (context.get(placement).flags[step] & PLACED.twoLines) !== 0;
    const actual = effectiveAddress(address, twoLines);
    const valid = twoLines ? '2-line mode has 0x00-0x27 and 0x40-0x67' : '1-line mode has 0x00-0x4F';
    // Only one past a line's end is it clear what was meant: the start of the next.
    const isClear = actual % SECOND_LINE === 0;
    const edits = isClear ? changeByte(context, step, SET_DDRAM_ADDRESS | actual, SET_DDRAM_ADDRESS) : undefined;
    return {
      span: stepSpan(trace, step),
      message:
        `DDRAM address ${hex(address)} does not exist: ${valid}. No datasheet says where the text goes; ` +
        `the preview puts it at ${hex(actual)}.`,
      fixes: [fixOf(`Use address ${hex(actual)}`, edits)],
    };
  });
}
