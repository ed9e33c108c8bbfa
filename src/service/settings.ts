import { parseSetting, type SettingValues } from '../rig/settings';

/** The editor's display settings, and a sentence for each one that has to be ignored. */
export function parseEditorSettings(texts: Record<string, string>): { values: SettingValues; errors: string[] } {
  const values: SettingValues = {};
  const errors: string[] = [];
  for (const [name, text] of Object.entries(texts)) {
    const parsed = parseSetting(name, text);
    if ('error' in parsed) errors.push(`The setting lcdLens.${name} is ignored: ${parsed.error}`);
    else Object.assign(values, parsed.values);
  }
  return { values, errors };
}
