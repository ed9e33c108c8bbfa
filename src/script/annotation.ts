/** The script language inside `@lcd` comments, at any place of any file. `body` is the comment's text after `@lcd`. */
import type { Ignore } from '../rig/reading';
import type { Problem, SourceFile, Span } from '../text/source';
import type { SettingStatement, Statement } from './ast';
import { attempt, Line } from './line';
import { parseLine, settingAt } from './statements';

const IGNORE_WORDS = ['ignore', 'ignore-file'];

/** `ignore RULE...` or `ignore-file RULE...`; a reason may follow, after `--`, `:`, `(` or `//`. */
export function parseIgnore(source: SourceFile, body: Span, comment: Span): Ignore | undefined {
  const text = source.text.slice(body.start, body.end);
  const head = /^\s*ignore(-file)?(?![\w-]):?/i.exec(text);
  if (!head) return undefined;
  const [names] = text.slice(head[0].length).split(/\s[-–—]+(?:\s|$)|--|[:(]|\/\//, 1);
  const rules = [...names.matchAll(/[^\s,]+/g)].map(({ 0: name, index }) => {
    const start = body.start + head[0].length + index;
    return { name, span: { file: body.file, start, end: start + name.length } };
  });
  return { rules, comment, wholeFile: head[1] !== undefined };
}

/**
 * Settings (`module=20x4 bus=4bit`, `module 20x4`) or one statement.
 * `otherWords` are the caller's own keywords, which an unknown word is also compared with.
 */
export function parseAnnotation(
  source: SourceFile,
  body: Span,
  problems: Problem[],
  otherWords: readonly string[] = [],
): Statement[] {
  const line = new Line(source, body.start, body.end, problems);
  return line.done ? [] : parseLine(line, [...otherWords, ...IGNORE_WORDS]);
}

/** One setting whose name and value the caller has found, as among an array's options. */
export function parseSettingAt(
  source: SourceFile,
  name: Span,
  value: Span,
  problems: Problem[],
): SettingStatement | undefined {
  return attempt(problems, () => settingAt(source, name, value));
}
