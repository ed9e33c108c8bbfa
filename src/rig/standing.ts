/** The last whole screen at a time, judged by what has happened until then. So it serves a run that is still going. */
import { MS } from '../text/units';
import { findFrames, FRAME_NS } from './frames';
import { positionAt, timeAt } from './seek';
import { CHECKPOINT_STEPS, type Frame, type Moment, stepOperation, type View } from './trace';

/** Nothing earlier than this is looked at. */
export const LOOK_BACK_NS = 300 * MS;
/** After a clear, a shorter pause is taken for one in the middle of drawing, as to read a sensor. */
const REDRAW_PAUSE_NS = 60 * MS;

export function standingMoment(view: View, passes: readonly Moment[], timeNs: number): Moment {
  const [since, end] = [positionAt(view, timeNs - LOOK_BACK_NS), positionAt(view, timeNs)];
  if (since === end) return { position: end, timeNs };
  const checkpoint = Math.floor(since / CHECKPOINT_STEPS);
  const first = checkpoint * CHECKPOINT_STEPS;
  const firstNs = timeAt(view, first);
  const passesThere = passes.filter((pass) => pass.timeNs >= timeNs - LOOK_BACK_NS && pass.timeNs < timeNs);
  const isClear = (step: number): boolean => stepOperation(view, step) === 'clear';
  let pauseNs = FRAME_NS;
  for (let step = since; step < end; step++) if (isClear(step)) pauseNs = REDRAW_PAUSE_NS;

  const endOf = (frame: Frame): number => Math.min(frame.timeNs + frame.durationNs - 1, timeNs);
  const isWhole = (frame: Frame): boolean => {
    const [fromNs, toNs] = [Math.max(frame.timeNs, firstNs), endOf(frame)];
    if (toNs < timeNs - LOOK_BACK_NS) return false;
    if (toNs - fromNs >= pauseNs) return true;
    if (frame.blank) return false;
    const endsInClear = frame.durationNs < Infinity && isClear(positionAt(view, toNs + 1) - 1);
    return endsInClear || passesThere.some((pass) => pass.timeNs >= fromNs && pass.timeNs <= toNs);
  };
  const frame = findFrames(stretchOf(view, checkpoint, end), passesThere).findLast(isWhole);
  const shownNs = frame ? endOf(frame) : lastFreshStart(view, since, end, timeNs);
  return { position: positionAt(view, shownNs), timeNs: shownNs };
}

/** The steps from a checkpoint up to `end`, as if they were all. */
function stretchOf(view: View, checkpoint: number, end: number): View {
  const from = checkpoint * CHECKPOINT_STEPS;
  const { first, last, value, flags, address } = view.steps;
  const steps = {
    count: end - from,
    first: first.subarray(from),
    last: last.subarray(from),
    value: value.subarray(from),
    flags: flags.subarray(from),
    address: address.subarray(from),
  };
  return { ...view, steps, checkpoints: view.checkpoints.slice(checkpoint) };
}

/** For a loop that never rests: just before it last went back to the lowest address that it writes to. */
function lastFreshStart(view: View, from: number, end: number, timeNs: number): number {
  let start: { step: number; address: number; isRepeated: boolean } | undefined;
  for (let step = from; step < end; step++) {
    const operation = stepOperation(view, step);
    if (operation !== 'ddram-address' && operation !== 'home') continue;
    const address = operation === 'home' ? 0 : view.steps.value[step] & 0x7f;
    if (!start || address <= start.address) start = { step, address, isRepeated: address === start?.address };
  }
  return start?.isRepeated ? timeAt(view, start.step) : timeNs;
}
