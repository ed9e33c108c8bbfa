import assert from 'node:assert/strict';
import { analyze } from '../../../src/analyze';
import { completions } from '../../../src/service/language/completion';
import { sourceFromText } from '../../../src/text/source';

/** `‸` marks the caret. */
async function complete(marked, path = 'a.lcd') {
  const [text, offset] = [marked.replace('‸', ''), marked.indexOf('‸')];
  const { start, items } = completions(await analyze(sourceFromText(path, text)), offset);
  const accept = (label) => {
    const item = items.find((each) => each.label === label);
    assert.ok(item, `${label} is not offered`);
    return text.slice(0, start) + (item.insert ?? label) + text.slice(offset);
  };
  return { labels: items.map(({ label }) => label), accept };
}

describe('completion', () => {
  const heart = 'glyph 0 heart\n.#.#.\nend\n';

  for (const [marked, label, result, path] of [
    ['cl‸', 'clear', 'clear'],
    ['init\r\n  pri‸', 'print', 'init\r\n  print '],
    ['mod‸', 'module', 'module '],
    ['MODULE 16x1-l‸', '16x1-linear', 'MODULE 16x1-linear'],
    ['module RC2‸', 'RC2004A-GHW-ESV', 'module RC2004A-GHW-ESV'],
    ['repeat 2\n  e‸', 'end', 'repeat 2\n  end'],
    [`${heart}print "a", "I {h‸"`, 'heart', `${heart}print "a", "I {heart}"`],
    [`${heart}print "http://{‸}"`, 'heart', `${heart}print "http://{heart}"`],
    ['cmd 1 // @lcd ignore busy-w‸', 'busy-wait', 'cmd 1 // @lcd ignore busy-wait'],
    ['// @lcd comm‸', 'commands', '// @lcd commands', 'a.c'],
    ['/* @lcd module=20x4 b‸ */', 'bus', '/* @lcd module=20x4 bus= */', 'a.c'],
    ['// @lcd commands pace=‸', 'busy', '// @lcd commands pace=busy', 'a.c'],
    ['// @lcd table fields=‸', 'rs,byte,ms', '// @lcd table fields=rs,byte,ms', 'a.c'],
    ['0x01, /* @lcd wa‸ */', 'wait', '0x01, /* @lcd wait  */', 'a.c'],
  ]) {
    it(`makes ${JSON.stringify(result)}`, async () =>
      assert.equal((await complete(marked, path)).accept(label), result));
  }

  for (const [marked, labels, path] of [
    ['display ‸', ['on', 'off']],
    ['display on cursor ‸', ['blink']],
    ['shift display ‸', ['left', 'right']],
    ['bus ‸', ['8bit', '4bit', 'pcf8574', 'i2c', 'spi']],
    ['bus 4bit ‸', []],
    ['glyph 0\n  .#.#.\n  ‸\nend', ['end']],
    ['print "cl‸', []],
    [`${heart}data "{‸`, []],
    ['// cl‸', []],
    ['constructor ‸', []],
    ['// @lcd driver cmd=lcd_cmd ‸', ['data', 'send'], 'a.c'],
    ['// @lcd assume color=‸', [], 'a.c'],
    ['/* @lcd commands */ const char ‸', [], 'a.c'],
    ['puts("// @lcd "); ‸', [], 'a.c'],
  ]) {
    it(`offers [${labels}] at ${JSON.stringify(marked)}`, async () => {
      assert.deepEqual((await complete(marked, path)).labels, labels);
    });
  }

  it('keeps blocks out of comments, and arrays out of scripts', async () => {
    assert.ok(!(await complete('// @lcd ‸', 'a.c')).labels.includes('repeat'));
    assert.ok(!(await complete('// @lcd ‸')).labels.includes('commands'));
    assert.ok(!(await complete(`${heart}‸`)).labels.includes('end'));
  });
});
