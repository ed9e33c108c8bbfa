import '@vscode/codicons/dist/codicon.css';
import { isToPage, type ToExtension, type ToPage } from '../../src/service/glyphs/protocol';
import { buildPage } from './page';
import { restoreSaved } from './saved';
import { Store } from './store';
import './controls.css';
import './easel.css';
import './style.css';

declare function acquireVsCodeApi(): {
  postMessage(message: ToExtension): void;
  getState(): unknown;
  setState(state: string): void;
};

const host = acquireVsCodeApi();
let page: { store: Store; grid: HTMLElement } | undefined;

function start({ state, target }: Extract<ToPage, { kind: 'start' }>): void {
  const store = new Store(restoreSaved(host.getState() ?? state), (message) => host.postMessage(message));
  let kept = store.saved;
  store.onChange(() => {
    if (store.saved === kept) return;
    kept = store.saved;
    const json = JSON.stringify(kept);
    host.setState(json);
    host.postMessage({ kind: 'keep', state: json });
  });
  page = { store, grid: buildPage(store, target) };
}

function select(store: Store, key: string | undefined): void {
  if (key !== undefined) store.update({ sheet: 'file', fileKey: key, fileExtent: { columns: 1, rows: 1 } });
  else if (store.saved.sheet === 'file') store.update({ sheet: 'bank' });
}

window.addEventListener('message', ({ data: message }: MessageEvent<unknown>) => {
  if (!isToPage(message)) return;
  if (!page) return message.kind === 'start' ? start(message) : undefined;
  if (message.kind === 'file') page.store.receiveFile(message.file, message.strokes);
  if (message.kind === 'notice') page.store.notify(message);
  if (message.kind === 'select') {
    select(page.store, message.key);
    if (document.hasFocus()) page.grid.focus();
  }
});
// So that keys paint at once when the panel gets the focus.
window.addEventListener(
  'focus',
  () => document.activeElement === document.body && page?.grid.focus({ preventScroll: true }),
);
host.postMessage({ kind: 'ready' });
