/**
 * Jack Christensen's JC_Button, from its JC_Button.cpp, and its first version, whose header was Button.h. Other libraries
 * have a header of that name too. Their constructors take fewer arguments, and their results stay stand-ins.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { entryOf, type Method, type Part } from '../../board/part';
import { includes, libraryClass, type Methods } from '../library/methods';
import { hasCome, result, stir } from './results';
import { TIMED_METHODS, TimedButton } from './timed-button';

const FIRST_VERSION_ARGUMENTS = 4;

class JcButton extends TimedButton {
  isToggled = false;
  hasToggled = false;
  /** When the pin was first seen to differ. */
  private differsMs: number | undefined = undefined;

  /** A level counts if it still differs when the debounce time is over. */
  protected override take(board: Board, isDown: boolean): void {
    const isNew = isDown !== this.isDown;
    if (this.differsMs === undefined) {
      if (isNew || this.hasChanged) stir(board);
      if (isNew) this.differsMs = this.readMs;
      else this.hasChanged = false;
    } else if (hasCome(board, this.differsMs + this.debounceMs)) {
      this.differsMs = undefined;
      if (isNew) Object.assign(this, { isDown, changedMs: this.readMs, hasChanged: true });
      stir(board);
    }
  }
}

const TOGGLE_METHODS: Methods<JcButton> = {
  ...TIMED_METHODS,
  read: result('bool', (button, board) => {
    button.hasToggled = button.read(board) && button.hasChanged;
    if (button.hasToggled) button.isToggled = !button.isToggled;
    return button.isToggled;
  }),
  changed: result('bool', ({ hasToggled }) => hasToggled),
  toggleState: result('bool', ({ isToggled }) => isToggled),
};

function create(board: Board, [pin, debounceMs = 25, , inverts = 1]: readonly number[], call: Call): JcButton {
  return new JcButton(board, { pin, debounceMs, isActiveLow: inverts !== 0 }, call);
}

function createToggle(board: Board, [pin, first = 0, ...rest]: readonly number[], call: Call): JcButton {
  return Object.assign(create(board, [pin, ...rest], call), { isToggled: first !== 0 });
}

function createFirst(board: Board, args: readonly number[], call: Call): TimedButton {
  const [given, , inverts, debounceMs] = args;
  const pin = args.length === FIRST_VERSION_ARGUMENTS ? given : undefined;
  const button = new TimedButton(board, { pin, debounceMs, isActiveLow: inverts !== 0 }, call);
  button.begin(board);
  return button;
}

function firstMethodNamed(name: string): Method<TimedButton> | undefined {
  const own = name === 'begin' ? undefined : entryOf(TIMED_METHODS, name);
  if (!own) return undefined;
  return {
    ...own,
    returns: own.returns === 'bool' ? 'int' : own.returns,
    run: (board, button, args, call) => (button.fitting ? own.run(board, button, args, call) : call.standIn()),
  };
}

export const JC_BUTTON: Part = {
  isUsedBy: (program) => includes(program, 'jc_button.h'),
  classes: [
    libraryClass<JcButton>('Button', create, TIMED_METHODS),
    libraryClass('ToggleButton', createToggle, TOGGLE_METHODS),
  ],
};

export const FIRST_JC_BUTTON: Part = {
  isUsedBy: (program) => program.isSketch && includes(program, 'button.h'),
  classes: [libraryClass('Button', createFirst, firstMethodNamed)],
};
