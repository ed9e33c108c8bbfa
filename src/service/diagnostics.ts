import type { Analysis } from '../analyze';
import type { Diagnostic } from '../lint/diagnostic';
import { fixAll } from '../lint/fix-all';
import type { Span, TextEdit } from '../text/source';

/** More would hold up the editor, and help nobody. */
export const MOST_SHOWN = 500;

export function diagnostics(analysis: Analysis): Omit<Diagnostic, 'fixes'>[] {
  // The panel tells of a refused action of its own list, which is no fault of the file.
  const refusal = analysis.firmware?.play?.actions.find(({ outcome, span }) => outcome === 'refused' && !span);
  return analysis.diagnostics
    .filter(({ message, span }) => span.end > 0 || message !== refusal?.message)
    .slice(0, MOST_SHOWN)
    .map(({ rule, severity, span, message, related }) => ({ rule, severity, span, message, related }));
}

/** The diagnostics that touch `range`, with their fixes. */
export function diagnosticsAt(analysis: Pick<Analysis, 'diagnostics'>, range: Span): Diagnostic[] {
  return analysis.diagnostics
    .slice(0, MOST_SHOWN)
    .filter(({ span }) => span.file === range.file && span.start <= range.end && range.start <= span.end);
}

/** One pass of the fixes that only add or lengthen a wait, and that change no file but this one. */
export function safeEdits(analysis: Pick<Analysis, 'diagnostics'>, file: string): TextEdit[] {
  const local = analysis.diagnostics.map(({ fixes }) => ({
    fixes: fixes.filter(({ edits }) => edits.every(({ span }) => span.file === file)),
  }));
  return fixAll(local);
}

export function countSafeEdits(analysis: Analysis, file: string): number {
  return safeEdits(analysis, file).length;
}
