import type { TargetName } from '../../src/glyph/emit';
import { CodeForm } from './code-form';
import { element, setText } from '../preview/dom';
import { Grid } from './grid';
import { Properties, SheetTabs } from './properties';
import { type Sheet, sheetOf } from './sheets';
import { Slots } from './slots';
import { StartFrom } from './start-from';
import type { Store } from './store';
import { Tools } from './tools';
import { TrueSize } from './true-size';

const KEYS = 'Arrows move. Space sets or clears a dot. Shift with arrows repeats it.';

/** Puts the views on the page, and keeps them in step with the store. Gives the grid, for the focus. */
export function buildPage(store: Store, likelyTarget: TargetName): HTMLElement {
  const [tabs, slots, properties] = [new SheetTabs(store), new Slots(store), new Properties(store)];
  const [grid, tools, trueSize] = [new Grid(store), new Tools(store), new TrueSize(store)];
  const [startFrom, code] = [new StartFrom(store), new CodeForm(store, likelyTarget)];
  const views: { show(sheet: Sheet): void }[] = [tabs, slots, properties, grid, tools, trueSize, startFrom, code];
  const remark = element('p', { id: 'remark', role: 'status' });
  const notice = element('p', { id: 'notice', role: 'alert' });
  const easel = element('div', { id: 'easel' }, tools.node, grid.node, remark, element('p', { id: 'keys' }, KEYS));
  const main = element(
    'main',
    { id: 'glyph-editor' },
    element('div', { class: 'column', role: 'tabpanel', 'aria-label': 'Painting' }, slots.node, properties.node, easel),
    element('div', { class: 'column' }, trueSize.node, startFrom.node, code.node),
  );
  document.body.prepend(tabs.node, main, notice);

  const show = (): void => {
    const sheet = sheetOf(store);
    for (const view of views) view.show(sheet);
    for (const [node, message] of [
      [remark, sheet.remark],
      [notice, store.notice],
    ] as const) {
      setText(node, message?.text ?? '');
      node.classList.toggle('warning', message?.warning === true);
    }
  };
  store.onChange(show);
  show();
  return grid.node;
}
