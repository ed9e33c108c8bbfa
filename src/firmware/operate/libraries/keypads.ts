/** The keys of a library's keypad and of a display shield: how they are spelled, and how they are pressed. */
import type { Board } from '../../../board/board';
import type { Switch } from '../../../board/control';
import { heldKeysOf } from '../../../parts/keys/fittings';
import type { KeyMatrix } from '../../../parts/keys/key-matrix';
import type { ShieldKeys } from '../../../parts/keys/shield-keys';
import type { Key } from '../../../rig/controls';

/** After a dot, these would end the name or the action. */
const NEEDS_QUOTES = ' ;="()\'\\';

export interface PadKey extends Key {
  /** What stands in the set of held keys. */
  place: number;
  /** What the library gives for it. */
  code: number;
  /** What may follow the keypad's name and a dot. */
  names: string[];
}

export class KeySwitch implements Switch {
  readonly id: string;

  constructor(
    private readonly fittingId: string,
    private readonly place: number,
  ) {
    this.id = `${fittingId} key ${place}`;
  }

  isReadBy(board: Board, source: object): boolean {
    return source === heldKeysOf(board, this.fittingId);
  }

  move(board: Board, isDown: boolean): void {
    const held = heldKeysOf(board, this.fittingId);
    if (isDown) held.add(this.place);
    else held.delete(this.place);
  }
}

function legendOf(code: number): string {
  return code >= 0x20 && code < 0x7f ? String.fromCharCode(code) : String(code);
}

/** A key whose legend an earlier one has too goes by its row and column, as in `keypad.R4C1`. */
export function matrixKeys(board: Board, name: string, matrix: KeyMatrix): PadKey[][] {
  const legends = new Set<string>();
  const keyAt = (row: number, column: number): PadKey => {
    const place = row * matrix.columns + column;
    const code = matrix.codeOf(board, place);
    const [label, position] = [legendOf(code), `R${row + 1}C${column + 1}`];
    if (legends.has(label)) return { label, control: `${name}.${position}`, place, code, names: [position] };
    legends.add(label);
    const control = NEEDS_QUOTES.includes(label) ? `${name}='${label}'` : `${name}.${label}`;
    const character = label.length === 1 ? label : undefined;
    return { label, control, character, place, code, names: [label, position] };
  };
  return Array.from({ length: matrix.rows }, (_, row) =>
    Array.from({ length: matrix.columns }, (__, column) => keyAt(row, column)),
  );
}

export function shieldKeys(name: string, { keys: { prefix, codes } }: ShieldKeys): PadKey[][] {
  const keys = Object.entries(codes).map(([label, code]) => {
    return { label, control: `${name}.${label}`, place: code, code, names: [label, prefix + label] };
  });
  return [keys];
}

/** The case of a name only counts where the keypad has both. */
export function keyCalled(keys: readonly PadKey[], wanted: string): PadKey | undefined {
  const upper = wanted.toUpperCase();
  return keys.find(({ names }) => names.includes(wanted)) ?? keys.find(({ names }) => names.includes(upper));
}

/** As in `press keypad='#'`. A number that is no key's code may be a legend. */
export function keyWithValue(keys: readonly PadKey[], value: number | string): PadKey | undefined {
  return keys.find(({ code }) => code === value) ?? keyCalled(keys, String(value));
}
