/** Diagnostics as SARIF 2.1.0, for code scanning in CI. */
import { isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../package.json';
import { RULE_NAMES, type RuleEntry, RULES } from '../lint/rule-table';
import type { DiagnosticReport, Place } from '../service/report';
import { readRuleManual } from './rule-manual';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;

export function sarifOf(diagnostics: readonly DiagnosticReport[]): object {
  const manual = readRuleManual();
  const rules = RULE_NAMES.map((id) => ({ id, ...describeRule(RULES[id], manual.get(id)) }));
  const results = diagnostics.map((diagnostic) => ({
    ruleId: diagnostic.rule,
    ruleIndex: rules.findIndex(({ id }) => id === diagnostic.rule),
    level: LEVELS[diagnostic.severity],
    message: messageOf(diagnostic),
    locations: [locationOf(diagnostic)],
    relatedLocations: diagnostic.related.map((each, id) => ({ id, ...locationOf(each), message: messageOf(each) })),
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver: { name: 'lcd-lens', version, rules } }, columnKind: 'utf16CodeUnits', results }],
  };
}

/** GitHub requires all three texts. A bundle that was copied without its manual has only the summary to give. */
function describeRule({ summary, severity }: RuleEntry, entry = summary): object {
  const text = entry.replace(/\*\*|`/g, '');
  const symptom = /^Symptom: .*/m.exec(text)?.[0];
  return {
    shortDescription: { text: summary },
    fullDescription: { text: doubleBraces(symptom ? `${summary} ${symptom}` : summary) },
    help: { text: doubleBraces(text), markdown: doubleBraces(entry) },
    defaultConfiguration: { level: LEVELS[severity] },
  };
}

/** In SARIF, single braces make a placeholder. */
function doubleBraces(text: string): string {
  return text.replace(/[{}]/g, '$&$&');
}

/** In a result's message, square brackets make a link. */
function messageOf({ message }: { message: string }): object {
  return { text: doubleBraces(message).replace(/[[\]]/g, '\\$&') };
}

function locationOf({ file, line, column, endLine, endColumn }: Place): object {
  const parts = file.replaceAll(sep, '/').split('/');
  const relative = parts.filter((part) => part !== '.').map(encodeURIComponent);
  return {
    physicalLocation: {
      artifactLocation: { uri: isAbsolute(file) ? pathToFileURL(file).href : relative.join('/') },
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}
