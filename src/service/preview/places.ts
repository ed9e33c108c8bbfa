/** From a place on the timeline to a moment of the run, and back. */
import type { Analysis } from '../../analyze';
import type { Light } from '../../module/drawing/palette';
import type { PlayedAction } from '../../rig/controls';
import { completeMoment } from '../../rig/screens';
import { lightingAt, positionAt, timeAt } from '../../rig/seek';
import { strictView } from '../../rig/strict';
import { type Frame, type Moment, siteOf, type Trace, type View } from '../../rig/trace';
import { countUpTo } from '../../text/sorted';
import type { Span } from '../../text/source';
import { MS } from '../../text/units';
import { openingOf } from './opening';
import type { Place, Stops, Unit } from './protocol';

const LIGHT_SETTLES_NS = 250 * MS;

export function viewOf({ trace }: Analysis, strict: boolean): View {
  return strict ? strictView(trace) : trace;
}

function momentAtTime(view: View, timeNs: number): Moment {
  return { position: positionAt(view, timeNs), timeNs };
}

function stopTimes(trace: Trace, view: View, unit: 'frame' | 'pass'): number[] {
  return (unit === 'frame' ? view.frames : trace.passes).map(({ timeNs }) => timeNs);
}

function stopAt(trace: Trace, view: View, unit: Unit, index: number): Moment | undefined {
  const within = <Item>(items: Item[]): Item | undefined => items[Math.min(index, items.length - 1)];
  if (unit === 'frame') return within(view.frames);
  if (unit === 'pass') {
    // The strict view has other positions, and the same times.
    const pass = within(trace.passes);
    return pass && momentAtTime(view, pass.timeNs);
  }
  const position = Math.min(index, view.steps.count);
  return { position, timeNs: timeAt(view, position) };
}

/** By position and not by time: a pass ends after its last delay, yet shows the screen of its last write. */
export function stopsAround(trace: Trace, view: View, { position }: Moment, place: Place): Record<Unit, Stops> {
  const nextStepNs = position < view.steps.count ? timeAt(view, position + 1) : Infinity;
  const among = (unit: 'frame' | 'pass'): Stops => {
    const times = stopTimes(trace, view, unit);
    const count = times.length;
    // In the strict view, passes whose writes are all lost share a position.
    const asked = place.kind === 'stop' && place.unit === unit ? Math.min(place.index, count - 1) : undefined;
    const index = Math.max(0, asked ?? countUpTo(times, nextStepNs - 1) - 1);
    return { count, index, exact: count > 0 && positionAt(view, times[index]) === position };
  };
  return {
    instruction: { count: view.steps.count + 1, index: position, exact: true },
    frame: among('frame'),
    pass: among('pass'),
  };
}

/**
 * After the first time that a line ran. For a line that sent nothing, after the nearest one above that did: in a
 * script its last time, since a `repeat` above is over by then.
 */
function momentAfterLine({ trace, kind }: Analysis, view: View, line: Span): Moment {
  const sites = trace.sites.filter(({ span, sender }) => span.file === line.file && sender !== 'implicit');
  const above = sites.filter(({ span }) => span.start <= line.end);
  const onLine = above.filter(({ span }) => span.end > line.start);
  const nearest = above.reduce((start, { span }) => Math.max(start, span.start), -1);
  const wanted = new Set(onLine.length > 0 ? onLine : above.filter(({ span }) => span.start === nearest));
  const siteOfStep = (step: number): Trace['sites'][number] => siteOf(trace, view.steps.last[step]);

  let position = 0;
  for (let step = 0; step < view.steps.count; step++) {
    const site = siteOfStep(step);
    if (wanted.has(site) || (site.sender === 'implicit' && position === step)) position = step + 1;
    else if ((onLine.length > 0 || kind === 'firmware') && position > 0 && wanted.has(siteOfStep(position - 1))) break;
  }
  if (onLine.length > 0) return { position, timeNs: timeAt(view, position) };
  return { position, timeNs: position < view.steps.count ? timeAt(view, position + 1) - 1 : trace.endNs };
}

/** Just before the next action begins; for the last, the default screen. An `expect` only looks, and its end is what it saw. */
export function momentAfterAction(analysis: Analysis, view: View, index: number): Moment {
  const actions = analysis.firmware?.play?.actions ?? [];
  if (index >= actions.length - 1) return openingOf(analysis, view).main;
  const next = actions[index + 1];
  const isLook = ({ text }: PlayedAction): boolean => text.toLowerCase().startsWith('expect');
  if (isLook(actions[index])) return completeMoment(view, actions[index].endNs);
  return completeMoment(view, isLook(next) ? next.endNs : Math.max(0, next.startNs - 1));
}

/** `caretLine` is absent while the caret is in no file of the program. */
export function momentOf(analysis: Analysis, view: View, place: Place, caretLine?: Span): Moment {
  const { trace } = analysis;
  if (place.kind === 'time') return momentAtTime(view, Math.min(Math.round(place.timeNs), trace.endNs));
  if (place.kind === 'caret' && caretLine) return momentAfterLine(analysis, view, caretLine);
  if (place.kind === 'action') return momentAfterAction(analysis, view, place.index);
  const stop = place.kind === 'stop' ? stopAt(trace, view, place.unit, place.index) : undefined;
  if (stop) return stop;
  const { main, splash } = openingOf(analysis, view);
  return place.kind === 'splash' && splash ? splash : main;
}

/** Firmware often lights the backlight just after it has drawn, so a frame gets the light that it settles in. */
export function lightOf(trace: Trace, moment: Moment | Frame): Light {
  const laterNs = 'durationNs' in moment ? Math.min(moment.durationNs - 1, LIGHT_SETTLES_NS) : 0;
  return lightingAt(trace, moment.timeNs + Math.max(0, laterNs));
}
