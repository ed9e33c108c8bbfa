/** Actions and scenarios that the call names. A fault in them is the caller's, and no finding in a file. */
import { parseActionText } from '../actions/parse';
import type { Analysis, AnalyzeOptions } from '../analyze';
import { CallError } from './command';

const LONGEST_QUOTE = 60;

function aboutAction(text: string, index: number, count: number, message: string): string {
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `${count > 1 ? `Action ${index + 1}` : 'Action'} (${shown}): ${message}`;
}

/** Several lists as one. Each is read alone, so that a quote or a comment in one cannot reach into the next. */
export function actionsFrom(lists: readonly string[]): string | undefined {
  if (lists.some((list) => typeof list !== 'string'))
    throw new CallError('Actions are text, as in "press BTN_OK; turn knob 2".');
  const actions = lists.flatMap(parseActionText);
  for (const [index, action] of actions.entries()) {
    if (action.verb === undefined)
      throw new CallError(aboutAction(action.text, index, actions.length, action.problem.message));
  }
  return actions.length > 0 ? actions.map(({ text }) => text).join('; ') : undefined;
}

export interface Refusal {
  message: string;
  /** What the file lacks. The last is wrong for any file; the others may be meant for another file of the call. */
  lacks: 'firmware' | 'scenario' | 'control';
}

/** Why the file, which is called `name`, could not be operated as the options ask. */
export function refusalOf(
  { kind, firmware }: Analysis,
  { scenario, actions }: AnalyzeOptions,
  name: string,
): Refusal | undefined {
  if (scenario === undefined && actions === undefined) return undefined;
  if (!firmware?.play) {
    const reason = firmware?.advice ?? `It is ${kind === 'script' ? 'a script' : 'read as annotated arrays'}.`;
    return { message: `${name}: Actions and scenarios need firmware that runs. ${reason}`, lacks: 'firmware' };
  }
  const given = firmware.play.actions.filter(({ span }) => span === undefined);
  const index = given.findIndex(({ outcome }) => outcome === 'refused');
  if (index < 0) return undefined;
  const { text, message = '' } = given[index];
  if (scenario !== undefined && !firmware.scenarios.some((each) => each.name === scenario))
    return { message: `${name}: ${message}`, lacks: 'scenario' };
  const lacks = kind === 'none' ? 'firmware' : 'control';
  return { message: `${name}: ${aboutAction(text, index, given.length, message)}`, lacks };
}

/** For a call with several programs: each has its refusal, or none. */
export function checkRefusals(refusals: readonly (Refusal | undefined)[]): void {
  const lacking = (what: Refusal['lacks']): Refusal | undefined => refusals.find((each) => each?.lacks === what);
  const isPlayed = refusals.includes(undefined);
  const wrong = lacking('control') ?? (isPlayed ? undefined : (lacking('scenario') ?? lacking('firmware')));
  if (wrong) throw new CallError(wrong.message);
}

export function checkPlayed(analysis: Analysis, options: AnalyzeOptions, name: string): void {
  checkRefusals([refusalOf(analysis, options, name)]);
}
