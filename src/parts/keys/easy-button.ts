/**
 * Evert Arias' EasyButton, from its EasyButton.cpp, EasyButtonBase.cpp and Sequence.cpp.
 * Not modelled: the touch and virtual buttons. `enableInterrupt` is not either, and `update` reads the pin in its place.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import type { Part } from '../../board/part';
import { fixed, includes, libraryClass, method, type Methods, NO_EFFECT } from '../library/methods';
import { hasCome, poll, setter } from './results';
import { TIMED_METHODS, TimedButton } from './timed-button';

const MOST_SEQUENCES = 5;

/** So many presses within that time. */
interface Sequence {
  presses: number;
  withinMs: number;
  routine: number;
  seen: number;
  firstMs: number;
}

class EasyButton extends TimedButton {
  onClick = 0;
  onHold: { ms: number; routine: number } | undefined = undefined;
  readonly sequences: Sequence[] = [];
  private wasHeld = false;

  protected override take(board: Board, isDown: boolean): void {
    super.take(board, isDown);
    const { onHold, wasHeld } = this;
    if (this.hasChanged && !this.isDown) {
      this.wasHeld = false;
      if (!wasHeld) this.click(board);
    } else if (this.isDown && onHold && !wasHeld && hasCome(board, this.changedMs + onHold.ms)) {
      this.wasHeld = true;
      board.callBack(onHold.routine);
    }
  }

  private click(board: Board): void {
    board.callBack(this.onClick);
    for (const sequence of this.sequences) {
      if (sequence.seen++ === 0) sequence.firstMs = this.readMs;
      const leftMs = sequence.firstMs + sequence.withinMs - this.readMs;
      if (sequence.seen === sequence.presses && leftMs >= 0) {
        sequence.seen = 0;
        board.callBack(sequence.routine);
      } else if (leftMs <= 0) Object.assign(sequence, { seen: 1, firstMs: this.readMs });
    }
  }
}

const METHODS: Methods<EasyButton> = {
  ...TIMED_METHODS,
  onPressed: setter((button, routine) => (button.onClick = routine)),
  onPressedFor: method('void', (_, button, [ms, routine]) => void (button.onHold = { ms, routine })),
  onSequence: method('void', (_, { sequences }, [presses, withinMs, routine]) => {
    if (sequences.length < MOST_SEQUENCES) sequences.push({ presses, withinMs, routine, seen: 0, firstMs: 0 });
  }),
  supportsInterrupt: fixed('bool', 1),
  enableInterrupt: NO_EFFECT,
  update: poll((board, button) => void button.read(board)),
};

function create(board: Board, [pin, debounceMs = 35, , activeLow = 1]: readonly number[], call: Call): EasyButton {
  return new EasyButton(board, { pin, debounceMs, isActiveLow: activeLow !== 0 }, call);
}

export const EASY_BUTTON: Part = {
  isUsedBy: (program) => includes(program, 'easybutton.h'),
  classes: [libraryClass('EasyButton', create, METHODS)],
};
