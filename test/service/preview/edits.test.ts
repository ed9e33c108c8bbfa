import assert from 'node:assert/strict';
import { ROM_NAMES } from '../../../src/chip/rom';
import { assumeEdits, moduleEdits } from '../../../src/service/preview/edits';
import { characterSpelling } from '../../../src/service/preview/spelling';
import { applied, cFile, script, snapshotAt } from './fixtures';

const ARRAY = '// @lcd text\nchar t[] = "a";\n';

describe('writing the module into a file', () => {
  for (const [read, before, after] of [
    [script, 'print "a"', 'module 20x4\nprint "a"'],
    [script, '// About\r\n\r\nprint "a"', '// About\r\nmodule 20x4\r\n\r\nprint "a"'],
    [script, 'MODULE  8x2 // mine\nprint "module 8x1"', 'MODULE  20x4 // mine\nprint "module 8x1"'],
    [script, 'module 2ox4 // mine\n', 'module 20x4 // mine\n'],
    [script, '// @lcd bus=4bit module=8x2\n', '// @lcd bus=4bit module=20x4\n'],
    [cFile, ARRAY, `// @lcd module=20x4\n${ARRAY}`],
    [cFile, `/* A\n * licence */\n${ARRAY}`, `/* A\n * licence */\n// @lcd module=20x4\n${ARRAY}`],
    [cFile, `/* @lcd module=8x2*/\n${ARRAY}`, `/* @lcd module=20x4*/\n${ARRAY}`],
    [cFile, `// @lcd module 8x2 // the module I have\n${ARRAY}`, `// @lcd module 20x4 // the module I have\n${ARRAY}`],
    [cFile, '// @lcd print "my module 8x2"\n', '// @lcd module=20x4\n// @lcd print "my module 8x2"\n'],
    [cFile, `char*s="// @lcd module=8x2";\n${ARRAY}`, `// @lcd module=20x4\nchar*s="// @lcd module=8x2";\n${ARRAY}`],
  ] as const) {
    it(JSON.stringify(before), async () => {
      assert.equal(applied(before, moduleEdits(await read(before), '20x4')), after);
      const again = await read(after);
      assert.deepEqual([again.trace.setup.module.name, again.problems], ['20x4', []]);
    });
  }
});

describe('saving an assumed input', () => {
  for (const [before, after] of [
    ['int a;\n', '// @lcd assume level=7\nint a;\n'],
    ['// @lcd assume sublevel=1 level=2 b=3\n', '// @lcd assume sublevel=1 level=7 b=3\n'],
    ['/* @lcd assume s="a level=1" level="x y" */\n', '/* @lcd assume s="a level=1" level=7 */\n'],
    ['// @lcd delay level=8ms\n', '// @lcd assume level=7\n// @lcd delay level=8ms\n'],
  ]) {
    it(JSON.stringify(before), async () =>
      assert.equal(applied(before, assumeEdits(await cFile(before), 'level', '7')), after),
    );
  }
});

describe('saving an input whose name has arguments', () => {
  it('replaces its value, and leaves the more general name', async () => {
    const before = '// @lcd assume read=1 read(2,3)=4\n';
    assert.equal(
      applied(before, assumeEdits(await cFile(before), 'read(2,3)', '7')),
      '// @lcd assume read=1 read(2,3)=7\n',
    );
  });
});

describe('inserting a character of the ROM', () => {
  async function inserted(read, marked, code) {
    const [text, start] = [marked.replace('|', ''), marked.indexOf('|')];
    const analysis = await read(text);
    const span = { file: analysis.sources[0].path, start, end: start };
    return applied(text, [{ span, text: characterSpelling(analysis, span, read === script, code) }]);
  }

  for (const [read, marked, code, wanted] of [
    [script, 'print "25|C"', 0xdf, 'print "25°C"'],
    [script, 'data "25|C"', 0xdf, 'data "25\\xDFC"'],
    [script, 'print "25"|', 0xdf, 'print "25" 0xDF'],
    [script, 'print "|a}"', 0x7b, 'print "\\x7Ba}"'],
    [script, 'print "|', 0x22, 'print "\\"'],
    [cFile, 'char s[] = "25|C";', 0xdf, 'char s[] = "25\\337C";'],
    [cFile, 'char s[] = "|1";', 0x00, 'char s[] = "\\0101";'],
    [cFile, 'char s[] = "\\xDF|";', 0x43, 'char s[] = "\\xDF\\103";'],
    [cFile, 'char s[] = "|";', 0x5c, 'char s[] = "\\134";'],
    [cFile, "char c = '|';", 0x27, "char c = '\\'';"],
    [cFile, 'char s[] = { 1, | };', 0x41, 'char s[] = { 1, 0x41 };'],
    [cFile, '// @lcd print "|"', 0xdf, '// @lcd print "°"'],
  ] as const) {
    it(wanted, async () => assert.equal(await inserted(read, marked, code), wanted));
  }

  it('gives back every code of every ROM when the script is read again', async () => {
    for (const rom of ROM_NAMES) {
      for (let code = 0; code <= 0xff; code++) {
        const text = await inserted(script, `rom ${rom}\nprint "|1"`, code);
        assert.deepEqual(snapshotAt(await script(text)).screen.codes[0].slice(0, 2), [code, 0x31], text);
      }
    }
  });
});
