/** Keeps findings in their place through edits, until their run has been made again. */
import type { Diagnostic } from '../../lint/diagnostic';
import type { Span, TextEdit } from '../../text/source';

/** `undefined` if the edit replaces all of it. */
function shiftedSpan(span: Span, { span: old, text }: TextEdit): Span | undefined {
  if (span.file !== old.file || old.start >= span.end) return span;
  const growth = text.length - (old.end - old.start);
  if (old.end <= span.start) return { ...span, start: span.start + growth, end: span.end + growth };
  if (old.start <= span.start && span.end <= old.end) return undefined;
  return { ...span, start: Math.min(span.start, old.start), end: Math.max(span.end, old.end) + growth };
}

/** Their fixes are dropped, as they were made for the old text. */
export function shifted(diagnostics: readonly Diagnostic[], edit: TextEdit): Diagnostic[] {
  const moved = <Placed extends { span: Span }>(placed: Placed): Placed[] => {
    const span = shiftedSpan(placed.span, edit);
    return span ? [{ ...placed, span }] : [];
  };
  return diagnostics.flatMap((each) => moved({ ...each, related: each.related.flatMap(moved), fixes: [] }));
}
