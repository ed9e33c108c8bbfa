import { Linter } from 'eslint';
import assert from 'node:assert/strict';
import { readFileSync, utimesSync } from 'node:fs';
import { resolve } from 'node:path';
import { parser } from 'typescript-eslint';
import { noCircleAcrossFolders } from '../../scripts/lib/import-circles.mjs';
import { inScratchFolder, save } from '../cli/harness';

function findings(path: string, text = readFileSync(path, 'utf8')) {
  const config: Linter.Config = {
    files: ['**/*.ts'],
    languageOptions: { parser },
    plugins: { local: { rules: { circle: noCircleAcrossFolders } } },
    rules: { 'local/circle': 'error' },
  };
  return new Linter().verify(text, config, resolve(path)).map(({ line, message }) => `${line}: ${message}`);
}

describe('the ESLint rule against import circles across folders', () => {
  inScratchFolder();

  it('names the circle, at the import that leaves the folder', () => {
    save({
      'a/one.ts': "import './other';\nimport '../b/two';",
      'a/other.ts': '',
      'b/two.ts': "import './three';",
      'b/three.ts': "import '../a/one';",
    });
    assert.deepEqual(findings('a/one.ts'), [
      '2: This import makes a circle across folders: a/one.ts → b/two.ts → b/three.ts → a/one.ts.',
    ]);
    assert.deepEqual(findings('b/two.ts'), []);
  });

  for (const wayBack of [
    "import type { One } from '../one';",
    "export { one } from '../one';",
    "export type * from '../one';",
    "type One = import('../one').One;",
    "const one = await import('../one');",
  ]) {
    it(`follows ${wayBack}`, () => {
      save({ 'a/one.ts': "import './inner';", 'a/inner/index.ts': wayBack });
      assert.match(findings('a/one.ts').join(), /a\/one.ts → a\/inner\/index.ts → a\/one.ts/);
      assert.equal(findings('a/inner/index.ts').length, 1);
    });
  }

  it('allows a circle inside one folder, and an import of it from another', () => {
    save({ 'a/one.ts': "import './two';", 'a/two.ts': "import './one';", 'b/user.ts': "import '../a/one';" });
    assert.deepEqual(findings('a/one.ts'), []);
    assert.deepEqual(findings('b/user.ts'), []);
  });

  it('passes over packages, JSON, missing files and comments', () => {
    save({
      'a/one.ts': "import 'node:fs';\nimport '../data.json';\nimport '../gone';\nimport '../b/two';",
      'b/two.ts': "// import '../a/one';",
      'data.json': '{}',
    });
    assert.deepEqual(findings('a/one.ts'), []);
  });

  it('sees unsaved text, and a file that has changed since the last check', () => {
    save({ 'a/one.ts': '', 'b/two.ts': "import '../a/one';" });
    assert.equal(findings('a/one.ts', "import '../b/two';").length, 1);
    save({ 'b/two.ts': '' });
    utimesSync('b/two.ts', 1, 1);
    assert.deepEqual(findings('a/one.ts', "import '../b/two';"), []);
  });
});
