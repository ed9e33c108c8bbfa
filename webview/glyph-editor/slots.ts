import { slotCount } from '../../src/glyph/bitmap';
import { button, element, setText } from '../preview/dom';
import { markSelected, roveFocus } from './controls';
import { glyphPicture, image, setSource } from './pictures';
import { type Sheet, sheetOf } from './sheets';
import type { Store } from './store';

/** A file with more glyphs than this shows the page of them that holds the selected one, and a neighbour each side. */
const PAGE = 64;

/** The strip of slots. Dragging one onto another copies it. */
export class Slots {
  readonly node = element('div', {
    id: 'slots',
    role: 'listbox',
    'aria-label': 'Slots',
    'aria-orientation': 'horizontal',
  });
  private readonly items = new Map<number, HTMLButtonElement>();
  private dragged: number | undefined;

  constructor(private readonly store: Store) {
    roveFocus(this.node, true);
  }

  show({ slots, selected, select, appearance, height }: Sheet): void {
    this.node.classList.toggle('packed', !select);
    const page = Math.floor((selected ?? 0) / PAGE) * PAGE;
    const [first, end] = [Math.max(0, page - 1), Math.min(slots.length, page + PAGE + 1)];
    for (const [index, item] of this.items) {
      if (index >= first && index < end) continue;
      item.remove();
      this.items.delete(index);
    }
    const shown = slots.slice(first, end).map(({ name, slot, rows }, offset) => {
      const item = this.items.get(first + offset) ?? this.addItem(first + offset);
      const [picture, label] = item.children;
      setSource(picture as HTMLImageElement, glyphPicture(rows, appearance));
      setText(label as HTMLElement, select ? name || String(slot) : String(slot));
      item.title = item.ariaLabel = [slot !== undefined && `Slot ${slot}`, name].filter(Boolean).join(': ');
      item.classList.toggle('surplus', !select && first + offset >= slotCount(height));
      item.disabled = !select;
      return item;
    });
    // Moving the one that has the focus would take the focus from it.
    shown.forEach(
      (item, at) => this.node.children[at] !== item && this.node.insertBefore(item, this.node.children[at] ?? null),
    );
    markSelected(shown, selected === undefined ? undefined : selected - first);
  }

  private addItem(index: number): HTMLButtonElement {
    const item = button({ role: 'option', draggable: 'true' }, () => sheetOf(this.store).select?.(index));
    item.replaceChildren(image(''), element('span'));
    item.addEventListener('dragstart', () => (this.dragged = index));
    item.addEventListener('dragend', () => (this.dragged = undefined));
    item.addEventListener('dragover', (event) => this.dragged !== undefined && event.preventDefault());
    item.addEventListener('drop', (event) => {
      event.preventDefault();
      const { slots, select } = sheetOf(this.store);
      if (this.dragged === undefined || this.dragged === index || !select) return;
      select(index);
      this.store.cell = 0;
      const sheet = sheetOf(this.store);
      sheet.place([{ name: sheet.name, rows: slots[this.dragged].rows }]);
    });
    this.items.set(index, item);
    return item;
  }
}
