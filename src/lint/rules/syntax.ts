import type { Problem } from '../../text/source';
import { didYouMean, nearest } from '../../text/suggest';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { isRuleName, RULE_NAMES } from '../rule-table';

export function syntax(context: Context): Finding[] {
  const problems = context.reading.problems.filter(({ rule }) => rule === 'syntax');
  return [...problems, ...unknownRules(context)].map(({ span, message, suggestion }) => ({
    span,
    message,
    fixes: suggestion ? [{ title: `Change to "${suggestion}"`, edits: [{ span, text: suggestion }], safe: false }] : [],
  }));
}

function unknownRules({ reading }: Context): Problem[] {
  return reading.ignores
    .flatMap(({ rules }) => rules)
    .filter(({ name }) => !isRuleName(name.toLowerCase()))
    .map(({ name, span }) => {
      const suggestion = nearest(name, RULE_NAMES);
      return { rule: 'syntax', span, message: `Unknown rule "${name}".${didYouMean(suggestion)}`, suggestion };
    });
}
