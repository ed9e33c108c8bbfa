import type { SourceFile, Span, TextEdit } from '../text/source';

export type Severity = 'error' | 'warning' | 'info';

/** By rule name. */
export type SeverityOverrides = Readonly<Record<string, Severity | 'off'>>;

export interface Fix {
  title: string;
  edits: TextEdit[];
  /** It only adds or lengthens a wait, so "Fix all" and `lint --fix` may apply it unasked. */
  safe: boolean;
}

export interface Diagnostic {
  rule: string;
  severity: Severity;
  span: Span;
  message: string;
  related: { span: Span; message: string }[];
  fixes: Fix[];
  /** The scenario that led there, where the untouched run did not. */
  scenario?: string;
}

const WEIGHTS: Record<Severity, number> = { info: 0, warning: 1, error: 2 };

/** Equal for the same finding. The `expect`s that stand in no file share one place, so their messages tell them apart. */
export function placeOf({ rule, span, message }: Pick<Diagnostic, 'rule' | 'span' | 'message'>): string {
  return `${rule} ${span.start} ${span.file}${rule === 'expect' && span.end === 0 ? message : ''}`;
}

/** Any finding is worse than none. */
export function isWorse(one: Pick<Diagnostic, 'severity'>, other: Pick<Diagnostic, 'severity'> | undefined): boolean {
  return !other || WEIGHTS[one.severity] > WEIGHTS[other.severity];
}

export function inSourceOrder(diagnostics: Diagnostic[], sources: readonly SourceFile[]): Diagnostic[] {
  const fileOrder = new Map(sources.map(({ path }, index) => [path, index]));
  const rank = ({ span }: Diagnostic): number => fileOrder.get(span.file) ?? fileOrder.size;
  return diagnostics.sort((a, b) => rank(a) - rank(b) || a.span.start - b.span.start);
}
