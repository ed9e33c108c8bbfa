/**
 * DFR_Key, which comes with the DFRobot and SainSmart keypad shields, from its DFR_Key.cpp. It gives a key once, when the
 * reading changes. Not modelled: noise on the reading, and the keys as `analogRead` sees them.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, type Part } from '../../board/part';
import { includes, libraryClass, NO_EFFECT } from '../library/methods';
import { fit, readKeys } from './fittings';
import { result, stir } from './results';
import { type KeyCodes, ShieldKeys } from './shield-keys';

const NAMES = constantsOf('SAMPLE_WAIT=-1 NO_KEY=0 SELECT_KEY=1 LEFT_KEY=2 UP_KEY=3 DOWN_KEY=4 RIGHT_KEY=5');
/** The key nearest to ground hides the others. */
const FROM_GROUND = [NAMES.RIGHT_KEY, NAMES.UP_KEY, NAMES.DOWN_KEY, NAMES.LEFT_KEY, NAMES.SELECT_KEY];

const KEYS: KeyCodes = Object.freeze({
  prefix: '',
  codes: {
    UP: NAMES.UP_KEY,
    DOWN: NAMES.DOWN_KEY,
    LEFT: NAMES.LEFT_KEY,
    RIGHT: NAMES.RIGHT_KEY,
    SELECT: NAMES.SELECT_KEY,
  },
  combine: (held: readonly number[]) => FROM_GROUND.find((key) => held.includes(key)) ?? NAMES.NO_KEY,
});

class DfrKey {
  readonly fitting: ShieldKeys;
  /** The library starts from a reading of 0, which is that of this key. */
  private lastKey = NAMES.RIGHT_KEY;

  constructor(board: Board, call: Call) {
    this.fitting = fit(board, new ShieldKeys(KEYS), this, call);
  }

  getKey(board: Board): number {
    const key = KEYS.combine([...readKeys(board, this.fitting)]);
    if (key === this.lastKey) return NAMES.SAMPLE_WAIT;
    this.lastKey = key;
    stir(board);
    return key;
  }
}

export const DFR_KEY: Part = {
  isUsedBy: (program) => includes(program, 'dfr_key.h'),
  constants: NAMES,
  classes: [
    libraryClass<DfrKey>('DFR_Key', (board, _, call) => new DfrKey(board, call), {
      getKey: result('int', (keys, board) => keys.getKey(board)),
      // The library never restarts its timer, so the rate only holds back the first reading.
      setRate: NO_EFFECT,
    }),
  ],
};
