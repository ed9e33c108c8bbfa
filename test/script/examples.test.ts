import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lint } from '../../src/lint/lint';
import { DATASHEET_MODULES } from '../../src/module/catalogue';
import { SETTING_NAMES } from '../../src/rig/settings';
import { KEYWORDS } from '../../src/script/vocabulary';
import { exampleScripts, EXAMPLES, read } from './harness';

const example = (name: string) => read(readFileSync(join(EXAMPLES, name), 'utf8'));
const page = (name: string) => readFileSync(join(EXAMPLES, '../docs', name), 'utf8');

describe('the example scripts', () => {
  for (const name of exampleScripts()) {
    const rules = name === 'mistakes.lcd' ? ['busy-wait', 'control-character', 'not-in-rom', 'row-offset'] : [];
    it(`${name} gets ${rules.join(', ') || 'no diagnostic'}`, () => {
      assert.deepEqual(
        lint(example(name), {})
          .map(({ rule }) => rule)
          .sort(),
        rules,
      );
    });
  }

  for (const { name } of DATASHEET_MODULES) {
    it(`include the ${name}, whose picture is in the docs`, () => {
      assert.equal(example(`modules/${name}.lcd`).trace.setup.module.name, name);
      assert.ok(page('modules.md').includes(`images/${name}.svg`));
      assert.ok(existsSync(join(EXAMPLES, `../docs/images/${name}.svg`)));
    });
  }
});

describe('the script reference', () => {
  it('has every statement and setting', () => {
    assert.deepEqual(
      [...KEYWORDS, ...SETTING_NAMES].filter((word) => !new RegExp(`^\\|.*\`${word}\\b`, 'm').test(page('scripts.md'))),
      [],
    );
  });

  it('shows scripts that run clean', () => {
    const scripts = [...page('scripts.md').matchAll(/```lcd\r?\n([^`]*)```/g)];
    assert.ok(scripts.length > 0);
    for (const [, text] of scripts) assert.deepEqual(lint(read(text), {}), []);
  });
});
