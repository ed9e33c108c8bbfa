/** Form controls, and groups of buttons that arrow keys move in. */
import { element } from '../preview/dom';

export function field(label: string, ...controls: (Node | string)[]): HTMLLabelElement {
  return element('label', { class: 'field' }, element('span', {}, label), ...controls);
}

export function select(id: string, changed: (value: string) => void): HTMLSelectElement {
  const node = element('select', { id });
  node.addEventListener('change', () => changed(node.value));
  return node;
}

/** Leaves an unchanged list alone, since replacing it would close it under the pointer. */
export function setOptions(
  node: HTMLSelectElement,
  options: (readonly [value: string, label: string])[],
  value: string,
): void {
  if (Array.from(node.options, (option) => option.value).join() !== options.map(([each]) => each).join()) {
    node.replaceChildren(...options.map(([each, label]) => element('option', { value: each }, label)));
  }
  node.value = value;
}

/** The item in the next line of a wrapped list that stands nearest to `from`. */
function neighbourBelow(items: HTMLElement[], from: HTMLElement): HTMLElement | undefined {
  const { left, top } = from.getBoundingClientRect();
  const later = items.slice(items.indexOf(from)).map((item) => ({ item, box: item.getBoundingClientRect() }));
  const nextTop = later.find(({ box }) => Math.abs(box.top - top) > 1)?.box.top;
  const line = later.filter(({ box }) => box.top === nextTop);
  return line.sort((a, b) => Math.abs(a.box.left - left) - Math.abs(b.box.left - left))[0]?.item;
}

/** Makes a group of buttons one tab stop, with arrow keys inside. `follow` also presses the one that they reach. */
export function roveFocus(group: HTMLElement, follow = false): void {
  const buttons = (): HTMLElement[] => [...group.querySelectorAll<HTMLElement>('button:not([hidden])')];
  group.addEventListener('focusin', ({ target }) => {
    for (const item of buttons()) item.tabIndex = item === target ? 0 : -1;
  });
  group.addEventListener('keydown', (event) => {
    const [items, from] = [buttons(), event.target as HTMLElement];
    const moves: Record<string, (() => HTMLElement | undefined) | undefined> = {
      ArrowLeft: () => items[items.indexOf(from) - 1],
      ArrowRight: () => items[items.indexOf(from) + 1],
      ArrowUp: () => neighbourBelow(items.toReversed(), from),
      ArrowDown: () => neighbourBelow(items, from),
      Home: () => items[0],
      End: () => items.at(-1),
    };
    const move = moves[event.key];
    if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const to = move();
    to?.focus();
    if (follow) to?.click();
  });
}

/** Marks the chosen one of a group of tabs or options, and makes it the group's tab stop. */
export function markSelected(items: readonly HTMLElement[], selected: number | undefined): void {
  items.forEach((item, index) => {
    item.setAttribute('aria-selected', String(index === selected));
    item.tabIndex = index === (selected ?? 0) ? 0 : -1;
  });
}
