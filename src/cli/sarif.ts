/** Diagnostics as SARIF 2.1.0, for code scanning in CI. */
import { isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../package.json';
import { RULE_NAMES, RULES } from '../lint/rule-table';
import type { DiagnosticReport, Place } from '../service/report';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;

export function sarifOf(diagnostics: readonly DiagnosticReport[]): object {
  const rules = RULE_NAMES.map((id) => ({
    id,
    shortDescription: { text: RULES[id].summary },
    help: { text: `${RULES[id].summary} See docs/rules.md#${id} in the lcd-lens package.` },
    defaultConfiguration: { level: LEVELS[RULES[id].severity] },
  }));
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

/** In SARIF, square brackets make a link. */
function messageOf({ message }: { message: string }): object {
  return { text: message.replace(/[[\]]/g, '\\$&') };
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
