/** What the `@lcd` comments of a unit say. */
import type { Ignore } from '../../rig/reading';
import type { SettingValues } from '../../rig/settings';
import { parseAnnotation, parseIgnore } from '../../script/annotation';
import type { Statement } from '../../script/ast';
import { fileSettings } from '../../script/plan';
import { countUpTo } from '../../text/sorted';
import type { Problem, SourceFile, Span } from '../../text/source';
import type { Comment, TranslationUnit, VariableDeclaration } from '../ast';
import { variablesIn } from '../definitions';
import type { ArrayOptions } from './options';
import { ARRAY_KINDS, isArrayKind, parseArrayOptions } from './options';

/** The firmware reader takes these. */
export const FIRMWARE_WORDS = ['pins', 'driver', 'delay', 'assume', 'build', 'scenario'];

export interface AnnotatedArray extends ArrayOptions {
  comment: Span;
  /** The declaration that it stands above, and where that is. */
  target?: { declaration: VariableDeclaration; span: Span };
}

export interface Annotations {
  /** In source order. */
  entries: ({ comment: Span; statements: Statement[] } | AnnotatedArray)[];
  /** Each with the text after its keyword. */
  firmware: { word: string; source: SourceFile; comment: Span; rest: Span }[];
  /** What holds for the whole file. */
  settings: SettingValues;
  ignores: Ignore[];
  problems: Problem[];
}

/** `@lcd` opens the comment, or a line of a block comment. */
const MARK = /^[ \t\u00A0/*!<]{0,200}@lcd(?![\w.@-]):?([^\r\n]*)/gm;
const OTHER_WORDS = [...Object.keys(ARRAY_KINDS), ...FIRMWARE_WORDS];
const BETWEEN = /\/\/[^\r\n]*|\/\*[^]*?\*\/|^[ \t]*#[^\r\n]*/gm;
const LONGEST_GAP = 20_000;
const known = new WeakMap<TranslationUnit, Annotations>();

/** Settings, ignore comments and the faults in comments, for a reader that runs no arrays. */
export function readFileSettings(unit: TranslationUnit): Pick<Annotations, 'settings' | 'ignores' | 'problems'> {
  return annotationsOf(unit);
}

export function annotationsOf(unit: TranslationUnit): Annotations {
  let annotations = known.get(unit);
  if (!annotations) known.set(unit, (annotations = read(unit)));
  return annotations;
}

function read(unit: TranslationUnit): Annotations {
  const result: Annotations = { entries: [], firmware: [], settings: {}, ignores: [], problems: [] };
  const { entries, problems } = result;
  const sources = new Map(unit.sources.map((source) => [source.path, source]));
  const targets = new Targets(unit);
  for (const { span: comment, text } of unit.annotations) {
    const source = sources.get(comment.file)!;
    for (const body of bodiesOf({ span: comment, text })) {
      const [head = '', written = ''] = /^\s*(\w+)(?![\w-]|\s*=)/.exec(source.text.slice(body.start, body.end)) ?? [];
      const word = written.toLowerCase();
      const rest = { ...body, start: body.start + head.length };
      const ignore = parseIgnore(source, body, comment);
      // `i2c 0x27 0x08` is the statement.
      const isStatement = word === 'i2c' && /^\s*[^\s=/]+(?!\w|\s*=)/.test(source.text.slice(rest.start, rest.end));
      if (word === 'scenario') result.ignores.push(...ignoreAtEnd(source, rest));
      if (ignore) result.ignores.push(ignore);
      else if (FIRMWARE_WORDS.includes(word)) result.firmware.push({ word, source, comment, rest });
      else if (isArrayKind(word) && !isStatement) {
        const span = { ...body, start: rest.start - word.length, end: rest.start };
        const target = targets.under(source, comment);
        entries.push(Object.assign(parseArrayOptions(source, word, span, rest, problems), { comment, target }));
        if (
          !target &&
          !unit.problems.some((problem) => problem.span.file === comment.file && problem.span.start >= comment.end)
        ) {
          problems.push({
            rule: 'syntax',
            span,
            message: `"@lcd ${word}" must stand right above an array or string that has a value.`,
          });
        }
      } else entries.push({ comment, statements: parseAnnotation(source, body, problems, OTHER_WORDS) });
    }
  }
  result.settings = fileSettings(
    entries.flatMap((entry) => ('statements' in entry ? entry.statements : entry.settings)),
    problems,
  );
  return result;
}

/** A scenario's line is a comment already, so its `ignore` follows within that. */
function ignoreAtEnd(source: SourceFile, rest: Span): Ignore[] {
  const marks = source.text.slice(rest.start, rest.end).matchAll(/"(?:[^"\\]|\\.)*"|\/\/\s*@lcd\b/g);
  const mark = [...marks].find(([text]) => text.startsWith('//'));
  if (!mark) return [];
  const start = rest.start + mark.index;
  const ignore = parseIgnore(source, { ...rest, start: start + mark[0].length }, { ...rest, start });
  return ignore ? [ignore] : [];
}

function bodiesOf({ span, text }: Comment): Span[] {
  const inside = text.startsWith('/*') ? text.replace(/\*{1,200}\/$/, '') : text;
  return [...inside.matchAll(MARK)].map(({ 0: whole, 1: body, index }) => {
    const start = span.start + index + whole.length - body.length;
    return { file: span.file, start, end: start + body.trimEnd().length };
  });
}

type Target = NonNullable<AnnotatedArray['target']>;

/** The variables of each file, by place. */
class Targets {
  private readonly byFile = new Map<string, { targets: Target[]; ends: number[] }>();

  constructor(private readonly unit: TranslationUnit) {}

  under({ path, text }: SourceFile, comment: Span): Target | undefined {
    const { targets, ends } = this.of(path);
    const index = countUpTo(ends, comment.start);
    const [before, next] = [targets[index - 1], targets[index]] as (Target | undefined)[];
    const gap = (from: number, to: number): string => (to - from > LONGEST_GAP ? '\n;;' : text.slice(from, to));
    // A comment at the end of a declaration's line is about that declaration.
    if (before && text[comment.start + 1] === '/' && /^[ \t]*;[ \t]*$/.test(gap(before.span.end, comment.start)))
      return before;
    return next && !/[;{}]/.test(gap(comment.end, next.span.start).replace(BETWEEN, '')) ? next : undefined;
  }

  private of(path: string): { targets: Target[]; ends: number[] } {
    let found = this.byFile.get(path);
    if (!found) {
      const targets = this.unit.items
        .flatMap((top) => variablesIn(top).map((declaration) => ({ declaration, top })))
        .filter(({ declaration }) => declaration.initializer ?? declaration.constructorArguments)
        .map(({ declaration, top }) => ({ declaration, span: top.spanOf(declaration) }))
        .filter(({ span }) => span.file === path)
        .sort((a, b) => a.span.end - b.span.end);
      this.byFile.set(path, (found = { targets, ends: targets.map(({ span }) => span.end) }));
    }
    return found;
  }
}
