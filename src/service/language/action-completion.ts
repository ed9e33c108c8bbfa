/** Completion in the line of an `@lcd scenario`. */
import { type Verb, VERBS } from '../../actions/action';
import { type Word, wordsOfActions } from '../../actions/words';
import { type Analysis, shownMoment } from '../../analyze';
import type { Control } from '../../rig/controls';
import { rowsAt } from '../scenarios/rows';
import { type Completion, type Completions, rowCompletions } from './completion-item';

const HELP: Record<Verb, { detail: string; description: string }> = {
  press: { detail: 'CONTROL [twice] [for TIME]', description: 'Holds it for 100 ms, or that long, and releases it.' },
  hold: { detail: 'CONTROL', description: 'Keeps it down until "release", for chords and auto-repeat.' },
  release: { detail: 'CONTROL', description: 'Lets go of a control that is held.' },
  turn: { detail: 'ENCODER STEPS', description: 'Turns it by that many detents; negative is the other way.' },
  keys: { detail: '"KEYS"', description: "Presses a keypad's keys in turn." },
  send: { detail: '"TEXT"', description: 'Sends the text to the serial port. No line end is added.' },
  set: { detail: 'INPUT=VALUE', description: 'Changes inputs from now on.' },
  wait: { detail: 'TIME', description: 'Lets the program run for that long.' },
  expect: { detail: '"TEXT"', description: 'Fails unless a row holds the text within 2 s.' },
};
const OPTIONS = {
  twice: { description: 'A double click.' },
  for: { detail: 'TIME', description: 'How long it is held.' },
  after: { detail: 'TIME', description: 'Starts exactly that long after the action before, noticed or not.' },
};
const TIMES = ['500ms', '1s', '2s', '5s', '1min'];
const HEAD = /^\s*([^\s:;"]+)\s*:/;

/** `start` is where the text after the word `scenario` begins. */
export function inScenario(analysis: Analysis, start: number, offset: number): Completions {
  const [source] = analysis.sources;
  const typed = source.text.slice(start, offset);
  const head = HEAD.exec(typed);
  if (!head) return scenarioNames(analysis, typed.trimStart(), offset);
  const span = { file: source.path, start: start + head[0].length, end: offset };
  const last = wordsOfActions(source, span).at(-1) ?? [];
  const rest = source.text.slice(last.at(-1)?.span.end ?? span.start, offset);
  if (rest.includes('//')) return { start: offset, items: [] };
  const words = rest.includes(';') ? [] : [...last];
  const partial = rest === '' && words.at(-1)?.text !== '=' ? words.pop() : undefined;
  const before = words.map(({ text }) => text);
  if (before.length === 1 && before[0].toLowerCase() === 'expect')
    return { ...expectedRows(analysis, partial, offset), scenario: head[1] };
  // A key such as A0=100 is one item, and three words.
  const isInKey = before.length === 3 && before[2] === '=' && ['press', 'hold', 'release'].includes(before[0]);
  if (isInKey) return { start: words[1].span.start, items: afterWords([before[0]], analysis) };
  return { start: partial?.span.start ?? offset, items: afterWords(before, analysis) };
}

/** A further line of a scenario starts with its name. */
function scenarioNames({ firmware }: Analysis, typed: string, offset: number): Completions {
  const names = /\s/.test(typed) ? [] : (firmware?.scenarios ?? []).map(({ name }) => name);
  const items = names.map((label): Completion => ({ label, kind: 'value', insert: `${label}: `, continues: true }));
  return { start: offset - typed.length, items };
}

function expectedRows(analysis: Analysis, partial: Word | undefined, offset: number): Completions {
  const isClosed = partial !== undefined && analysis.sources[0].text[offset] === '"';
  const rows = rowsAt(analysis.trace, shownMoment(analysis).timeNs);
  return { start: partial?.span.start ?? offset, items: rowCompletions(rows, isClosed), isClosed };
}

function afterWords(words: readonly string[], analysis: Analysis): Completion[] {
  const controls = analysis.firmware?.controls ?? [];
  const [verb, ...rest] = words.map((word) => word.toLowerCase());
  const last = rest.at(-1);
  if (verb === undefined) return VERBS.map(verbItem);
  if (last === 'for' || last === 'after' || (verb === 'wait' && last === undefined))
    return TIMES.map((label) => ({ label, kind: 'value' }));
  if (last === '=' || verb === 'expect' || rest.includes('after')) return [];
  if (verb === 'set') return [...inputItems(analysis, words), ...(last ? optionItems(['after']) : [])];
  if (last === undefined) return controlItems(verb, controls);
  if (verb === 'turn' && rest.length === 1) return ['1', '-1'].map((label) => ({ label, kind: 'value' }));
  if (verb !== 'press' || rest.includes('for')) return optionItems(['after']);
  return optionItems(rest.includes('twice') ? ['for', 'after'] : ['twice', 'for', 'after']);
}

function verbItem(label: Verb): Completion {
  return { label, kind: 'statement', insert: `${label} `, ...HELP[label], continues: label !== 'send' };
}

function optionItems(labels: readonly (keyof typeof OPTIONS)[]): Completion[] {
  return labels.map((label) => {
    const continues = label !== 'twice';
    return { label, kind: 'statement', insert: continues ? `${label} ` : label, ...OPTIONS[label], continues };
  });
}

function controlItems(verb: string, controls: readonly Control[]): Completion[] {
  return controls.flatMap(({ name, kind, keys }): Completion[] => {
    if (verb === 'turn') return kind === 'encoder' ? [{ label: name, kind: 'control', insert: `${name} ` }] : [];
    if (verb === 'keys') {
      const characters = (keys ?? []).flat().flatMap(({ character }) => character ?? []);
      return characters.map((each) => ({ label: JSON.stringify(each), kind: 'control', detail: name }));
    }
    if (!['press', 'hold', 'release'].includes(verb)) return [];
    if (!keys) return kind === 'button' ? [{ label: name, kind: 'control' }] : [];
    return keys.flat().map(({ label, control }) => ({ label: control, kind: 'control', detail: label }));
  });
}

function inputItems({ firmware }: Analysis, given: readonly string[]): Completion[] {
  const settable = (firmware?.controls ?? []).filter(({ kind }) => ['analog', 'value', 'button'].includes(kind));
  return settable
    .sort((a, b) => Number(a.kind === 'button') - Number(b.kind === 'button'))
    .filter(({ name }) => !given.includes(name))
    .map(({ name, range }) => ({
      label: name,
      kind: 'control',
      insert: `${name}=`,
      detail: range && `${range.least} to ${range.most}`,
    }));
}
