import type { Span, TextEdit } from '../text/source';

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
}
