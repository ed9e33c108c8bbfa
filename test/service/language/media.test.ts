import assert from 'node:assert/strict';
import snippets from '../../../media/snippets.json';
import cSnippets from '../../../media/snippets-c.json';
import grammar from '../../../media/syntaxes/lcd.tmLanguage.json';
import { analyze } from '../../../src/analyze';
import { SETTING_NAMES } from '../../../src/rig/settings';
import { KEYWORDS } from '../../../src/script/vocabulary';
import { sourceFromText } from '../../../src/text/source';

describe('grammar and snippets', () => {
  it('colours every statement and setting', () => {
    const coloured = new Set(
      grammar.patterns.flatMap(({ match }) => /\(([a-z2|]+)\)/.exec(match ?? '')?.[1].split('|') ?? []),
    );
    assert.deepEqual([...coloured].sort(), [...KEYWORDS, ...SETTING_NAMES, 'end'].sort());
  });

  for (const [path, group] of Object.entries({ 'a.lcd': snippets, 'a.c': cSnippets })) {
    for (const { prefix, body } of Object.values(group)) {
      it(`the snippet "${prefix}" lints clean as it is inserted`, async () => {
        const text = body.join('\n').replace(/\$\{\d+:([^}]*)\}|\$\{\d+\|([^,]*)[^}]*\}|\$\w+/g, '$1$2');
        assert.deepEqual((await analyze(sourceFromText(path, text))).diagnostics, []);
      });
    }
  }
});
