import type { Span } from '../text/source';
import type { Context } from './context';
import type { Diagnostic, Fix } from './diagnostic';

/** What a rule reports; `lint` adds its name and severity. */
export interface Finding {
  span: Span;
  message: string;
  /** It rests on a guess, so it is only information, whatever the rule's severity. */
  unsure?: boolean;
  related?: Diagnostic['related'];
  /** The best first. A fix that could not be spelled at this place is undefined. */
  fixes?: (Fix | undefined)[];
}

export type Check = (context: Context) => Iterable<Finding>;
