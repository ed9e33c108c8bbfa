import { button, element } from '../preview/dom';
import { markSelected, roveFocus } from './controls';
import { PastedCode, PngImport } from './importers';
import { libraryPane, romPane } from './pickers';
import { type Sheet, sheetOf } from './sheets';
import type { Store } from './store';

/** The fold with everything that a glyph can start from. A pane is built only when it shows. */
export class StartFrom {
  private readonly pane = element('div', { role: 'tabpanel' });
  private readonly tabList = element('div', { class: 'tabs', role: 'tablist', 'aria-label': 'Start from' });
  readonly node = element('details', { id: 'start' }, element('summary', {}, 'Start From'), this.tabList, this.pane);
  private readonly panes: [title: string, build: (sheet: Sheet) => HTMLElement[]][];
  private readonly tabs: HTMLElement[];
  private chosen = 0;
  private built = '';

  constructor(store: Store) {
    const imported =
      (importer: PastedCode | PngImport) =>
      (sheet: Sheet): HTMLElement[] => {
        importer.show(sheet);
        return importer.nodes;
      };
    this.panes = [
      ['Library', (sheet) => libraryPane(store, sheet)],
      ['ROM', (sheet) => romPane(store, sheet)],
      ['Pasted Code', imported(new PastedCode(store))],
      ['PNG', imported(new PngImport(store))],
    ];
    const choose = (index: number): void => {
      this.chosen = index;
      this.show(sheetOf(store));
    };
    this.tabs = this.panes.map(([title], index) => button({ role: 'tab' }, () => choose(index), title));
    this.tabList.append(...this.tabs);
    roveFocus(this.tabList, true);
    this.node.addEventListener('toggle', () => choose(this.chosen));
  }

  show(sheet: Sheet): void {
    const [title, build] = this.panes[this.chosen];
    const { appearance, height, rom, canvas } = sheet;
    const size = title === 'PNG' ? [canvas.columns, canvas.rows] : [];
    const key = JSON.stringify([title, appearance.module.name, appearance.light, height, rom, size]);
    if (!this.node.open || key === this.built) return;
    this.built = key;
    markSelected(this.tabs, this.chosen);
    this.pane.ariaLabel = title;
    this.pane.replaceChildren(...build(sheet));
  }
}
