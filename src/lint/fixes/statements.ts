/** Edits that put statements beside or inside another, in the file's own language, indentation and line ends. */
import type { Site } from '../../rig/cause';
import { lineEndOf } from '../../text/lines';
import type { Span, TextEdit } from '../../text/source';
import type { Context } from '../context';
import type { Fix } from '../diagnostic';

/** After these, a statement that follows does not run next. */
const LEAVES_OR_BRANCHES = /^(return|if|else|while|for|do|switch|case|goto)\b/;

export function fixOf(title: string, edits: TextEdit[] | undefined, safe = false): Fix | undefined {
  return edits && { title, edits, safe };
}

export function insertAt(file: string, offset: number, text: string): TextEdit {
  return { span: { file, start: offset, end: offset }, text };
}

/** `lines` are C statements in firmware, and script statements anywhere else. */
export function insertAfter(context: Context, site: Site, lines: readonly string[]): TextEdit[] | undefined {
  const { file } = site.span;
  const span = site.syntax === 'firmware' ? site.statement?.span : site.span;
  if (!span || (site.syntax === 'firmware' && !endsItsStatement(context, site, span))) return undefined;
  const { lineEnd, after, newLine } = surroundings(context, span);
  if (site.syntax === 'array') {
    const comma = /^\s*,/.exec(after)?.[0] ?? '';
    return [insertAt(file, span.end + comma.length, lines.map((line) => ` /* @lcd ${line} */`).join(''))];
  }
  if (site.syntax === 'firmware') {
    if (!site.statement?.inBlock) return braced(span, '', ` ${lines.join(' ')}`);
    if (!/^\s*(\/\/.*[^\\]|\/\*((?!\*\/).)*\*\/\s*)?$/.test(after))
      return [insertAt(span.file, span.end, ` ${lines.join(' ')}`)];
    return [insertAt(span.file, lineEnd, lines.map((line) => newLine + line).join(''))];
  }
  const { separator, inBlockComment } = scriptSeparator(context, site);
  return [insertAt(file, inBlockComment ? span.end : lineEnd, lines.map((line) => separator + line).join(''))];
}

export function insertBefore(context: Context, site: Site, lines: readonly string[]): TextEdit[] | undefined {
  const { file, start } = site.span;
  if (site.syntax === 'array') return [insertAt(file, start, lines.map((line) => `/* @lcd ${line} */ `).join(''))];
  if (site.syntax !== 'firmware') {
    const { separator } = scriptSeparator(context, site);
    return [insertAt(file, start, lines.map((line) => line + separator).join(''))];
  }
  if (!site.statement || !context.textOf(site.statement.span).endsWith(';')) return undefined;
  const { span, inBlock } = site.statement;
  if (!inBlock) return braced(span, `${lines.join(' ')} `, '');
  const { before, newLine } = surroundings(context, span);
  return [insertAt(span.file, span.start, lines.map((line) => line + (before.trim() ? ' ' : newLine)).join(''))];
}

/**
 * Puts `lines` in place of the stretch `from`..`to` of a script statement's values. What stands on either side stays
 * a statement of the same kind.
 */
export function splitStatement(
  context: Context,
  site: Site,
  from: number,
  to: number,
  lines: readonly string[],
): TextEdit[] | undefined {
  const { file, start, end } = site.span;
  const statement = context.textOf(site.span);
  const opening = /^(cmd|data|nibble|i2c\s+[^\s,]+)(?=[\s,])/i.exec(statement)?.[0];
  if (!isScripted(site) || !opening || from < start + opening.length || to > end) return undefined;
  const head = statement.slice(0, from - start).replace(/[\s,]+$/, '');
  const tail = statement.slice(to - start).replace(/^[\s,]+/, '');
  // Not in the middle of a string, nor away from an option that holds for every value.
  const unquoted = (text: string): string => text.replace(/"(\\.|[^"\\])*"|'(\\.|[^'\\])*'/g, '');
  if (unquoted(head).includes('"') || unquoted(statement).includes('=')) return undefined;
  const { separator } = scriptSeparator(context, site);
  const keepsHead = head.length > opening.length;
  const parts = [...(keepsHead ? [''] : []), ...lines, ...(tail ? [`${opening} `] : [])];
  return [
    {
      span: { file, start: keepsHead ? start + head.length : start, end: end - tail.length },
      text: parts.join(separator),
    },
  ];
}

export function isScripted({ syntax }: Site): boolean {
  return syntax === 'script' || syntax === 'annotation';
}

/** Whether a statement put after this one runs right after the call. A macro's statement has no `;` of its own. */
function endsItsStatement(context: Context, { span }: Site, statement: Span): boolean {
  const rest = context.textOf({ ...statement, start: span.end });
  return span.file === statement.file && /^\s*;$/.test(rest) && !LEAVES_OR_BRANCHES.test(context.textOf(statement));
}

function braced(span: Span, before: string, after: string): TextEdit[] {
  return [insertAt(span.file, span.start, `{ ${before}`), insertAt(span.file, span.end, `${after} }`)];
}

/** What ends one script statement and begins the next at this site. */
function scriptSeparator(context: Context, site: Site): { separator: string; inBlockComment: boolean } {
  const { before, newLine } = surroundings(context, site.span);
  if (site.syntax === 'script') return { separator: newLine, inBlockComment: false };
  const inBlockComment = !/\/\/[/!]*\s*@lcd\s+$/.test(before);
  return { separator: inBlockComment ? ' */ /* @lcd ' : `${newLine}// @lcd `, inBlockComment };
}

/** Only the ends of a long line matter, and a one-line array may be megabytes. */
const NEAR = 400;

function surroundings(
  context: Context,
  { file, start, end }: Span,
): { before: string; after: string; lineEnd: number; newLine: string } {
  const text = context.fileText(file);
  const lines = context.linesOf(file);
  const lineStart = lines.starts[lines.positionAt(start).line];
  const lineEnd = lines.endOf(lines.positionAt(end).line);
  const indent = /^[ \t]*/.exec(text.slice(lineStart, start))![0];
  return {
    before: text.slice(Math.max(lineStart, start - NEAR), start),
    after: text.slice(end, Math.min(lineEnd, end + NEAR)),
    lineEnd,
    newLine: lineEndOf(text.slice(lines.endOf(0), lines.starts[1] ?? text.length)) + indent,
  };
}
