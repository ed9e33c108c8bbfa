import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { cli, inScratchFolder, save } from './harness';

const DOT = 'glyph 2 dot\n..#..\nend\n';
const array = (name: string) => `byte ${name}[8] = {1, 2, 4, 8, 16, 0, 0, 0};\n`;

describe('lcd-lens glyphs', () => {
  inScratchFolder();

  it('lists a glyph as dot art', async () => {
    save({ 'a.lcd': DOT });
    const { status, out } = await cli('glyphs', 'a.lcd');
    assert.deepEqual([status, out], [0, `a.lcd:1: dot, slot 2\n  ..#..  0x04\n${'  .....  0x00\n'.repeat(7)}`]);
  });

  it("lists a sketch's own glyphs and those of its headers, but not another tab's", async () => {
    save({
      's/s.ino': `#include "icons.h"\n${array('own')}void setup() { lcd.createChar(1, own); lcd.createChar(2, included); lcd.createChar(3, far); }`,
      's/icons.h': `\n\n${array('included')}`,
      's/tab.ino': array('far'),
    });
    const rows = [1, 2, 4, 8, 16, 0, 0, 0];
    const { out } = await cli('glyphs', 's/s.ino', '--format', 'json');
    assert.deepEqual(JSON.parse(out.replaceAll('\\\\', '/')), {
      version: 1,
      glyphs: [
        { name: 'included', file: 's/icons.h', line: 3, slot: 2, rows },
        { name: 'own', file: 's/s.ino', line: 2, slot: 1, rows },
      ],
    });
  });

  it('writes code in the style asked for', async () => {
    save({ 'a.lcd': DOT });
    assert.equal((await cli('glyphs', 'a.lcd', '--to', 'arduino', '--style', 'arduino', '--out', 'a.h')).status, 0);
    assert.match(readFileSync('a.h', 'utf8'), /^byte dot\[8\] = \{\n {2}B00100,[^]*createChar\(2, dot\)/);
  });

  it('says when there are none, or when text could not be read', async () => {
    save({ 'none.lcd': 'clear\n', 'bad.lcd': 'glyph 0\n.......\nend\n' });
    const none = await cli('glyphs', 'none.lcd');
    assert.deepEqual([none.status, none.out, none.err], [0, '', 'none.lcd has no glyphs.\n']);
    assert.deepEqual(JSON.parse((await cli('glyphs', 'none.lcd', '--format', 'json')).out), { version: 1, glyphs: [] });
    assert.match((await cli('glyphs', 'bad.lcd')).err, /^bad\.lcd:2:1: error: .*\[syntax\]/);
  });

  it('refuses a wrong call, and never writes over its input', async () => {
    save({ 'a.lcd': DOT });
    const calls = [
      ['--to', 'java'],
      ['--to', 'c', '--style', 'art'],
      ['--style', 'hex'],
      ['--to', 'c', '--out', 'a.lcd'],
    ];
    for (const args of calls) assert.equal((await cli('glyphs', 'a.lcd', ...args)).status, 2, args.join(' '));
    assert.equal((await cli('glyphs', 'missing.c')).status, 2);
    assert.equal(readFileSync('a.lcd', 'utf8'), DOT);
  });
});
