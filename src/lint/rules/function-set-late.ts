import { FUNCTION } from '../../chip/instructions';
import { stepChip, stepOperation } from '../../rig/trace';
import { hex } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { firstAtPlace, isPaddedNibble, isRaw, stepSpan } from '../steps';
import { soundSteps } from '../surveys/garbling';
import { landmarks } from '../surveys/landmarks';
import { oneLineSets } from '../surveys/line-modes';

const WAKE_UP_WRITES = 3;

/** Function sets with no other instruction between them. Only the last one's fields count. */
interface Group {
  last: number;
  size: number;
}

export function* functionSetLate(context: Context): Iterable<Finding> {
  const { trace } = context;
  const { value } = trace.steps;
  const isFirst = firstAtPlace(trace);
  for (const { chip, functionSets } of context.get(landmarks)) {
    const groups = groupsOf(context, chip, functionSets);
    for (let index = 1; index < groups.length; index++) {
      const { last, size } = groups[index];
      const before = groups[index - 1].last;
      const changed = value[last] ^ value[before];
      // A new wake-up starts a new init; and the low bits of a lone nibble are nobody's choice.
      if (size > WAKE_UP_WRITES || isPaddedNibble(trace, last) || isPaddedNibble(trace, before)) continue;
      if (!(changed & (FUNCTION.twoLines | FUNCTION.tallFont)) || !isRaw(trace, trace.steps.last[last])) continue;
      if (context.get(oneLineSets).includes(last) || isCutOff(context, last) || !isFirst(trace.steps.last[last]))
        continue;
      const field = changed & FUNCTION.twoLines ? 'the number of lines (N)' : 'the font (F)';
      yield {
        span: stepSpan(trace, last),
        message:
          `Function Set ${hex(value[last])} changes ${field} after init. The HD44780U datasheet forbids that; ` +
          'most controllers accept it, and the contrast or the layout then jumps.',
        related: [{ span: stepSpan(trace, before), message: `Set to ${hex(value[before])} here.` }],
      };
    }
  }
}

function groupsOf(context: Context, chip: number, functionSets: number[]): Group[] {
  const { trace } = context;
  const groups: Group[] = [];
  for (const step of functionSets) {
    if (step >= context.get(soundSteps)) break;
    const group = groups.at(-1);
    let joins = group !== undefined;
    for (let between = step - 1; joins && between > group!.last; between--) {
      joins =
        stepChip(trace, between) !== chip ||
        stepOperation(trace, between) === 'read-status' ||
        isPaddedNibble(trace, between);
    }
    if (group && joins) Object.assign(group, { last: step, size: group.size + 1 });
    else groups.push({ last: step, size: 1 });
  }
  return groups;
}

/** Firmware's run may end in the middle of a wake-up. */
function isCutOff({ trace, isFirmware }: Context, step: number): boolean {
  return isFirmware && step === trace.steps.count - 1 && (trace.steps.value[step] & 0x0f) === 0;
}
