/** Where each control stands in the panel. The program's names only decide the place of a key, and never what it does. */
import { wordsOf } from '../../glyph/names';
import type { Key } from '../../rig/controls';
import type { ControlSummary } from './protocol';

export const ROLES = ['up', 'left', 'select', 'right', 'down'] as const;
export type Role = (typeof ROLES)[number];

const ROLE_WORDS: Record<Role, readonly string[]> = {
  up: ['up'],
  left: ['left'],
  select: ['select', 'sel', 'ok', 'enter'],
  right: ['right'],
  down: ['down', 'dn'],
};
/** For names in one case without a separator, such as `BTNUP`. */
const AFFIXES = ['button', 'btn', 'key', 'sw', 'pin'];

export interface Layout {
  /** The keys that answer to the arrow keys and Enter. */
  roles: Partial<Record<Role, Key>>;
  /** Those of them that stand in the cross. One alone makes no cross. */
  cross: [Role, Key][];
  /** The other push buttons, and the other keys of ladders, shields and remotes. */
  loose: Key[];
  pads: { name: string; rows: Key[][] }[];
  knobs: string[];
  values: string[];
  serial: string | undefined;
}

function isSpelledBy(word: string, wanted: string): boolean {
  return word === wanted || AFFIXES.some((affix) => word === affix + wanted || word === wanted + affix);
}

/** A name with two of them, such as `UP_DOWN`, has none. */
export function roleOf(name: string): Role | undefined {
  const words = wordsOf(name);
  const roles = ROLES.filter((role) => ROLE_WORDS[role].some((each) => words.some((word) => isSpelledBy(word, each))));
  return roles.length === 1 ? roles[0] : undefined;
}

function isPad({ kind, keys = [] }: ControlSummary): boolean {
  return kind === 'keypad' && (keys.length > 1 || keys.flat().some(({ character }) => character !== undefined));
}

function keysOf({ name, kind, keys }: ControlSummary): Key[] {
  return keys?.flat() ?? (kind === 'button' ? [{ label: name, control: name }] : []);
}

export function layoutOf(controls: readonly ControlSummary[]): Layout {
  const pads = controls.filter(isPad);
  const free = controls.filter((control) => !isPad(control)).flatMap(keysOf);
  const roles: Layout['roles'] = {};
  for (const key of [...free, ...pads.flatMap(keysOf)]) {
    const role = roleOf(key.label);
    if (role) roles[role] ??= key;
  }
  const placed = ROLES.flatMap((role): Layout['cross'] => {
    const key = roles[role];
    return key && free.includes(key) ? [[role, key]] : [];
  });
  const cross = placed.length > 1 ? placed : [];
  const namesOf = (...kinds: ControlSummary['kind'][]): string[] =>
    controls.filter(({ kind, keys }) => !keys && kinds.includes(kind)).map(({ name }) => name);
  return {
    roles,
    cross,
    loose: free.filter((key) => !cross.some(([, other]) => other === key)),
    pads: pads.map(({ name, keys }) => ({ name, rows: keys! })),
    knobs: namesOf('encoder'),
    values: namesOf('analog', 'value'),
    serial: namesOf('serial')[0],
  };
}
