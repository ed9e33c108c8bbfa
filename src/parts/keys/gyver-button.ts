/** AlexGyver's GyverButton, from its GyverButton.cpp. Not modelled: `setDirection` for a level that `tick` is given. */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, type Part } from '../../board/part';
import { includes, libraryClass, method, type Methods } from '../library/methods';
import { asked, GyverControl, taking } from './gyver-events';
import { fitButton, type PushButton, readsDown, restAt } from './push-button';
import { hasCome, millisOf, poll, result, setter, stir } from './results';

type Event = 'press' | 'release' | 'click' | 'hold';

class GyverButton extends GyverControl<Event> {
  readonly fitting: PushButton | undefined;
  debounceMs = 60;
  holdMs = 500;
  clickMs = 500;
  stepMs = 400;
  isPulledLow = false;
  isNormallyClosed = false;
  isDown = false;
  isHeld = false;
  clicksBeforeHold = 0;
  /** The clicks of the last series. Once the program has asked for them, the next tick clears them. */
  series = { clicks: 0, isAsked: false };
  private phase: 'up' | 'debouncing' | 'down' = 'up';
  private clicks = 0;
  private sinceMs = 0;

  constructor(board: Board, [pin, pull = 0, direction = 0]: readonly number[], call: Call) {
    super();
    this.fitting = fitButton(board, pin, this, call);
    this.wire(board, { isPulledLow: pull !== 0, isNormallyClosed: direction !== 0 });
  }

  wire(board: Board, change: { isPulledLow?: boolean; isNormallyClosed?: boolean }): void {
    Object.assign(this, change);
    if (this.fitting) restAt(board, this.fitting.pin, this.isPulledLow === this.isNormallyClosed);
  }

  tick(board: Board, [given]: readonly number[]): void {
    const isActiveHigh = this.isPulledLow !== this.isNormallyClosed;
    this.isDown = given === undefined ? readsDown(board, this.fitting, isActiveHigh) : given !== 0;
    if (this.isDown) this.goOnPressing(board);
    else if (this.phase === 'down') this.release(board);
    else this.phase = 'up';
    if (!this.isDown && this.clicks > 0 && hasCome(board, this.sinceMs + this.clickMs)) {
      this.series.clicks = this.clicks;
      this.clicks = 0;
      stir(board);
    }
    if (this.series.isAsked) this.series = { clicks: 0, isAsked: false };
  }

  /** Without a count, any will do. */
  hasClicks(board: Board, count = this.series.clicks): boolean {
    if (count === 0 || count !== this.series.clicks) return false;
    this.series.isAsked = true;
    stir(board);
    return true;
  }

  takeStep(board: Board, clicks: number): boolean {
    if (!this.isHeld || clicks !== this.clicks || !hasCome(board, this.sinceMs + this.stepMs)) return false;
    this.sinceMs = millisOf(board);
    stir(board);
    return true;
  }

  private goOnPressing(board: Board): void {
    if (this.phase === 'up') {
      Object.assign(this, { phase: 'debouncing', sinceMs: millisOf(board) });
      stir(board);
    } else if (this.phase === 'debouncing' && hasCome(board, this.sinceMs + this.debounceMs)) {
      this.phase = 'down';
      this.raise(board, 'press');
    }
    if (this.phase !== 'down' || this.isHeld || !hasCome(board, this.sinceMs + this.holdMs)) return;
    Object.assign(this, { isHeld: true, clicksBeforeHold: this.clicks, sinceMs: millisOf(board) });
    this.raise(board, 'hold');
  }

  private release(board: Board): void {
    if (this.isHeld) this.series.clicks = 0;
    else this.raise(board, 'click');
    this.clicks = this.isHeld ? 0 : this.clicks + 1;
    Object.assign(this, { phase: 'up', isHeld: false, sinceMs: millisOf(board) });
    this.raise(board, 'release');
  }
}

const METHODS: Methods<GyverButton> = {
  tick: poll((board, button, args) => button.tick(board, args)),
  setDebounce: setter((button, ms) => (button.debounceMs = ms)),
  setTimeout: setter((button, ms) => (button.holdMs = ms)),
  setClickTimeout: setter((button, ms) => (button.clickMs = ms)),
  setStepTimeout: setter((button, ms) => (button.stepMs = ms)),
  setTickMode: setter((button, mode) => (button.ticksItself = mode !== 0)),
  setType: method('void', (board, button, [pull]) => button.wire(board, { isPulledLow: pull !== 0 })),
  setDirection: method('void', (board, button, [direction]) =>
    button.wire(board, { isNormallyClosed: direction !== 0 }),
  ),
  resetStates: setter((button) => {
    button.events.clear();
    button.series.clicks = button.clicksBeforeHold = 0;
  }),
  isPress: taking<Event>('press'),
  isRelease: taking<Event>('release'),
  isClick: taking<Event>('click'),
  isHolded: taking<Event>('hold'),
  isHold: asked(({ isHeld }) => isHeld),
  state: asked(({ isDown }) => isDown),
  isSingle: asked((button, board) => button.hasClicks(board, 1)),
  isDouble: asked((button, board) => button.hasClicks(board, 2)),
  isTriple: asked((button, board) => button.hasClicks(board, 3)),
  hasClicks: asked((button, board) => button.hasClicks(board)),
  getClicks: result('u8', (button, board) => (button.hasClicks(board) ? button.series.clicks : 0)),
  getHoldClicks: asked(({ clicksBeforeHold }) => clicksBeforeHold, 'u8'),
  isStep: asked((button, board, [clicks = 0]) => button.takeStep(board, clicks)),
};

export const GYVER_BUTTON: Part = {
  isUsedBy: (program) => includes(program, 'gyverbutton.h'),
  constants: constantsOf('BTN_NO_PIN=-1 HIGH_PULL=0 LOW_PULL=1 NORM_OPEN=0 NORM_CLOSE=1 MANUAL=0 AUTO=1'),
  classes: [libraryClass('GButton', (board, args, call) => new GyverButton(board, args, call), METHODS)],
};
