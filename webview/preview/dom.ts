/** Builds elements. Text only ever becomes text nodes. */
import { SVG_NAMESPACE, type SvgNode } from '../../src/module/drawing/svg';

type Attributes = Record<string, string | number>;
type Child = Node | string;

function fill<Made extends Element>(made: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  made.append(...children);
  return made;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svgElement(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return fill(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);
}

export function fromSvgNode({ tag, attributes, children = [], text }: SvgNode): SVGElement {
  return svgElement(tag, attributes, ...(text ? [text] : children.map(fromSvgNode)));
}

export function icon(name: string): HTMLElement {
  return element('span', { class: `codicon codicon-${name}`, 'aria-hidden': 'true' });
}

export function button(attributes: Attributes, action: () => void, ...children: Child[]): HTMLButtonElement {
  const made = element('button', { type: 'button', ...attributes }, ...children);
  made.addEventListener('click', action);
  return made;
}

export function iconButton(name: string, label: string, action: () => void): HTMLButtonElement {
  return button({ class: 'icon', title: label, 'aria-label': label }, action, icon(name));
}

export function linkButton(label: string, action: () => void): HTMLButtonElement {
  return button({ class: 'link' }, action, label);
}

export function checkbox(label: string, change: (checked: boolean) => void): [HTMLLabelElement, HTMLInputElement] {
  const input = element('input', { type: 'checkbox' });
  input.addEventListener('change', () => change(input.checked));
  return [element('label', {}, input, label), input];
}

/** Leaves equal text alone, so that a screen reader does not say it again. */
export function setText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

/** Gives a function that calls `build` only when its data differs from the last call's. */
export function whenChanged<Data>(build: (data: Data) => void): (data: Data) => void {
  let last: string | undefined;
  return (data) => {
    const key = JSON.stringify(data);
    if (key !== last) build(data);
    last = key;
  };
}
