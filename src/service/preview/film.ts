import type { Analysis } from '../../analyze';
import { screenOf } from '../../module/screen';
import { applyStep, lightingAt, positionAt, statesAt, timeAt } from '../../rig/seek';
import { CHECKPOINT_STEPS } from '../../rig/trace';
import { countUpTo } from '../../text/sorted';
import { viewOf } from './places';
import { FILM_SHOTS, type Shot } from './protocol';

/** Every buffer crosses to the page as a message part of its own, so the shots share one. */
function packed(shots: Shot[]): Shot[] {
  const all = new Uint8Array(shots.reduce((length, { screen }) => length + screen.dots.length, 0));
  let end = 0;
  for (const { screen } of shots) {
    all.set(screen.dots, end);
    screen.dots = all.subarray(end, (end += screen.dots.length));
  }
  return shots;
}

/** The screens of a stretch of the run, for playing. Changes that crowd closer than one shot are sampled. */
export function previewFilm(analysis: Analysis, strict: boolean, fromNs: number, toNs: number): Shot[] {
  const view = viewOf(analysis, strict);
  const lightTimes = analysis.trace.lighting.map(({ timeNs }) => timeNs);
  const closestNs = Math.max(1, Math.ceil((toNs - fromNs) / FILM_SHOTS));
  const shots: Shot[] = [];
  let position = 0;
  let states = statesAt(view, 0);
  for (let timeNs = fromNs; timeNs < toNs;) {
    const target = positionAt(view, timeNs);
    if (target - position > CHECKPOINT_STEPS) [states, position] = [statesAt(view, target), target];
    while (position < target) applyStep(view, states, position++);
    const { cellHeight, dots, cursors, blocks } = screenOf(view.setup, states);
    const light = lightingAt(analysis.trace, timeNs);
    shots.push({ position, timeNs, screen: { cellHeight, dots, cursors, blocks }, light });
    const nextStep = position < view.steps.count ? timeAt(view, position + 1) : Infinity;
    const nextLight = lightTimes[countUpTo(lightTimes, timeNs)] ?? Infinity;
    timeNs = Math.max(timeNs + closestNs, Math.min(nextStep, nextLight));
  }
  return packed(shots);
}
