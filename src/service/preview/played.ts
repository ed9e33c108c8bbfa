/** What the panel says about the actions of a run. */
import { parseActionText, type Written } from '../../actions/parse';
import { spelledTime } from '../../actions/spell';
import type { Analysis } from '../../analyze';
import type { Control, Play, PlayedAction } from '../../rig/controls';
import { positionAt } from '../../rig/seek';
import type { Trace, View } from '../../rig/trace';
import { countUpTo } from '../../text/sorted';
import { MS, SECOND } from '../../text/units';
import { openingOf } from './opening';
import { momentAfterAction } from './places';
import type { ActionMark, ListedAction, PlaySummary } from './protocol';

const MOST_LISTED = 60;
const MOST_MARKED = 60;
/** A first action is due after 600 ms, and then waits 10 s to be noticed. */
const FIRST_ACTION = { dueNs: 600 * MS, latestNs: 8 * SECOND };
/** A first pass of the main loop that has drawn nothing by then is doing something else. */
const DRAWING_NS = 400 * MS;
const WAIT_STEP_NS = 100 * MS;

const known = new WeakMap<Play, { view: View; summary: PlaySummary }>();

export function playSummaryOf(analysis: Analysis, view: View): PlaySummary | undefined {
  const play = analysis.firmware?.play;
  if (!play) return undefined;
  if (known.get(play)?.view !== view) known.set(play, { view, summary: summarize(analysis, view, play) });
  return known.get(play)!.summary;
}

function summarize(analysis: Analysis, view: View, { actions }: Play): PlaySummary {
  const listed = actions.map(({ text, outcome, message }, index): ListedAction => ({ index, text, outcome, message }));
  const stopped = listed.find(({ outcome }) => outcome === 'refused' || outcome === 'skipped');
  const failed = listed.find(({ outcome }) => outcome === 'failed');
  const last = listed.at(-1);
  return {
    count: actions.length,
    inScenario: actions.filter(isOfScenario).length,
    recent: listed.slice(-MOST_LISTED),
    trouble: stopped ?? (last?.outcome === 'unnoticed' ? last : failed),
    marks: marksOf(analysis, view, listed),
    held: heldAfter(actions, analysis.firmware!.controls),
  };
}

/** A scenario that does not exist stands as one action, in no file. */
function isOfScenario({ span, text }: PlayedAction): boolean {
  return span !== undefined || text.startsWith('scenario ');
}

/** Of a long list, evenly spread ones and the last. */
function marksOf(analysis: Analysis, view: View, listed: readonly ListedAction[]): ActionMark[] {
  const played = listed.filter(({ outcome }) => outcome !== 'skipped');
  const stride = Math.ceil(played.length / MOST_MARKED);
  const stopAmong = (stops: Trace['passes']): ((position: number) => number) => {
    const positions = stops.map(({ timeNs }) => positionAt(view, timeNs));
    return (position) => Math.max(0, countUpTo(positions, position) - 1);
  };
  const [frameAt, passAt] = [stopAmong(view.frames), stopAmong(analysis.trace.passes)];
  return played
    .filter((_, index) => (played.length - 1 - index) % stride === 0)
    .map((action) => {
      const { position } = momentAfterAction(analysis, view, action.index);
      return { ...action, stops: { instruction: position, frame: frameAt(position), pass: passAt(position) } };
    });
}

/** The key that an action moves, the same for `IR=0x10` and `IR=16`. */
function keyOf(action: Written | undefined): string | undefined {
  if (action?.verb !== 'hold' && action?.verb !== 'release' && action?.verb !== 'press') return undefined;
  return JSON.stringify([action.control.name, action.control.value]);
}

function heldAfter(actions: readonly PlayedAction[], controls: readonly Control[]): string[] {
  const held = new Set<string | undefined>();
  for (const { text, outcome } of actions) {
    if (outcome === 'refused' || outcome === 'skipped') break;
    const [action] = parseActionText(text);
    if (action.verb === 'hold') held.add(keyOf(action));
    else held.delete(keyOf(action));
  }
  if (held.size === 0) return [];
  const spellings = controls.flatMap(({ name, keys }) => keys?.flat().map(({ control }) => control) ?? [name]);
  return spellings.filter((control) => held.has(keyOf(parseActionText(`hold ${control}`)[0])));
}

export function playedTexts({ firmware }: Analysis): string[] {
  return firmware?.play?.actions.map(({ text }) => text) ?? [];
}

/** The `wait` that a first action needs if it is to happen on the main screen of this untouched run. */
export function waitBefore(analysis: Analysis, action: string): string | undefined {
  const { trace } = analysis;
  const { main } = openingOf(analysis, trace);
  const mainNs = trace.frames.findLast(({ timeNs }) => timeNs <= main.timeNs)?.timeNs ?? 0;
  const [{ verb }] = parseActionText(action);
  const isLate = mainNs > FIRST_ACTION.dueNs;
  // A loop that goes round behind a splash screen would notice a press there.
  const loopsEarlier = (trace.passes[0]?.timeNs ?? Infinity) + DRAWING_NS < mainNs;
  // As the very first action, a `hold` or a `set` is in force from power-on.
  const isNeeded = verb === 'hold' || mainNs > FIRST_ACTION.latestNs || (isLate && (verb === 'set' || loopsEarlier));
  return isNeeded ? `wait ${spelledTime(Math.max(1, Math.ceil(mainNs / WAIT_STEP_NS)) * WAIT_STEP_NS)}` : undefined;
}
