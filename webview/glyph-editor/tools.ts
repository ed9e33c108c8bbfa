import { overlaid, resized, type TransformName, TRANSFORMS } from '../../src/glyph/canvas';
import { element, iconButton } from '../preview/dom';
import { roveFocus } from './controls';
import { sheetOf } from './sheets';
import type { Store } from './store';

interface Tool {
  icon: string;
  label: string;
  /** As `keysOf` spells them; the first is shown. */
  keys: string[];
  run(store: Store): void;
  isAvailable?(store: Store): boolean;
}

function transform(name: TransformName, icon: string, label: string, ...keys: string[]): Tool {
  const run = (store: Store): void => {
    const sheet = sheetOf(store);
    sheet.paint(TRANSFORMS[name](sheet.canvas));
  };
  return { icon, label, keys, run };
}

function copy(store: Store): void {
  store.copied = sheetOf(store).canvas;
  store.notify({ text: 'Copied. Choose another slot, and paste.', warning: false });
}

function paste(store: Store): void {
  const { copied } = store;
  const sheet = sheetOf(store);
  if (copied?.cells.length === 1) sheet.place([{ name: sheet.name, rows: copied.cells[0] }]);
  else if (copied) sheet.paint(overlaid(sheet.canvas, resized(copied, { ...copied, height: sheet.height })));
}

function history(kind: 'undo' | 'redo', icon: string, label: string, ...keys: string[]): Tool {
  const isAvailable = ({ saved, past, future }: Store): boolean =>
    saved.sheet === 'file' || (kind === 'undo' ? past : future).length > 0;
  return { icon, label, keys, run: (store) => store.step(kind), isAvailable };
}

const GROUPS: Tool[][] = [
  [history('undo', 'discard', 'Undo', 'Ctrl+Z'), history('redo', 'redo', 'Redo', 'Ctrl+Y', 'Ctrl+Shift+Z')],
  [
    transform('clear', 'eraser', 'Clear', 'Delete', 'Backspace'),
    transform('invert', 'color-mode', 'Invert', 'I'),
    transform('flipAcross', 'arrow-both', 'Flip left to right', 'H'),
    transform('flipDown', 'arrow-both turned', 'Flip top to bottom', 'V'),
  ],
  [
    transform('shiftLeft', 'arrow-left', 'Shift left', 'Alt+Left'),
    transform('shiftRight', 'arrow-right', 'Shift right', 'Alt+Right'),
    transform('shiftUp', 'arrow-up', 'Shift up', 'Alt+Up'),
    transform('shiftDown', 'arrow-down', 'Shift down', 'Alt+Down'),
  ],
  [
    { icon: 'copy', label: 'Copy dots', keys: ['Ctrl+C'], run: copy },
    { icon: 'clippy', label: 'Paste dots', keys: ['Ctrl+V'], run: paste, isAvailable: ({ copied }) => !!copied },
  ],
];

/** Cmd counts as Ctrl. On a layout without Latin letters, a key goes by its place. */
function keysOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  const name = /^[ -~]+$/.test(key) ? key.replace('Arrow', '') : code.replace('Key', '');
  const modifiers = [(ctrlKey || metaKey) && 'Ctrl', shiftKey && 'Shift', altKey && 'Alt'];
  return [...modifiers, name.length === 1 ? name.toUpperCase() : name].filter(Boolean).join('+');
}

/** The toolbar, and its keys. */
export class Tools {
  readonly node = element('div', { id: 'tools', role: 'toolbar', 'aria-label': 'Tools' });
  private readonly buttons = new Map<Tool, HTMLElement>();

  constructor(private readonly store: Store) {
    const modifier = /Mac/.test(navigator.userAgent) ? 'Cmd' : 'Ctrl';
    for (const tool of GROUPS.flat()) {
      const item = iconButton(tool.icon, tool.label, () => tool.run(store));
      item.title = `${tool.label} (${tool.keys[0].replace('Ctrl', modifier)})`;
      item.tabIndex = this.buttons.size === 0 ? 0 : -1;
      this.buttons.set(tool, item);
    }
    this.node.append(...GROUPS.map((group) => element('div', {}, ...group.map((tool) => this.buttons.get(tool)!))));
    roveFocus(this.node);
    document.addEventListener('keydown', (event) => this.keyDown(event));
  }

  show(): void {
    for (const [tool, item] of this.buttons) item.ariaDisabled = String(tool.isAvailable?.(this.store) === false);
  }

  private keyDown(event: KeyboardEvent): void {
    const [target, keys] = [event.target as HTMLElement, keysOf(event)];
    const tool = GROUPS.flat().find((each) => each.keys.includes(keys));
    // Undo works wherever no text is being typed; the other keys only around the dots.
    const isHistory = tool !== undefined && GROUPS[0].includes(tool);
    const applies = isHistory ? !target.matches('[type=text], textarea') : target.closest('#grid, #slots, #tools');
    const { slots, select } = sheetOf(this.store);
    const slot =
      /^[0-7]$/.test(keys) && target.id === 'grid' ? slots.findIndex((each) => each.slot === Number(keys)) : -1;
    if (!applies || (!tool && slot < 0)) return;
    // VS Code would otherwise act on the same keys.
    event.stopPropagation();
    event.preventDefault();
    if (tool) tool.run(this.store);
    else select?.(slot);
  }
}
