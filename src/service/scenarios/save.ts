/** The edit that saves a list of actions as a scenario. */
import { type Action, bytesOf } from '../../actions/action';
import { parseActionText } from '../../actions/parse';
import type { Analysis } from '../../analyze';
import { lineEndOf } from '../../text/lines';
import { contains, type SourceFile, type TextEdit } from '../../text/source';
import { spelledCharacters, tellingRow, withoutTrigraphs } from './rows';

export type ScenarioEdit = { name: string; edit: TextEdit } | { error: string };

const LINE_WIDTH = 100;
/** What may stand above a file's first code: space, a comment, or a directive with its name. */
const OPENING = /\s+|\/\/.*|\/\*[^]*?\*\/|#[ \t]*(\w*)(?:\\\r?\n|\/\/.*|\/\*[^]*?\*\/|.)*/gy;

/** The name is tidied and made unique. If the analysis played these very actions, they end in an `expect`. */
export function scenarioEdit(analysis: Analysis, wantedName: string, texts: readonly string[]): ScenarioEdit {
  const [source] = analysis.sources;
  const actions: Action[] = [];
  for (const action of texts.flatMap(parseActionText)) {
    if (action.verb === undefined) return { error: `"${action.text}" cannot be saved. ${action.problem.message}` };
    actions.push(action);
  }
  if (actions.length === 0) return { error: 'There are no actions to save.' };
  const name = freeName(analysis, wantedName);
  const row = actions.at(-1)!.verb !== 'expect' && hasPlayed(analysis, actions) ? tellingRow(analysis) : undefined;
  const spelled = actions.map((action) => spelledAction(action, source));
  if (row) spelled.push(`expect ${row.spelled}`);
  const lines = wrapped(`// @lcd scenario ${name}: `, spelled.map(safeInComment));
  return { name, edit: insertion(analysis, lines) };
}

function freeName({ firmware }: Analysis, wanted: string): string {
  const base = wanted.match(/[\p{L}\p{M}\p{N}_.-]+/gu)?.join('-') ?? 'scenario';
  const taken = new Set(firmware?.scenarios.map(({ name }) => name));
  let name = base;
  for (let count = 2; taken.has(name); count++) name = `${base}-${count}`;
  return name;
}

function hasPlayed({ firmware }: Analysis, actions: readonly Action[]): boolean {
  const played = firmware?.play?.actions ?? [];
  return (
    played.length === actions.length &&
    played.every(({ text, outcome }, index) => text === actions[index].text && outcome !== 'refused')
  );
}

function spelledAction(action: Action, { encoding }: SourceFile): string {
  if (!('characters' in action)) return action.text.replace(/[\r\n]+/g, ' ');
  const { verb, text } = action;
  // A code page may lack a typed character, and it is sent as UTF-8 anyway.
  const characters = verb === 'send' && !encoding.startsWith('utf') ? bytesOf(action.characters) : action.characters;
  return `${verb} ${spelledCharacters(characters)}${text.slice(text.lastIndexOf('"') + 1).replace(/\s+/g, ' ')}`;
}

/** A trigraph draws a compiler's warning, and a backslash at the end of a line makes the next one a comment too. */
function safeInComment(action: string): string {
  const text = withoutTrigraphs(action).replaceAll('*/', '*\\/');
  return text.endsWith('\\') ? `${text};` : text;
}

function wrapped(head: string, actions: readonly string[]): string[] {
  const lines: string[] = [];
  for (const action of actions) {
    const longer = `${lines.at(-1)}; ${action}`;
    if (lines.length > 0 && longer.length <= LINE_WIDTH) lines[lines.length - 1] = longer;
    else lines.push(head + action);
  }
  return lines;
}

function insertion(analysis: Analysis, lines: readonly string[]): TextEdit {
  const [{ path: file, text }] = analysis.sources;
  const lineEnd = lineEndOf(text);
  const block = lines.join(lineEnd);
  const at = (offset: number, inserted: string): TextEdit => ({
    span: { file, start: offset, end: offset },
    text: inserted,
  });
  const afterScenarios = endOfScenarios(analysis);
  if (afterScenarios !== undefined) return at(afterScenarios, lineEnd + block);
  const afterIncludes = endOfIncludes(text);
  return afterIncludes > 0 ? at(afterIncludes, lineEnd + lineEnd + block) : at(0, block + lineEnd + lineEnd);
}

/** The end of the line on which the comment with the file's last scenario ends, unless code follows it there. */
function endOfScenarios({ sources: [source], firmware, units = [] }: Analysis): number | undefined {
  const last = (firmware?.scenarios ?? [])
    .flatMap(({ lines }) => lines.map(({ name }) => name))
    .filter(({ file }) => file === source.path)
    .sort((a, b) => a.start - b.start)
    .at(-1);
  const comment = last && units.flatMap((unit) => unit.annotations).find(({ span }) => contains(span, last));
  if (!comment) return undefined;
  const end = comment.span.start + comment.text.trimEnd().length;
  const rest = /^[ \t]*(?=[\r\n]|$)/.exec(source.text.slice(end));
  return rest ? end + rest[0].length : undefined;
}

/** The end of the last include above the first code, or of the `#if` that holds it; 0 if there is none. */
function endOfIncludes(text: string): number {
  let [end, depth, isPending] = [0, 0, false];
  for (const { 0: whole, 1: directive, index } of text.matchAll(OPENING)) {
    if (directive === undefined) continue;
    if (directive.startsWith('if')) depth++;
    if (directive === 'endif') depth--;
    isPending ||= directive === 'include';
    if (isPending && depth === 0) [end, isPending] = [index + whole.length, false];
  }
  return end;
}
