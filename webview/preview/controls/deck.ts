/** The device's controls, under its display. */
import { type Layout, layoutOf } from '../../../src/service/preview/layout';
import type { ControlSummary, Snapshot } from '../../../src/service/preview/protocol';
import { element, iconButton, whenChanged } from '../dom';
import type { Store } from '../store';
import { Hand } from './hand';
import { type KeyGroups, Keys } from './keys';
import { Knob } from './knob';
import { serialLine } from './serial';
import { Slider } from './slider';

const LATCH_HINT = 'Keep the next key down, until it is pressed again (or Shift+click it)';

function kept<Part>(parts: Map<string, Part>, name: string, make: () => Part): Part {
  if (!parts.has(name)) parts.set(name, make());
  return parts.get(name)!;
}

/** Leaves those that stay where they are, since one of them may be dragged or typed in. */
function setChildren(parent: Element, children: readonly Element[]): void {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, index) => {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
  });
}

export class Deck {
  readonly hand: Hand;
  private readonly top = element('div', { class: 'pressed-and-turned' });
  private readonly rows = element('div', { class: 'rows' });
  private readonly latch = iconButton('pinned', LATCH_HINT, () => this.hand.setLatching(!this.hand.isLatching));
  readonly root = element(
    'div',
    { id: 'deck', role: 'group', 'aria-label': 'Controls of the device', tabindex: 0, hidden: '' },
    this.top,
    this.rows,
    this.latch,
  );
  private readonly keys: Keys;
  private keyGroups: KeyGroups = { fixed: [], loose: [] };
  private readonly knobs = new Map<string, Knob>();
  private readonly sliders = new Map<string, Slider>();
  private readonly lines = new Map<string, HTMLElement>();
  /** Names in the order in which they were first seen, so that a new control does not move the others. */
  private readonly order = new Map<string, number>();

  constructor(
    private readonly store: Store,
    acted: () => void,
  ) {
    this.hand = new Hand(store, {
      keysMoved: () => this.paintKeys(),
      acted: () => {
        this.root.classList.add('is-waiting');
        acted();
      },
    });
    this.keys = new Keys(this.hand, this.root);
    this.latch.id = 'latch';
  }

  show({ controls, play }: Snapshot): void {
    for (const { name } of controls) kept(this.order, name, () => this.order.size);
    const rankOf = ({ name }: ControlSummary): number => this.order.get(name)!;
    const layout = layoutOf([...controls].sort((one, other) => rankOf(one) - rankOf(other)));
    this.arrange(layout);
    for (const control of controls)
      if (layout.values.includes(control.name)) this.sliders.get(control.name)!.show(control);
    this.hand.showHeld(play?.held ?? [], play?.count ?? 0);
  }

  /** The editor has answered, so the deck no longer shows that it is waiting. */
  answered(): void {
    this.root.classList.remove('is-waiting');
  }

  /** For another program. */
  forget(): void {
    this.order.clear();
  }

  private paintKeys(): void {
    this.keys.paint();
    this.latch.ariaPressed = `${this.hand.isLatching}`;
  }

  private readonly buildKeys = whenChanged((layout: Layout) => (this.keyGroups = this.keys.build(layout)));

  private readonly arrange = whenChanged((layout: Layout) => {
    const { hand, store, root } = this;
    const focused = root.contains(document.activeElement) ? (document.activeElement as HTMLElement) : undefined;
    this.buildKeys({ ...layout, knobs: [], values: [], serial: undefined });
    const knobs = layout.knobs.map((name) => kept(this.knobs, name, () => new Knob(hand, name)).root);
    const rows = layout.values.map((name) => kept(this.sliders, name, () => new Slider(hand, name)).root);
    const { serial } = layout;
    if (serial !== undefined) rows.push(kept(this.lines, serial, () => serialLine(store, hand, serial)));
    const { fixed, loose } = this.keyGroups;
    // One of the loose buttons may be the knob's own switch.
    setChildren(this.top, [...fixed, ...knobs, ...loose]);
    setChildren(this.rows, rows);
    this.latch.hidden = fixed.length + loose.length === 0;
    root.hidden = this.top.childElementCount + rows.length === 0;
    if (!focused || focused.isConnected || !document.hasFocus()) return;
    const keys = [...root.querySelectorAll<HTMLElement>('.key')];
    (keys.find(({ dataset }) => dataset.control === focused.dataset.control) ?? root).focus({ preventScroll: true });
  });
}
