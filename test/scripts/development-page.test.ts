import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const read = (path: string) => readFileSync(join(__dirname, '../..', path), 'utf8').replaceAll('\r\n', '\n');

describe('the examples in docs/development.md', () => {
  for (const heading of ['An MCU family', 'A display library', 'A sensor']) {
    it(`quote the source under "${heading}"`, () => {
      const [section] = read('docs/development.md').split(`### ${heading}\n`)[1].split('\n#');
      const source = read(/`(src\/\S+\.ts)`/.exec(section)![1]);
      const quoted = [...section.matchAll(/```ts\n([^]*?)```/g)].map(([, code]) => code);
      assert.ok(quoted.length > 0);
      for (const code of quoted) assert.ok(source.includes(code), code);
    });
  }
});
