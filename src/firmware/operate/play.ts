/** Plays a scenario and further actions, lets the run go on to its end, and tells what came of each. */
import { isExactWait } from '../../actions/action';
import { NO_FILE, parseActionText, type Written } from '../../actions/parse';
import type { Scenario } from '../../actions/scenarios';
import type { Play } from '../../rig/controls';
import type { Trace } from '../../rig/trace';
import type { Problem, Span } from '../../text/source';
import { didYouMean, nearest } from '../../text/suggest';
import { formatTime, MS, SECOND } from '../../text/units';
import type { OperatedDevice } from './device';
import type { Player } from './player';

/** A screen that is being drawn when it is looked at gets this long to be complete. */
const DRAWING_NS = SECOND;
/** What is left of that, and of the main loop's budgets, in a brief run. */
const BRIEF = { drawingNs: 300 * MS, budgetShare: 1 / 40 };

export interface ActionChoices {
  /** The name of a scenario to play. */
  scenario?: string;
  /** As `--do` takes them. They follow the scenario's. */
  actions?: string;
  /** For a press that must be answered at once: the run is followed less far after the last action. */
  isBrief?: boolean;
}

/** A scenario that does not exist stands as an action that cannot be read. */
export function chosenActions({ scenario, actions = '' }: ActionChoices, scenarios: readonly Scenario[]): Written[] {
  const more = parseActionText(actions);
  if (scenario === undefined) return more;
  const chosen = scenarios.find(({ name }) => name === scenario);
  if (chosen) return [...chosen.actions, ...more];
  const names = scenarios.map(({ name }) => name);
  const advice = didYouMean(nearest(scenario, names)) || (names.length > 0 ? ` It has ${names.join(', ')}.` : '');
  const span = { file: NO_FILE, start: 0, end: 0 };
  const message = `The program has no scenario "${scenario}".${advice}`;
  return [{ verb: undefined, text: `scenario ${scenario}`, span, problem: { rule: 'syntax', span, message } }, ...more];
}

/** The run goes on at least until `atNs`. */
export function playToEnd(
  device: OperatedDevice,
  actions: readonly Written[],
  atNs: number,
  isBrief = false,
): { player: Player; play: Play } {
  const player = device.play(actions);
  const shownNs = player.settle();
  const { m } = player.run;
  m.followToNs = Math.max(atNs, shownNs + (isBrief ? BRIEF.drawingNs : DRAWING_NS));
  if (isBrief) m.budgetShare = BRIEF.budgetShare;
  m.renewBudget();
  while (!player.run.runUntil());
  return { player, play: playOf(player, actions, shownNs) };
}

function playOf({ results }: Player, actions: readonly Written[], shownNs: number): Play {
  const played = results.map(({ text, startNs, endNs, outcome, message, rows }, index) => {
    const span = actions[index]?.span;
    return { text, span: span?.file === NO_FILE ? undefined : span, startNs, endNs, outcome, message, rows };
  });
  return { actions: played, shownNs, isPaused: isExactWait(actions.at(-1)) };
}

/** The refusals. One for an action that stands in no file is placed at `top`. */
export function problemsOf({ results }: Player, actions: readonly Written[], top: Span): Problem[] {
  return results.flatMap(({ problem }, index) => {
    if (!problem) return [];
    const { file, start } = actions[index].span;
    if (file === NO_FILE) return [{ rule: problem.rule, message: problem.message, span: top }];
    return [{ ...problem, span: { file, start: start + problem.span.start, end: start + problem.span.end } }];
  });
}

/** For the list of what a run assumed. */
export function notesOn({ actions }: Play, { omission }: Trace): string[] {
  const notes = actions.filter(({ outcome }) => outcome === 'unnoticed').map(({ message }) => message!);
  if (!omission) return notes;
  const stretch = `from ${formatTime(omission.fromNs)} to ${formatTime(omission.toNs)}`;
  return [...notes, `The timeline and the rules leave out the stretch ${stretch} of this long run.`];
}
