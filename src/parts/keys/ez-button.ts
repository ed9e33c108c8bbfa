/** ArduinoGetStarted's ezButton, from its ezButton.cpp. Not modelled: ezAnalogKeypad. */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, type Part } from '../../board/part';
import { includes, libraryClass } from '../library/methods';
import { fitButton, levelOf, PIN_MODES, type PushButton, readLevel, restAt } from './push-button';
import { hasCome, millisOf, poll, result, setter, stir } from './results';

const NAMES = constantsOf(`COUNT_FALLING=0 COUNT_RISING=1 COUNT_BOTH=2 EXTERNAL_PULLUP=0xfe EXTERNAL_PULLDOWN=0xff
  INTERNAL_PULLUP=${PIN_MODES.pullUp} INTERNAL_PULLDOWN=${PIN_MODES.pullDown}`);
/** Where a core has no pull-down, the library's name for it is `INPUT`. */
const ACTIVE_HIGH_MODES = [NAMES.INTERNAL_PULLDOWN, NAMES.EXTERNAL_PULLDOWN, PIN_MODES.input];

class EzButton {
  readonly fitting: PushButton | undefined;
  readonly pressedLevel: boolean;
  debounceMs = 0;
  countMode = NAMES.COUNT_FALLING;
  count = 0;
  level: boolean;
  levelBefore: boolean;
  private lastSeen: boolean;
  private seenMs = 0;

  constructor(board: Board, [number, mode]: readonly number[], call: Call) {
    const pin = (this.fitting = fitButton(board, number, this, call))?.pin;
    this.pressedLevel = ACTIVE_HIGH_MODES.includes(mode);
    if (pin) restAt(board, pin, !this.pressedLevel);
    this.level = this.levelBefore = this.lastSeen = pin ? levelOf(board, pin) : !this.pressedLevel;
  }

  read(board: Board): boolean {
    return this.fitting ? readLevel(board, this.fitting.pin) : this.level;
  }

  hasTurnedTo(level: boolean): boolean {
    return this.level === level && this.levelBefore !== level;
  }

  loop(board: Board): void {
    const level = this.read(board);
    if (level === this.lastSeen && level === this.level && level === this.levelBefore) return;
    if (level !== this.lastSeen) this.seenMs = millisOf(board);
    this.lastSeen = level;
    if (hasCome(board, this.seenMs + this.debounceMs)) {
      this.levelBefore = this.level;
      this.level = level;
      stir(board);
    }
    const counted = this.level ? NAMES.COUNT_RISING : NAMES.COUNT_FALLING;
    if (this.level !== this.levelBefore && [counted, NAMES.COUNT_BOTH].includes(this.countMode)) this.count++;
  }
}

export const EZ_BUTTON: Part = {
  classes: [
    libraryClass<EzButton>('ezButton', (board, args, call) => new EzButton(board, args, call), {
      loop: poll((board, button) => button.loop(board)),
      setDebounceTime: setter((button, ms) => (button.debounceMs = ms)),
      setCountMode: setter((button, mode) => (button.countMode = mode)),
      resetCount: setter((button) => (button.count = 0)),
      getState: result('int', ({ level }) => level),
      getStateRaw: result('int', (button, board) => button.read(board)),
      isPressed: result('bool', (button) => button.hasTurnedTo(button.pressedLevel)),
      isReleased: result('bool', (button) => button.hasTurnedTo(!button.pressedLevel)),
      getCount: result('u32', ({ count }) => count),
    }),
  ],
};

export const EZ_BUTTON_CONSTANTS: Part = { isUsedBy: (program) => includes(program, 'ezbutton.h'), constants: NAMES };
