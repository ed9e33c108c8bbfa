/** `@lcd scenario NAME: ACTIONS`. The lines that have one name make one scenario. */
import type { ScenarioOutline } from '../rig/controls';
import type { Problem, SourceFile, Span } from '../text/source';
import { parseActions, type Written } from './parse';

export interface Scenario extends ScenarioOutline {
  actions: Written[];
}

const HEAD = /^(\s*)([^\s:;"]+)\s*:/;

/** `rest` is the text after the word `scenario`. */
export function addScenarioLine(scenarios: Scenario[], source: SourceFile, rest: Span, problems: Problem[]): void {
  const head = HEAD.exec(source.text.slice(rest.start, rest.end));
  const actions = head ? parseActions(source, { ...rest, start: rest.start + head[0].length }) : [];
  if (!head || actions.length === 0) {
    const span = { ...rest, start: rest.start - 'scenario'.length };
    const message = 'A scenario needs a name without spaces, a colon and actions, as in: scenario menu: press BTN_OK';
    problems.push({ rule: 'syntax', span, message });
    return;
  }
  const [whole, indent, name] = head;
  let scenario = scenarios.find((each) => each.name === name);
  if (!scenario) scenarios.push((scenario = { name, lines: [], actions: [] }));
  const start = rest.start + indent.length;
  scenario.lines.push({
    name: { ...rest, start, end: start + name.length },
    actions: { ...rest, start: rest.start + whole.length },
  });
  for (const action of actions) {
    scenario.actions.push(action);
    if (action.verb === undefined) problems.push(action.problem);
  }
}
