import assert from 'node:assert/strict';
import { SETTING_NAMES } from '../../src/rig/settings';
import { isSavedState } from '../../src/service/preview/protocol';
import { parseEditorSettings } from '../../src/service/settings';
import { restoreSaved } from '../../webview/glyph-editor/saved';
import { Store } from '../../webview/preview/store';
import { assertStillHolds, RELEASES } from './releases';

for (const release of RELEASES) {
  // test/editor/release.test.ts opens the same in a real editor.
  describe(`what release ${release.commit} stored`, () => {
    const { preview, glyphEditor, workspaceState } = release.json('panels.json');

    it("the preview's file, inputs, place and choices", () => {
      assert.ok(isSavedState(preview.state));
      globalThis.acquireVsCodeApi = () => ({ getState: () => preview.state });
      try {
        const { subject, request, choices } = preview.state;
        assertStillHolds(new Store(), { subject, request, choices });
      } finally {
        delete globalThis.acquireVsCodeApi;
      }
    });

    it("the glyph editor's slots, canvas and choices, in the page and in the workspace", () => {
      for (const json of [glyphEditor.state, workspaceState['lcdLens.glyphEditor.drawing']]) {
        const fields = JSON.parse(json);
        // A migration may raise it.
        delete fields.version;
        assertStillHolds(restoreSaved(json), fields);
      }
    });

    it('the display settings of a workspace', () => {
      const stored = release.json('workspace/.vscode/settings.json');
      const texts = SETTING_NAMES.map((name) => [name, stored[`lcdLens.${name}`] ?? 'auto']);
      const given = Object.fromEntries(texts.filter(([, text]) => text !== 'auto'));
      const { values, errors } = parseEditorSettings(given);
      assert.deepEqual([Object.keys(values), errors], [Object.keys(given), []]);
    });
  });
}
