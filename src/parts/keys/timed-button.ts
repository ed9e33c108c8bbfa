/** What JC_Button and EasyButton share: a debounced state, and the time of its last change. */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { asking, getter, method, type Methods } from '../library/methods';
import { fitButton, levelOf, type PushButton, readsDown, restAt } from './push-button';
import { hasCome, millisOf, result, stir } from './results';

interface Wiring {
  pin: number | undefined;
  debounceMs: number;
  isActiveLow: boolean;
}

export class TimedButton {
  readonly fitting: PushButton | undefined;
  isDown = false;
  hasChanged = false;
  changedMs = 0;
  protected readonly debounceMs: number;
  protected readMs = 0;
  private readonly isActiveLow: boolean;

  constructor(board: Board, { pin, debounceMs, isActiveLow }: Wiring, call: Call) {
    this.fitting = fitButton(board, pin, this, call);
    this.debounceMs = debounceMs;
    this.isActiveLow = isActiveLow;
    if (this.fitting) restAt(board, this.fitting.pin, isActiveLow);
  }

  begin(board: Board): void {
    this.isDown = this.fitting !== undefined && levelOf(board, this.fitting.pin) !== this.isActiveLow;
    this.readMs = this.changedMs = millisOf(board);
    this.hasChanged = false;
  }

  read(board: Board): boolean {
    this.readMs = millisOf(board);
    this.take(board, readsDown(board, this.fitting, !this.isActiveLow));
    return this.isDown;
  }

  /** The libraries go by the time of their last read. */
  hasStoodFor(board: Board, ms: number): boolean {
    const dueMs = this.changedMs + ms;
    if (this.readMs >= dueMs) return true;
    if (hasCome(board, dueMs) && this.readMs > this.changedMs) board.awaitTime(board.now);
    return false;
  }

  /** A level counts at once, and the next is locked out for the debounce time. */
  protected take(board: Board, isDown: boolean): void {
    const hasChanged = isDown !== this.isDown && hasCome(board, this.changedMs + this.debounceMs);
    if (hasChanged || this.hasChanged) stir(board);
    this.hasChanged = hasChanged;
    if (hasChanged) Object.assign(this, { isDown, changedMs: this.readMs });
  }
}

export const TIMED_METHODS: Methods<TimedButton> = {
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
