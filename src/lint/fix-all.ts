import type { TextEdit } from '../text/source';
import type { Diagnostic } from './diagnostic';

/**
 * The edits of every safe fix, in order and without overlap. A fix is taken whole or not at all.
 * One that had to give way comes up again when the result is linted.
 */
export function fixAll(diagnostics: readonly Pick<Diagnostic, 'fixes'>[]): TextEdit[] {
  const fixes = diagnostics.flatMap(({ fixes }) => fixes.find((fix) => fix.safe) ?? []);
  const edits = fixes.flatMap((fix) => fix.edits.map((edit) => ({ edit, fix })));
  edits.sort((a, b) => inOrder(a.edit, b.edit));
  const beaten = new Set<unknown>();
  let last: TextEdit | undefined;
  for (const { edit, fix } of edits) {
    if (beaten.has(fix)) continue;
    if (last && touches(last, edit)) beaten.add(fix);
    else last = edit;
  }
  return edits.filter(({ fix }) => !beaten.has(fix)).map(({ edit }) => edit);
}

/** `edits` are all in this text, and do not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const parts: string[] = [];
  let done = 0;
  for (const { span, text: replacement } of edits.toSorted(inOrder)) {
    parts.push(text.slice(done, span.start), replacement);
    done = span.end;
  }
  return parts.join('') + text.slice(done);
}

function inOrder({ span: a }: TextEdit, { span: b }: TextEdit): number {
  return a.file === b.file ? a.start - b.start || a.end - b.end : a.file < b.file ? -1 : 1;
}

function touches({ span: first }: TextEdit, { span: second }: TextEdit): boolean {
  return first.file === second.file && (second.start < first.end || second.start === first.start);
}
