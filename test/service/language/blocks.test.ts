import assert from 'node:assert/strict';
import { analyze } from '../../../src/analyze';
import { folds } from '../../../src/service/language/blocks';
import { sourceFromText } from '../../../src/text/source';

describe('folding', () => {
  const foldsOf = async (...lines) =>
    folds(await analyze(sourceFromText('a.lcd', lines.join('\r\n')))).map(Object.values);

  it('folds nested blocks, indented or not, and leaves "end" in sight', async () => {
    assert.deepEqual(await foldsOf('repeat 2', 'glyph 0', '#####', '#...#', 'end', 'clear', 'end'), [
      [0, 5, false],
      [1, 3, false],
    ]);
  });

  it('folds a block that is not closed yet, but not an empty one', async () => {
    assert.deepEqual(await foldsOf('repeat 2', 'end', 'repeat 3', 'home', 'clear'), [[2, 4, false]]);
  });

  it('folds runs of comment lines', async () => {
    assert.deepEqual(await foldsOf('// a', ' // b', '// c', 'clear // d', '// e'), [[0, 2, true]]);
  });
});
