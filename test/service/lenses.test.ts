import assert from 'node:assert/strict';
import { lenses } from '../../src/service/lenses';
import { runFiles, sketch } from '../firmware/run';

describe('the links to the preview', () => {
  it("stand on the program's entry and on each function that draws, in the file that holds it", async () => {
    const { analysis } = await runFiles({
      'menu/menu.ino': sketch(''),
      'menu/pages.ino': 'void about() { lcd.print("v1"); }',
    });
    const shownIn = (name: string) =>
      lenses(analysis, `/project/menu/${name}`).map(({ title, entry }) => [title, entry]);
    assert.deepEqual(shownIn('menu.ino'), [['Preview LCD', undefined]]);
    assert.deepEqual(shownIn('pages.ino'), [['Preview about()', 'about']]);
  });
});
