import assert from 'node:assert/strict';
import { diagnostics, diagnosticsAt, safeEdits } from '../../src/service/diagnostics';
import { DRIVER } from '../editor/programs';
import { runFiles } from '../firmware/run';

describe('the diagnostics that the editor gets', () => {
  it('are the first 500', async () => {
    const { analysis } = await runFiles({ 'a.lcd': 'claer\n'.repeat(600) });
    const shown = diagnostics(analysis);
    assert.deepEqual([analysis.diagnostics.length, shown.length, shown.at(-1).span.start], [600, 500, 499 * 6]);
  });

  it('are, at a place, those that touch it in that file', async () => {
    const { analysis } = await runFiles({ 'a.lcd': 'claer\n\nhoem\n' });
    const startsAt = (offset: number, file = '/project/a.lcd') =>
      diagnosticsAt(analysis, { file, start: offset, end: offset }).map(({ span }) => span.start);
    assert.deepEqual([startsAt(0), startsAt(5), startsAt(6), startsAt(7)], [[0], [0], [], [7]]);
    assert.deepEqual(startsAt(0, '/project/b.lcd'), []);
  });

  it('are fixed all at once only within the file that asks', async () => {
    const { analysis } = await runFiles({ 'meter/src/main.c': '', ...DRIVER });
    const editedBy = (name: string) => safeEdits(analysis, `/project/meter/src/${name}`).map(({ span }) => span.file);
    assert.deepEqual([editedBy('main.c'), editedBy('lcd.c')], [[], ['/project/meter/src/lcd.c']]);
  });
});
