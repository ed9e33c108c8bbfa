import type { Analysis } from '../analyze';
import type { Diagnostic } from '../lint/diagnostic';

/** More would hold up the editor, and help nobody. */
const MOST_SHOWN = 1000;

export function diagnostics(analysis: Analysis): Omit<Diagnostic, 'fixes'>[] {
  return analysis.diagnostics
    .slice(0, MOST_SHOWN)
    .map(({ rule, severity, span, message, related }) => ({ rule, severity, span, message, related }));
}
