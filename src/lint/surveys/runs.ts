import { SHIFT } from '../../chip/instructions';
import { stepChip, stepOperation } from '../../rig/trace';
import type { Context } from '../context';
import { isText } from '../steps';
import { soundSteps } from './garbling';

/** Text that one controller took with no move of the cursor between. Other steps may lie among its own. */
export interface Run {
  chip: number;
  /** The step that put the cursor at its start. */
  placedBy: number | undefined;
  first: number;
  last: number;
  length: number;
}

/** Made afresh for each caller, since a long trace has too many to keep. */
export function* textRuns(context: Context): Generator<Run> {
  const { trace } = context;
  const open: (Run | undefined)[] = [undefined, undefined];
  const placedBy: (number | undefined)[] = [undefined, undefined];
  for (let step = 0, end = context.get(soundSteps); step < end; step++) {
    const chip = stepChip(trace, step);
    const run = open[chip];
    if (isText(trace, step)) {
      if (run) {
        run.last = step;
        run.length++;
      } else {
        open[chip] = { chip, placedBy: placedBy[chip], first: step, last: step, length: 1 };
      }
    } else if (movesCursor(context, step)) {
      if (run) yield run;
      open[chip] = undefined;
      placedBy[chip] = step;
    }
  }
  for (const run of open) if (run) yield run;
}

function movesCursor({ trace }: Context, step: number): boolean {
  switch (stepOperation(trace, step)) {
    case 'ddram-address':
    case 'cgram-address':
    case 'clear':
    case 'home':
    case 'read-data':
      return true;
    case 'shift':
      return !(trace.steps.value[step] & SHIFT.display);
    default:
      return false;
  }
}
