/**
 * Thomas Fredericks' Bounce2, from its Bounce2.cpp and Bounce2.h, and the first Bounce, from its Bounce.cpp.
 * Not modelled: `BOUNCE_LOCK_OUT`, `BOUNCE_WITH_PROMPT_DETECTION`, a subclass of `Debouncer`, and the first one's `write`.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { each, type LibraryClass, type Method, type Part } from '../../board/part';
import { getter, includes, libraryClass, method, type Methods } from '../library/methods';
import {
  fitButton,
  isRestKnown,
  isTouched,
  levelOf,
  PIN_MODES,
  type PushButton,
  readLevel,
  restAt,
} from './push-button';
import { elapsed, hasCome, millisOf, result, setter, stir } from './results';

class Debouncer {
  fitting: PushButton | undefined = undefined;
  intervalMs = 10;
  rebounceMs = 0;
  pressedLevel = true;
  /** Whether the program has said which level that is. */
  hasPressedLevel = false;
  level = false;
  lastSeen = false;
  hasChanged = false;
  seenMs = 0;
  changedMs = 0;
  previousDurationMs = 0;
  /** Until then, a new level only means that more is known of how the pin rests, and is no edge. */
  wasTouched = false;

  attach(board: Board, number: number | undefined, mode: number | undefined, call: Call): void {
    const pin = (this.fitting = fitButton(board, number, this, call))?.pin;
    if (!pin) return;
    if (mode === PIN_MODES.pullUp) board.pins.setPull(pin, 'up');
    if (mode === PIN_MODES.pullDown) board.pins.setPull(pin, 'down');
    if (this.hasPressedLevel) restAt(board, pin, !this.pressedLevel);
    this.level = this.lastSeen = levelOf(board, pin);
    this.wasTouched = isTouched(pin);
    this.seenMs = millisOf(board);
  }

  /** With no resistor known, the pin rests at the level that the program's first question suggests. */
  presume(board: Board, restsHigh: boolean): this {
    const pin = this.fitting?.pin;
    if (!pin || this.wasTouched) return this;
    if (!isRestKnown(pin)) restAt(board, pin, restsHigh);
    if (!isTouched(pin)) this.level = this.lastSeen = levelOf(board, pin);
    return this;
  }

  /** Starts an update. Gives the pin's level. */
  look(board: Board): boolean {
    const pin = this.fitting?.pin;
    if (this.hasChanged) stir(board);
    this.hasChanged = false;
    if (!pin) return this.level;
    if (!this.wasTouched && !isTouched(pin)) this.level = this.lastSeen = levelOf(board, pin);
    const level = readLevel(board, pin);
    this.wasTouched ||= isTouched(pin);
    return level;
  }

  changeTo(board: Board, level: boolean): void {
    const nowMs = millisOf(board);
    this.previousDurationMs = nowMs - this.changedMs;
    this.seenMs = this.changedMs = nowMs;
    this.level = level;
    this.hasChanged = true;
    stir(board);
  }
}

/** A level counts once it has stood for the interval. */
function updateWhenStable(button: Debouncer, board: Board): boolean {
  const level = button.look(board);
  if (level !== button.lastSeen) {
    button.lastSeen = level;
    button.seenMs = millisOf(board);
    stir(board);
  } else if (level !== button.level && hasCome(board, button.seenMs + button.intervalMs)) button.changeTo(board, level);
  return button.hasChanged;
}

/** A level counts at once, and the next is locked out for the interval. */
function updateAtOnce(button: Debouncer, board: Board): boolean {
  const level = button.look(board);
  const isNew = level !== button.level && hasCome(board, button.seenMs + button.intervalMs);
  if (isNew || (button.rebounceMs > 0 && hasCome(board, button.seenMs + button.rebounceMs))) {
    button.rebounceMs = 0;
    button.changeTo(board, level);
  }
  return button.hasChanged;
}

function edgeTo(levelFor: (button: Debouncer) => boolean, isPress = true): Method<Debouncer> {
  return result('bool', (button, board) => {
    const level = levelFor(button);
    return button.presume(board, isPress ? !level : level).hasChanged && button.level === level;
  });
}

const METHODS: Methods<Debouncer> = {
  attach: method('void', (board, button, [pin, mode], call) => button.attach(board, pin, mode, call)),
  interval: setter((button, ms) => (button.intervalMs = ms)),
  update: result('bool', updateWhenStable, false),
  read: result('bool', (button, board, _, call) => {
    const isOpen = button.fitting !== undefined && !isRestKnown(button.fitting.pin);
    return button.presume(board, isOpen && call.isTestedForLow).level;
  }),
  changed: result('bool', ({ hasChanged }) => hasChanged),
  ...each(
    'fell fallingEdge',
    edgeTo(() => false),
  ),
  ...each(
    'rose risingEdge',
    edgeTo(() => true),
  ),
  ...each(
    'duration currentDuration',
    elapsed<Debouncer>(({ changedMs }) => changedMs),
  ),
  previousDuration: getter('u32', ({ previousDurationMs }) => previousDurationMs),
  getPin: getter('int', ({ fitting }) => fitting?.number ?? 0),
  setPressedState: method('void', (board, button, [level]) => {
    button.pressedLevel = level !== 0;
    button.hasPressedLevel = true;
    if (button.fitting) restAt(board, button.fitting.pin, level === 0);
  }),
  getPressedState: getter('bool', ({ pressedLevel }) => pressedLevel),
  isPressed: result(
    'bool',
    (button, board) => button.presume(board, !button.pressedLevel).level === button.pressedLevel,
  ),
  pressed: edgeTo(({ pressedLevel }) => pressedLevel),
  released: edgeTo(({ pressedLevel }) => !pressedLevel, false),
};

const create: LibraryClass<Debouncer>['create'] = (board, [pin, intervalMs], call) => {
  const button = new Debouncer();
  button.attach(board, pin, undefined, call);
  button.intervalMs = intervalMs ?? button.intervalMs;
  return button;
};

export const BOUNCE_2: Part = {
  isUsedBy: (program) => includes(program, 'bounce2.h'),
  classes: [libraryClass('Bounce Button', create, METHODS)],
};

export const FIRST_BOUNCE: Part = {
  isUsedBy: (program) => includes(program, 'bounce.h'),
  classes: [
    libraryClass('Bounce', create, {
      ...METHODS,
      update: result('bool', updateAtOnce, false),
      rebounce: setter((button, ms) => (button.rebounceMs = ms)),
    }),
  ],
};
