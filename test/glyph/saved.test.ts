import assert from 'node:assert/strict';
import { restoreSaved } from '../../webview/glyph-editor/saved';

describe("the glyph editor's saved state", () => {
  const blank = restoreSaved(undefined);
  const drawing = { ...blank.drawing, canvasName: 'mine' };

  it('loses only the field that is damaged', () => {
    const damaged = { ...blank, drawing, slot: 8, sheet: 'canvas', height: 9, canvasExtent: { columns: 0, rows: 1 } };
    assert.deepEqual(restoreSaved(JSON.stringify(damaged)), { ...blank, drawing, sheet: 'canvas' });
    const torn = { ...blank, slot: 3, drawing: { ...drawing, bank: [] } };
    assert.deepEqual(restoreSaved(JSON.stringify(torn)), { ...blank, slot: 3 });
  });

  it('starts blank from text that is not its own', () => {
    for (const json of ['{', 'null', '[]', JSON.stringify({ drawing })]) assert.deepEqual(restoreSaved(json), blank);
  });
});
