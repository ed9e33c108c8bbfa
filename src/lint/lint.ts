import { OMITTED } from '../rig/omission';
import type { Reading } from '../rig/reading';
import { Context } from './context';
import { type Diagnostic, inSourceOrder, placeOf, type SeverityOverrides } from './diagnostic';
import { ignoreFilter } from './ignores';
import { RULE_NAMES, type RuleName, RULES } from './rule-table';
import { CHECKS } from './rules';

/** Of one rule. Nobody reads further, and each costs its message and its fixes. */
const MOST_FINDINGS = 10_000;

/** These do not rest on the transfers; or, as a test, must not pass because those are in doubt. */
const SOURCE_RULES: readonly RuleName[] = ['syntax', 'limit', 'expect', 'unsupported', 'delay-overflow'];

/** Every rule's findings, in the order of the source. One place gets a rule once, however often it runs. */
export function lint(reading: Reading, overrides: SeverityOverrides): Diagnostic[] {
  const context = new Context(reading);
  const isIgnored = ignoreFilter(context);
  const diagnostics: Diagnostic[] = [];
  for (const rule of reading.firmware?.wiringIsGuessed ? SOURCE_RULES : RULE_NAMES) {
    const severity = overrides[rule] ?? RULES[rule].severity;
    if (severity === 'off') continue;
    const isDoubtful = reading.firmware?.isDoubtful && !SOURCE_RULES.includes(rule);
    const reported = new Set<string>();
    for (const { span, message, unsure, related = [], fixes = [] } of CHECKS[rule](context)) {
      const place = placeOf({ rule, span, message });
      if (reported.has(place) || span.file === OMITTED.span.file || isIgnored(rule, span)) continue;
      reported.add(place);
      diagnostics.push({
        rule,
        severity: unsure || isDoubtful ? 'info' : severity,
        span,
        message,
        related,
        fixes: fixes.filter((fix) => fix !== undefined),
      });
      if (reported.size < MOST_FINDINGS) continue;
      diagnostics.at(-1)!.message += ` The rule stops here, at ${MOST_FINDINGS.toLocaleString('en')} findings.`;
      break;
    }
  }
  return inSourceOrder(diagnostics, reading.sources);
}
