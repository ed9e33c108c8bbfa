/** Push buttons, the cross and keypads, under the pointer and the keyboard. */
import type { Key } from '../../../src/rig/controls';
import type { Layout, Role } from '../../../src/service/preview/layout';
import { element, icon } from '../dom';
import type { Hand } from './hand';

const ROLE_KEYS: Record<Role, string> = {
  up: 'ArrowUp',
  left: 'ArrowLeft',
  select: 'Enter',
  right: 'ArrowRight',
  down: 'ArrowDown',
};
const ROLE_ICONS: Record<Role, string> = {
  up: 'chevron-up',
  left: 'chevron-left',
  select: 'circle-filled',
  right: 'chevron-right',
  down: 'chevron-down',
};
/** A longer legend is set small. */
const LEGEND_LENGTH = 2;

/** The keypads and the cross, and the group of the other buttons, as far as there are any. */
export interface KeyGroups {
  fixed: HTMLElement[];
  loose: HTMLElement[];
}

interface Cap {
  key: Key;
  /** Quick presses of an arrow or a digit are meant one by one. */
  mayDouble: boolean;
}

export class Keys {
  private caps = new Map<Element, Cap>();
  /** By the name of a key of the keyboard. */
  private shortcuts = new Map<string, Cap>();

  /** `deck` takes the focus after a click, so that Enter is still the select key. */
  constructor(
    private readonly hand: Hand,
    private readonly deck: HTMLElement,
  ) {
    document.addEventListener('keydown', (event) => this.keyDown(event));
    document.addEventListener('keyup', (event) => {
      // On macOS, no other key reports its release while Command is down.
      if (event.key === 'Meta') hand.liftAll();
      if (hand.up(event.code)) event.preventDefault();
    });
    for (const type of ['pointerup', 'pointercancel'] as const)
      window.addEventListener(type, ({ pointerId }) => hand.up(`pointer ${pointerId}`));
  }

  build({ roles, cross, loose, pads }: Layout): KeyGroups {
    this.caps = new Map();
    this.shortcuts = new Map();
    const make = (key: Key, ...legend: (Node | string)[]): HTMLElement => {
      const role = (Object.keys(roles) as Role[]).find((each) => roles[each]!.control === key.control);
      return this.capFor(key, role, legend);
    };
    const group = (kind: string, label: string, keys: HTMLElement[]): HTMLElement[] =>
      keys.length > 0 ? [element('div', { class: kind, role: 'group', 'aria-label': label }, ...keys)] : [];
    const arms = cross.map(([role, key]) => {
      const arm = make(key, icon(ROLE_ICONS[role]), element('span', {}, key.label));
      arm.classList.add(role);
      return arm;
    });
    const buttons = loose.map((key) => make(key, element('span', {}, key.label)));
    const keypads = pads.flatMap(({ name, rows }) => {
      const legendOf = ({ label }: Key): HTMLElement =>
        element('span', label.length > LEGEND_LENGTH ? { class: 'small' } : {}, label);
      const lines = rows.map((row) => element('div', {}, ...row.map((key) => make(key, legendOf(key)))));
      return group('pad', `Keypad ${name}`, lines);
    });
    this.paint();
    return { fixed: [...keypads, ...group('cross', 'Arrows', arms)], loose: group('loose', 'Buttons', buttons) };
  }

  paint(): void {
    for (const [cap, { key }] of this.caps) {
      cap.classList.toggle('is-down', this.hand.isDown(key.control));
      cap.ariaPressed = this.hand.isLatched(key.control) ? 'true' : null;
    }
  }

  private capFor(key: Key, role: Role | undefined, legend: (Node | string)[]): HTMLElement {
    const { control, label, character } = key;
    const cap: Cap = { key, mayDouble: character === undefined && (role ?? 'select') === 'select' };
    const shortcut = role ? ROLE_KEYS[role] : character;
    const title = `press ${control}${role ? ` (${ROLE_KEYS[role].replace('Arrow', 'Arrow ')})` : ''}`;
    const made = element('button', { type: 'button', class: 'key', title, 'data-control': control }, ...legend);
    made.ariaLabel = label;
    if (shortcut !== undefined && !this.shortcuts.has(shortcut)) {
      this.shortcuts.set(shortcut, cap);
      made.ariaKeyShortcuts = shortcut;
    }
    made.addEventListener('pointerdown', ({ button, pointerId, shiftKey }) => {
      if (button !== 0) return;
      this.deck.focus({ preventScroll: true });
      // The key itself may be replaced while it is down.
      this.deck.setPointerCapture(pointerId);
      this.hand.down(`pointer ${pointerId}`, control, { mayDouble: cap.mayDouble, latches: shiftKey });
    });
    made.addEventListener('mousedown', (event) => event.preventDefault());
    made.addEventListener('contextmenu', (event) => event.preventDefault());
    made.addEventListener('click', ({ detail }) => detail === 0 && this.hand.tap(control));
    this.caps.set(made, cap);
    return made;
  }

  /** Only where nothing else has a use for the key: on the page itself, on the deck, or on one of its keys. */
  private keyDown(event: KeyboardEvent): void {
    const { key, code, target, shiftKey } = event;
    // Some keyboards need AltGr for `#`, and Windows reports it as Ctrl and Alt.
    const isCommand = (event.ctrlKey || event.altKey || event.metaKey) && !event.getModifierState('AltGraph');
    const focused = this.caps.get(target as Element);
    if (isCommand || (!focused && target !== this.deck && target !== document.body)) return;
    const cap = focused && (key === 'Enter' || key === ' ') ? focused : this.capOfShortcut(key);
    if (!cap) return;
    event.preventDefault();
    // A character may need Shift to be typed at all.
    const latches = shiftKey && (key.length > 1 || key === ' ');
    if (!event.repeat) this.hand.down(code, cap.key.control, { mayDouble: cap.mayDouble, latches });
  }

  private capOfShortcut(key: string): Cap | undefined {
    return this.shortcuts.get(key) ?? this.shortcuts.get(key.toUpperCase());
  }
}
