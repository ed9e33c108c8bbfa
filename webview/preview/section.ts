import { element, icon } from './dom';
import type { Store } from './store';

/** A part of the panel that folds away, and remembers whether it did. */
export class Section {
  readonly root: HTMLDetailsElement;
  readonly body = element('div', { class: 'body' });
  /** A few words beside the title, which show while it is folded too. */
  readonly aside = element('span', { class: 'aside' });

  constructor(store: Store, id: string, title: string, toggled?: (open: boolean) => void) {
    const summary = element('summary', {}, icon('chevron-right'), element('h2', {}, title), this.aside);
    this.root = element('details', { id }, summary, this.body);
    this.root.open = store.choices.open.includes(id);
    this.root.addEventListener('toggle', () => {
      const { open } = store.choices;
      if (this.root.open === open.includes(id)) return;
      store.choose({ open: this.root.open ? [...open, id] : open.filter((other) => other !== id) });
      toggled?.(this.root.open);
    });
  }
}
