import * as vscode from 'vscode';
import type { SeverityOverrides } from '../../lint/diagnostic';
import type { SettingName } from '../../rig/settings';

export const SECTION = 'lcdLens';

const NAMES = 'module controller rom bus backpack font vdd color corner pace pulse'.split(' ') as SettingName[];
const SEVERITIES = ['off', 'info', 'warning', 'error'];

/** Each display setting defaults to this word, so that any real value, even 16x2, beats what firmware suggests. */
const UNSET = 'auto';

export function settingsFor(document: vscode.TextDocument | undefined): Record<string, string> {
  const configuration = vscode.workspace.getConfiguration(SECTION, document);
  const values = NAMES.map((name) => [name, String(configuration.get(name) ?? '').trim()]);
  return Object.fromEntries(values.filter(([, text]) => text !== '' && text !== UNSET));
}

export function rulesFor(document: vscode.TextDocument): SeverityOverrides {
  const rules = vscode.workspace.getConfiguration(SECTION, document).get<SeverityOverrides>('rules') ?? {};
  return Object.fromEntries(Object.entries(rules).filter(([, severity]) => SEVERITIES.includes(severity)));
}
