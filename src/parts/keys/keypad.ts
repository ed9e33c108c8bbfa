/**
 * The Keypad library of Mark Stanley and Alexander Brevig, from its Keypad.cpp, and the subclasses of it for I2C expanders.
 * Not modelled: `bitMap`, the ghost key of three that are held, and the expanders' ports.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { AGAIN, constantsOf, type Layout, type Part, query, type Result } from '../../board/part';
import { MS } from '../../text/units';
import { asking, fixed, libraryClass, method, type Methods } from '../library/methods';
import { heldKeysOf, readKeys } from './fittings';
import { fitMatrix, type KeyMatrix } from './key-matrix';
import { millisOf, result, resultOf, setter, stir } from './results';

const NAMES = constantsOf('NO_KEY=0 IDLE=0 PRESSED=1 HOLD=2 RELEASED=3 LIST_MAX=10');
const { NO_KEY, IDLE, PRESSED, HOLD, RELEASED, LIST_MAX } = NAMES;

const KEY: Layout = {
  name: 'Key',
  size: 8,
  offsets: { kchar: 0, kstate: 1, stateChanged: 2, kcode: 4 },
  types: { kchar: 'char', kstate: 'u8', stateChanged: 'bool', kcode: 'i32' },
};

interface Listed {
  character: number;
  /** Its place in the matrix; -1 in a slot that is free. */
  code: number;
  state: number;
  hasChanged: boolean;
}

const FREE: Readonly<Listed> = Object.freeze({ character: NO_KEY, code: -1, state: IDLE, hasChanged: false });

function newKeyLists(): Map<string, number> {
  return new Map();
}

class Keypad {
  readonly fitting: KeyMatrix;
  /** The public `key`: the address of a copy of the list. */
  readonly key: number;
  holdTimer = 0;
  readonly list: Listed[] = Array.from({ length: LIST_MAX }, () => ({ ...FREE }));
  debounceMs = 10;
  holdMs = 500;
  listener = 0;
  /** Several objects may scan one keypad, each with a key map of its own. */
  keymap: number;
  private isInUse = false;
  private isSingle = false;
  private scannedMs = 0;

  constructor(board: Board, args: readonly number[], call: Call) {
    this.fitting = fitMatrix(board, args, this, call);
    this.keymap = this.fitting.keymap;
    const lists = board.stateOf(newKeyLists);
    this.key = lists.get(this.fitting.id) ?? board.memory.allocate(LIST_MAX * KEY.size);
    lists.set(this.fitting.id, this.key);
    this.publish(board);
  }

  getKey(board: Board): number {
    const [first] = this.list;
    this.isSingle = true;
    if (this.getKeys(board) && first.hasChanged && first.state === PRESSED) return first.character;
    this.isSingle = false;
    return NO_KEY;
  }

  getKeys(board: Board): boolean {
    const isDue = board.now >= this.nextScanNs;
    if (isDue) {
      this.fitting.keymap = this.keymap;
      const held = readKeys(board, this.fitting);
      if (held.size > 0 || this.isInUse) this.update(board, held);
      this.scannedMs = millisOf(board);
    }
    if (this.hasWork(board)) board.awaitTime(this.nextScanNs);
    return isDue && this.isInUse && this.list.some(({ hasChanged }) => hasChanged);
  }

  get nextScanNs(): number {
    return (this.scannedMs + this.debounceMs + 1) * MS;
  }

  /** Whether the next scan may change the list, even if no key moves. */
  hasWork(board: Board): boolean {
    if (!board.hand) return false;
    const held = heldKeysOf(board, this.fitting.id);
    if (!this.isInUse) return held.size > 0;
    const listed = this.list.filter(({ code }) => code >= 0);
    const isSteady = ({ state, hasChanged, code }: Listed): boolean => state === HOLD && !hasChanged && held.has(code);
    return listed.length !== held.size || !listed.every(isSteady);
  }

  private update(board: Board, held: ReadonlySet<number>): void {
    const { list, fitting } = this;
    for (const slot of list) if (slot.state === IDLE) Object.assign(slot, FREE);
    const codes = new Set([...held, ...list.map(({ code }) => code).filter((code) => code >= 0)]);
    for (const code of [...codes].sort((a, b) => a - b)) {
      const slot = list.find((each) => each.code === code) ?? list.find(({ character }) => character === NO_KEY);
      if (!slot) continue;
      if (slot.code !== code) Object.assign(slot, { character: fitting.codeOf(board, code), code, state: IDLE });
      const state = this.nextState(slot.state, held.has(code), millisOf(board));
      if (slot.hasChanged || state !== slot.state) stir(board);
      slot.hasChanged = state !== slot.state;
      slot.state = state;
      if (slot.hasChanged && (!this.isSingle || slot === list[0])) board.callBack(this.listener, [slot.character]);
    }
    this.isInUse = list.some(({ code }) => code >= 0);
    this.publish(board);
  }

  private nextState(state: number, isDown: boolean, nowMs: number): number {
    if (state === RELEASED) return IDLE;
    if (state === IDLE) {
      if (isDown) this.holdTimer = nowMs;
      return isDown ? PRESSED : IDLE;
    }
    if (state === PRESSED && nowMs - this.holdTimer > this.holdMs) return HOLD;
    return isDown ? state : RELEASED;
  }

  private publish({ memory }: Board): void {
    this.list.forEach(({ character, code, state, hasChanged }, index) => {
      const at = this.key + index * KEY.size;
      memory.writeBytes(at, [character, state, Number(hasChanged)]);
      memory.writeNumber(at + KEY.offsets.kcode, 4, code);
    });
  }
}

function waitForKey(board: Board, keypad: Keypad, _: readonly number[], call: Call): Result {
  const key = resultOf(board, keypad.fitting, call, keypad.getKey(board));
  if (key !== NO_KEY || call.isAssumed || !board.mayPause) return key;
  if (board.task.callbacks.length > 0) return AGAIN;
  board.hand?.notePause();
  const untilNs = keypad.hasWork(board) ? keypad.nextScanNs : Infinity;
  board.tasks.idleUntil(untilNs, `The program waits ${call.place.where} for ${call.inputName} to give a key.`);
  return AGAIN;
}

const METHODS: Methods<Keypad> = {
  begin: method('void', (_, keypad, [keymap = keypad.keymap]) => void (keypad.keymap = keypad.fitting.keymap = keymap)),
  setDebounceTime: setter((keypad, ms) => (keypad.debounceMs = Math.max(1, ms))),
  setHoldTime: setter((keypad, ms) => (keypad.holdMs = ms)),
  addEventListener: setter((keypad, routine) => (keypad.listener = routine)),
  getKey: result('char', (keypad, board) => keypad.getKey(board)),
  getKeys: result('bool', (keypad, board) => keypad.getKeys(board)),
  waitForKey: { returns: 'char', isQuery: true, isInput: true, mayWait: true, run: waitForKey },
  getState: result('int', ({ list }) => list[0].state),
  keyStateChanged: result('bool', ({ list }) => list[0].hasChanged),
  isPressed: result('bool', ({ list }, _, [wanted]) =>
    list.some(({ character, state, hasChanged }) => character === (wanted & 0xff) && state === PRESSED && hasChanged),
  ),
  // Its two overloads take a character and a place in the matrix. No legend is as low as a place.
  findInList: asking('int', (_, { list, fitting }, [wanted]) =>
    list.findIndex(({ character, code }) => (wanted < fitting.size ? code : character) === wanted),
  ),
  numKeys: fixed('u8', LIST_MAX),
};

export const MAKE_KEYMAP = query('text', (_, [keys]) => keys, 0);

export const KEYPAD: Part = {
  isUsedBy: ({ headers }) => headers.some((header) => header.startsWith('keypad')),
  constants: NAMES,
  types: { KeypadEvent: 'char', KeyState: 'int' },
  layouts: { Key: KEY },
  functions: { makeKeymap: MAKE_KEYMAP },
  classes: [
    libraryClass(
      'Keypad Keypad_I2C Keypad_MC16 Keypad_MC17 Keypad_MCP',
      (board, args, call) => new Keypad(board, args, call),
      METHODS,
      { fields: ['key', 'holdTimer'], fieldTypes: { key: { pointerTo: 'Key' }, holdTimer: 'u32' } },
    ),
  ],
};
