/** `@lcd scenario NAME: ACTIONS`. The lines that have one name make one scenario. */
import type { ScenarioOutline } from '../rig/controls';
import type { Problem, SourceFile, Span } from '../text/source';
import { VERBS } from './action';
import { parseActions, type Written } from './parse';

export interface Scenario extends ScenarioOutline {
  actions: Written[];
}

const HEAD = /^(\s*)([^\s:;"]+)\s*:/;

/** From the last character of a line: the next line of the comment, where that starts with an action. */
const GOES_ON = new RegExp(String.raw`^;[ \t]*(?:\r\n?|\n)[ \t]*(?://|\*)?[ \t]*(${VERBS.join('|')})[ \t]`);
const LONGEST_INDENT = 200;

/** Actions on a line of their own would be left out, and a test would pass without them. */
function strayActions({ text }: SourceFile, rest: Span, name: string): Problem[] {
  const match = GOES_ON.exec(text.slice(rest.end - 1, rest.end + LONGEST_INDENT));
  if (!match) return [];
  const [whole, verb] = match;
  const end = rest.end + whole.length - 2;
  const head = `@lcd scenario ${name}:`;
  const message = `This line is no part of the scenario. Start it with "${head}".`;
  return [{ rule: 'syntax', span: { ...rest, start: end - verb.length, end }, message, suggestion: `${head} ${verb}` }];
}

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
  problems.push(...strayActions(source, rest, name));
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
