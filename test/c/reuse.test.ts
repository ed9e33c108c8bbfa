import assert from 'node:assert/strict';
import { readUnit } from '../../src/c/unit';
import { sourceFromText } from '../../src/text/source';
import { memoryFiles, textAt, unitOf } from './helpers';
import { printUnit } from './print';

describe('reading C again after an edit', () => {
  const MAIN = '#include "size.h"\nint width = WIDTH;';
  const withHeader = (header: string) => unitOf(MAIN, '/p/a.c', { '/p/size.h': header });

  it('gives the same unit while its text and its headers stay the same', async () => {
    assert.equal(await withHeader('#define WIDTH 16'), await withHeader('#define WIDTH 16'));
  });

  it('sees a header change, go and come back', async () => {
    assert.equal(printUnit(await withHeader('#define WIDTH 16')), 'width: int = 16');
    assert.equal(printUnit(await withHeader('#define WIDTH 20')), 'width: int = 20');
    assert.deepEqual((await unitOf(MAIN, '/p/a.c')).missingIncludes, ['size.h']);
    assert.equal(printUnit(await withHeader('#define WIDTH 20')), 'width: int = 20');
  });

  it('sees a nearer header hide the one that was found', async () => {
    const files = { '/p/inc/lcd.h': '#include "size.h"', '/p/size.h': '#define WIDTH 16' };
    const main = '#include "inc/lcd.h"\nint width = WIDTH;';
    assert.equal(printUnit(await unitOf(main, '/p/a.c', files)), 'width: int = 16');
    const nearer = { ...files, '/p/inc/size.h': '#define WIDTH 40' };
    assert.equal(printUnit(await unitOf(main, '/p/a.c', nearer)), 'width: int = 40');
  });

  it('sees the file appear that __has_include asks for', async () => {
    const main = '#if __has_include("size.h")\nint found;\n#endif';
    assert.equal(printUnit(await unitOf(main, '/p/a.c')), '');
    assert.equal(printUnit(await unitOf(main, '/p/a.c', { '/p/size.h': '' })), 'found: int');
  });

  it('sees a change of the defines, the encoding or the tabs', async () => {
    const source = sourceFromText('/p/a.ino', 'char *unit = UNIT "é";');
    const read = async (sources, unit) =>
      printUnit(await readUnit(sources, { files: memoryFiles({}), defines: { UNIT: unit } }));
    assert.equal(await read([source], '"a"'), 'unit: *char = "a\xC3\xA9"');
    assert.equal(await read([source], '"b"'), 'unit: *char = "b\xC3\xA9"');
    const legacy = { ...source, encoding: 'windows-1252' };
    assert.equal(await read([legacy], '"b"'), 'unit: *char = "b\xE9"');
    assert.equal(await read([legacy, sourceFromText('/p/b.ino', 'int b;')], '"b"'), 'unit: *char = "b\xE9"; b: int');
  });

  it('keeps the nodes of a function when text goes in above it, and places them anew', async () => {
    const draw = 'void draw() { show(1); }';
    const before = await unitOf(draw);
    const after = await unitOf(`// A note\nint added;\n\n  ${draw}`);
    const [declaration] = after.items[1].declarations;
    assert.equal(declaration, before.items[0].declarations[0]);
    assert.equal(textAt(after, after.items[1].spanOf(declaration)), draw);
    assert.equal(textAt(before, before.items[0].spanOf(declaration)), draw);
  });

  it('keeps those nodes however much other code was read in between', async () => {
    const before = await unitOf('void draw() {}');
    for (let file = 0; file < 4; file++) await unitOf(`int ${'x'.repeat(500_000)};`, `/p/other${file}.c`);
    const after = await unitOf('int added;\nvoid draw() {}');
    assert.equal(after.items[1].declarations, before.items[0].declarations);
  });
});
