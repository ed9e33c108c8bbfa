/** What a file seems to define and use, by its tokens alone. It picks the files that are worth reading in full. */
import { extensionOf, nameOf } from '../../text/paths';
import type { SourceFile } from '../../text/source';
import { Cache } from '../cache';
import { lexOnce } from '../preprocess/lexer';
import { headerName } from '../preprocess/preprocessor';
import { matchBrackets } from '../syntax/brackets';
import { STATEMENT_WORDS } from '../syntax/keywords';
import type { Token } from '../token';

export type Entry = 'main' | 'app_main' | 'setup';

export interface Outline {
  /** Without their class. */
  functions: Set<string>;
  variables: Set<string>;
  words: Set<string>;
  /** File names in lower case. */
  includes: Set<string>;
  entry?: Entry;
  /** The entry stands inside an `#if`, as a driver's self-test does. */
  entryIsConditional: boolean;
}

const outlines = new Cache<{ text: string; outline: Outline }>(4_000_000);
const startersFound = new WeakMap<SourceFile, boolean>();

export function isSketchTab(path: string): boolean {
  return /^(?:ino|pde)$/.test(extensionOf(path));
}

export function entryAmong(functions: { has(name: string): boolean }, path: string): Entry | undefined {
  if (functions.has('main')) return 'main';
  if (functions.has('setup') && (functions.has('loop') || isSketchTab(path))) return 'setup';
  return functions.has('app_main') ? 'app_main' : undefined;
}

/** Far cheaper than an outline. */
export function mayStart(source: SourceFile): boolean {
  const found = startersFound.get(source) ?? /(?:main|setup)\s*\(/.test(source.text);
  startersFound.set(source, found);
  return found;
}

export function outlineOf(source: SourceFile): Outline {
  const known = outlines.get(source.path);
  if (known?.text === source.text) return known.outline;
  const outline = scan(source);
  outlines.set(source.path, { text: source.text, outline }, 200 + source.text.length);
  return outline;
}

function scan(source: SourceFile): Outline {
  const [functions, variables, words, includes] = [0, 1, 2, 3].map(() => new Set<string>());
  const tokens: Token[] = [];
  const conditionalEntries = new Set<string>();
  let conditions = 0;
  for (const segment of lexOnce(source).segments) {
    for (const token of segment.tokens) {
      if (token.kind === 'name') words.add(token.text);
      if (!segment.directive) tokens.push(token);
      if (conditions > 0 && /^(?:main|setup|app_main)$/.test(token.text)) conditionalEntries.add(token.text);
    }
    const word = segment.directive ? (segment.tokens[0]?.text.toLowerCase() ?? '') : '';
    conditions += word.startsWith('if') ? 1 : word === 'endif' ? -1 : 0;
    const header = word === 'include' ? headerName(segment.tokens.slice(1)) : undefined;
    if (header) includes.add(nameOf(header.name.replaceAll('\\', '/')).toLowerCase());
  }
  const partners = matchBrackets(tokens);
  let [external, inside] = [false, -1];
  tokens.forEach(({ kind, text }, at) => {
    const next = tokens[at + 1]?.text ?? '';
    if (text === ';' || text === '{' || text === 'extern') external = text === 'extern';
    if (at > inside && (text === '(' || (text === '{' && tokens[at - 1]?.text === ')'))) inside = partners[at];
    if (kind !== 'name' || STATEMENT_WORDS.has(text)) return;
    const after = next === '(' && partners[at + 1] > 0 ? tokens[partners[at + 1] + 1] : undefined;
    const opensBody = after?.text === '{' || (at > inside && (after?.kind === 'name' || after?.text === ':'));
    if (opensBody) functions.add(text);
    else if (at > inside && !external && /^(?:[=;,[({@]|at|PROGMEM)$/.test(next)) variables.add(text);
  });
  const entry = entryAmong(functions, source.path);
  return { functions, variables, words, includes, entry, entryIsConditional: conditionalEntries.has(entry ?? '') };
}
