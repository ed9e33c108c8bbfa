/** Puts state where VS Code for the Web keeps it between windows, as if an earlier version had left it there. */
import { randomUUID } from 'node:crypto';
import type { Page } from 'playwright-core';

const EXTENSION_ID = 'lcd-lens.lcd-lens';

export interface StoredState {
  /** Each gets a group of its own. */
  panels: { viewType: string; state: unknown }[];
  workspaceState: Record<string, unknown>;
}

function editorLayout({ panels }: StoredState) {
  const groups = panels.map(({ viewType, state }, id) => {
    const panel = {
      origin: randomUUID(),
      viewType: `mainThreadWebview-${viewType}`,
      providedId: viewType,
      title: viewType,
      options: {},
      extensionId: EXTENSION_ID,
      state: JSON.stringify(state),
      group: id,
    };
    const editors = [{ id: 'workbench.editors.webviewInput', value: JSON.stringify(panel) }];
    return { type: 'leaf', data: { id, editors, mru: [0] }, size: 600 };
  });
  const root = { type: 'branch', data: groups, size: 800 };
  const serializedGrid = { root, orientation: 1, width: 600 * groups.length, height: 800 };
  return { 'editorpart.state': { serializedGrid, activeGroup: 0, mostRecentActiveGroups: [...groups.keys()] } };
}

/** The page must be of the editor's origin, but not the editor, which would write its own state over this. */
export async function storeState(page: Page, state: StoredState) {
  const items = { 'memento/workbench.parts.editor': editorLayout(state), [EXTENSION_ID]: state.workspaceState };
  await page.evaluate(async (items) => {
    const { name } = (await indexedDB.databases()).find(({ name }) => /^vscode-web-state-db-(?!global)/.test(name));
    const opening = indexedDB.open(name);
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const writing = opening.result.transaction('ItemTable', 'readwrite');
    for (const [key, value] of Object.entries(items)) writing.objectStore('ItemTable').put(JSON.stringify(value), key);
    await new Promise((resolve) => (writing.oncomplete = resolve));
    opening.result.close();
  }, items);
}
