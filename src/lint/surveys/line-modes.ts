import { FUNCTION } from '../../chip/instructions';
import type { Context } from '../context';
import { soundSteps } from './garbling';
import { landmarks } from './landmarks';

/** The function sets that leave 1-line mode in force on glass that needs 2-line mode, one for each controller. */
export function oneLineSets(context: Context): number[] {
  const { trace, setup, isFirmware } = context;
  if (!setup.module.twoLines || context.get(soundSteps) < trace.steps.count) return [];
  return context.get(landmarks).flatMap(({ functionSets, lastText }) => {
    const isOneLine = (step: number | undefined): step is number =>
      step !== undefined && !(trace.steps.value[step] & FUNCTION.twoLines);
    const last = functionSets.at(-1);
    if (!isOneLine(last)) return [];
    // Firmware's run may end in the middle of another wake-up.
    const drewWith = isFirmware && lastText !== undefined ? functionSets.findLast((step) => step < lastText) : last;
    return isOneLine(drewWith) ? [drewWith] : [];
  });
}
