import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { RULE_NAMES, RULES } from '../../src/lint/rule-table';
import { diagnose } from './cases';

const rulesOf = async (text: string, options = {}) =>
  (await diagnose(text, undefined, options)).map(({ rule, severity }) => `${rule} ${severity}`);

describe('the rule table', () => {
  const docs = readFileSync('docs/rules.md', 'utf8');
  const entries = new Map(docs.split(/^### /m).map((entry) => [entry.split(/\s/, 1)[0], entry]));

  for (const rule of RULE_NAMES) {
    it(`has a source file, a test file and a docs entry for ${rule}`, () => {
      assert.ok(existsSync(`src/lint/rules/${rule}.ts`));
      assert.ok(readFileSync(`test/lint/rules/${rule}.test.ts`, 'utf8').includes(`ruleCases('${rule}'`));
      for (const part of ['Symptom', 'Cause', 'Fix']) assert.ok(entries.get(rule)?.includes(`**${part}:**`), part);
      assert.match(docs, new RegExp(`\\[${rule}\\]\\(#${rule}\\) *\\| ${RULES[rule].severity} `));
    });
  }

  it('has every rule that the source and the settings name', () => {
    const files = readdirSync('src/lint/rules').map((name) => name.replace(/\.ts$/, ''));
    assert.deepEqual(files.sort(), [...RULE_NAMES, 'index'].sort());
    const { contributes } = JSON.parse(readFileSync('package.json', 'utf8'));
    const settings = Object.assign({}, ...contributes.configuration.map((group) => group.properties));
    assert.deepEqual(settings['lcdLens.rules'].propertyNames.enum, RULE_NAMES);
  });
});

describe('lint', () => {
  const FAULT = 'cmd 1\ndata 3';

  it('lists diagnostics in the order of the source', async () => {
    assert.deepEqual(await rulesOf(`data 2\n${FAULT}`), [
      'glyph-undefined warning',
      'busy-wait warning',
      'glyph-undefined warning',
    ]);
  });

  it('takes severities from the settings', async () => {
    const rules = { 'busy-wait': 'error', 'glyph-undefined': 'off' };
    assert.deepEqual(await rulesOf(FAULT, { rules }), ['busy-wait error']);
  });

  it('stops a rule at 10,000 findings, and says so', async () => {
    const found = await diagnose('data 3\nhome\n'.repeat(10_001));
    assert.equal(found.length, 10_000);
    assert.match(found.at(-1)!.message, /The rule stops here/);
  });

  const left = {
    'cmd 1 // @lcd ignore busy-wait\ndata 3': ['glyph-undefined'],
    '// @lcd ignore busy-wait glyph-undefined\ncmd 1\ndata 3': ['glyph-undefined'],
    '  // @lcd ignore BUSY-WAIT\r\n// @lcd ignore off-screen\r\ncmd 1\r\ndata 3': ['glyph-undefined'],
    'cmd 1 // @lcd ignore glyph-undefined\ndata 3': ['busy-wait', 'glyph-undefined'],
    'cmd 1\n// @lcd ignore\ndata 3': ['busy-wait'],
    'cmd 1\ndata 3\n// @lcd ignore-file busy-wait': ['glyph-undefined'],
    '// @lcd ignore-file\ncmd 1\ndata 3': [],
  };
  for (const [text, rules] of Object.entries(left)) {
    it(`honours the ignore comment in ${JSON.stringify(text)}`, async () => {
      assert.deepEqual(
        await rulesOf(text),
        rules.map((rule) => `${rule} warning`),
      );
    });
  }
});
