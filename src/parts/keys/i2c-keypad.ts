/**
 * Rob Tillaart's I2CKeyPad, from its source. Its keys count from 0, so that "no key" is 16.
 * Not modelled: the expander's interrupt line.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, each, type Part } from '../../board/part';
import { getter, includes, libraryClass, type Methods, SUCCEEDS } from '../library/methods';
import { fit, readKeys } from './fittings';
import { KeyMatrix } from './key-matrix';
import { hasCome, millisOf, result, setter } from './results';

const NAMES = constantsOf(`I2C_KEYPAD_NOKEY=16 I2C_KEYPAD_FAIL=17 I2C_KEYPAD_THRESHOLD=255
  I2C_KEYPAD_4x4=44 I2C_KEYPAD_5x3=53 I2C_KEYPAD_6x2=62 I2C_KEYPAD_8x1=81`);
const MODES = [NAMES.I2C_KEYPAD_5x3, NAMES.I2C_KEYPAD_6x2, NAMES.I2C_KEYPAD_8x1];

class I2cKeypad {
  readonly fitting: KeyMatrix;
  mode = 0;
  lastKey = NAMES.I2C_KEYPAD_NOKEY;
  thresholdMs = 0;
  readMs = 0;

  constructor(
    board: Board,
    readonly address: number,
    call: Call,
  ) {
    this.fitting = fit(board, new KeyMatrix(`keypad ${address}`), this, call);
    this.setMode(NAMES.I2C_KEYPAD_4x4);
  }

  /** The digits of a mode are the keys in a line, and the number of lines. */
  setMode(mode: number): void {
    this.mode = MODES.includes(mode) ? mode : NAMES.I2C_KEYPAD_4x4;
    Object.assign(this.fitting, { columns: Math.floor(this.mode / 10), rows: this.mode % 10 });
  }

  getKey(board: Board): number {
    if (this.thresholdMs > 0 && !hasCome(board, this.readMs + this.thresholdMs)) return NAMES.I2C_KEYPAD_THRESHOLD;
    const [key = NAMES.I2C_KEYPAD_NOKEY, other] = readKeys(board, this.fitting);
    if (other !== undefined) return NAMES.I2C_KEYPAD_FAIL;
    this.readMs = millisOf(board);
    return (this.lastKey = key);
  }

  characterOf(board: Board, key: number): number {
    if (key === NAMES.I2C_KEYPAD_THRESHOLD) return key;
    return this.fitting.keymap === 0 ? 0 : this.fitting.codeOf(board, key);
  }
}

const METHODS: Methods<I2cKeypad> = {
  ...each('begin isConnected', SUCCEEDS),
  getAddress: getter('u8', ({ address }) => address),
  loadKeyMap: setter(({ fitting }, keymap) => (fitting.keymap = keymap)),
  setKeyPadMode: setter((pad, mode) => pad.setMode(mode)),
  getKeyPadMode: getter('u8', ({ mode }) => mode),
  setDebounceThreshold: setter((pad, ms) => (pad.thresholdMs = ms)),
  getDebounceThreshold: getter('u16', ({ thresholdMs }) => thresholdMs),
  getLastTimeRead: getter('u32', ({ readMs }) => readMs),
  getKey: result('u8', (pad, board) => pad.getKey(board)),
  getLastKey: result('u8', ({ lastKey }) => lastKey),
  getChar: result('u8', (pad, board) => pad.characterOf(board, pad.getKey(board))),
  getLastChar: result('u8', (pad, board) => pad.characterOf(board, pad.lastKey)),
  isPressed: result('bool', ({ fitting }, board) => readKeys(board, fitting).size > 0),
};

export const I2C_KEYPAD: Part = {
  isUsedBy: (program) => includes(program, 'i2ckeypad.h'),
  constants: NAMES,
  classes: [libraryClass('I2CKeyPad', (board, [address = 0], call) => new I2cKeypad(board, address, call), METHODS)],
};
