import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Release } from '../release/releases';
import { assertGrid } from './glyph-panel';
import { eventually, expectProblems, useEditor } from './harness';
import { unfold } from './preview-panel';

describe('a workspace as release d019d65 left it', () => {
  const release = new Release('d019d65');
  const editor = useEditor();

  before(async function () {
    this.timeout(10 * 60_000);
    cpSync(release.path('workspace'), editor.path(''), { recursive: true });
    const stored = readFileSync(release.path('panels.json'), 'utf8');
    const { preview, glyphEditor, workspaceState } = JSON.parse(
      stored.replaceAll('file:///WORKSPACE', pathToFileURL(editor.path('')).href),
    );
    await editor.reopenWith({ panels: [preview, glyphEditor], workspaceState });
  });

  it('has its preview back, on the same function, input and instruction, with the same choices', async () => {
    const panel = await editor.webview('#display [role=row]');
    await eventually(async () => assert.equal((await panel.textContent('#screen-text')).trim(), 'Level 78'));
    assert.equal(await panel.textContent('#file'), 'meter.ino');
    assert.equal(await panel.inputValue('input[aria-label="analogRead(A0)"]'), '789');
    assert.equal(await panel.textContent('#inspector [role=tab][aria-selected=true]'), 'CGRAM');
    assert.deepEqual([await panel.inputValue('#speed'), await panel.inputValue('#contrast')], ['10', '70']);
    assert.match(await panel.textContent('#module'), /20x4/);
  });

  it('has its glyph editor back, on the same slot and linked to the same file', async () => {
    const panel = await editor.webview('#glyph-editor');
    await assertGrid(panel, [0, 4, 4, 4, 4, 4, 0, 0]);
    assert.equal(await panel.inputValue('#name'), 'größe <b>');
    await panel.getByRole('tab', { name: 'driver.lcd' }).waitFor();
  });

  it('keeps every dot of the slots and the canvas for a panel that is opened anew', async () => {
    await editor.closeAll();
    await editor.command('lcdLens.openGlyphEditor');
    const panel = await editor.webview('#glyph-editor');
    await unfold(panel, 'emit');
    await eventually(async () => assert.equal(await panel.inputValue('#style'), 'decimal'));
    assert.deepEqual([await panel.inputValue('#target'), await panel.isChecked('#with-loader')], ['c', false]);
    await panel.getByRole('tab', { name: 'Canvas', exact: true }).click();
    await assertGrid(panel, [1 << 14, 0, 0, 1 << 7, 0, 0, 0, 1]);
    assert.equal(await panel.inputValue('#name'), 'wave');
    await panel.getByRole('tab', { name: 'Slots', exact: true }).click();
    await panel.selectOption('#font', '11');
    await assertGrid(panel, [0, 4, 4, 4, 4, 4, 0, 0, 0, 0, 1]);
  });

  it('obeys its settings: severities, the corner, and fixes on save', async () => {
    await editor.closeAll();
    await editor.open('scripts/too-soon.lcd');
    const [problem] = await expectProblems(editor, 'scripts/too-soon.lcd', 'busy-wait:2');
    assert.equal(problem.severity, 'Error');
    await editor.press('ControlOrMeta+S');
    await expectProblems(editor, 'scripts/too-soon.lcd');
    assert.match(await editor.text(), /^wait 4(\.\d+)?ms$/m);
  });
});
