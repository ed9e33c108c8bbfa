/** Adafruit_Keypad, from its Adafruit_Keypad.cpp. Not modelled: an event's `reg`. */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, type Layout, type Part } from '../../board/part';
import { includes, libraryClass, method, type Methods, NO_EFFECT } from '../library/methods';
import { readKeys } from './fittings';
import { fitMatrix, type KeyMatrix } from './key-matrix';
import { MAKE_KEYMAP } from './keypad';
import { poll, result, stir } from './results';

const NAMES = constantsOf('KEY_JUST_RELEASED=0 KEY_JUST_PRESSED=1');
const EVENT: Layout = {
  name: 'keypadEvent',
  size: 16,
  offsets: { 'bit.KEY': 0, 'bit.EVENT': 4, 'bit.ROW': 8, 'bit.COL': 12 },
};
/** What its ring of 256 bytes holds. */
const MOST_EVENTS = 63;
const NO_EVENT = [0xff, 0xff, 0xff, 0xff];

class AdafruitKeypad {
  readonly fitting: KeyMatrix;
  /** By their places in the matrix. */
  readonly down = new Set<number>();
  readonly justPressed = new Set<number>();
  readonly justReleased = new Set<number>();
  /** Each has the members of `EVENT`, in order. */
  readonly events: number[][] = [];

  constructor(board: Board, args: readonly number[], call: Call) {
    this.fitting = fitMatrix(board, args, this, call);
  }

  tick(board: Board): void {
    const { fitting, down, events } = this;
    const held = readKeys(board, fitting);
    if (held.size + down.size === 0) return;
    for (const key of new Set([...held, ...down])) {
      const isDown = held.has(key);
      if (isDown === down.has(key)) continue;
      if (isDown) down.add(key);
      else down.delete(key);
      (isDown ? this.justPressed : this.justReleased).add(key);
      const place = [Math.floor(key / fitting.columns), key % fitting.columns];
      if (events.length < MOST_EVENTS) events.push([fitting.codeOf(board, key), Number(isDown), ...place]);
      stir(board);
    }
  }

  /** Whether the key with that legend is among them. */
  has(board: Board, keys: Set<number>, code: number, takesIt = false): boolean {
    const key = [...keys].find((each) => this.fitting.codeOf(board, each) === (code & 0xff));
    if (key !== undefined && takesIt && keys.delete(key)) stir(board);
    return key !== undefined;
  }
}

const METHODS: Methods<AdafruitKeypad> = {
  begin: NO_EFFECT,
  tick: poll((board, keypad) => keypad.tick(board)),
  available: result('int', ({ events }) => events.length),
  read: method({ layout: EVENT.name }, (board, { events }) => {
    const address = board.memory.scratchText('\0'.repeat(EVENT.size));
    (events.shift() ?? NO_EVENT).forEach((value, index) => board.memory.writeNumber(address + 4 * index, 4, value));
    if (events.length > 0) stir(board);
    return address;
  }),
  clear: method('void', (_, { events, down, justPressed, justReleased }) => {
    events.length = 0;
    for (const keys of [down, justPressed, justReleased]) keys.clear();
  }),
  isPressed: result('bool', (keypad, board, [code]) => keypad.has(board, keypad.down, code)),
  isReleased: result('bool', (keypad, board, [code]) => !keypad.has(board, keypad.down, code)),
  justPressed: result('bool', (keypad, board, [code, clears]) =>
    keypad.has(board, keypad.justPressed, code, clears !== 0),
  ),
  justReleased: result('bool', (keypad, board, [code]) => keypad.has(board, keypad.justReleased, code, true)),
};

export const ADAFRUIT_KEYPAD: Part = {
  isUsedBy: (program) => includes(program, 'adafruit_keypad.h'),
  constants: NAMES,
  layouts: { keypadEvent: EVENT },
  functions: { makeKeymap: MAKE_KEYMAP },
  classes: [libraryClass('Adafruit_Keypad', (board, args, call) => new AdafruitKeypad(board, args, call), METHODS)],
};
