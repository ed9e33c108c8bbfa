/** Writes a choice made in the panel into the user's file, changing as little as it can. */
import type { Analysis } from '../../analyze';
import { allStatements } from '../../script/ast';
import { parseScript } from '../../script/parse';
import { lineEndOf } from '../../text/lines';
import type { SourceFile, Span, TextEdit } from '../../text/source';
import { commentsAndLiterals } from './lexemes';

const ANNOTATION = /^\/[/*]+\s*@lcd\s/i;
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const BARE_VALUE = String.raw`(?:(?!\*\/)(?:[^\s,]|,(?=')))+`;
/** Quoted text is matched too, so that nothing inside it is taken for a setting. */
const MODULE = new RegExp(String.raw`${QUOTED}|(?<=\s)(module)(?:\s*=\s*|\s+)(${BARE_VALUE})`, 'dgi');
const ASSIGNMENT = new RegExp(String.raw`(?<=\s)([^\s=]+)\s*=\s*(${QUOTED}|${BARE_VALUE})`, 'dg');

interface Annotation {
  file: string;
  start: number;
  text: string;
}

function annotationsOf({ path, text }: SourceFile): Annotation[] {
  if (!/@lcd/i.test(text)) return [];
  const comments = [...commentsAndLiterals(text)].filter((lexeme) => ANNOTATION.test(lexeme.text));
  return comments.map((comment) => ({ ...comment, file: path }));
}

/** `pattern` captures a name and then a value. */
function valuesIn({ file, start, text }: Annotation, pattern: RegExp, isWanted: (name: string) => boolean): Span[] {
  const [settings] = text.split(/\s\/\//, 1);
  return [...settings.matchAll(pattern)]
    .filter(([, name]) => name !== undefined && isWanted(name))
    .map(({ indices }) => ({ file, start: start + indices![2]![0], end: start + indices![2]![1] }));
}

/** Below the comments that head the file, unless one is an annotation, which must stay with what follows it. */
function newFirstLine({ path, text }: SourceFile, line: string): TextEdit {
  let start = 0;
  for (const comment of commentsAndLiterals(text)) {
    const end = comment.start + comment.text.length;
    const lineEnd = /^[ \t]*(?:\r\n?|\n)/.exec(text.slice(end, end + 200));
    const isHeading = comment.text[0] === '/' && !ANNOTATION.test(comment.text) && lineEnd;
    if (!isHeading || !/^[ \t]*$/.test(text.slice(start, comment.start))) break;
    start = end + lineEnd[0].length;
  }
  return { span: { file: path, start, end: start }, text: line + lineEndOf(text) };
}

function replaceOrAdd(spans: Span[], value: string, source: SourceFile, line: string): TextEdit[] {
  return spans.length > 0 ? spans.map((span) => ({ span, text: value })) : [newFirstLine(source, line)];
}

export function moduleEdits({ kind, sources }: Analysis, name: string): TextEdit[] {
  if (kind !== 'script') {
    const spans = sources.flatMap(annotationsOf).flatMap((annotation) => valuesIn(annotation, MODULE, () => true));
    return replaceOrAdd(spans, name, sources[0], `// @lcd module=${name}`);
  }
  const [{ path, text }] = sources;
  const settings = allStatements(parseScript(sources[0]).statements).filter((each) => each.kind === 'setting');
  const spans = settings.filter((setting) => setting.name === 'module').map(({ valueSpan }) => valueSpan);
  // A line whose name is mistyped or missing gives no statement, and is the one to mend.
  const broken = /^[ \t]*(module\b[^\r\n]*?)[ \t]*(?:\/\/.*)?$/dim.exec(text)?.indices![1];
  if (spans.length === 0 && broken)
    return [{ span: { file: path, start: broken[0], end: broken[1] }, text: `module ${name}` }];
  return replaceOrAdd(spans, name, sources[0], `module ${name}`);
}

export function assumeEdits({ sources }: Analysis, name: string, value: string): TextEdit[] {
  const spans = sources
    .flatMap(annotationsOf)
    .filter(({ text }) => /^assume\s/i.test(text.replace(ANNOTATION, '').trimStart()))
    .flatMap((annotation) => valuesIn(annotation, ASSIGNMENT, (each) => each === name));
  return replaceOrAdd(spans, value, sources[0], `// @lcd assume ${name}=${value}`);
}
