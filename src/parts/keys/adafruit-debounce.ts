/** Adafruit_Debounce, from its Adafruit_Debounce.cpp. It keeps the levels of the last two updates, and has no timer. */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import type { Part } from '../../board/part';
import { libraryClass, method } from '../library/methods';
import { fitButton, levelOf, type PushButton, readLevel, restAt } from './push-button';
import { poll, result, stir } from './results';

class Debounce {
  readonly fitting: PushButton | undefined;
  private readonly pressedLevel: boolean;
  private level: boolean;
  private levelBefore: boolean;

  constructor(board: Board, [number, polarity = 0]: readonly number[], call: Call) {
    this.fitting = fitButton(board, number, this, call);
    this.pressedLevel = polarity !== 0;
    this.level = this.levelBefore = !this.pressedLevel;
    if (this.fitting) restAt(board, this.fitting.pin, this.level);
  }

  get isPressed(): boolean {
    return this.level === this.pressedLevel;
  }

  get hasChanged(): boolean {
    return this.level !== this.levelBefore;
  }

  begin(board: Board, given: number | undefined): void {
    if (given !== undefined) this.level = this.levelBefore = given !== 0;
    else if (this.fitting) this.level = this.levelBefore = levelOf(board, this.fitting.pin);
  }

  read(board: Board): boolean {
    return this.fitting ? readLevel(board, this.fitting.pin) : this.level;
  }

  update(board: Board, given: number | undefined): void {
    if (given === undefined && !this.fitting) return;
    const level = given === undefined ? this.read(board) : given !== 0;
    if (this.hasChanged || level !== this.level) stir(board);
    this.levelBefore = this.level;
    this.level = level;
  }
}

export const ADAFRUIT_DEBOUNCE: Part = {
  classes: [
    libraryClass<Debounce>('Adafruit_Debounce', (board, args, call) => new Debounce(board, args, call), {
      begin: method('void', (board, button, [given]) => button.begin(board, given)),
      update: poll((board, button, [given]) => button.update(board, given)),
      read: result('bool', (button, board) => button.read(board)),
      isPressed: result('bool', ({ isPressed }) => isPressed),
      isReleased: result('bool', ({ isPressed }) => !isPressed),
      justPressed: result('bool', ({ hasChanged, isPressed }) => hasChanged && isPressed),
      justReleased: result('bool', ({ hasChanged, isPressed }) => hasChanged && !isPressed),
    }),
  ],
};
