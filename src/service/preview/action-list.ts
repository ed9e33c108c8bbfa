/** Changes to the list of what the user did. The list is text, as `--do` takes it, and undefined when it is empty. */
import { parseActionText, type Written } from '../../actions/parse';
import { LIMITS } from '../../text/limits';
import { MS } from '../../text/units';
import { withCommas } from '../../text/words';

const BRIEF_NS = 600 * MS;

type List = string | undefined;

function listOf(actions: readonly Written[]): List {
  return actions.length > 0 ? actions.map(({ text }) => text).join('; ') : undefined;
}

/** Why these actions cannot be added, if they cannot. */
export function faultOf(list: List, added: string): string | undefined {
  const actions = parseActionText(added);
  const misread = actions.find((action) => action.verb === undefined);
  if (misread) return misread.problem.message;
  if (actions.length === 0) return 'That is no action.';
  if (parseActionText(list ?? '').length + actions.length <= LIMITS.actions) return undefined;
  return `A run can have ${withCommas(LIMITS.actions)} actions at most. Reset it to go on.`;
}

/** Turns of one knob in one direction. Two ways do not cancel, since a value may have met its limit on the first. */
function joined(last: Written | undefined, next: Written): Written | undefined {
  if (last?.verb !== 'turn' || next.verb !== 'turn' || last.control.name !== next.control.name) return undefined;
  if (last.afterNs !== undefined || next.afterNs !== undefined || last.steps * next.steps < 0) return undefined;
  const [sum] = parseActionText(`turn ${next.control.name} ${last.steps + next.steps}`);
  return sum.verb && sum;
}

/** `replaces` is what the same gesture added before, as a drag does. It goes only if the list still ends in it. */
export function withActions(list: List, added: string, replaces?: string): List {
  const actions = parseActionText(list ?? '');
  const [more, old] = [parseActionText(added), parseActionText(replaces ?? '')];
  if (old.length > 0 && listOf(actions.slice(-old.length)) === listOf(old)) actions.length -= old.length;
  // A press comes no sooner anyway; the wait was for the `hold` that has now become one.
  const [first] = actions;
  if (
    actions.length === 1 &&
    first.verb === 'wait' &&
    first.ns <= BRIEF_NS &&
    old[0]?.verb === 'hold' &&
    more[0].verb === 'press'
  )
    actions.pop();
  for (const action of more) {
    const sum = joined(actions.at(-1), action);
    if (sum) actions.pop();
    actions.push(sum ?? action);
  }
  return listOf(actions);
}

/** A negative index counts from the end. The `wait` that only led up to the first action goes with it. */
export function withoutAction(list: List, index: number): List {
  const actions = parseActionText(list ?? '');
  actions.splice(index, 1);
  return actions.length === 1 && actions[0].verb === 'wait' ? undefined : listOf(actions);
}
