import type { Row } from '../scenarios/rows';

export interface Completion {
  label: string;
  kind: 'statement' | 'setting' | 'value' | 'glyph' | 'rule' | 'control';
  /** What stands in for the word, where that is more than the label. */
  insert?: string;
  /** Shown after the label. */
  detail?: string;
  description?: string;
  /** A choice of words comes next, so the list opens again. */
  continues?: boolean;
}

export interface Completions {
  /** Where the word that they replace begins. */
  start: number;
  items: Completion[];
  /** The items are rows for an `expect` of this scenario, whose own run knows better ones. */
  scenario?: string;
  /** A closing quote follows the caret. */
  isClosed?: boolean;
}

export function rowCompletions(rows: readonly Row[], isClosed = false): Completion[] {
  const labels = new Set(rows.map(({ spelled }) => spelled));
  return [...labels].map((label) => ({ label, kind: 'value', insert: isClosed ? label.slice(0, -1) : label }));
}
