import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import manifest from '../../package.json';
import { bundledPackages } from '../../scripts/lib/bundle.mjs';
import { RULE_NAMES } from '../../src/lint/rule-table';
import { parseSetting, SETTING_NAMES, SETTINGS } from '../../src/rig/settings';

describe('extension manifest', () => {
  const [display, editor] = manifest.contributes.configuration.map(({ properties }) => properties);

  it('has an editor setting for each display setting, unset by default', () => {
    assert.deepEqual(
      Object.keys(display),
      SETTING_NAMES.map((name) => `lcdLens.${name}`),
    );
    for (const name of SETTING_NAMES) {
      const setting = display[`lcdLens.${name}`];
      assert.equal(setting.default, 'auto');
      if (setting.enum) assert.deepEqual(setting.enum, ['auto', ...SETTINGS[name].choices]);
      for (const example of setting.examples ?? []) assert.ok('values' in parseSetting(name, example), example);
    }
  });

  it('knows every rule', () => {
    assert.deepEqual(editor['lcdLens.rules'].propertyNames.enum, RULE_NAMES);
  });

  it('has each command and setting in the manual', () => {
    const manual = readFileSync('docs/editor.md', 'utf8');
    const names = [
      ...manifest.contributes.commands.map(({ command }) => command),
      ...Object.keys({ ...display, ...editor }),
    ];
    assert.deepEqual(
      names.filter((name) => !manual.includes(`\`${name}\``)),
      [],
    );
  });

  it('has a notice for each package that it bundles', async () => {
    const notices = readFileSync('THIRD_PARTY_NOTICES.md', 'utf8');
    const bundled = await bundledPackages();
    assert.ok(bundled.includes('fast-png'));
    assert.deepEqual(
      bundled.filter((name) => !notices.includes(`| \`${name}\` |`)),
      [],
    );
  }).timeout(120_000);
});
