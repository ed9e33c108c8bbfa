/** Builds the page from elements and text nodes, so that no name is ever read as markup. */

type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export function button(label: string, action: () => void, attributes: Record<string, string> = {}): HTMLButtonElement {
  const node = element('button', attributes, label);
  node.addEventListener('click', action);
  return node;
}

export function iconButton(icon: string, label: string, keys: string, action: () => void): HTMLButtonElement {
  const node = button('', action, { class: 'icon', 'aria-label': label, title: keys ? `${label} (${keys})` : label });
  node.append(element('span', { class: `codicon codicon-${icon}`, 'aria-hidden': 'true' }));
  return node;
}

export function field(label: string, ...controls: Child[]): HTMLLabelElement {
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

/** Setting the same text again would make a screen reader repeat it. */
export function setText(node: HTMLElement, text: string): void {
  if (node.textContent !== text) node.textContent = text;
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
