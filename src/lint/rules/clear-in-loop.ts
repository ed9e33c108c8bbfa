import { SPACE } from '../../chip/state';
import type { Site } from '../../rig/cause';
import { stepOperation } from '../../rig/trace';
import { formatTime, MS } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { isText, stepSite, stepTime } from '../steps';
import { soundSteps } from '../surveys/garbling';

/** About the time that the liquid crystal takes to turn: any faster, and the text never gets its full contrast. */
const FAST_NS = 300 * MS;
/** Fewer are a start-up sequence or a short animation. */
const PASSES = 5;

/** One site's clears in a row that each came soon after the last, with text between. */
interface Streak {
  startNs: number;
  lastStep: number;
  passes: number;
}

export function* clearInLoop(context: Context): Iterable<Finding> {
  const { trace } = context;
  const streaks = new Map<Site, Streak>();
  let lastText = -1;
  let lastClear = -1;
  for (let step = 0, end = context.get(soundSteps); step < end; step++) {
    if (isText(trace, step) && trace.steps.value[step] !== SPACE) lastText = step;
    if (stepOperation(trace, step) !== 'clear') continue;
    // Both controllers of a 40x4 take one clear, and a second in a row wipes nothing.
    const wipesText = lastText > lastClear;
    lastClear = step;
    if (!wipesText) continue;
    const site = stepSite(trace, step);
    const timeNs = stepTime(trace, step);
    const streak = streaks.get(site);
    if (streak && streak.passes >= PASSES) continue;
    if (!streak || timeNs - stepTime(trace, streak.lastStep) >= FAST_NS) {
      streaks.set(site, { startNs: timeNs, lastStep: step, passes: 0 });
      continue;
    }
    streak.lastStep = step;
    if (++streak.passes < PASSES) continue;
    yield {
      span: site.span,
      message:
        `The display is cleared on every pass, about every ${formatTime((timeNs - streak.startNs) / PASSES)}, so the text ` +
        'flickers or looks faint. Set the cursor and write over the old text, or clear only when something changes.',
    };
  }
}
