/** Jack Christensen's JC_Button, from its JC_Button.cpp and JC_Button.h. Not modelled: the versions before 2.0. */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import type { Part } from '../../board/part';
import { asking, getter, includes, libraryClass, method, type Methods } from '../library/methods';
import { fitButton, levelOf, type PushButton, readLevel, restAt } from './push-button';
import { hasCome, millisOf, result, stir } from './results';

class JcButton {
  readonly fitting: PushButton | undefined;
  private readonly debounceMs: number;
  private readonly isActiveLow: boolean;
  isDown = false;
  hasChanged = false;
  changedMs = 0;
  isToggled = false;
  hasToggled = false;
  private readMs = 0;
  /** When the pin was first seen to differ. */
  private differsMs: number | undefined = undefined;

  constructor(board: Board, [number, debounceMs = 25, , inverts = 1]: readonly number[], call: Call) {
    this.fitting = fitButton(board, number, this, call);
    this.debounceMs = debounceMs;
    this.isActiveLow = inverts !== 0;
    if (this.fitting) restAt(board, this.fitting.pin, this.isActiveLow);
  }

  begin(board: Board): void {
    this.isDown = this.fitting !== undefined && levelOf(board, this.fitting.pin) !== this.isActiveLow;
    this.readMs = this.changedMs = millisOf(board);
    this.hasChanged = false;
  }

  read(board: Board): boolean {
    const isDown = this.fitting !== undefined && readLevel(board, this.fitting.pin) !== this.isActiveLow;
    const isNew = isDown !== this.isDown;
    this.readMs = millisOf(board);
    if (this.differsMs === undefined) {
      if (isNew || this.hasChanged) stir(board);
      if (isNew) this.differsMs = this.readMs;
      else this.hasChanged = false;
    } else if (hasCome(board, this.differsMs + this.debounceMs)) {
      this.differsMs = undefined;
      if (isNew) Object.assign(this, { isDown, changedMs: this.readMs, hasChanged: true });
      stir(board);
    }
    return this.isDown;
  }

  /** The library goes by the time of its last read. */
  hasStoodFor(board: Board, ms: number): boolean {
    const dueMs = this.changedMs + ms;
    if (this.readMs >= dueMs) return true;
    if (hasCome(board, dueMs) && this.readMs > 0) board.awaitTime(board.now);
    return false;
  }
}

const METHODS: Methods<JcButton> = {
  begin: method('void', (board, button) => button.begin(board)),
  read: result('bool', (button, board) => button.read(board)),
  isPressed: result('bool', ({ isDown }) => isDown),
  isReleased: result('bool', ({ isDown }) => !isDown),
  wasPressed: result('bool', ({ isDown, hasChanged }) => isDown && hasChanged),
  wasReleased: result('bool', ({ isDown, hasChanged }) => !isDown && hasChanged),
  pressedFor: result('bool', (button, board, [ms = 0]) => button.isDown && button.hasStoodFor(board, ms)),
  releasedFor: asking('bool', (board, button, [ms = 0]) => !button.isDown && button.hasStoodFor(board, ms)),
  lastChange: getter('u32', ({ changedMs }) => changedMs),
};

const TOGGLE_METHODS: Methods<JcButton> = {
  ...METHODS,
  read: result('bool', (button, board) => {
    button.hasToggled = button.read(board) && button.hasChanged;
    if (button.hasToggled) button.isToggled = !button.isToggled;
    return button.isToggled;
  }),
  changed: result('bool', ({ hasToggled }) => hasToggled),
  toggleState: result('bool', ({ isToggled }) => isToggled),
};

function createToggle(board: Board, [pin, first = 0, ...rest]: readonly number[], call: Call): JcButton {
  return Object.assign(new JcButton(board, [pin, ...rest], call), { isToggled: first !== 0 });
}

export const JC_BUTTON: Part = {
  isUsedBy: (program) => includes(program, 'jc_button.h'),
  classes: [
    libraryClass('Button', (board, args, call) => new JcButton(board, args, call), METHODS),
    libraryClass('ToggleButton', createToggle, TOGGLE_METHODS),
  ],
};
