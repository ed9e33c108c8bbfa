import { button, element, iconButton, setText } from '../preview/dom';
import { field, markSelected, roveFocus, select, setOptions } from './controls';
import { type Extent, MOST_COLUMNS, MOST_ROWS, type SheetName } from './saved';
import { type Sheet, sheetOf } from './sheets';
import type { Store } from './store';

const SHEETS: [SheetName, string][] = [
  ['file', ''],
  ['bank', 'Slots'],
  ['canvas', 'Canvas'],
];

/** The tabs that choose what to paint. */
export class SheetTabs {
  readonly node = element('div', { id: 'sheets', class: 'tabs', role: 'tablist', 'aria-label': 'What to paint' });
  private readonly tabs: HTMLButtonElement[];

  constructor(private readonly store: Store) {
    this.tabs = SHEETS.map(([sheet, title]) => button({ role: 'tab' }, () => store.update({ sheet }), title));
    this.node.append(...this.tabs);
    roveFocus(this.node, true);
  }

  show(): void {
    const { file, saved } = this.store;
    this.tabs[0].hidden = !file;
    setText(this.tabs[0], file?.name ?? '');
    markSelected(
      this.tabs,
      SHEETS.findIndex(([sheet]) => sheet === saved.sheet),
    );
  }
}

function counts(most: number): [string, string][] {
  return Array.from({ length: most }, (_, index) => [`${index + 1}`, `${index + 1}`]);
}

/** The name and the size of what is being painted. */
export class Properties {
  private readonly name = element('input', { id: 'name', type: 'text', maxlength: '64', spellcheck: 'false' });
  private readonly reveal = iconButton('go-to-file', 'Show in the source', () =>
    this.store.post({ kind: 'reveal', key: this.store.saved.fileKey }),
  );
  private readonly columns = select('columns', (value) => this.resize({ columns: Number(value) }));
  private readonly rows = select('rows', (value) => this.resize({ rows: Number(value) }));
  private readonly size = field('Cells', this.columns, '×', this.rows);
  readonly node = element('div', { class: 'row' }, field('Name', this.name), this.reveal, this.size);

  constructor(private readonly store: Store) {
    this.name.addEventListener('input', () => sheetOf(store).rename?.(this.name.value));
    this.columns.ariaLabel = 'Cells across';
    this.rows.ariaLabel = 'Cells down';
  }

  show({ name, rename, canvas, selected }: Sheet): void {
    const { sheet } = this.store.saved;
    if (this.name.value !== name) this.name.value = name;
    this.name.readOnly = !rename;
    this.name.placeholder = { file: '', bank: `glyph${selected}`, canvas: 'icon' }[sheet];
    this.reveal.hidden = sheet !== 'file';
    this.size.hidden = sheet === 'bank';
    this.size.title = sheet === 'file' ? 'Paint this glyph and those after it as one picture' : '';
    setOptions(this.columns, counts(MOST_COLUMNS), `${canvas.columns}`);
    setOptions(this.rows, counts(MOST_ROWS), `${canvas.rows}`);
  }

  private resize(change: Partial<Extent>): void {
    const name = this.store.saved.sheet === 'file' ? 'fileExtent' : 'canvasExtent';
    this.store.update({ [name]: { ...this.store.saved[name], ...change } });
  }
}
