/** The state at any point of a run, from the nearest checkpoint. */
import { execute } from '../chip/execute';
import { type ChipState, copyState } from '../chip/state';
import { withColor } from '../module/colors';
import { type Screen, screenOf } from '../module/screen';
import type { Look } from '../module/spec';
import { countUpTo } from '../text/sorted';
import { CHECKPOINT_STEPS, stepChip, stepOperation, type Trace, type View } from './trace';

/** Runs one step on `states`, in place. */
export function applyStep(view: View, states: ChipState[], index: number): void {
  execute(states[stepChip(view, index)], stepOperation(view, index), view.steps.value[index]);
}

/** Each controller's state after `position` steps, as a copy that the caller may run on. */
export function statesAt(view: View, position: number): ChipState[] {
  const target = Math.max(0, Math.min(position, view.steps.count));
  const checkpoint = Math.floor(target / CHECKPOINT_STEPS);
  const states = view.checkpoints[checkpoint].map(copyState);
  for (let index = checkpoint * CHECKPOINT_STEPS; index < target; index++) applyStep(view, states, index);
  return states;
}

export function screenAt(view: View, position: number): Screen {
  return screenOf(view.setup, statesAt(view, position));
}

/** How many steps have run by that time. */
export function positionAt({ transfers, steps }: View, timeNs: number): number {
  return countUpTo(steps.last, countUpTo(transfers.timeNs, timeNs, transfers.count) - 1, steps.count);
}

/** When the last of `position` steps ran. */
export function timeAt({ transfers, steps }: View, position: number): number {
  return position === 0 ? 0 : transfers.timeNs[steps.last[position - 1]];
}

export function lightingAt(trace: Trace, timeNs: number): { look: Look; on: boolean } {
  const { on, color } = trace.lighting.findLast((change) => change.timeNs <= timeNs) ?? trace.lighting[0];
  return { look: withColor(trace.setup.module.look, color), on };
}
