import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import schema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { RULE_NAMES } from '../../src/lint/rule-table';
import { cli, inScratchFolder, save } from './harness';

const TOO_SOON = 'init\ncmd 0x01\ndata "a"\n';
const sarif = async (...operands: string[]) => JSON.parse((await cli('lint', ...operands, '--format', 'sarif')).out);

describe('lcd-lens lint --format sarif', () => {
  inScratchFolder();

  it('gives a finding its rule, level and places', async () => {
    save({ 'my dir/a.lcd': TOO_SOON });
    const { version, runs } = await sarif('./my dir/a.lcd');
    const [{ ruleId, ruleIndex, level, locations, relatedLocations }] = runs[0].results;
    assert.deepEqual(
      [version, ruleId, runs[0].tool.driver.rules[ruleIndex].id, level],
      ['2.1.0', 'busy-wait', 'busy-wait', 'warning'],
    );
    assert.deepEqual(locations[0].physicalLocation, {
      artifactLocation: { uri: 'my%20dir/a.lcd' },
      region: { startLine: 2, startColumn: 5, endLine: 2, endColumn: 9 },
    });
    assert.equal(relatedLocations[0].physicalLocation.region.startLine, 3);
  });

  it('follows the SARIF 2.1.0 schema, with findings of each level and with none', async () => {
    // The schema's pattern for a language tag is not valid in Unicode mode.
    const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
    save({ 'p/größe [1]#.lcd': `${TOO_SOON}claer\ncmd 0x01\nwait 2ms\ndata "b"`, 'clean.lcd': 'print "a"' });
    for (const [operand, levels] of [
      ['p', ['warning', 'error', 'note']],
      [resolve('p'), ['warning', 'error', 'note']],
      ['clean.lcd', []],
    ]) {
      const log = await sarif(operand);
      assert.ok(validate(log), JSON.stringify(validate.errors));
      assert.deepEqual(
        log.runs[0].results.map(({ level }) => level),
        levels,
      );
    }
  });

  // From "SARIF support for code scanning" in GitHub's documentation.
  it('gives each rule the texts that GitHub requires, within its limits', async () => {
    save({ 'a.lcd': TOO_SOON });
    const { rules } = (await sarif('a.lcd')).runs[0].tool.driver;
    assert.deepEqual(
      rules.map(({ id }) => id),
      RULE_NAMES,
    );
    for (const { shortDescription, fullDescription, help } of rules) {
      for (const { text } of [shortDescription, fullDescription]) assert.match(text, /^.{1,1024}$/);
      assert.match(fullDescription.text, /\. Symptom: \S/);
      assert.match(help.text, /^Symptom: [^]+\nCause: [^]+\nFix: /);
      assert.match(help.markdown, /^\*\*Symptom:\*\* /);
      assert.doesNotMatch(help.markdown, /\]\(|^#/m);
    }
  });

  it("keeps the user's brackets and braces from becoming links and placeholders", async () => {
    save({ 'a.lcd': 'module {0}\nmodule [a]' });
    const [braces, brackets] = (await sarif('a.lcd')).runs[0].results;
    assert.match(braces.message.text, /(?<!\{)\{\{(?!\{)/);
    assert.match(brackets.message.text, /^"\\\[/);
  });
});
